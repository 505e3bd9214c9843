package io.muonflow.server.view;

import static java.util.Objects.requireNonNull;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.RecordDecoder;
import io.muonflow.kafka.client.Retry;
import io.muonflow.kafka.client.RetryingThread;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.topology.RegistryRetry;
import io.muonflow.problem.FailureException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicIdPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that keeps a view up with its topics from where it stopped, through any outage of Kafka or the registry. */
public final class TopicFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration POLL = Duration.ofMillis(250);

    /** A poll cannot tell a broker that is down from a quiet topic, so the end offsets are asked for this often. */
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(5);

    private static final Duration CONTACT_TIMEOUT = Duration.ofSeconds(20);

    /** Wraps what the view threw, so that it is not retried as an outage: the view has missed a record. */
    private static final class SinkFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        SinkFailure(RuntimeException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final Cluster cluster;
    private final ResultView view;
    private final Map<String, RecordDecoder<?>> decodersByTopic = new HashMap<>();
    private final BlockingQueue<CompletableFuture<Boolean>> catchUpRequests = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final RegistryRetry registryRetry = new RegistryRetry();
    private final Map<String, Uuid> topicIds = new HashMap<>();
    private final Map<TopicIdPartition, Long> next = new HashMap<>();
    private final RetryingThread thread;
    private volatile long lastContactNanos = System.nanoTime();

    private TopicFollower(Cluster cluster, ResultView view) {
        this.cluster = cluster;
        this.view = view;
        view.topics().forEach(topic -> decodersByTopic.put(cluster.nameOf(topic), new RecordDecoder<>(cluster, topic)));
        thread = RetryingThread.start("view", this::run);
    }

    public static TopicFollower start(Cluster cluster, ResultView view) {
        return new TopicFollower(cluster, view);
    }

    /** Completes once the view has all that was written before this call; exceptionally if the follower ends first. */
    public CompletableFuture<?> caughtUp() {
        CompletableFuture<Boolean> request = new CompletableFuture<>();
        catchUpRequests.add(request);
        return CompletableFuture.anyOf(request, ended);
    }

    /** False once it has failed for good, or been closed. */
    public boolean isAlive() {
        return !ended.isDone();
    }

    /** Whether the cluster has answered lately. If not, the view may be behind. */
    public boolean isInContact() {
        return isAlive() && System.nanoTime() - lastContactNanos < CONTACT_TIMEOUT.toNanos();
    }

    @Override
    public void close() {
        ended.completeExceptionally(new FailureException("the server is stopping"));
        thread.close();
    }

    /** One reader outlasts every outage, and keeps its place. */
    private void run() {
        try (TopicReader reader = new TopicReader(cluster, List.copyOf(decodersByTopic.keySet()), this::deliver)) {
            Retry.call(Retry.WHILE_CLUSTER_FAILS, () -> resume(reader));
            List<CompletableFuture<Boolean>> waiting = new ArrayList<>();
            Retry.call(Retry.WHILE_CLUSTER_FAILS, () -> follow(reader, waiting));
        } catch (InterruptedException | InterruptException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            if (ended.completeExceptionally(new FailureException("the results cannot be read: " + e.getMessage(), e))) {
                LOG.error("The results can no longer be served: {}", e.getMessage(), e);
            }
        } finally {
            ended.completeExceptionally(new FailureException("the results are no longer read"));
        }
    }

    private boolean resume(TopicReader reader) throws InterruptedException {
        Map<TopicIdPartition, Long> ends = reader.endsById();
        if (!view.positions().liesWithin(ends)) {
            view.clear();
        }
        ends.keySet().forEach(partition -> topicIds.put(partition.topic(), partition.topicId()));
        next.putAll(view.positions().next());
        reader.resumeAt(view.positions().byName());
        return true;
    }

    private boolean follow(TopicReader reader, List<CompletableFuture<Boolean>> waiting) throws InterruptedException {
        while (isAlive()) {
            catchUpRequests.drainTo(waiting);
            reader.catchUp();
            view.keep(new ReadPositions(next));
            long checked = System.nanoTime();
            lastContactNanos = checked;
            waiting.forEach(request -> request.complete(true));
            waiting.clear();
            while (catchUpRequests.isEmpty() && System.nanoTime() - checked < CHECK_INTERVAL.toNanos()) {
                reader.poll(POLL);
            }
        }
        return true;
    }

    /** It throws nothing that is retried, since the rest of the polled batch would be skipped. */
    private void deliver(ConsumerRecord<byte[], byte[]> record) {
        RecordDecoder<?> decoder = requireNonNull(decodersByTopic.get(record.topic()));
        try {
            registryRetry.withRegistry(() -> decoder.decode(record, view));
        } catch (RuntimeException e) {
            throw new SinkFailure(e);
        }
        Uuid topicId = requireNonNull(topicIds.get(record.topic()));
        next.put(new TopicIdPartition(topicId, record.partition(), record.topic()), record.offset() + 1);
        lastContactNanos = System.nanoTime();
    }
}
