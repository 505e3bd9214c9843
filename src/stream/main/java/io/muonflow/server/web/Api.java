package io.muonflow.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.muonflow.results.Topics;
import io.muonflow.results.table.ResultTable;
import io.muonflow.results.table.ResultTables;
import io.muonflow.server.view.ReplyBudget;
import io.muonflow.server.view.ResultView;
import io.muonflow.server.view.Series;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The routes under {@code /api/v1}. */
final class Api {
    static final String ROOT = "/api/v1";

    private static final Set<String> WITHOUT_RESULTS = Set.of("description", "changes");
    private static final String RETRY_AFTER_S = "5";

    private final OpenApi description = new OpenApi();
    private final Supplier<Backend> backend;
    private final Supplier<ServiceHealth> health;
    private final ChangeStreams streams;
    private final ReplyBudget budget;

    Api(Supplier<Backend> backend, Supplier<ServiceHealth> health, ChangeStreams streams, ReplyBudget budget) {
        this.budget = budget;
        this.backend = backend;
        this.health = health;
        this.streams = streams;
    }

    void addTo(RoutesConfig routes) {
        for (OpenApi.Operation operation : description.operations()) {
            routes.get(ROOT + operation.path(), context -> {
                ApiQuery query = new ApiQuery(context, operation.parameters());
                context.header("Cache-Control", "no-store");
                if (!WITHOUT_RESULTS.contains(operation.id())) {
                    describeResults(context);
                }
                send(answer(operation.id(), query), context);
            });
        }
        routes.get(ROOT + "/*", context -> {
            throw ApiException.notFound("there is no such route; " + ROOT + "/openapi.json lists them");
        });
        routes.exception(ApiException.class, Api::sendError);
    }

    private Object answer(String operation, ApiQuery query) {
        return switch (operation) {
            case "description" -> description.document();
            case "changes" -> streams;
            case "cluster" -> ClusterAddress.of(backend.get().cluster());
            case "status" -> StatusReplies.status(backend.get(), health.get());
            case "stations" -> SeriesReplies.stations(backend.get());
            case "counts" -> SeriesReplies.counts(backend.get(), query);
            case "solarWind" -> SeriesReplies.series(view(), Series.WIND, "solar-wind-hourly", query);
            case "conditions" -> SeriesReplies.series(view(), Series.CONDITIONS, "conditions-hourly", query);
            case "hours" -> SeriesReplies.hours(view(), query);
            case "ring" -> RingReplies.ring(view(), query);
            case "notices" -> NoticeReplies.notices(backend.get(), query);
            case "rules" -> DayReplies.rules(backend.get().analysis());
            case "day" -> DayReplies.day(backend.get(), query);
            case "rotations" -> YearReplies.rotations(view(), query);
            case "years" -> view().all(Topics.YEARS).toList();
            case "year" -> YearReplies.year(view(), query);
            case "spectra" -> view().all(Topics.SPECTRA).toList();
            case "modulation" -> view().all(Topics.MODULATION).toList();
            case "dailyWaves" -> view().all(Topics.DAILY_WAVE).toList();
            case "events" -> AlertReplies.events(view(), query);
            case "alerts" -> AlertReplies.messages(view(), query);
            case "table" -> CsvDownload.of(table(query.pathParameter("file")), view());
            default -> throw new IllegalStateException(operation + " is described, but nothing answers it");
        };
    }

    private void send(Object reply, Context context) throws IOException {
        if (reply instanceof ChangeStreams) {
            streams.open(context);
        } else if (reply instanceof CsvDownload download) {
            download(download, context);
        } else {
            // JSON is encoded before it is sent, so that a slow reader holds only bytes whose number is known.
            sendJson(ReplyJson.MAPPER.writeValueAsBytes(reply), context);
        }
    }

    /** Said before the answer is gathered, so that one gathered while results were loading is never called complete. */
    private void describeResults(Context context) {
        context.header("Muonflow-Fingerprint", view().fingerprint())
                .header("Muonflow-Complete", Boolean.toString(health.get().isReady() && view().outdated() == 0));
    }

    private void sendJson(byte[] json, Context context) throws IOException {
        try (ReplyBudget.Share held = budget.forReply(json.length)
                .orElseThrow(() -> ApiException.unavailable("too many replies are waiting for their readers"))) {
            context.contentType("application/json").outputStream().write(json);
        }
    }

    /** No CSV is given before the server is ready: a saved file would lose the header that says it is incomplete. */
    private void download(CsvDownload download, Context context) throws IOException {
        if (!health.get().isReady()) {
            throw ApiException.unavailable("the results are still being loaded or computed");
        }
        try (ReplyBudget.Share held = budget.forDownload()
                .orElseThrow(() -> ApiException.unavailable(
                        budget.maxDownloads() + " downloads are under way, which is the limit for this heap"))) {
            download.writeTo(context);
        }
    }

    private ResultView view() {
        return backend.get().view();
    }

    private static ResultTable<?> table(String file) {
        return ResultTables.ALL.stream()
                .filter(table -> table.file().equals(file))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("there is no such table; these are "
                        + ResultTables.ALL.stream().map(ResultTable::file).collect(Collectors.joining(", "))));
    }

    private static void sendError(ApiException failure, Context context) {
        if (failure.body().status() == HttpStatus.SERVICE_UNAVAILABLE.getCode()) {
            context.header("Retry-After", RETRY_AFTER_S);
        }
        context.status(failure.body().status())
                .contentType("application/json")
                .result(ReplyJson.MAPPER.valueToTree(failure.body()).toString().getBytes(StandardCharsets.UTF_8));
    }
}
