package io.muonflow.server.delivery;

import static java.util.Objects.requireNonNull;

import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.Heartbeat;
import io.muonflow.config.Recipient;
import io.muonflow.config.Subscription;
import io.muonflow.config.Webhook;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.RecordDecoder;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.problem.FailureException;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers the messages to one recipient, in order and at least once. Each recipient has its own consumer group, so a
 * restart loses nothing, one instance delivers at a time, and a recipient that is down delays no other.
 */
final class Courier {
    static final List<Topic<AlertMessage>> TOPICS = List.of(Topics.ALERTS, Topics.FAULTS);

    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final String HEARTBEAT_ID = "heartbeat";
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration FIRST_BACK_OFF = Duration.ofMillis(500);
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(1);

    private final Cluster cluster;
    private final Recipient recipient;
    private final MessageTransport transport;
    private final Duration giveUpAfter;
    private final DeliveryLog log;
    private final Map<String, RecordDecoder<AlertMessage>> messages = new HashMap<>();
    private final RecordDecoder<Heartbeat> heartbeats;
    private Instant pausedUntil = Instant.MIN;
    private Instant noHeartbeatUntil = Instant.MIN;
    private Duration backOff = FIRST_BACK_OFF;
    private boolean tookOver;

    /** Brokers forget the offsets of a group that has been idle for a week. It then goes on where its last status says. */
    private final class Takeover implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> consumer;

        Takeover(KafkaConsumer<byte[], byte[]> consumer) {
            this.consumer = consumer;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            tookOver = !partitions.isEmpty();
            Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(partitions));
            for (TopicPartition partition : partitions) {
                if (messages.containsKey(partition.topic()) && committed.get(partition) == null) {
                    consumer.seek(
                            partition,
                            log.offsetIn(topicNamed(partition.topic())).orElseThrow());
                }
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
    }

    Courier(Cluster cluster, Recipient recipient, MessageTransport transport, Duration giveUpAfter, DeliveryLog log) {
        this.cluster = cluster;
        this.recipient = recipient;
        this.transport = transport;
        this.giveUpAfter = giveUpAfter;
        this.log = log;
        TOPICS.forEach(topic -> messages.put(cluster.nameOf(topic), new RecordDecoder<>(cluster, topic)));
        this.heartbeats = new RecordDecoder<>(cluster, Topics.HEARTBEAT);
    }

    static String group(Cluster cluster, Recipient recipient) {
        return cluster.prefix() + "-webhook-" + recipient.name();
    }

