package io.muonflow.server.view;

import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.CorrectedCounts;
import io.muonflow.avro.CorrectedCountsHour;
import io.muonflow.avro.SettledWind;
import io.muonflow.calendar.Span;
import io.muonflow.observation.Provenance;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.station.MonitorCredits;
import io.muonflow.station.Network;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The latest record for each key of the output topics. One thread writes, and any number read.
 *
 * <p>The records lie in a directory, so the heap does not grow with them, and they outlast a restart. Streams come in key order, which for
 * these keys is time order; they are lazy, and need no closing.
 *
 * <p>Every alert message is kept, under its id, a slash and its sequence number.
 *
 * <p>A result made under another configuration is never given out: until it is computed again, it counts as absent, and
 * in {@link #outdated}.
 */
public final class ResultView implements ResultSink, AutoCloseable {
    private static final List<Topic<?>> TOPICS = Topics.ALL.stream()
            .filter(topic -> topic.role() != Topic.Role.INPUT && !topic.equals(Topics.DEAD_LETTERS))
            .toList();

    private static final Set<Topic<?>> HOURLY = Set.of(Topics.CORRECTED_COUNTS, Topics.SETTLED_WIND, Topics.CONDITIONS);

    private static final String LATEST = "latest/";
    private static final String MADE_FOR = "made-for";
    private static final String POSITIONS = "positions";
    private static final String OUTDATED = "outdated/";
    private static final String PACKED = "packed/";
    private static final String SIMULATED = "simulated/";

    /** Raise this when a {@link Series} changes its columns, so that kept views are read anew. */
    private static final int PACKED_LAYOUT = 1;

    private static final byte[] PRESENT = {};

    private final ViewStore store;
    private final String fingerprint;
    private final Map<Topic<?>, ValueCodec<?>> codecs = new ConcurrentHashMap<>();
    private final AtomicLong outdated = new AtomicLong();
    private final List<Consumer<Topic<?>>> listeners = new CopyOnWriteArrayList<>();

    /**
     * Opens the view in a directory. It starts empty unless it was left there under this configuration and these schemas.
     *
     * @param directory its own; the parent must exist
     * @param fingerprint of the configuration whose results it gives out
     */
    public ResultView(Path directory, String fingerprint) {
        this.store = new ViewStore(directory);
        this.fingerprint = fingerprint;
        if (store.get(MADE_FOR).filter(found -> Arrays.equals(found, madeFor())).isEmpty()) {
            clear();
        }
        outdated.set(store.between(OUTDATED, OUTDATED + ViewStore.AFTER_ALL).count());
    }

    /** Where to go on reading. A record from there on may have been accepted already, and does no harm a second time. */
    ReadPositions positions() {
        return store.get(POSITIONS).map(ReadPositions::decode).orElse(ReadPositions.NONE);
    }

    /** Call it once the records before these positions have been accepted. */
    void keep(ReadPositions positions) {
        store.put(POSITIONS, positions.encode());
    }

    synchronized void clear() {
        store.clear();
        store.put(MADE_FOR, madeFor());
        outdated.set(0);
    }

    /** Every topic but the inputs and the dead letters. */
    @Override
    public List<Topic<?>> topics() {
        return TOPICS;
    }

    @Override
    public synchronized <V extends SpecificRecord> void accept(Topic<V> topic, String topicKey, @Nullable V value) {
        String key = value instanceof AlertMessage message ? topicKey + "/" + message.getSequence() : topicKey;
        boolean isOutdated = value != null && topic.role() == Topic.Role.RESULT && !hasOurFingerprint(value);
        store.put(
                storeKey(LATEST, topic, key),
                value == null || isOutdated ? null : codec(topic).encode(value));
        if (HOURLY.contains(topic)) {
            storeRows(topic, key, isOutdated ? null : value);
        }
        if (isOutdated || outdated.get() > 0) {
            trackOutdated(storeKey(OUTDATED, topic, key), isOutdated ? PRESENT : null);
        }
        listeners.forEach(listener -> listener.accept(topic));
    }

    public String fingerprint() {
        return fingerprint;
    }

    /** How many results of another configuration are held back. */
    public long outdated() {
        return outdated.get();
    }

    /** The listener is told the topic of each change, on the writer's thread, so it must return at once. */
    public void onChange(Consumer<Topic<?>> listener) {
        listeners.add(listener);
    }

    public <V extends SpecificRecord> Optional<V> get(Topic<V> topic, String key) {
        return store.get(storeKey(LATEST, topic, key)).map(codec(topic)::decode);
    }

    public <V extends SpecificRecord> Stream<V> all(Topic<V> topic) {
        return startingWith(topic, "");
    }

    /** The records whose keys start with a prefix, such as {@code NAG/}. */
    public <V extends SpecificRecord> Stream<V> startingWith(Topic<V> topic, String prefix) {
        return between(topic, prefix, prefix + ViewStore.AFTER_ALL);
    }

    /** The records whose keys are a prefix and then one of these days, or an hour of one. */
    public <V extends SpecificRecord> Stream<V> onDays(Topic<V> topic, String prefix, LocalDate first, LocalDate last) {
        return between(topic, prefix + first, prefix + last.plusDays(1));
    }

    /** The records from one key up to another, which is left out. Neither key need exist. */
    private <V extends SpecificRecord> Stream<V> between(Topic<V> topic, String fromKey, String toKey) {
        return store.between(storeKey(LATEST, topic, fromKey), storeKey(LATEST, topic, toKey))
                .map(codec(topic)::decode);
    }

    public <V extends SpecificRecord> Optional<V> first(Topic<V> topic) {
        return store.first(storeKey(LATEST, topic, "")).map(codec(topic)::decode);
    }

    public <V extends SpecificRecord> Optional<V> last(Topic<V> topic) {
        return store.last(storeKey(LATEST, topic, "")).map(codec(topic)::decode);
    }

    /** From the start of a series' first hour to the end of its last. */
    public Optional<Span> extent(Series series) {
        String prefix = storeKey(PACKED, series.topic(), series.prefix());
        return store.first(prefix)
                .map(PackedRows::new)
                .flatMap(first -> store.last(prefix)
                        .map(PackedRows::new)
                        .map(last -> new Span(
                                PackedRows.startOf(first.hour(0)),
                                PackedRows.startOf(last.hour(last.rows() - 1) + 1L))));
    }

    /** The hours that start within a span, in full precision. */
    public Stream<Series.Row> rows(Series series, Span span) {
        return between(series.topic(), series.firstKey(span), series.endKey(span))
                .flatMap(record -> Series.rows(record).stream())
                .filter(row -> span.contains(row.time()));
    }

    /** The same hours, thinned to at most {@code maxSteps} steps, which must be 2 or more. */
    public Envelope envelope(Series series, Span span, int maxSteps) {
        Envelope envelope = new Envelope(span, maxSteps, series.columns().size());
        store.between(
                        storeKey(PACKED, series.topic(), series.firstKey(span)),
                        storeKey(PACKED, series.topic(), series.endKey(span)))
                .forEach(packed -> envelope.add(new PackedRows(packed)));
        return envelope;
    }

    /** The terms and the owners of the monitors whose real counts are in it. */
    public List<String> credits(Network network) {
        return MonitorCredits.of(all(Topics.HEALTH)
                .filter(health -> !health.getSimulated())
                .flatMap(health -> network.find(health.getStation().toString()).stream())
                .toList());
    }

    /** Whether any counts or solar wind in it are simulated. */
    public boolean hasSimulated() {
        return store.last(SIMULATED).isPresent();
    }

    @Override
    public void close() {
        store.close();
    }

    /** All that the stored bytes depend on. */
    private byte[] madeFor() {
        List<Long> schemas = TOPICS.stream()
                .map(topic -> SchemaNormalization.parsingFingerprint64(topic.schema()))
                .toList();

        return List.of(fingerprint, schemas, PACKED_LAYOUT, ByteOrder.nativeOrder())
                .toString()
                .getBytes(StandardCharsets.UTF_8);
    }

    private boolean hasOurFingerprint(SpecificRecord result) {
        int position = result.getSchema().getField("fingerprint").pos();
        return fingerprint.contentEquals((CharSequence) result.get(position));
    }

    private void storeRows(Topic<?> topic, String key, @Nullable SpecificRecord value) {
        List<Series.Row> rows = value == null ? List.of() : Series.chartedRows(value);
        store.put(storeKey(PACKED, topic, key), rows.isEmpty() ? null : PackedRows.encode(rows));
        if (topic.equals(Topics.CONDITIONS)) {
            return;
        }
        String simulatedKey = storeKey(SIMULATED, topic, key);
        boolean simulated = sources(value).anyMatch(source -> Provenance.SIMULATED.equals(String.valueOf(source)));
        if (simulated != store.get(simulatedKey).isPresent()) {
            store.put(simulatedKey, simulated ? PRESENT : null);
        }
    }

    private static Stream<CharSequence> sources(@Nullable SpecificRecord value) {
        if (value instanceof CorrectedCounts day) {
            return day.getHours().stream().map(CorrectedCountsHour::getSource);
        }
        return value instanceof SettledWind day
                ? day.getHours().stream().flatMap(hour -> Stream.of(hour.getFieldSource(), hour.getSpeedSource()))
                : Stream.empty();
    }

    private void trackOutdated(String storeKey, byte @Nullable [] bytes) {
        outdated.addAndGet((bytes == null ? 0 : 1) - (store.get(storeKey).isEmpty() ? 0 : 1));
        store.put(storeKey, bytes);
    }

    @SuppressWarnings("unchecked") // each topic's codec is made from that topic
    private <V extends SpecificRecord> ValueCodec<V> codec(Topic<V> topic) {
        return (ValueCodec<V>) codecs.computeIfAbsent(topic, ValueCodec::new);
    }

    private static String storeKey(String section, Topic<?> topic, String key) {
        return section + topic.suffix() + "/" + key;
    }
}
