package io.muonflow.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.MimeTypes;

/** The dashboard's files. A browser asks each time whether they have changed, so an upgrade shows at once. */
final class DashboardFiles {
    private static final String OWN = "/io/muonflow/server/web/dashboard/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String WORLD = "/META-INF/resources/webjars/echarts/4.1.0/map/json/world.json";
    private static final Map<String, String> LIBRARY = Map.of(
            "lib/uplot.js", UPLOT + "uPlot.esm.js", "lib/uplot.css", UPLOT + "uPlot.min.css", "lib/world.json", WORLD);

    private static final Pattern NAME = Pattern.compile("(?:[a-z]+/)?[a-z-]+\\.(html|js|json|css|svg)");

    private DashboardFiles() {}

    static void addTo(RoutesConfig routes) {
        routes.get("/", context -> send("index.html", context));
        routes.get("/dashboard/<file>", context -> send(context.pathParam("file"), context));
    }

    private static void send(String file, Context context) throws IOException {

        try (InputStream in = NAME.matcher(file).matches()
                ? DashboardFiles.class.getResourceAsStream(LIBRARY.getOrDefault(file, OWN + file))
                : null) {
            if (in == null) {
                throw new NotFoundResponse();
            }
            byte[] content = in.readAllBytes();
            String tag = "W/\"" + UUID.nameUUIDFromBytes(content) + "\"";
            context.header("Cache-Control", "no-cache").header("ETag", tag);
            if (tag.equals(context.header("If-None-Match"))) {
                context.status(HttpStatus.NOT_MODIFIED);
            } else {
                context.contentType(MimeTypes.DEFAULTS.getMimeByExtension(file) + "; charset=utf-8")
                        .result(content);
            }
        }
    }
}
