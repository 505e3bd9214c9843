package io.muonflow.cli;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.ClusterProbe;
import io.muonflow.problem.BadInputException;
import io.muonflow.server.web.ClusterAddress;
import io.muonflow.server.web.ClusterLookup;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command finds the cluster of a running {@code serve}: through its web server, or by name. */
final class ClientOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "A running 'muonflow serve' (default: " + ClusterLookup.DEFAULT_SERVER + ").")
    private @Nullable String server;

    @Mixin
    private OutsideClusterOptions outside;

    /** Whether the user named a server or a cluster. */
    boolean isGiven() {
        return server != null || outside.isGiven();
    }

    /** The same, whatever the settings say. */
    boolean isOnCommandLine() {
        return server != null || outside.isOnCommandLine();
    }

    /** The cluster, once it has answered. */
    Cluster connect() throws InterruptedException {
        if (outside.isGiven() && server != null) {
            throw new BadInputException(
                    outside.isOnCommandLine()
                            ? "give either --server or --bootstrap-servers, not both"
                            : "the setting bootstrap.servers names a cluster already; leave out --server");
        }
        Terminal terminal = new Terminal(command.commandLine());
        Cluster cluster;
        if (outside.isGiven()) {
            cluster = outside.cluster(Cluster.DEFAULT_PREFIX);
        } else {
            ClusterAddress address =
                    ClusterLookup.ask(Objects.requireNonNullElse(server, ClusterLookup.DEFAULT_SERVER), terminal::note);
            cluster = outside.at(address.bootstrapServers(), address.schemaRegistry(), address.prefix());
        }
        ClusterProbe.await(cluster, terminal::note);
        return cluster;
    }
}
