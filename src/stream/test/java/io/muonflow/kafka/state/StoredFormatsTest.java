package io.muonflow.kafka.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.avro.ComputationFailure;
import io.muonflow.batch.StoredObservation;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.kafka.input.Ids;
import io.muonflow.kafka.input.InputKind;
import io.muonflow.kafka.input.LogChange;
import io.muonflow.kafka.input.RetractedRecords;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.kafka.input.Signal;
import io.muonflow.kafka.topology.Driver;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.observation.SolarWind;
import io.muonflow.results.Topics;
import io.muonflow.results.message.AlertHistory;
import io.muonflow.station.Direction;
import io.muonflow.station.StationLog;
import io.muonflow.testing.Sketch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;

/** Regression: users' clusters hold data under these names and in these layouts. Add to them, but change none. */
class StoredFormatsTest {
    @Test
    void storesAndInternalTopicsKeepTheirNames() throws IOException {
        Set<String> stores = new TreeSet<>();
        List<String> sources = new ArrayList<>();
        try (Driver driver = new Driver(Sketch.ANALYSIS)) {
            for (TopologyDescription.Subtopology part :
                    driver.topology().describe().subtopologies()) {
                for (TopologyDescription.Node node : part.nodes()) {
                    if (node instanceof TopologyDescription.Processor processor) {
                        processor.stores().forEach(store -> stores.add(part.id() + " " + store));
                    } else if (node instanceof TopologyDescription.Source source) {
                        sources.addAll(source.topicSet());
                    }
                }
            }
        }

        // The number is the sub-topology's, which names a task's folder in the state directory.
        assertThat(stores)
                .contains(
                        "1 observations",
                        "1 rotation-marks",
                        "1 rotation-ledger",
                        "1 rotation-amendments",
                        "2 year-amendments",
                        "3 monitor-amendments",
                        "2 sorted-rotations",
                        "2 year-marks",
                        "2 year-ledger",
                        "2 years-announced",
                        "3 monitored-rotations",
                        "3 monitor-marks",
                        "3 monitor-ledger",
                        "3 events-announced");
        assertThat(sources)
                .contains(
                        "muonflow.counts",
                        "muonflow.profiles",
                        "muonflow.solar-wind",
                        "by-year-repartition",
                        "rotation-summaries-repartition");
    }

    @Test
    void aLedgerKeepsItsLayout() throws IOException {
        RevisionLedger ledger = RevisionLedger.decode(
                HexFormat.of().parseHex("01" + "000432303033" + "0000000000000007" + "000000000000002a"));

        assertThat(ledger.revise("2003", 42)).isEmpty();
        assertThat(ledger.revise("2003", 43)).hasValue(8);
        assertThat(ledger.encode())
                .asHexString()
                .isEqualToIgnoringCase("01" + "000432303033" + "0000000000000008" + "000000000000002b");
    }

    /** Another digest would send every result again after an upgrade. */
    @Test
    void aDigestKeepsItsValue() {
        ComputationFailure record = new ComputationFailure("ab", "", Instant.EPOCH, "");

        assertThat(new ContentDigest<>(Topics.FAILURES).of(record)).isEqualTo(1035172965058920136L);
    }

    @Test
    void anAlertHistoryKeepsItsLayout() {
        assertLayout(
                StateSerdes.ALERT_HISTORY,
                new AlertHistory(3, "gist", "alert", Instant.parse("2003-10-29T06:00:00Z"), true),
                hex("3\ngist\nalert\n2003-10-29T06:00:00Z\ntrue"));
    }

    @Test
    void aMarkKeepsItsLayout() {
        DirtyMark dirty = new DirtyMark("ab", DirtyMark.State.DIRTY);
        assertLayout(StateSerdes.DIRTY_MARK, dirty, "0000000000000000" + hex("ab"));
        assertLayout(
                StateSerdes.DIRTY_MARK, new DirtyMark("ab", DirtyMark.State.CLEAN), "7fffffffffffffff" + hex("ab"));
        assertLayout(
                StateSerdes.DIRTY_MARK, new DirtyMark("ab", DirtyMark.State.FAILED), "ffffffffffffffff" + hex("ab"));
        assertThat(StateSerdes.DIRTY_MARK
                        .deserializer()
                        .deserialize("", HexFormat.of().parseHex("0000000000000005" + hex("ab"))))
                .isEqualTo(dirty);
    }

    @Test
    void observationsOnTheirWayKeepTheirLayoutWithAndWithoutAnIngest() {
        List<Observation> hour = List.of(new SolarWind(Instant.EPOCH, null, 400.0, Sketch.later(0)));
        String entries = HexFormat.of().formatHex(StoredObservation.encodeAll(hour));

        assertLayout(StateSerdes.SENT, new SentObservations(Ids.NONE, hour), entries);
        assertLayout(StateSerdes.SENT, new SentObservations("abc", hour), "03" + hex("abc") + entries);
        assertThat(SeriesDay.of(new RotationYear(1969), "abc", hour.get(0)).series())
                .isEqualTo("|abc|revised|FINAL|w");
    }

    @Test
    void signalsKeepTheirLayouts() {
        Span day = Span.ofDay(LocalDate.of(1970, 1, 1));
        assertLayout(
                StateSerdes.SIGNAL, new Signal.Probe(1, 2), json("{'type':'probe','admitTask':1,'correctTask':2}"));
        assertLayout(
                StateSerdes.SIGNAL,
                new RetractedRecords("a", day, "NAG", InputKind.COUNTS, null, Grade.FINAL, Instant.EPOCH),
                json(
                        "{'type':'retraction','ingest':'a','span':{'start':'1970-01-01T00:00:00Z','end':'1970-01-02T00:00:00Z'},"
                                + "'station':'NAG','kind':'COUNTS','source':null,'grade':'FINAL','made':'1970-01-01T00:00:00Z'}"));
        StationLog.Scope scope = new StationLog.Scope("NAG", Direction.V, new Span(Instant.EPOCH, Instant.MAX));
        assertLayout(
                StateSerdes.SIGNAL,
                new LogChange("a", scope, 1.5, "b", Instant.EPOCH, false),
                json(
                        "{'type':'log','id':'a','scope':{'station':'NAG','direction':'V','span':{'start':'1970-01-01T00:00:00Z',"
                                + "'end':'+1000000000-12-31T23:59:59.999999999Z'}},'factor':1.5,'reason':'b',"
                                + "'made':'1970-01-01T00:00:00Z','removed':false}"));
    }

    @Test
    void keysKeepTheirLayouts() {
        RotationYear year = new RotationYear(1969);
        assertLayout(StateSerdes.ROTATION, new Rotation(2313), hex("2313"));
        assertLayout(StateSerdes.YEAR, year, "000007b1");
        assertLayout(
                StateSerdes.SERIES_DAY,
                new SeriesDay(year, LocalDate.of(1969, 12, 31), "cNAG"),
                "07b1" + "7fffffff" + hex("cNAG"));
    }

    private static <T> void assertLayout(Serde<T> serde, T value, String hex) {
        assertThat(serde.serializer().serialize("", value)).asHexString().isEqualToIgnoringCase(hex);
        assertThat(serde.deserializer().deserialize("", HexFormat.of().parseHex(hex)))
                .isEqualTo(value);
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String json(String text) {
        return hex(text.replace('\'', '"'));
    }
}
