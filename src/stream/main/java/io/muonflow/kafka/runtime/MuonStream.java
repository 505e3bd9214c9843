package io.muonflow.kafka.runtime;

import io.muonflow.config.DeliverySettings;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.kafka.client.RetryingThread;
import io.muonflow.kafka.serde.RegistryUnavailableException;
import io.muonflow.kafka.state.Stage;
import io.muonflow.kafka.topology.MuonTopology;
import io.muonflow.kafka.topology.ProbeWatch;
import io.muonflow.kafka.topology.RegistryRetry;
import io.muonflow.method.Analysis;
import io.muonflow.problem.FailureException;
import io.muonflow.progress.Progress;
import io.muonflow.results.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** One running instance of the Streams application. */
public final class MuonStream implements AutoCloseable {

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(30);

    /**
     * What an instance needs besides its cluster and analysis.
     *
     * @param inputSettings TOML that {@code ingest} reads files with
     * @param settings TOML that {@code export} puts in its manifest
     * @param notes told what a user should know about the start
     */
    public record Setup(
            Path stateDirectory,
            DeliverySettings delivery,
            String inputSettings,
            String settings,
            Consumer<String> notes) {}

    private final Topology topology;
    private final KafkaStreams streams;
    private final RegistryRetry registryRetry = new RegistryRetry();
    private final ProbeWatch probes = new ProbeWatch();
    private final CompletableFuture<FailureException> failure = new CompletableFuture<>();
    private final CompletableFuture<Boolean> caughtUp = new CompletableFuture<>();
    private final List<RetryingThread> background = new ArrayList<>();
    private volatile boolean closing;

    private MuonStream(Cluster cluster, Analysis analysis, Setup setup, Path state, int partitions) {
        StreamsConfig config = StreamSettings.of(cluster, state);
        topology =
                new MuonTopology(cluster, analysis, setup.delivery(), partitions, registryRetry, probes).build(config);
        streams = new KafkaStreams(topology, config, new StreamClients(cluster));
        streams.setUncaughtExceptionHandler(this::onUncaught);
    }

    /** Starts on a cluster that has the topics. It returns before the instance has joined its group. */
    public static MuonStream start(Cluster cluster, Analysis analysis, Setup setup) throws InterruptedException {

        SchemaIds.resolve(cluster);
        ConfigurationGuard.establish(cluster, analysis, setup);

        Path state = StateDirectory.of(cluster, setup.stateDirectory());
        int partitions = workPartitions(cluster);
        LiveLane lane = new LiveLane(cluster, analysis.method(), partitions);
        lane.createTopic();
        MuonStream stream = new MuonStream(cluster, analysis, setup, state, partitions);
        stream.streams.start();
        stream.background.add(RetryingThread.start("live-lane", lane::run));
        stream.background.add(RetryingThread.start(
                "agreement",
                () -> stream.failure.complete(ConfigurationGuard.awaitDisagreement(cluster, analysis.fingerprint()))));
        HeartbeatSender heartbeat = new HeartbeatSender(
                cluster, stream.streams, stream.probes, setup.delivery().heartbeat(), analysis.fingerprint());
        stream.background.add(RetryingThread.start("heartbeat", heartbeat::run));
        stream.background.add(RetryingThread.start("broker-watch", () -> BrokerWatch.watch(cluster)));
        stream.background.add(RetryingThread.start("catch-up", () -> stream.catchUp(cluster, analysis.fingerprint())));
        return stream;
    }

    /** False once it has failed for good, and only a restart can help. */
    public boolean isAlive() {
        return !failure.isDone() && streams.state() != KafkaStreams.State.ERROR;
    }

    /** Whether it runs, and all that was waiting when it started has been worked off. */
    public boolean isReady() {
        return isAlive() && caughtUp.isDone() && streams.state().isRunningOrRebalancing();
    }

    /** Waits until it is ready, and throws if it fails first. */
    public void awaitReady() throws InterruptedException {
        if (Offsets.answer(CompletableFuture.anyOf(failure, caughtUp)) instanceof FailureException cause) {
            throw cause;
        }
    }

    /** Waits for as long as it runs well, and returns why it failed. */
    public FailureException awaitFailure() throws InterruptedException {
        return Offsets.answer(failure);
    }

    /** For its metrics. */
    public KafkaStreams kafkaStreams() {
        return streams;
    }

    /** Leaves the group, so that the others take over at once and the configuration can be changed. */
    @Override
    public void close() {
        closing = true;
        registryRetry.giveUp();
        background.forEach(RetryingThread::close);
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    /** As many as the counts topic had at the first start: a year's stored data cannot move to another partition. */
    private static int workPartitions(Cluster cluster) throws InterruptedException {
        try (Admin admin = cluster.admin()) {
            String byYear = Stage.CORRECT.inputTopic(cluster);
            boolean established = Offsets.answer(admin.listTopics().names()).contains(byYear);
            return Offsets.partitions(admin, List.of(established ? byYear : cluster.nameOf(Topics.COUNTS)))
                    .size();
        }
    }

    private void catchUp(Cluster cluster, String fingerprint) throws InterruptedException {
        while (streams.state() != KafkaStreams.State.RUNNING) {
            Thread.sleep(20);
        }
        InternalTopics.tune(cluster, topology.describe());
        try (BacklogWait backlog = new BacklogWait(cluster, fingerprint, Progress.SILENT)) {
            backlog.await();
        }
        caughtUp.complete(true);
    }

    /**
     * A broker or registry that is away is waited for, and a transaction that timed out meanwhile is done again. Anything
     * else would only fail again on the same record.
     */
    private StreamThreadExceptionResponse onUncaught(Throwable problem) {
        boolean passing = RegistryUnavailableException.isCauseOf(problem)
                || ExceptionUtils.stream(problem.getCause())
                        .anyMatch(cause ->
                                cause instanceof RetriableException || cause instanceof InvalidTxnStateException);
        if (passing && !closing) {
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        failure.complete(
                new FailureException("the stream has stopped: " + ExceptionUtils.getRootCause(problem), problem));
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
}
