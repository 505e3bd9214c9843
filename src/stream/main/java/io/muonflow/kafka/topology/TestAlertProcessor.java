package io.muonflow.kafka.topology;

import io.muonflow.avro.AlertMessage;
import io.muonflow.kafka.client.SkippedRecords;
import io.muonflow.kafka.state.MessageStores;
import io.muonflow.results.message.Announcer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Answers each request for a test once, also if the brokers forget how far the requests were read. Only a request's
 * key and timestamp are used.
 */
final class TestAlertProcessor extends ContextualProcessor<String, byte[], String, AlertMessage> {
    private static final Pattern ID = Pattern.compile("test-[\\w-]{1,64}");

    /** Whoever asked waits for under a minute. The rest allows for clocks that differ. */
    private static final Duration OLDEST_REQUEST = Duration.ofHours(1);

    private final SkippedRecords skipped;
    private final String fingerprint;

    private TestAlertProcessor(SkippedRecords skipped, String fingerprint) {
        this.skipped = skipped;
        this.fingerprint = fingerprint;
    }

    static ProcessorSupplier<String, byte[], String, AlertMessage> supplier(String topic, String fingerprint) {
        return new StatefulSupplier<>(
                () -> new TestAlertProcessor(new SkippedRecords(topic), fingerprint),
                List.of(MessageStores.TESTS_ANSWERED));
    }

    @Override
    public void process(Record<String, byte[]> request) {
        if (request.key() == null
                || request.value() == null
                || !ID.matcher(request.key()).matches()) {
            skipped.add(context().recordMetadata().orElseThrow().offset(), "it is no request for a test");
            return;
        }
        Instant now = Instant.ofEpochMilli(context().currentSystemTimeMs());
        Map<String, Long> answered = MessageStores.TESTS_ANSWERED.asMapIn(context());
        boolean recent = request.timestamp() > now.minus(OLDEST_REQUEST).toEpochMilli();
        if (recent && request.timestamp() > Objects.requireNonNullElse(answered.get(request.key()), 0L)) {
            answered.put(request.key(), request.timestamp());
            context().forward(request.withValue(Announcer.testMessage(request.key(), fingerprint, now)));
            context().commit();
        }
    }
}
