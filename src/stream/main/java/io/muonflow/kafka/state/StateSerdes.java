package io.muonflow.kafka.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.muonflow.batch.StoredObservation;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.kafka.input.Ids;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.kafka.input.Signal;
import io.muonflow.results.message.AlertHistory;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.io.function.IOFunction;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/** The bytes of the stores and the repartition topics. Users' clusters hold them, so no layout may change. */
public final class StateSerdes {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();

    public static final Serde<Rotation> ROTATION = mapped(
            Serdes.String(),
            rotation -> Integer.toString(rotation.number()),
            text -> new Rotation(Integer.parseInt(text)));
    public static final Serde<RotationYear> YEAR = mapped(Serdes.Integer(), RotationYear::number, RotationYear::new);
    static final Serde<EncodedDay> ENCODED_DAY = binary(EncodedDay::entries, EncodedDay::new);
    public static final Serde<SentObservations> SENT = binary(StateSerdes::writeSent, StateSerdes::readSent);

    public static final Serde<Signal> SIGNAL = json(JSON, Signal.class);

    public static final Serde<DirtyMark> DIRTY_MARK =
            binary(StateSerdes::writeMark, bytes -> readMark(ByteBuffer.wrap(bytes)));
    static final Serde<SeriesDay> SERIES_DAY =
            binary(StateSerdes::writeSeriesDay, bytes -> readSeriesDay(ByteBuffer.wrap(bytes)));
    static final Serde<AlertHistory> ALERT_HISTORY =
            mapped(Serdes.String(), StateSerdes::writeHistory, StateSerdes::readHistory);
    static final Serde<RevisionLedger> LEDGER = binary(RevisionLedger::encode, RevisionLedger::decode);

    private static final long CLEAN = Long.MAX_VALUE;
    private static final long FAILED = -1;

    private StateSerdes() {}

    /** A serde by way of a simpler one. Null stays null. */
    private static <T, S> Serde<T> mapped(Serde<S> simpler, Function<T, S> write, Function<S, @Nullable T> read) {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : simpler.serializer().serialize(topic, write.apply(value)),
                (topic, bytes) ->
                        bytes == null ? null : read.apply(simpler.deserializer().deserialize(topic, bytes)));
    }

    static <T> Serde<T> binary(IOFunction<T, byte[]> write, IOFunction<byte[], T> read) {
        return mapped(Serdes.ByteArray(), write.asFunction(), read.asFunction());
    }

    static <T> Serde<T> json(ObjectMapper mapper, Class<T> type) {
        return binary(mapper::writeValueAsBytes, bytes -> mapper.readValue(bytes, type));
    }

    /** An ingest's id comes first, after its length. Without one, the first byte is the 0 that starts an entry's length. */
    private static byte[] writeSent(SentObservations sent) {
        byte[] entries = StoredObservation.encodeAll(sent.observations());
        byte[] ingest = sent.ingest().getBytes(UTF_8);
        return ingest.length == 0
                ? entries
                : ByteBuffer.allocate(1 + ingest.length + entries.length)
                        .put((byte) ingest.length)
                        .put(ingest)
                        .put(entries)
                        .array();
    }

    private static SentObservations readSent(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] == 0) {
            return new SentObservations(Ids.NONE, new EncodedDay(bytes).versions());
        }
        return new SentObservations(
                new String(bytes, 1, bytes[0], UTF_8),
                new EncodedDay(Arrays.copyOfRange(bytes, 1 + bytes[0], bytes.length)).versions());
    }

    /** Any other number than those for clean and failed means dirty; release 0.1.0 wrote an offset. */
    private static byte[] writeMark(DirtyMark mark) {
        long state = switch (mark.state()) {
            case DIRTY -> 0;
            case CLEAN -> CLEAN;
            case FAILED -> FAILED;
        };
        byte[] fingerprint = mark.fingerprint().getBytes(UTF_8);
        return ByteBuffer.allocate(Long.BYTES + fingerprint.length)
                .putLong(state)
                .put(fingerprint)
                .array();
    }

    private static DirtyMark readMark(ByteBuffer bytes) {
        long state = bytes.getLong();
        DirtyMark.State unlessClean = state == FAILED ? DirtyMark.State.FAILED : DirtyMark.State.DIRTY;
        return new DirtyMark(UTF_8.decode(bytes).toString(), state == CLEAN ? DirtyMark.State.CLEAN : unlessClean);
    }

    /** The day's sign bit is flipped, so that the bytes sort in time order before 1970 too. */
    private static byte[] writeSeriesDay(SeriesDay key) {
        byte[] series = key.series().getBytes(UTF_8);
        return ByteBuffer.allocate(Short.BYTES + Integer.BYTES + series.length)
                .putShort((short) key.year().number())
                .putInt(Math.toIntExact(key.day().toEpochDay()) ^ Integer.MIN_VALUE)
                .put(series)
                .array();
    }

    private static SeriesDay readSeriesDay(ByteBuffer bytes) {
        return new SeriesDay(
                new RotationYear(bytes.getShort()),
                LocalDate.ofEpochDay(bytes.getInt() ^ Integer.MIN_VALUE),
                UTF_8.decode(bytes).toString());
    }

    private static String writeHistory(AlertHistory history) {
        return history.sequence() + "\n" + history.gist() + "\n" + history.highestLevel() + "\n"
                + history.currentUntil() + "\n" + history.simulated();
    }

    private static AlertHistory readHistory(String text) {
        String[] lines = text.split("\n", -1);
        return new AlertHistory(
                Integer.parseInt(lines[0]),
                lines[1],
                lines[2],
                Instant.parse(lines[3]),
                Boolean.parseBoolean(lines[4]));
    }
}
