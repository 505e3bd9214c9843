package io.muonflow.server.hapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.muonflow.calendar.Span;
import io.muonflow.method.Analysis;
import io.muonflow.server.view.ReplyBudget;
import io.muonflow.server.view.ResultView;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The endpoints under {@code /hapi}. The suppliers are called only once {@code ready} is true, so that no client takes
 * incomplete results for complete.
 */
public record Hapi(
        BooleanSupplier ready,
        Supplier<ResultView> view,
        Supplier<Analysis> analysis,
        ReplyBudget budget,
        String contact) {
    private static final Logger LOG = LoggerFactory.getLogger(Hapi.class);
    private static final String ROOT = "/hapi";
    private static final Pattern WITH_SLASH = Pattern.compile(ROOT + "(/[a-z]+)?/");

    private static final List<String> DEPTHS = List.of("dataset", "all");
    private static final String REFERENCES = "resolve_references";
    private static final String LANDING_PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><title>muonflow: HAPI</title></head>
            <body>
            <h1>muonflow: HAPI</h1>
            <p>Muon counts and cosmic-ray anisotropy, served by the Heliophysics Application Programmer's Interface 3.3.</p>
            <ul>
            <li><a href="hapi/about">about</a> and <a href="hapi/capabilities">capabilities</a></li>
            <li><a href="hapi/catalog">catalog</a>: the datasets</li>
            <li><a href="hapi/info?dataset=conditions">info</a>: one dataset's dates and parameters</li>
            <li>data: its records, as in <code>hapi/data?dataset=conditions&amp;start=2003-10-28Z&amp;stop=2003-11-01Z</code></li>
            </ul>
            </body>
            </html>
            """;

    public void addTo(RoutesConfig routes) {
        for (HandlerType method : List.of(
                HandlerType.GET,
                HandlerType.HEAD,
                HandlerType.OPTIONS,
                HandlerType.POST,
                HandlerType.PUT,
                HandlerType.PATCH,
                HandlerType.DELETE)) {
            routes.addHttpHandler(method, ROOT, this::handle);
            routes.addHttpHandler(method, ROOT + "/*", this::handle);
        }
    }

    private void handle(Context context) {
        HapiExchange exchange = new HapiExchange(context);
        String path = context.path();
        try {
            if (context.method().equals(HandlerType.OPTIONS)) {
                context.status(HttpStatus.NO_CONTENT);
            } else if (!List.of(HandlerType.GET, HandlerType.HEAD).contains(context.method())) {
                throw HapiStatus.BAD_METHOD.refusal("only GET and HEAD are answered");
            } else if (WITH_SLASH.matcher(path).matches()) {
                String query = context.queryString() == null ? "" : "?" + context.queryString();
                context.status(HttpStatus.MOVED_PERMANENTLY)
                        .header("Location", path.substring(0, path.length() - 1) + query);
            } else {
                answer(path, context.queryString(), exchange);
            }
        } catch (HapiStatus.Refusal refusal) {
            refuse(refusal, exchange);

        } catch (RuntimeException e) {
            LOG.warn("A HAPI request failed", e);
            refuse(HapiStatus.FAILED.refusal("the server's log has the cause"), exchange);
        }
    }

    private static void refuse(HapiStatus.Refusal refusal, HapiExchange exchange) {
        exchange.send(refusal.status, refusal.status.reply(String.valueOf(refusal.getMessage())));
    }

    private void answer(String path, @Nullable String query, HapiExchange exchange) {
        switch (path) {
            case ROOT -> exchange.send(HapiStatus.OK, "text/html; charset=utf-8", LANDING_PAGE);
            case ROOT + "/about" -> exchange.send(HapiStatus.OK, about(query));
            case ROOT + "/capabilities" -> exchange.send(HapiStatus.OK, capabilities(query));
            case ROOT + "/catalog" -> exchange.send(HapiStatus.OK, catalog(query(query, "depth", REFERENCES)));
            case ROOT + "/info" ->
                exchange.send(HapiStatus.OK, info(query(query, "dataset", "parameters", REFERENCES)));
            case ROOT + "/data" -> {
                HapiQuery asked =
                        query(query, "dataset", "start", "stop", "parameters", "include", "format", REFERENCES);
                HapiCatalog catalog = datasets();
                data(catalog, catalog.named(asked.required("dataset")), asked, exchange);
            }
            default ->
                throw HapiStatus.BAD_REQUEST.refusal("the endpoints are about, capabilities, catalog, info and data");
        }
    }

    /** Every endpoint accepts either value of resolve_references, since no reply has references. */
    private static HapiQuery query(@Nullable String encoded, String... known) {
        HapiQuery query = new HapiQuery(encoded, known);
        query.choice(REFERENCES, List.of("true", "false"), HapiStatus.BAD_REFERENCES);
        return query;
    }

    private ObjectNode about(@Nullable String query) {
        query(query);
        return HapiStatus.OK
                .reply()
                .put("id", "muonflow")
                .put("title", "Muon counts and cosmic-ray anisotropy")
                .put("contact", contact)
                .put(
                        "description",
                        "Results of muonflow for the Global Muon Detector Network. Counts belong to the institutions"
                                + " that run each station, and the solar wind and temperatures to their providers.");
    }

    private static ObjectNode capabilities(@Nullable String query) {
        query(query);
        ObjectNode reply = HapiStatus.OK.reply();
        HapiFormat.NAMES.forEach(reply.putArray("outputFormats")::add);
        DEPTHS.forEach(reply.putArray("catalogDepthOptions")::add);
        return reply;
    }

    private ObjectNode catalog(HapiQuery query) {
        boolean deep = query.choice("depth", DEPTHS, HapiStatus.BAD_DEPTH).equals(Optional.of("all"));
        HapiCatalog catalog = datasets();
        ObjectNode reply = HapiStatus.OK.reply();
        for (Dataset<?> dataset : catalog.listed()) {
            ObjectNode entry = reply.withArrayProperty("catalog")
                    .addObject()
                    .put("id", dataset.id)
                    .put("title", dataset.title);
            if (deep) {
                entry.set("info", catalog.info(dataset, List.of()));
            }
        }
        return reply;
    }

    private ObjectNode info(HapiQuery query) {
        HapiCatalog catalog = datasets();
        return HapiStatus.OK.reply().setAll(catalog.info(catalog.named(query.required("dataset")), query.parameters()));
    }

    private <R> void data(HapiCatalog catalog, Dataset<R> dataset, HapiQuery query, HapiExchange exchange) {
        List<Parameter<R>> parameters = dataset.select(query.parameters());
        Span span = query.span();
        String formatName =
                query.choice("format", HapiFormat.NAMES, HapiStatus.BAD_FORMAT).orElse("csv");
        HapiFormat format = HapiFormat.valueOf(formatName.toUpperCase(Locale.ROOT));
        boolean withHeader = query.choice("include", List.of("header"), HapiStatus.BAD_INCLUDE)
                .isPresent();
        dataset.extent().ifPresent(extent -> requireOverlap(span, extent));
        HapiStatus status = dataset.within(span).findFirst().isPresent() ? HapiStatus.OK : HapiStatus.NO_DATA;
        ObjectNode header = status.reply().put("format", formatName).setAll(catalog.info(dataset, query.parameters()));
        try (ReplyBudget.Share held = budget.forDownload()
                .orElseThrow(
                        () -> HapiStatus.UNAVAILABLE.refusal("too many downloads are under way; try again shortly"))) {
            exchange.send(status, format.contentType, out -> {
                out.write(format.opening(header, withHeader));
                AtomicBoolean first = new AtomicBoolean(true);
                dataset.within(span)
                        .forEachOrdered(record ->
                                Uncheck.accept(out::write, format.record(record, parameters, first.getAndSet(false))));
                out.write(format.closing());
            });
        }
    }

    /** A range may reach past the dataset's ends, which move; and a poller may start where the dataset stops. */
    private static void requireOverlap(Span wanted, Span extent) {
        if (!wanted.end().isAfter(extent.start()) || wanted.start().isAfter(extent.end())) {
            throw HapiStatus.OUT_OF_RANGE.refusal("the dataset runs from " + extent.start() + " to " + extent.end());
        }
    }

    private HapiCatalog datasets() {
        if (!ready.getAsBoolean()) {
            throw HapiStatus.UNAVAILABLE.refusal("the server is not ready; try again shortly");
        }
        return new HapiCatalog(view.get(), analysis.get().method());
    }
}
