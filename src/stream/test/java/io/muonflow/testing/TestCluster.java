package io.muonflow.testing;

import io.muonflow.kafka.embedded.EmbeddedBroker;
import io.muonflow.kafka.embedded.EmbeddedRegistry;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.kafka.serde.RegistryClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.utils.Utils;

/**
 * One embedded broker and one registry for all the tests of a JVM, each started when it is first asked for. Tests keep
 * apart by the names of their topics.
 */
public final class TestCluster {
    private static final AtomicInteger PREFIXES = new AtomicInteger();

    private static Path directory;
    private static EmbeddedRegistry registry;
    private static EmbeddedBroker broker;

    private TestCluster() {}

    public static synchronized String bootstrapServers() {
        if (broker == null) {
            broker = EmbeddedBroker.start(directory().resolve("kafka"), ListenAddress.LOOPBACK, 0, Map.of());
        }
        return broker.bootstrapServers();
    }

    /** Starts no broker, so it is cheap enough for tests on the topology test driver. */
    public static synchronized String registryUrl() {
        if (registry == null) {
            registry = EmbeddedRegistry.start(directory().resolve("registry.json"), ListenAddress.LOOPBACK, 0);
        }
        return registry.url();
    }

    /** What a Kafka client and a serde need to find both. */
    public static Map<String, Object> settings() {
        return Map.of("bootstrap.servers", bootstrapServers(), RegistryClient.URL, registryUrl());
    }

    /** A name that no other test of this JVM has, for a topic or as a prefix. */
    public static String uniqueName() {
        return "test" + PREFIXES.incrementAndGet();
    }

    private static Path directory() {
        if (directory == null) {
            try {
                directory = Files.createTempDirectory("muonflow-cluster");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(TestCluster::stop));
        }
        return directory;
    }

    private static synchronized void stop() {
        if (broker != null) {
            broker.close();
        }
        if (registry != null) {
            registry.close();
        }
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
