package io.muonflow.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.muonflow.avro.ActiveConfiguration;
import io.muonflow.avro.Ingest;
import io.muonflow.batch.Futures;
import io.muonflow.config.Configuration;
import io.muonflow.format.AtomicTextFile;
import io.muonflow.format.Sha256;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.IngestSender;
import io.muonflow.kafka.runtime.ConfigurationGuard;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import io.muonflow.study.report.Credits;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** {@code manifest.json}, beside the result tables: what it takes to cite them, and to make them again. */
record ResultManifest(
        List<String> command,
        String fingerprint,
        @Nullable String settings,
        Network network,
        List<Map<String, @Nullable Object>> inputs,
        String stationLog) {
    private static final String FILE = "manifest.json";

    /** Begins to read a batch run's files for their checksums, beside the work on their content. */
    static Future<List<Map<String, @Nullable Object>>> checksums(List<Path> files) {
        return CompletableFuture.supplyAsync(() ->
                files.stream().map(file -> checksum(file.toString(), file)).toList());
    }

    /** For a batch run. */
    static ResultManifest ofFiles(
            List<String> command,
            Future<List<Map<String, @Nullable Object>>> checksums,
            Configuration configuration,
            Analysis analysis)
            throws InterruptedException {
        String settings = configuration.report().statedToml();
        return new ResultManifest(
                command, analysis.fingerprint(), settings, configuration.network(), Futures.resultOf(checksums), "");
    }

    /** For a stream's results. The command's options are left out, since they may hold a password. */
    static ResultManifest ofCluster(Cluster cluster) throws InterruptedException {
        ActiveConfiguration active = ConfigurationGuard.required(cluster);
        Amendments amendments = Amendments.read(cluster);
        List<Map<String, @Nullable Object>> inputs = new ArrayList<>();
        IngestSender.all(cluster).forEach(ingest -> inputs.addAll(filesOf(ingest, amendments)));
        StringWriter log = new StringWriter();
        amendments.entries().forEach(entry -> LogCommand.ListEntries.print(entry, new PrintWriter(log)));
        return new ResultManifest(
                List.of("export"),
                active.getFingerprint().toString(),
                Objects.toString(active.getSettings(), null),
                Configuration.parse(active.getInputSettings().toString()).network(),
                inputs,
                log.toString());
    }

    /** Written last, with the checksums of the tables that it speaks for. */
    void write(Path folder, List<String> tables, Collection<String> sources, Collection<String> measuring)
            throws IOException {
        List<Station> stations =
                measuring.stream().flatMap(code -> network.find(code).stream()).toList();
        Map<String, @Nullable Object> manifest = new LinkedHashMap<>();
        manifest.put("software", "muonflow");
        manifest.put("version", Main.Version.number());
        manifest.put("commit", System.getenv("MUONFLOW_COMMIT"));
        manifest.put("command", command);
        manifest.put("fingerprint", fingerprint);
        manifest.put("simulated", sources.contains(Provenance.SIMULATED));
        manifest.put("inputs", inputs);
        manifest.put(
                "tables",
                tables.stream()
                        .map(name -> checksum(name, folder.resolve(name)))
                        .toList());
        manifest.put("credits", Credits.of(sources, stations));
        manifest.put("settings", settings);
        manifest.put("station_log", stationLog);
        String json = new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(manifest);
        AtomicTextFile.write(folder.resolve(FILE), out -> out.write(json + "\n"));
    }

    private static Map<String, @Nullable Object> checksum(String name, Path file) {
        return entry(name, Sha256.ofFile(file).orElse(null));
    }

    private static Map<String, @Nullable Object> entry(String name, @Nullable String sha256) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("file", name);
        entry.put("sha256", sha256);
        return entry;
    }

    private static List<Map<String, @Nullable Object>> filesOf(Ingest ingest, Amendments amendments) {
        List<Map<String, @Nullable Object>> files = new ArrayList<>();
        for (int i = 0; i < ingest.getFiles().size(); i++) {
            Map<String, @Nullable Object> file = entry(
                    ingest.getFiles().get(i).toString(),
                    i < ingest.getSha256().size()
                            ? Objects.toString(ingest.getSha256().get(i), null)
                            : null);
            file.put("ingest", ingest.getId().toString());
            file.put("files_in_ingest", ingest.getFileCount());
            file.put(
                    "state",
                    SentCommand.state(
                            ingest, amendments.retractionsOf(ingest.getId().toString())));
            files.add(file);
        }
        return files;
    }
}
