package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.avro.YearSummary;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Profile;
import io.muonflow.observation.SolarWind;
import io.muonflow.results.ObservationRecords;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.simulation.Scenario;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Served;
import io.muonflow.testing.Sketch;
import io.muonflow.testing.TestCluster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The traps of time and order, on a real broker, where the test driver would hide them. They add to one deployment. */
@Timeout(300)
class LateDataTest {
    private static final List<Observation> SENT = new ArrayList<>();

    private static Served served;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("sketch.toml"), Sketch.TOML);
        served = Served.start(folder.resolve("data"), "--config", config, "--partitions", 3);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        served.close();
    }

    @Test
    void backfillsOfTwentyYearsAndFromBefore1970ComeAfterLiveData() throws InterruptedException {
        send(Sketch.of(Scenario.of(1), Span.ofDay(Utc.dayOf(Instant.now()).minusDays(1))));
        settlesOnTheBatchResult();

        for (int year = 2005; year <= 2025; year += 5) {
            send(Sketch.of(
                    Scenario.of(year),
                    new RotationYear(year).firstRotation().next().span()));
        }
        send(Sketch.twoRotations(2, Rotation.of(LocalDate.of(1969, 12, 1))));

        assertThat(settlesOnTheBatchResult().of(Topics.SPECTRA)).containsKeys("1969/paper", "2005/paper", "2025/paper");
    }

    @Test
    void countsAndProfilesMeetWhicheverComesFirstAndHoweverLate() throws InterruptedException {
        List<Observation> all = Sketch.twoRotations(3, new RotationYear(1990).lastRotation());
        Predicate<Observation> first = it -> it instanceof SolarWind
                || (it instanceof Counts counts && counts.station().equals("NAG"))
                || (it instanceof Profile profile && profile.station().equals("HOB"));
        send(all.stream().filter(first).toList());
        assertThat(settlesOnTheBatchResult().of(Topics.SPECTRA)).doesNotContainKey("1990/paper");

        send(Sketch.twoRotations(3, Rotation.of(LocalDate.of(1991, 8, 1))));
        send(all.stream().filter(first.negate()).toList());

        assertThat(settlesOnTheBatchResult().of(Topics.SPECTRA)).containsKey("1990/paper");
    }

    @Test
    void theLastRecordBeforeASilenceStillHasItsEffect() {
        send(Sketch.twoRotations(
                4, new Rotation(new RotationYear(1980).lastRotation().number() - 1)));

        // A plain consumer: nothing else is sent, and nothing asks the stream to finish.
        await().atMost(Served.PATIENCE).until(() -> {
            YearSummary year =
                    TopicReader.snapshot(served.cluster(), Topics.YEARS).get("1980");
            return year != null && year.getPriorMeanPct() != null;
        });
    }

    @Test
    void theProducersChoiceOfKeyAndPartitionMakesNoDifference() throws InterruptedException {
        List<Observation> records = Sketch.twoRotations(5, new RotationYear(1985).firstRotation());
        Random random = new Random(5);
        Cluster cluster = served.cluster();
        try (var producer =
                new KafkaProducer<>(TestCluster.settings(), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (Observation record : records) {
                Topic<?> topic = ObservationRecords.topicOf(record);
                byte[] key = random.nextBoolean()
                        ? null
                        : ObservationRecords.keyOf(record).getBytes(StandardCharsets.UTF_8);
                // Some producers stamp a record with its observation's time.
                long timestamp = record.time().toEpochMilli();
                producer.send(new ProducerRecord<>(
                        cluster.nameOf(topic), random.nextInt(3), timestamp, key, valueOf(record, topic, cluster)));
            }
        }
        SENT.addAll(records);

        assertThat(settlesOnTheBatchResult().of(Topics.SPECTRA)).containsKey("1985/paper");
    }

    @Test
    void inputTopicsKeepEverythingEvenIfSomeoneElseCreatedThem() throws Exception {
        Cluster cluster = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        var counts = new org.apache.kafka.common.config.ConfigResource(
                org.apache.kafka.common.config.ConfigResource.Type.TOPIC, cluster.nameOf(Topics.COUNTS));
        try (Admin admin = cluster.admin()) {
            admin.createTopics(
                            List.of(new NewTopic(counts.name(), 1, (short) 1).configs(Map.of("retention.ms", "1000"))))
                    .all()
                    .get();
            await().atMost(Served.PATIENCE)
                    .until(() -> admin.listTopics().names().get().contains(counts.name()));

            TopicSetup.prepare(cluster, 1);

            await().atMost(Served.PATIENCE)
                    .untilAsserted(() -> assertThat(admin.describeConfigs(List.of(counts))
                                    .all()
                                    .get()
                                    .get(counts)
                                    .get("retention.ms")
                                    .value())
                            .isEqualTo("-1"));
        }
    }

    private static void send(List<Observation> records) {
        served.send(records);
        SENT.addAll(records);
    }

    private static Results settlesOnTheBatchResult() throws InterruptedException {
        Results results = served.settled(Analyses.RESULT_TOPICS);
        Analyses.assertSameResults(results, Analyses.batch(Sketch.ANALYSIS, SENT));
        return results;
    }

    private static <V extends SpecificRecord> byte[] valueOf(Observation record, Topic<V> topic, Cluster cluster) {
        V value = topic.type().cast(ObservationRecords.toRecord(record));
        return cluster.serde(topic).serializer().serialize(cluster.nameOf(topic), value);
    }
}
