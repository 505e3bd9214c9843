package io.muonflow.kafka.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.config.Configuration;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.input.Amendment;
import io.muonflow.kafka.input.Ids;
import io.muonflow.kafka.input.LogChange;
import io.muonflow.kafka.input.RetractedRecords;
import io.muonflow.kafka.runtime.StreamSettings;
import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.Stage;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Observation;
import io.muonflow.results.ObservationRecords;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology on Kafka's test driver. It checks each result as it comes, and keeps the latest of every key. */
public final class Driver implements AutoCloseable {
    public static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

    private final Cluster cluster = new Cluster("unused:0", TestCluster.registryUrl(), "muonflow", Map.of());
    private final Path state;
    private final Topology topology;
    private final TopologyTestDriver driver;
    private final Results results = new Results(Analyses.RESULT_TOPICS);
    private final Map<Topic<?>, Serde<? extends SpecificRecord>> serdes = new HashMap<>();
    private final Map<String, Long> revisions = new HashMap<>();
    private final Map<String, String> contents = new HashMap<>();
    private Instant now = NOW;

    public Driver(Analysis analysis) throws IOException {
        state = Files.createTempDirectory("muonflow-driver");
        StreamsConfig config = StreamSettings.of(cluster, state);
        topology = new MuonTopology(
                        cluster,
                        analysis,
                        Configuration.defaults().delivery(),
                        1,
                        new RegistryRetry(),
                        new ProbeWatch())
                .build(config);
        Properties properties = new Properties();
        properties.putAll(config.originals());
        driver = new TopologyTestDriver(topology, properties, NOW);
    }

    public Topology topology() {
        return topology;
    }

    public void send(Collection<? extends Observation> observations) {
        send(Ids.NONE, observations);
    }

    public void send(String ingest, Collection<? extends Observation> observations) {
        Headers headers = new RecordHeaders();
        if (!ingest.equals(Ids.NONE)) {
            headers.add(Sender.INGEST_HEADER, ingest.getBytes(UTF_8));
        }
        observations.forEach(it -> pipe(
                ObservationRecords.topicOf(it),
                ObservationRecords.keyOf(it),
                ObservationRecords.toRecord(it),
                headers));
    }

    public void send(Amendment amendment) {
        if (amendment instanceof LogChange change) {
            pipe(Topics.STATION_LOG, change.id(), change.toRecord(), new RecordHeaders());
        } else {
            pipe(Topics.RETRACTIONS, "", ((RetractedRecords) amendment).toRecord(), new RecordHeaders());
        }
    }

    /** Lets the clock run until nothing more happens, and returns "topic key" for each result that was sent. */
    public List<String> settle() {
        List<String> sent = new ArrayList<>();
        // The work of one tick is bounded in real time, so a slow machine needs more of them.
        for (int idle = 0; idle < 5; ) {
            advance(Duration.ofSeconds(1));
            int before = sent.size();
            Analyses.RESULT_TOPICS.forEach(topic -> collect(topic, sent));
            idle = sent.size() == before && isClean() ? idle + 1 : 0;
        }
        return sent;
    }

    /** Moves the clock on in one step, and then as {@link #settle} does. */
    public void pass(Duration time) {
        advance(time);
        settle();
    }

    /** Lets the clock run for some seconds, whatever is left to do then. */
    public void tick(int seconds) {
        for (int second = 0; second < seconds; second++) {
            advance(Duration.ofSeconds(1));
        }
    }

    /** A null value withdraws the key. */
    public <V extends SpecificRecord> void send(Topic<V> topic, String key, V value) {
        driver.createInputTopic(
                        cluster.nameOf(topic),
                        Serdes.String().serializer(),
                        serde(topic).serializer())
                .pipeInput(key, value);
    }

    /** What has come on a topic's copy in plain JSON, since the last call. */
    public List<String> readJson(Topic<?> topic) {
        return driver.createOutputTopic(
                        cluster.nameOf(topic.jsonCopy()),
                        Serdes.String().deserializer(),
                        Serdes.String().deserializer())
                .readValuesToList();
    }

    public Instant now() {
        return now;
    }

    public Results results() {
        return results;
    }

    /** What has come on a topic that is not a result topic, since the last call. */
    public <V extends SpecificRecord> List<V> read(Topic<V> topic) {
        return driver.createOutputTopic(
                        cluster.nameOf(topic),
                        Serdes.String().deserializer(),
                        serde(topic).deserializer())
                .readValuesToList();
    }

    @Override
    public void close() throws IOException {
        driver.close();
        org.apache.kafka.common.utils.Utils.delete(state.toFile());
    }

    private void advance(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    private boolean isClean() {
        List<DirtyMark.State> states = new ArrayList<>();
        for (Stage stage : Stage.values()) {
            try (var marks = driver.<Object, DirtyMark>getKeyValueStore(
                            stage.marks().name())
                    .all()) {
                marks.forEachRemaining(mark -> states.add(mark.value.state()));
            }
        }
        return !states.contains(DirtyMark.State.DIRTY);
    }

    public <V extends SpecificRecord> void pipe(Topic<V> topic, String key, SpecificRecord value, Headers headers) {
        driver.createInputTopic(
                        cluster.nameOf(topic),
                        Serdes.String().serializer(),
                        serde(topic).serializer())
                .pipeInput(new TestRecord<>(key, topic.type().cast(value), headers));
    }

    private <V extends SpecificRecord> void collect(Topic<V> topic, List<String> sent) {
        var output = driver.createOutputTopic(
                cluster.nameOf(topic),
                Serdes.String().deserializer(),
                serde(topic).deserializer());
        output.readKeyValuesToList().forEach(record -> {
            String name = topic.suffix() + " " + record.key;
            String content = record.value == null ? null : Analyses.content(record.value);
            assertThat(content)
                    .as("%s is sent only when it has changed", name)
                    .isNotEqualTo(contents.put(name, content));
            if (record.value != null) {
                assertThat(Analyses.revision(record.value)).as(name).isEqualTo(revisions.merge(name, 1L, Long::sum));
            }
            results.accept(topic, record.key, record.value);
            sent.add(name);
        });
    }

    @SuppressWarnings("unchecked")
    private <V extends SpecificRecord> Serde<V> serde(Topic<V> topic) {
        return (Serde<V>) serdes.computeIfAbsent(topic, cluster::serde);
    }
}
