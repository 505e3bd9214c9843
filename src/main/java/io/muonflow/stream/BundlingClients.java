package io.muonflow.stream;

import io.muonflow.cluster.Cluster;
import io.muonflow.contract.Topic;
import io.muonflow.contract.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;

/** Kafka's own clients, except that Streams gets the input topics' records in {@link Bundle}s. */
final class BundlingClients extends DefaultKafkaClientSupplier {
    private final Set<String> inputs;

    BundlingClients(Cluster cluster) {
        inputs = Topics.withRole(Topic.Role.INPUT).stream().map(cluster::nameOf).collect(Collectors.toSet());
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                return Bundle.wrap(super.poll(timeout), inputs);
            }
        };
    }
}
