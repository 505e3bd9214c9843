package io.muonflow.kafka.serde;

import io.muonflow.problem.BadInputException;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;

/** Makes the serde of a generated record class, ours or Confluent's. */
public final class RecordSerdes {
    /**
     * The setting that names a {@link Serde} class to use in place of {@link AvroSerde}, such as {@code
     * io.confluent.kafka.streams.serdes.avro.SpecificAvroSerde}.
     */
    public static final String SERDE_CLASS = "muonflow.serde.class";

    private RecordSerdes() {}

    /** A serde for values of one type. It asks nothing of the registry until it is first used. */
    public static <T extends SpecificRecord> Serde<T> create(Class<T> type, Map<String, ?> settings) {
        Map<String, Object> typed = new HashMap<>(settings);
        typed.put("specific.avro.reader", true); // for Confluent's serde
        typed.put(AvroSerde.VALUE_TYPE, type.getName());
        Serde<T> serde = instantiate(
                new SerdeSettings(settings).subclass(SERDE_CLASS, Serde.class).orElse(AvroSerde.class));
        serde.configure(typed, false);
        return serde;
    }

    @SuppressWarnings("unchecked") // The record type reaches the serde as a setting.
    private static <T> Serde<T> instantiate(Class<?> serdeClass) {
        try {
            return (Serde<T>) serdeClass.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new BadInputException(
                    "the setting " + SERDE_CLASS + " names " + serdeClass.getName()
                            + ", which cannot be created without arguments",
                    e);
        }
    }
}
