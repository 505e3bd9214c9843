package io.muonflow.feed;

import io.muonflow.config.Feed;
import io.muonflow.config.FeedSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes one attempt at one address. The service's failure is a {@link FeedException}, and the disk's an {@link
 * IOException}.
 */
final class Downloader {
    private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");
    private static final int QUOTED_BYTES = 200;
    private static final int BUFFER_BYTES = 1 << 16;
    /** For a 429 without {@code Retry-After}: Open-Meteo counts requests by the minute. */
    private static final Duration DEFAULT_RETRY_AFTER = Duration.ofMinutes(1);

    /** What the server had. */
    sealed interface Reply {}

    record Missing() implements Reply {}

    record Unchanged() implements Reply {}

    record Downloaded(HttpValidators version) implements Reply {}

    private final HttpClient client;
    private final Duration timeout;
    private final long largestBytes;
    private final boolean resumes;
    private final Clock clock;
    private final Duration pause;
    private long nextRequestNanos = System.nanoTime();

    /** A grid can be resumed, so it is asked for uncompressed, for byte ranges to fit. Other files may come gzipped. */
    Downloader(Feed feed, FeedSettings settings, Clock clock) {
        this.timeout = settings.retries().timeout();
        this.client = HttpClient.newBuilder()
                .connectTimeout(timeout)
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        this.largestBytes = settings.server(feed).largestBytes();
        this.resumes = ParsedDownload.isGrid(feed);
        this.pause = feed == Feed.NMDB ? settings.nmdb().pause() : Duration.ZERO;
        this.clock = clock;
    }

    /** Downloads to {@code target}, unless the server still has the cached version. */
    Reply get(URI address, @Nullable HttpValidators cached, Path target)
            throws FeedException, IOException, InterruptedException {
        HttpRequest.Builder request = request(address);
        if (cached != null) {
            Optional.ofNullable(cached.etag()).ifPresent(etag -> request.header("If-None-Match", etag));
            Optional.ofNullable(cached.lastModified()).ifPresent(date -> request.header("If-Modified-Since", date));
        }
        request.header("Accept-Encoding", resumes ? "identity" : "gzip");
        Optional<HttpValidators> partial = partial(address, target);
        // The last byte is asked for again, so that the range exists even if the whole file is here.
        long offset = partial.isPresent() ? Files.size(target) - 1 : 0;
        partial.flatMap(HttpValidators::strongValidator)
                .ifPresent(validator ->
                        request.header("Range", "bytes=" + offset + "-").header("If-Range", validator));

        try (TimedBody body = new TimedBody(timeout)) {
            HttpResponse<?> reply = send(request.build(), body);
            int status = reply.statusCode();
            if (status == 200) {
                return saveWhole(address, reply.headers(), body, target);
            }
            if (partial.isPresent() && (status == 206 || status == 416)) {
                return saveRest(address, reply, partial.get(), body, target, offset);
            }
            if (status == 304 && cached != null) {
                return new Unchanged();
            }
            if (isMissing(reply)) {
                return new Missing();
            }
            throw failureOf(address, reply, body);
        }
    }

    /** A file's first bytes as Latin-1 text, or nothing if the server lacks it. The rest is not downloaded. */
    Optional<String> start(URI address, int bytes) throws FeedException, InterruptedException {
        try (TimedBody body = new TimedBody(timeout)) {
            HttpResponse<?> reply = send(request(address).build(), body);
            if (isMissing(reply)) {
                return Optional.empty();
            }
            if (reply.statusCode() != 200) {
                throw failureOf(address, reply, body);
            }
            return Optional.of(new String(receive(address, () -> body.readNBytes(bytes)), StandardCharsets.ISO_8859_1));
        }
    }

    private HttpRequest.Builder request(URI address) {
        return HttpRequest.newBuilder(address).timeout(timeout).header("User-Agent", "muonflow");
    }

    private static boolean isMissing(HttpResponse<?> reply) {
        return reply.statusCode() == 404 || reply.statusCode() == 410;
    }

    /** Deletes a download, whole or partial. */
    static void discard(Path target) throws IOException {
        Files.deleteIfExists(validatorsPath(target));
        Files.deleteIfExists(target);
    }

    private Optional<HttpValidators> partial(URI address, Path target) {
        return CacheMetadata.read(validatorsPath(target), HttpValidators.class)
                .filter(version ->
                        resumes && version.isFrom(address) && target.toFile().length() > 0)
                .filter(version -> version.strongValidator().isPresent());
    }

