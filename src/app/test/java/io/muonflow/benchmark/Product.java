package io.muonflow.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.testing.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** {@code serve} as the launcher starts it, with its embedded broker, in a 1 GB heap. */
final class Product implements AutoCloseable {
    private final int port = Child.freePort();
    private final int kafkaPort = Child.freePort();
    private final int registryPort = Child.freePort();
    private final List<Object> command;
    private Child process;

    Product(Path data, Object... options) {
        command = List.of("env", "JAVA_OPTS=-Xmx1g", "./muonflow", "serve", "--data", data, List.of(options));
        start();
    }

    /** Returns once it is ready. */
    void start() {
        process = Child.start(command, "--port", port, "--kafka-port", kafkaPort, "--registry-port", registryPort);
        await().atMost(Duration.ofHours(1)).until(() -> process.out().contains("Ready at") || !process.isAlive());
        assertThat(process.isAlive()).as(process::toString).isTrue();
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    Cluster cluster(String prefix) {
        return new Cluster("127.0.0.1:" + kafkaPort, "http://127.0.0.1:" + registryPort, prefix, Map.of());
    }

    Cluster cluster() {
        return cluster(Cluster.DEFAULT_PREFIX);
    }

    /** Runs a command such as {@code ingest} against the deployment with this prefix. */
    Measured run(String prefix, String name, Object... arguments) throws IOException, InterruptedException {
        List<Object> words = new ArrayList<>(List.of(
                "env", "JAVA_OPTS=-Xmx1g", "./muonflow", name, "--server", "127.0.0.1:" + port, "--prefix", prefix));
        words.addAll(List.of(arguments));
        return Measured.run(words);
    }

    /** Every offset that the deployment has used: inputs, internal topics, results, and the transactions' markers. */
    long recordsWritten() throws Exception {
        try (Admin admin = cluster().admin()) {
            return recordsIn(admin.listTopics().names().get().stream()
                    .filter(name -> name.startsWith(Cluster.DEFAULT_PREFIX))
                    .toList());
        }
    }

    /** The same for some of its topics. */
    long recordsIn(List<String> topics) throws InterruptedException {
        try (Admin admin = cluster().admin()) {
            return Offsets.ends(admin, topics).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    /** Its heap, collector and compiler settings. */
    List<String> jvmOptions() {
        return Stream.of(ProcessHandle.of(process.pid())
                        .orElseThrow()
                        .info()
                        .arguments()
                        .orElseThrow())
                .filter(word -> word.startsWith("-X") && !word.contains("SharedArchiveFile"))
                .toList();
    }

    long pid() {
        return process.pid();
    }

    double peakMb() {
        return Measured.peakMb(process.pid());
    }

    @Override
    public void close() {
        process.signal("TERM");
        process.exitStatus();
    }
}
