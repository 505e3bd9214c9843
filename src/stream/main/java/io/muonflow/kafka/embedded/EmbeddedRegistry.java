package io.muonflow.kafka.embedded;

import io.javalin.Javalin;
import io.javalin.util.JavalinBindException;
import java.nio.file.Path;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A schema registry inside this process, which speaks Confluent's REST API. */
public final class EmbeddedRegistry implements AutoCloseable {
    static final String PORT_FLAG = "--registry-port";

    private static final int MAX_THREADS = 32;

    private final Javalin server;
    private final ListenAddress host;
    private final int port;

    private EmbeddedRegistry(Javalin server, ListenAddress host) {
        this.server = server;
        this.host = host;
        this.port = server.port();
    }

    /**
     * Starts a registry, and returns once it answers.
     *
     * @param file where it keeps its schemas; made if it does not exist
     * @param port 0 for any free one
     */
    public static EmbeddedRegistry start(Path file, ListenAddress host, int port) {
        host.requireFreePort(port, PORT_FLAG);
        RegistryApi api = new RegistryApi(new SchemaStore(file));
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 2);
        threads.setName("schema-registry");
        Javalin server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.jetty.threadPool = threads;
            api.addTo(config.routes);
        });
        try {
            return new EmbeddedRegistry(server.start(host.address(), port), host);
        } catch (JavalinBindException e) {
            throw ListenAddress.unusable(port, PORT_FLAG, e);
        }
    }

    public int port() {
        return port;
    }

    public String url() {
        return "http://" + host.withPort(port);
    }

    @Override
    public void close() {
        server.stop();
    }
}
