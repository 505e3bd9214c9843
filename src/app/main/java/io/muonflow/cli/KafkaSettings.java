package io.muonflow.cli;

import io.muonflow.problem.BadInputException;
import io.muonflow.text.TextDecoder;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** Reads the user's settings for Kafka's clients, Kafka Streams and the serde. No message quotes a value. */
final class KafkaSettings {
    private static final String VARIABLE_PREFIX = "MUONFLOW_KAFKA_";
    private static final int LARGEST_FILE_MIB = 1;

    private KafkaSettings() {}

    /** Those of a properties file, under those of the environment. */
    static Map<String, String> of(@Nullable Path file, Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>();
        if (file != null) {
            Properties properties = read(file);
            properties
                    .stringPropertyNames()
                    .forEach(
                            key -> settings.put(key, properties.getProperty(key).strip()));
        }
        environment.forEach((variable, value) -> {
            if (variable.startsWith(VARIABLE_PREFIX) && !value.isBlank()) {
                settings.put(keyOf(variable), value.strip());
            }
        });
        Optional.ofNullable(settings.get(SaslConfigs.SASL_JAAS_CONFIG)).ifPresent(KafkaSettings::checkJaas);
        if (!settings.getOrDefault(StreamsConfig.REPLICATION_FACTOR_CONFIG, "1").matches("-1|\\+?0*[1-9]\\d{0,3}")) {
            throw new BadInputException("the setting replication.factor must be a number of brokers, such as 3");
        }
        return Map.copyOf(settings);
    }

    /** The spelling that Kafka's container images use. */
    private static String keyOf(String variable) {
        return variable.substring(VARIABLE_PREFIX.length())
                .toLowerCase(Locale.ROOT)
                .replace('_', '.')
                .replace("...", "-")
                .replace("..", "_");
    }

    private static Properties read(Path file) {
        String text = TextDecoder.readSettings(file, LARGEST_FILE_MIB);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file + ": it is binary, not a properties file");
        }
        try {
            Properties properties = new Properties();
            properties.load(new StringReader(text));
            return properties;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(file + ": cannot be read as a properties file", e);
        }
    }

    /** Kafka's own complaint quotes the word where it stumbled, which may be part of the password. */
    @SuppressWarnings("UnusedException")
    private static void checkJaas(String entry) {
        try {
            JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(entry)));
        } catch (IllegalArgumentException | KafkaException quotesTheSecret) {
            throw new BadInputException("the setting sasl.jaas.config must be one login module that Kafka allows,"
                    + " as in: MODULE required username=\"...\" password=\"...\";");
        }
    }
}
