package io.muonflow.cli;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.IgnoredSettings;
import io.muonflow.kafka.serde.RegistryClient;
import io.muonflow.problem.BadInputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that name a Kafka cluster and a schema registry. */
final class OutsideClusterOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "The brokers of a Kafka cluster.")
    private @Nullable String bootstrapServers;

    @Option(names = "--schema-registry", paramLabel = "URL", description = "That cluster's schema registry.")
    private @Nullable String registryUrl;

    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            description = "Starts every topic's name, so that deployments can share a cluster (default: muonflow).")
    private @Nullable String prefix;

    @Option(
            names = "--kafka-settings",
            paramLabel = "FILE",
            description = "A properties file for Kafka's clients, Kafka Streams and the serde."
                    + " Variables such as MUONFLOW_KAFKA_SECURITY_PROTOCOL win over it.")
    private @Nullable Path settingsFile;

    private @Nullable Map<String, String> settings;

    /** Whether the options or the settings name a cluster. */
    boolean isGiven() {
        if (brokers().isPresent() != registry().isPresent()) {
            throw new BadInputException("--bootstrap-servers and --schema-registry go together,"
                    + " as do the settings bootstrap.servers and schema.registry.url");
        }
        return brokers().isPresent();
    }

    /** Whether the options themselves do. The settings may be those of a whole container. */
    boolean isOnCommandLine() {
        return bootstrapServers != null || registryUrl != null;
    }

    /** The cluster that they name. */
    Cluster cluster(String defaultPrefix) {
        return at(brokers().orElseThrow(), registry().orElseThrow(), defaultPrefix);
    }

    /** A cluster that was found some other way, with the prefix and settings of the options. */
    Cluster at(String brokers, String registry, String defaultPrefix) {
        return new Cluster(brokers, registry, prefixOr(defaultPrefix), settings());
    }

    String prefixOr(String defaultPrefix) {
        return Objects.requireNonNullElse(prefix, defaultPrefix);
    }

    private Optional<String> brokers() {
        return optionOrSetting(bootstrapServers, "bootstrap.servers");
    }

    private Optional<String> registry() {
        return optionOrSetting(registryUrl, RegistryClient.URL);
    }

    private Optional<String> optionOrSetting(@Nullable String option, String key) {
        return Optional.ofNullable(option)
                .or(() -> Optional.ofNullable(settings().get(key)));
    }

    /** Read once, since the file may be a pipe. */
    Map<String, String> settings() {
        if (settings == null) {
            settings = KafkaSettings.of(settingsFile, System.getenv());
            IgnoredSettings.warnings(settings).forEach(new Terminal(command.commandLine())::warn);
        }
        return settings;
    }
}
