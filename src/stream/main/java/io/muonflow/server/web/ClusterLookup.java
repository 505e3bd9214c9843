package io.muonflow.server.web;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.failsafe.RetryPolicy;
import io.muonflow.kafka.client.Retry;
import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.function.Consumer;

/** Asks a running server where its cluster is, and waits for one that is busy or still starting. */
public final class ClusterLookup {
    public static final String DEFAULT_SERVER = "http://127.0.0.1:8080";

    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_REPLY_BYTES = 1 << 16;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(90);

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Reply(int status, byte[] body) {}

    private ClusterLookup() {}

    /** Tells the notes what is awaited, if the first attempt fails. */
    public static ClusterAddress ask(String server, Consumer<String> notes) throws InterruptedException {
        HttpClient client = HttpClient.newBuilder()
                .connectTimeout(TIMEOUT)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        HttpRequest request = request(server);
        try {
            Reply reply = Retry.call(whileStartingOrBusy(server, notes), () -> {
                HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
                try (InputStream body = response.body()) {
                    return new Reply(response.statusCode(), body.readNBytes(MAX_REPLY_BYTES));
                }
            });
            if (reply.status() != HttpURLConnection.HTTP_OK) {
                throw new FailureException(server + " answers with status " + reply.status() + advice(reply.status()));
            }
            return new ObjectMapper().readValue(reply.body(), ClusterAddress.class);
        } catch (JacksonException e) {
            throw new FailureException(server + " answers, but not as a running 'muonflow serve' does", e);
        } catch (HttpTimeoutException e) {
            throw new FailureException(server + " has not answered in " + LONGEST_WAIT.toSeconds() + " s", e);
        } catch (IOException e) {
            throw new FailureException(
                    "cannot reach " + server + "; start 'muonflow serve', or name it with --server", e);
        }
    }

    private static String advice(int status) {
        return switch (status) {
            case HttpURLConnection.HTTP_UNAVAILABLE -> "; it is still starting, so look at its log and try again";
            case HttpURLConnection.HTTP_FORBIDDEN ->
                "; a server on loopback answers only to localhost or a loopback address";
            default -> ", and not as a running 'muonflow serve' does";
        };
    }

    private static RetryPolicy<Reply> whileStartingOrBusy(String server, Consumer<String> notes) {
        return Retry.<Reply>unlimited()
                .handleIf((reply, failure) -> failure == null
                        ? reply.status() == HttpURLConnection.HTTP_UNAVAILABLE
                        : failure instanceof HttpTimeoutException)
                .withDelay(Duration.ofMillis(200))
                .withMaxDuration(LONGEST_WAIT)
                .onRetryScheduled(retry -> {
                    if (retry.getAttemptCount() == 1) {
                        notes.accept("Waiting up to " + LONGEST_WAIT.toSeconds() + " s for " + server
                                + ", which is starting or busy.");
                    }
                })
                .build();
    }

    private static HttpRequest request(String server) {
        String base = (server.contains("://") ? server : "http://" + server).replaceAll("/+$", "");
        try {
            return HttpRequest.newBuilder(URI.create(base + ClusterAddress.ROUTE))
                    .timeout(TIMEOUT)
                    .build();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--server takes an address such as " + DEFAULT_SERVER + ", not '" + server + "'", e);
        }
    }
}