    /** Runs until it is interrupted. Any failure is reported, and thrown as one that is worth another try. */
    void run() throws InterruptedException {
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                group(cluster, recipient),
                ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                false,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                1,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000));
        try {
            Set<String> topics = new HashSet<>(messages.keySet());
            if (transport.takesHeartbeats()) {
                topics.add(cluster.nameOf(Topics.HEARTBEAT));
            }
            consumer.subscribe(topics, new Takeover(consumer));
            while (true) {
                takeNext(consumer);
            }
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            log.interrupted("its delivery has failed: " + e.getMessage());
            throw new FailureException("the delivery to " + recipient + " has failed", e);
        } finally {
            Cluster.close(consumer, Duration.ofSeconds(5)); // time to leave its group
        }
    }

    /** It polls even while it is paused, to keep its place in the group. */
    private void takeNext(KafkaConsumer<byte[], byte[]> consumer) throws InterruptedException {
        if (isPaused()) {
            consumer.pause(consumer.assignment());
        } else {
            consumer.resume(consumer.paused());
        }
        var records = consumer.poll(POLL); // at most one
        if (tookOver) {
            tookOver = false;
            log.resume(TopicReader.snapshot(cluster, Topics.WEBHOOKS).get(recipient.name()));
        }
        for (var record : records) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            if (!messages.containsKey(record.topic())) {
                forwardHeartbeat(record);
            } else if (!isPaused() && deliver(record)) {
                consumer.commitSync(Map.of(partition, new OffsetAndMetadata(record.offset() + 1)));
            } else {
                consumer.seek(partition, record.offset());
            }
        }
        if (!consumer.assignment().isEmpty()) {
            log.reportIfDue();
        }
    }

    /** Returns whether the record is done with: delivered, unreadable, unwanted, or too old to try again. */
    private boolean deliver(ConsumerRecord<byte[], byte[]> record) throws InterruptedException {
        Topic<?> topic = topicNamed(record.topic());
        AlertMessage message = requireNonNull(messages.get(record.topic()))
                .value(record.value(), record.offset())
                .filter(it -> wants(topic, it))
                .orElse(null);
        if (message == null) {
            log.goesOnAt(topic, record.offset() + 1);
            return true;
        }
        // The id goes into a header.
        String id = message.getId().toString().replaceAll("[^\\p{Graph}]", "_") + "/" + message.getSequence();
        MessageTransport.Refusal refusal = transport.send(id, message).orElse(null);
        Instant giveUpAt = message.getIssued().plus(giveUpAfter);
        boolean done = refusal == null || (!refusal.gone() && Instant.now().isAfter(giveUpAt));
        if (refusal != null && (done || refusal.gone() || backOff.equals(FIRST_BACK_OFF))) {
            LOG.warn("{} {} for {}: {}", done ? "Giving up on" : "Holding back", id, recipient, reason(refusal));
        }
        if (done) {
            backOff = FIRST_BACK_OFF;
            log.goesOnAt(topic, record.offset() + 1);
        } else {
            pauseAfter(requireNonNull(refusal), giveUpAt);
        }
        log.attempted(id, refusal == null ? null : reason(refusal));
        return done;
    }

    /** A recipient may ask for a longer pause, but not for one past the message's last chance. */
    private void pauseAfter(MessageTransport.Refusal refusal, Instant giveUpAt) {
        Instant now = Instant.now();
        Duration asked = Collections.min(List.of(refusal.retryAfter(), Duration.between(now, giveUpAt)));
        pausedUntil = refusal.gone() ? Instant.MAX : now.plus(Collections.max(List.of(backOff, asked)));
        backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_BACK_OFF));
    }

    /** Posts a heartbeat once, unless the next is due already: a late one would not show that the stream still runs. */
    private void forwardHeartbeat(ConsumerRecord<byte[], byte[]> record) throws InterruptedException {
        Heartbeat heartbeat = heartbeats.value(record.value(), record.offset()).orElse(null);
        Instant now = Instant.now();
        if (heartbeat == null
                || isPaused()
                || now.isBefore(noHeartbeatUntil)
                || now.isAfter(heartbeat.getTime().plusSeconds(heartbeat.getIntervalS()))) {
            return;
        }
        MessageTransport.Refusal refusal = transport.send(heartbeat).orElse(null);
        if (refusal == null) {
            log.clearFailureOf(HEARTBEAT_ID);
            return;
        }
        LOG.debug("No heartbeat for {}: {}", recipient, refusal.reason());
        noHeartbeatUntil = now.plus(Collections.min(List.of(refusal.retryAfter(), giveUpAfter)));
        if (refusal.gone()) {
            pausedUntil = Instant.MAX;
            log.attempted(HEARTBEAT_ID, reason(refusal));
        }
    }

    private Topic<?> topicNamed(String name) {
        return name.equals(cluster.nameOf(Topics.FAULTS)) ? Topics.FAULTS : Topics.ALERTS;
    }

    private boolean isPaused() {
        return Instant.now().isBefore(pausedUntil);
    }

    private static String reason(MessageTransport.Refusal refusal) {
        return refusal.reason() + (refusal.gone() ? ", so nothing more is sent until serve is restarted" : "");
    }

    private boolean wants(Topic<?> topic, AlertMessage message) {
        Subscription subscription = recipient.subscription();
        String status = message.getStatus().toString();
        if (status.equals("test")) {
            return Instant.now().isBefore(message.getIssued().plus(giveUpAfter));
        }
        boolean subscribed;
        if (topic.equals(Topics.FAULTS)) {
            subscribed = subscription.faults();
        } else if (message.getHighestLevel() == null) {
            subscribed = subscription.announcements();
        } else {
            subscribed = Webhook.LEVELS.indexOf(message.getHighestLevel().toString())
                    >= Webhook.LEVELS.indexOf(subscription.leastLevel());
        }
        return subscribed && (status.equals("current") || subscription.archival());
    }
}
