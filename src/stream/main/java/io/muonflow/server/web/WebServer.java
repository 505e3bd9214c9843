package io.muonflow.server.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinBindException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.runtime.MuonStream;
import io.muonflow.method.Analysis;
import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import io.muonflow.server.hapi.Hapi;
import io.muonflow.server.status.StatusBoard;
import io.muonflow.server.view.ReplyBudget;
import io.muonflow.server.view.ResultView;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The dashboard, the API, probes and metrics. It starts before the stream, so that a busy port is known at once. */
public final class WebServer implements AutoCloseable {
    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Javalin server;
    private final String host;
    private final ChangeStreams changes = new ChangeStreams();
    private volatile @Nullable RunningBackend running;

    private WebServer(String host, String hapiContact) {
        this.host = host;
        ReplyBudget budget = ReplyBudget.ofThisHeap();
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            // The quickest level, since replies are compressed as they are made.
            config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(1));
            config.routes.before(new BrowserGuard(host));
            DashboardFiles.addTo(config.routes);
            new Api(this::backend, this::running, changes, budget).addTo(config.routes);
            config.routes.get("/healthz", context -> probe(context, isAlive(), "alive", "failed"));
            config.routes.get("/readyz", context -> probe(context, isReady(), "ready", "not ready"));
            config.routes.get(
                    "/metrics",
                    context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                            .result(metrics.scrape()));
            new Hapi(this::isReady, () -> backend().view(), () -> backend().analysis(), budget, hapiContact)
                    .addTo(config.routes);
        });
    }

    /** Listens on a port, or on any free one for 0. */
    public static WebServer start(String host, int port, String hapiContact) {
        WebServer web = new WebServer(host, hapiContact);
        try (ServerSocket trial = new ServerSocket()) {
            // Tried first, because Javalin logs a failure of its own before it throws.
            trial.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw cannotListen(host, port, e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--port must be between 0 and 65535, not " + port, e);
        }
        try {
            web.server.start(host, port);
        } catch (JavalinBindException e) {
            throw cannotListen(host, port, e);
        }
        web.changes.start();
        return web;
    }

    /**
     * Starts serving a stream's results, of which it keeps a copy in a directory.
     *
     * @return what must be closed before the cluster is
     */
    public AutoCloseable serve(
            Cluster cluster, MuonStream stream, Analysis analysis, StatusBoard board, Path viewDirectory) {
        ResultView view = new ResultView(viewDirectory, analysis.fingerprint());
        view.onChange(changes::note);
        RunningBackend started = new RunningBackend(new Backend(cluster, analysis, view), stream, board, metrics);
        running = started;
        new JvmMemoryMetrics().bindTo(metrics);
        Gauge.builder("muonflow.ready", () -> isReady() ? 1 : 0)
                .description("1 once the stream runs and has caught up")
                .tag("fingerprint", analysis.fingerprint())
                .register(metrics);
        return started;
    }

    /** Waits until the stream has caught up and its results can be served. The server is not ready before. */
    public void awaitReady() throws InterruptedException {
        running().awaitReady();
    }

    /** While a replay is under way, the dashboard takes the newest hour for the present. */
    public void showReplay(BooleanSupplier underWay) {
        running().showReplay(underWay);
    }

    /** What /metrics shows. */
    public MeterRegistry metrics() {
        return metrics;
    }

    public String url() {
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port();
    }

    @Override
    public void close() {
        changes.close();
        server.stop();
        RunningBackend last = running;
        if (last != null) {
            last.close();
            last.backend().view().close();
        }
    }

    private static FailureException cannotListen(String host, int port, Exception cause) {
        return new FailureException(
                "cannot listen on port " + port + " of " + host + " (" + cause.getMessage()
                        + "); choose another with --port",
                cause);
    }

    private boolean isAlive() {
        RunningBackend now = running;
        return now == null || now.isAlive();
    }

    private boolean isReady() {
        RunningBackend now = running;
        return now != null && now.isReady();
    }

    private Backend backend() {
        return running().backend();
    }

    /** Until the stream has started, the request is answered with status 503. */
    private RunningBackend running() {
        RunningBackend now = running;
        if (now == null) {
            throw ApiException.unavailable("the server is starting");
        }
        return now;
    }

    private static void probe(Context context, boolean passes, String ifPassed, String ifFailed) {
        context.status(passes ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .result((passes ? ifPassed : ifFailed) + "\n");
    }
}
