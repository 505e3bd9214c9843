package io.muonflow.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;

class BundleTest {
    private static final TopicPartition INPUT = new TopicPartition("input", 2);
    private static final TopicPartition OTHER = new TopicPartition("other", 0);

    private final ConsumerRecords<byte[], byte[]> polled = new ConsumerRecords<>(
            Map.of(INPUT, records(INPUT, 7, 8, 11), OTHER, records(OTHER, 0, 1)),
            Map.of(INPUT, new OffsetAndMetadata(13), OTHER, new OffsetAndMetadata(2)));

    private final ConsumerRecords<byte[], byte[]> wrapped = Bundle.wrap(polled, Set.of(INPUT.topic()));

    @Test
    void aCommitBeforeABundleSkipsNoneOfItAndOneAfterItRepeatsNone() {
        assertThat(wrapped.records(INPUT)).extracting(ConsumerRecord::offset).containsExactly(7L);
        assertThat(wrapped.nextOffsets()).isEqualTo(polled.nextOffsets());
    }

    @Test
    void theCarrierGivesBackEveryRecordAndOtherTopicsAreLeftAlone() {
        assertThat(unwrap(wrapped.records(INPUT).get(0))).isEqualTo(polled.records(INPUT));
        assertThat(wrapped.records(OTHER)).isEqualTo(polled.records(OTHER));
    }

    @Test
    void aProducersHeaderOfTheSameNameMakesNoBundle() {
        ConsumerRecord<byte[], byte[]> single = records(INPUT, 5).get(0);
        single.headers().add(new Bundle(List.of()).key(), new byte[0]);

        assertThat(unwrap(single)).singleElement().satisfies(record -> {
            assertThat(record.offset()).isEqualTo(5);
            assertThat(record.value()).isEqualTo(single.value());
        });
    }

    private static List<ConsumerRecord<byte[], byte[]>> unwrap(ConsumerRecord<byte[], byte[]> record) {
        MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
        context.setRecordMetadata(record.topic(), record.partition(), record.offset());
        return Bundle.unwrap(
                        new Record<>(record.key(), record.value(), 0, record.headers()),
                        context.recordMetadata().orElseThrow())
                .records();
    }

    private static List<ConsumerRecord<byte[], byte[]>> records(TopicPartition from, long... offsets) {
        return LongStream.of(offsets)
                .mapToObj(offset -> new ConsumerRecord<>(
                        from.topic(), from.partition(), offset, new byte[0], new byte[] {(byte) offset}))
                .toList();
    }
}
