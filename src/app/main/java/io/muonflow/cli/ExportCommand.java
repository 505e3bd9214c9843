package io.muonflow.cli;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "export",
        description = "Wait until everything sent has been processed, then write the result tables.",
        footer = {"", "Example:", "  muonflow export --out results"})
final class ExportCommand extends Subcommand {
    @Mixin
    private TableOutput output;

    @Mixin
    private ClientOptions client;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        Cluster cluster = client.connect();
        Results failures = new Results(List.of(Topics.FAILURES));
        output.write(
                sink -> {
                    SettledResults.read(cluster, sink.and(failures), terminal.progress(), terminal::warn);
                    return ResultManifest.ofCluster(cluster);
                },
                terminal);
        warnOf(failures, terminal);
    }

    static void warnOf(Results failures, Terminal terminal) {
        failures.of(Topics.FAILURES)
                .forEach((subject, failure) ->
                        terminal.warn(subject + " is missing from the tables, or outdated: " + failure.getCause()));
    }
}
