package io.muonflow.kafka.state;

import java.util.Map;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A store's name and types, declared once for the topology and for the processors that use it. */
public record StoreDefinition<K, V>(Serde<K> keys, Serde<V> values, StoreBuilder<KeyValueStore<K, V>> builder) {
    static <K, V> StoreDefinition<K, V> inMemory(String name, Serde<K> keys, Serde<V> values) {
        return new StoreDefinition<>(
                keys, values, Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), keys, values));
    }

    /** The cache turns the 24 writes of a day into one. */
    static <K, V> StoreDefinition<K, V> onDisk(String name, Serde<K> keys, Serde<V> values) {
        return new StoreDefinition<>(
                keys,
                values,
                Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), keys, values)
                        .withCachingEnabled());
    }

    public String name() {
        return builder.name();
    }

    /** The store of one task. */
    public KeyValueStore<K, V> in(ProcessingContext task) {
        return task.getStateStore(name());
    }

    /** The same as a map. */
    public Map<K, V> asMapIn(ProcessingContext task) {
        return new StoreMap<>(in(task));
    }
}
