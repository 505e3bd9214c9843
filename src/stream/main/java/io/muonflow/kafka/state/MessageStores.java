package io.muonflow.kafka.state;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.muonflow.avro.YearVersion;
import io.muonflow.calendar.RotationYear;
import io.muonflow.results.message.AlertHistory;
import io.muonflow.results.message.SilenceAnnouncer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** The stores behind the messages, beside the two in {@link StateStores}. Neither names nor layouts may change. */
public final class MessageStores {
    private static final Serde<SilenceAnnouncer.Watch> WATCH = StateSerdes.json(
            JsonMapper.builder().addModule(new JavaTimeModule()).build(), SilenceAnnouncer.Watch.class);
    private static final Serde<YearVersion> VERSION =
            StateSerdes.binary(MessageStores::writeVersion, MessageStores::readVersion);

    public static final StoreDefinition<RotationYear, YearVersion> YEARS_SETTLING =
            StoreDefinition.inMemory("years-settling", StateSerdes.YEAR, VERSION);
    public static final StoreDefinition<RotationYear, YearVersion> YEARS_SETTLED =
            StoreDefinition.inMemory("years-settled", StateSerdes.YEAR, VERSION);
    public static final StoreDefinition<String, AlertHistory> FAULTS_ANNOUNCED =
            StoreDefinition.inMemory("faults-announced", Serdes.String(), StateSerdes.ALERT_HISTORY);
    public static final StoreDefinition<String, SilenceAnnouncer.Watch> STATIONS_WATCHED =
            StoreDefinition.inMemory("stations-watched", Serdes.String(), WATCH);
    public static final StoreDefinition<String, AlertHistory> FEEDS_ANNOUNCED =
            StoreDefinition.inMemory("feeds-announced", Serdes.String(), StateSerdes.ALERT_HISTORY);
    public static final StoreDefinition<String, SilenceAnnouncer.Watch> FEEDS_WATCHED =
            StoreDefinition.inMemory("feeds-watched", Serdes.String(), WATCH);

    /** The time of each test's request, in milliseconds since 1970. */
    public static final StoreDefinition<String, Long> TESTS_ANSWERED =
            StoreDefinition.inMemory("tests-answered", Serdes.String(), Serdes.Long());

    private MessageStores() {}

    /** Avro's container holds the schema, so a later release reads it without the registry. */
    private static byte[] writeVersion(YearVersion version) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var writer = new DataFileWriter<>(new SpecificDatumWriter<>(YearVersion.class))) {
            writer.create(version.getSchema(), bytes).append(version);
        }
        return bytes.toByteArray();
    }

    private static YearVersion readVersion(byte[] bytes) throws IOException {

        try (var reader =
                new DataFileStream<>(new ByteArrayInputStream(bytes), new SpecificDatumReader<>(YearVersion.class))) {
            return reader.next();
        }
    }
}
