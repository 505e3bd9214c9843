package io.muonflow.kafka.embedded;

import static java.util.Objects.requireNonNull;

import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real Kafka broker, its own KRaft controller, inside this process. */
public final class EmbeddedBroker implements AutoCloseable {
    static final String PORT_FLAG = "--kafka-port";

    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final ListenAddress host;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(KafkaRaftServer server, ListenAddress host, int port) {
        this.server = server;
        this.host = host;
        this.port = port;
    }

    /**
     * Starts a broker, and returns once it serves clients.
     *
     * @param directory where it keeps its log; formatted if it does not exist
     * @param port 0 for any free one
     * @param overrides broker properties that replace those of {@code broker.properties}
     */
    public static EmbeddedBroker start(Path directory, ListenAddress host, int port, Map<String, String> overrides) {
        if (directory.toAbsolutePath().toString().contains(",")) {
            // Kafka would take it for a list of directories.
            throw new BadInputException("the embedded broker cannot use a path with a comma, as "
                    + directory.toAbsolutePath() + " has; choose another with --data");
        }
        int clientPort = host.requireFreePort(port, PORT_FLAG);
        KafkaRaftServer server = null;
        try {
            if (Files.exists(directory)) {
                StaleBrokerSession.end(properties(directory, host, clientPort), NODE_ID);
            } else {
                format(directory);
            }
            Properties properties = properties(directory, host, clientPort);
            properties.putAll(overrides);
            server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);

            server.startup();
            return new EmbeddedBroker(server, host, clientPort);
        } catch (Exception e) {
            if (server != null) {
                server.shutdown();
            }
            host.requireFreePort(clientPort, PORT_FLAG); // Names the port, if another program took it meanwhile.
            throw new FailureException("the embedded broker cannot start in " + directory + ": " + rootCause(e), e);
        }
    }

    /** Formats a temporary directory and then renames it, so that a kill never leaves a half-formatted log. */
    private static void format(Path directory) throws Exception {
        Path draft = DurableFiles.draftOf(directory);
        FileUtils.deleteDirectory(draft.toFile());
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .addDirectory(draft.toString())
                .setMetadataLogDirectory(draft.toString())
                .run();
        DurableFiles.publish(draft, directory);
    }

    private static Properties properties(Path directory, ListenAddress host, int clientPort) throws IOException {
        Properties properties = new Properties();
        try (InputStream tuning = requireNonNull(EmbeddedBroker.class.getResourceAsStream("broker.properties"))) {
            properties.load(tuning);
        }
        // A static quorum keeps no address on disk, so the controller may take another port on each start.
        int controllerPort = ListenAddress.LOOPBACK.requireFreePort(0, PORT_FLAG);
        while (controllerPort == clientPort) {
            controllerPort = ListenAddress.LOOPBACK.requireFreePort(0, PORT_FLAG);
        }
        String clients = "PLAINTEXT://" + host.withPort(clientPort);
        String controller = ListenAddress.LOOPBACK.withPort(controllerPort);
        properties.setProperty("node.id", String.valueOf(NODE_ID));
        properties.setProperty("listeners", clients + "," + CONTROLLER + "://" + controller);
        properties.setProperty("advertised.listeners", clients);
        properties.setProperty("controller.listener.names", CONTROLLER);
        properties.setProperty("controller.quorum.voters", NODE_ID + "@" + controller);
        properties.setProperty("log.dirs", directory.toAbsolutePath().toString());
        return properties;
    }

    private static String rootCause(Throwable failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        return Objects.requireNonNullElse(root.getMessage(), root.toString());
    }

    public String bootstrapServers() {
        return host.withPort(port);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            server.shutdown();
            server.awaitShutdown();
        }
    }
}