    private HttpResponse<?> send(HttpRequest request, TimedBody body) throws FeedException, InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nextRequestNanos - System.nanoTime());
        try {
            var reply = client.send(request, HttpResponse.BodyHandlers.ofPublisher());
            reply.body().subscribe(body);
            return reply;
        } catch (HttpTimeoutException e) {
            throw FeedException.temporary(request.uri(), "no answer within " + ReadableAmounts.time(timeout));
        } catch (ConnectException e) {
            throw FeedException.temporary(request.uri(), "the server cannot be reached");
        } catch (IOException | IllegalArgumentException e) {
            throw FeedException.temporary(request.uri(), "the request failed: " + e.getMessage());
        } finally {
            nextRequestNanos = System.nanoTime() + pause.toNanos();
        }
    }

    private Reply saveWhole(URI address, HttpHeaders headers, TimedBody body, Path target)
            throws FeedException, IOException, InterruptedException {
        discard(target);
        requireWithinLimit(address, headers.firstValueAsLong("Content-Length").orElse(0));
        HttpValidators version = HttpValidators.of(address, headers);
        boolean gzipped = headers.firstValue("Content-Encoding")
                .filter("gzip"::equalsIgnoreCase)
                .isPresent();
        if (resumes && !gzipped) {
            CacheMetadata.write(validatorsPath(target), version);
        }
        if (save(address, body, gzipped, target, 0) == 0) {
            throw FeedException.temporary(address, "the reply is empty");
        }
        return new Downloaded(version);
    }

    private Reply saveRest(
            URI address, HttpResponse<?> reply, HttpValidators partial, TimedBody body, Path target, long offset)
            throws FeedException, IOException, InterruptedException {
        Matcher range =
                RANGE.matcher(reply.headers().firstValue("Content-Range").orElse(""));
        HttpValidators offered = HttpValidators.of(address, reply.headers());
        boolean same = (offered.etag() == null || offered.etag().equals(partial.etag()))
                && (offered.lastModified() == null || offered.lastModified().equals(partial.lastModified()));
        if (!same || !range.matches() || Long.parseLong(range.group(1)) != offset) {
            discard(target);
            throw FeedException.temporary(address, "the rest of the file does not fit its start");
        }
        long totalBytes = Long.parseLong(range.group(2));
        requireWithinLimit(address, totalBytes);
        if (save(address, body, false, target, offset) != totalBytes) {
            throw FeedException.temporary(address, "the reply broke off");
        }
        return new Downloaded(partial);
    }

    /** Returns the file's size. */
    private long save(URI address, TimedBody body, boolean gzipped, Path target, long offset)
            throws FeedException, IOException, InterruptedException {
        byte[] buffer = new byte[BUFFER_BYTES];
        try (FileChannel file = FileChannel.open(target, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            OutputStream out = Channels.newOutputStream(file.position(offset));
            InputStream content = receive(address, () -> gzipped ? new GZIPInputStream(body, BUFFER_BYTES) : body);
            for (int count; (count = receive(address, () -> content.read(buffer))) >= 0; ) {
                requireWithinLimit(address, file.position() + count);
                out.write(buffer, 0, count);
            }
            return file.size();
        }
    }

    /**
     * Reports an IOException of the network as a {@link FeedException}, so that it is not taken for one of the disk.
     */
    private static <T> T receive(URI address, IOSupplier<T> read) throws FeedException, InterruptedException {
        try {
            return read.get();
        } catch (IOException e) {
            DownloadCache.requireNotInterrupted();
            throw FeedException.temporary(
                    address, e instanceof HttpTimeoutException ? "the reply stalled" : "the reply broke off");
        }
    }

    private void requireWithinLimit(URI address, long bytes) throws FeedException {
        if (bytes > largestBytes) {
            throw FeedException.permanent(
                    address, "the reply passes the " + ReadableAmounts.size(largestBytes) + " of largest_mb");
        }
    }

    private FeedException failureOf(URI address, HttpResponse<?> reply, TimedBody body) {
        int status = reply.statusCode();
        String cause = "the server answered " + status + quotedBody(reply, body);
        Optional<Duration> pause = RetryAfter.of(reply.headers(), clock.instant());
        if (pause.isPresent() || status == 429) {
            Duration asked = pause.orElse(DEFAULT_RETRY_AFTER);
            return FeedException.rateLimited(
                    address, cause + ", and wants a pause of " + ReadableAmounts.time(asked), asked);
        }
        return status >= 500 || status == 408
                ? FeedException.temporary(address, cause)
                : FeedException.permanent(address, cause);
    }

    /** The start of an error's body, unless it is a web page or compressed. */
    private static String quotedBody(HttpResponse<?> reply, TimedBody body) {
        try {
            String text = new String(body.readNBytes(QUOTED_BYTES), StandardCharsets.UTF_8).strip();
            boolean plain = reply.headers().firstValue("Content-Encoding").isEmpty() && !text.startsWith("<");
            return plain && !text.isEmpty() ? " (" + text + ")" : "";
        } catch (IOException e) {
            return "";
        }
    }

    private static Path validatorsPath(Path target) {
        return target.resolveSibling(target.getFileName() + ".version");
    }
}
