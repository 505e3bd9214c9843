package io.muonflow.kafka.client;

import io.muonflow.kafka.serde.RecordSerdes;
import io.muonflow.kafka.serde.RegistryClient;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serde;

/** A Kafka cluster with its schema registry, and one deployment's place on it. */
public final class Cluster {
    public static final String DEFAULT_PREFIX = "muonflow";

    private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]{0,99}");

    private final String bootstrapServers;
    private final String registryUrl;
    private final String prefix;
    private final Map<String, String> settings;
    private final Map<Topic<?>, Serde<?>> serdes = new ConcurrentHashMap<>();

    /** The settings override muonflow's own, except for the {@link IgnoredSettings}. */
    public Cluster(String bootstrapServers, String registryUrl, String prefix, Map<String, String> settings) {
        if (!PREFIX.matcher(prefix).matches()) {
            throw new BadInputException("a prefix has up to 100 letters, digits, '.' or '-', not '" + prefix + "'");
        }
        this.bootstrapServers = bootstrapServers;
        this.registryUrl = registryUrl;
        this.prefix = prefix;
        this.settings = IgnoredSettings.removedFrom(settings);
    }

    public String bootstrapServers() {
        return bootstrapServers;
    }

    public String registryUrl() {
        return registryUrl;
    }

    /** Starts the name of every topic, and is the Streams application's id. */
    public String prefix() {
        return prefix;
    }

    /** The user's settings, which go to every Kafka client and serde. */
    public Map<String, String> settings() {
        return settings;
    }

    public String nameOf(Topic<?> topic) {
        return topic.name(prefix);
    }

    public List<String> namesOf(List<Topic<?>> topics) {
        return topics.stream().map(this::nameOf).toList();
    }

    /** Where the registry keeps the schemas of a topic's values. */
    public String subjectOf(Topic<?> topic) {
        return nameOf(topic) + "-value";
    }

    /** The settings of one client: the given defaults, overridden by the user's settings. */
    public Map<String, Object> clientSettings(Map<String, ?> defaults) {
        Map<String, Object> all = new HashMap<>(defaults);
        all.putAll(settings);
        all.put("bootstrap.servers", bootstrapServers);
        all.put(RegistryClient.URL, registryUrl);
        return all;
    }

    /** One for each topic, so that what the registry has told one user of it is known to all. */
    @SuppressWarnings("unchecked") // each is kept under the topic that it was made for
    public <V extends SpecificRecord> Serde<V> serde(Topic<V> topic) {
        return (Serde<V>)
                serdes.computeIfAbsent(topic, unused -> RecordSerdes.create(topic.type(), clientSettings(Map.of())));
    }

    public Admin admin() {
        return Admin.create(clientSettings(Map.of()));
    }

    /** A consumer of committed records, with settings that the user cannot override. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, ?> fixedSettings) {
        Map<String, Object> defaults = Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false);
        Map<String, Object> all = clientSettings(defaults);
        all.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG); // It names the stream's own member.
        all.putAll(fixedSettings);
        return new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Closes a consumer quietly, also on an interrupted thread, where it would log a failure to close. */
    public static void close(KafkaConsumer<?, ?> consumer, Duration longestWait) {
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(longestWait));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Leaves out the settings and the registry's address, which may hold secrets. */
    @Override
    public String toString() {
        return prefix + " on " + bootstrapServers;
    }
}
