package io.muonflow.stream;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * The records that one poll took from one partition, which enter the topology as one. Streams spends more on passing a
 * record along than we spend on an hour's counts, and a bundle kept in a store instead would have to be logged.
 *
 * <p>It rides as a header object on a copy of its first record. It exists only in memory, so no producer can forge one.
 */
record Bundle(List<ConsumerRecord<byte[], byte[]>> records) implements Header {
    /** A poll, with one record left for each partition of some topics. */
    static ConsumerRecords<byte[], byte[]> wrap(ConsumerRecords<byte[], byte[]> polled, Set<String> topics) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> wrapped = new HashMap<>();
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> own = polled.records(partition);
            wrapped.put(partition, topics.contains(partition.topic()) ? List.of(new Bundle(own).carrier()) : own);
        }
        return new ConsumerRecords<>(wrapped, polled.nextOffsets());
    }

    /** What a record stands for: the bundle that it carries, or else itself. */
    static Bundle unwrap(Record<byte[], byte[]> record, RecordMetadata origin) {
        for (Header header : record.headers()) {
            if (header instanceof Bundle bundle) {
                return bundle;
            }
        }
        return new Bundle(List.of(new ConsumerRecord<>(
                origin.topic(), origin.partition(), origin.offset(), record.key(), record.value())));
    }

    /** It has the first offset, for Streams commits that of the next record in its queue. A later one would skip some. */
    private ConsumerRecord<byte[], byte[]> carrier() {
        ConsumerRecord<byte[], byte[]> first = records.get(0);
        return new ConsumerRecord<>(
                first.topic(),
                first.partition(),
                first.offset(),
                first.timestamp(),
                first.timestampType(),
                first.serializedKeySize(),
                first.serializedValueSize(),
                first.key(),
                first.value(),
                new RecordHeaders(List.of(this)),
                first.leaderEpoch());
    }

    @Override
    public String key() {
        return "bundle";
    }

    @Override
    public byte[] value() {
        return new byte[0];
    }
}
