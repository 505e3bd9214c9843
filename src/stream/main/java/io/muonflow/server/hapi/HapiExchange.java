package io.muonflow.server.hapi;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.server.HttpStream;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP side of one reply. */
final class HapiExchange {
    private static final int BUFFER_BYTES = 1 << 15;
    private static final Pattern TAKES_GZIP = Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");

    private static final Logger LOG = LoggerFactory.getLogger(HapiExchange.class);

    private final Context context;
    private final ServletContextRequest request;

    HapiExchange(Context context) {
        this.context = context;
        this.request = ServletContextRequest.getServletContextRequest(context.req());
        context.header("Access-Control-Allow-Origin", "*")
                .header("Access-Control-Allow-Methods", "GET, HEAD")
                .header("Access-Control-Allow-Headers", "Content-Type")
                .header("Allow", "GET, HEAD, OPTIONS")
                .header("Cache-Control", "no-cache")
                .header("Content-Security-Policy", "default-src 'none'")
                .header("X-Content-Type-Options", "nosniff");
    }

    void send(HapiStatus status, JsonNode reply) {
        send(status, HapiFormat.JSON.contentType, reply.toPrettyString() + "\n");
    }

    void send(HapiStatus status, String contentType, String text) {
        send(status, contentType, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** If the body fails half way, the connection is broken off, so that no client takes a part for the whole. */
    void send(HapiStatus status, String contentType, IOConsumer<OutputStream> body) {
        boolean gzip = TAKES_GZIP
                .matcher(Objects.requireNonNullElse(context.header("Accept-Encoding"), ""))
                .find();
        context.status(status.http).contentType(contentType).header("Vary", "Accept-Encoding");
        context.res()
                .setDateHeader("Last-Modified", System.currentTimeMillis()); // any result may be revised at any time
        if (gzip) {
            context.header("Content-Encoding", "gzip");
        }
        if (status != HapiStatus.OK) {
            putInStatusLine(status.phrase());
        }
        try {
            if (context.method().equals(HandlerType.HEAD)) {
                context.res().flushBuffer(); // or the length would be given as 0
                return;
            }
            OutputStream raw = context.res().getOutputStream();
            OutputStream out =
                    new BufferedOutputStream(gzip ? new GZIPOutputStream(raw, BUFFER_BYTES) : raw, BUFFER_BYTES);
            body.accept(out);
            out.close();
        } catch (IOException | UncheckedIOException clientLeft) {
            abortConnection(clientLeft);
        } catch (RuntimeException e) {
            LOG.warn("A HAPI reply was broken off: {}", e.toString());
            abortConnection(e);
        }
    }

    private void abortConnection(Exception cause) {
        request.getConnectionMetaData().getConnection().getEndPoint().close(cause);
    }

    /**
     * Sets the HTTP reason phrase, the only place for the HAPI status in a reply without a header. The servlet API
     * cannot set it.
     */
    private void putInStatusLine(String phrase) {
        request.addHttpStreamWrapper(stream -> new HttpStream.Wrapper(stream) {
            @Override
            public void send(
                    MetaData.Request asked,
                    MetaData.@Nullable Response head,
                    boolean last,
                    ByteBuffer content,
                    Callback done) {
                MetaData.Response withPhrase = head == null
                        ? null
                        : new MetaData.Response(
                                head.getStatus(),
                                phrase,
                                head.getHttpVersion(),
                                head.getHttpFields(),
                                head.getContentLength(),
                                head.getTrailersSupplier());
                super.send(asked, withPhrase, last, content, done);
            }
        });
    }
}
