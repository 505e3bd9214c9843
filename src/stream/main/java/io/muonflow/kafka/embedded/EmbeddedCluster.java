package io.muonflow.kafka.embedded;

import io.muonflow.problem.FailureException;
import java.nio.file.Files;
import java.util.Map;

/** The embedded broker and schema registry, with their data in one directory. */
public final class EmbeddedCluster implements AutoCloseable {
    private final EmbeddedRegistry registry;
    private final EmbeddedBroker broker;

    private EmbeddedCluster(EmbeddedRegistry registry, EmbeddedBroker broker) {
        this.registry = registry;
        this.broker = broker;
    }

    /** Starts both, and returns once they serve clients. A port of 0 is any free one. The caller closes the directory. */
    public static EmbeddedCluster start(DataDirectory data, ListenAddress host, int kafkaPort, int registryPort) {
        host.requireFreePort(kafkaPort, EmbeddedBroker.PORT_FLAG);
        // A new registry would give the ids in the stored records to other schemas.
        if (Files.exists(data.brokerDirectory()) && !Files.exists(data.registryFile())) {
            throw new FailureException(
                    data.registryFile() + " is missing; restore it from a backup, as the topics need its schemas");
        }
        EmbeddedRegistry registry = EmbeddedRegistry.start(data.registryFile(), host, registryPort);
        try {
            return new EmbeddedCluster(
                    registry, EmbeddedBroker.start(data.brokerDirectory(), host, kafkaPort, Map.of()));
        } catch (RuntimeException e) {
            registry.close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    public String registryUrl() {
        return registry.url();
    }

    @Override
    public void close() {
        try {
            broker.close();
        } finally {
            registry.close();
        }
    }
}
