package io.muonflow.batch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.muonflow.format.reader.Fills;
import io.muonflow.observation.Counts;
import io.muonflow.observation.GeomagneticIndices;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Levels;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Precedence;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import io.muonflow.observation.SolarWind;
import io.muonflow.station.PerDirection;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * The compact form in which observations are kept. It is a stored format: a layout never changes, and a new one takes a
 * new tag.
 *
 * <p>An entry is its length (4 bytes), the length of its natural key (1 byte), that key (a tag, the time in seconds, and
 * names), the provenance, and the values. Entries can be laid end to end.
 */
public final class StoredObservation {
    private static final byte COUNTS = 'c';
    private static final byte PARTIAL_COUNTS = 'm';
    private static final byte PROFILE = 'p';
    private static final byte FIELD = 'b';
    private static final byte SPEED = 'v';
    private static final byte INDICES = 'g';

    /** The two lengths that start an entry. */
    private static final int LENGTHS_BYTES = Integer.BYTES + 1;

    private static final List<Grade> GRADES = List.of(Grade.REALTIME, Grade.PROVISIONAL, Grade.FINAL);

    private StoredObservation() {}

    /** An admitted observation, as an entry for each of its {@link Precedence#contenders}. */
    public static byte[] encode(Observation observation) {
        return encodeAll(List.of(observation));
    }

    /** The entries of some observations, end to end. */
    public static byte[] encodeAll(Collection<Observation> observations) {
        int mostBytes = 0;
        for (Observation observation : observations) {
            mostBytes += mostBytes(observation);
        }
        ByteBuffer out = ByteBuffer.allocate(mostBytes);
        for (Observation observation : observations) {
            for (Observation contender : Precedence.contenders(observation)) {
                put(contender, out);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Decodes entries that lie end to end. */
    public static void decodeAll(byte[] entries, Consumer<Observation> sink) {
        for (ByteBuffer in = ByteBuffer.wrap(entries); in.hasRemaining(); ) {
            sink.accept(next(in));
        }
    }

    /** Whether an entry of one run has the kind and the time of an entry of another. It decodes none. */
    public static boolean anyMeet(byte[] entries, byte[] others) {
        ByteBuffer in = ByteBuffer.wrap(entries);
        ByteBuffer other = ByteBuffer.wrap(others);
        for (int at = 0; at < others.length; at += other.getInt(at)) {
            byte tag = others[at + LENGTHS_BYTES];
            long second = other.getLong(at + LENGTHS_BYTES + 1);
            for (int start = 0; start < entries.length; start += in.getInt(start)) {
                if (entries[start + LENGTHS_BYTES] == tag && in.getLong(start + LENGTHS_BYTES + 1) == second) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An upper bound on the length of an observation's entries. */
    static int mostBytes(Observation observation) {
        int values = observation instanceof Profile profile
                ? Levels.VALUES_PER_LEVEL * profile.levels().size()
                : PerDirection.SIZE + 1;
        // A character takes up to three bytes, and a source is written up to three times.
        return 64 + 9 * observation.provenance().source().length() + Double.BYTES * values;
    }

    private static void put(Observation contender, ByteBuffer out) {
        int start = out.position();
        if (contender instanceof Counts counts) {
            boolean whole = counts.minutes() == Counts.WHOLE_HOUR_MINUTES;
            putHead(whole ? COUNTS : PARTIAL_COUNTS, counts, out, counts.station());
            if (!whole) {
                out.put((byte) counts.minutes());
            }
            out.put((byte) (counts.pressureCorrected() ? 1 : 0));
            out.putDouble(counts.pressureHpa() == null ? Double.NaN : counts.pressureHpa());
            counts.perHour().writeTo(nextDoubles(out.put((byte) PerDirection.SIZE), PerDirection.SIZE));
        } else if (contender instanceof Profile profile) {
            Levels levels = profile.levels();
            putHead(
                    PROFILE,
                    profile,
                    out,
                    profile.station(),
                    profile.provenance().source());
            out.put((byte) (profile.forecast() ? 1 : 0)).putInt(levels.size());
            levels.writeTo(nextDoubles(out, Levels.VALUES_PER_LEVEL * levels.size()));
        } else {
            putWind((SolarWind) contender, out);
        }
        out.putInt(start, out.position() - start);
    }

    private static void putWind(SolarWind wind, ByteBuffer out) {
        MagneticField field = wind.field();
        GeomagneticIndices indices = wind.indices();
        if (field != null) {
            putHead(FIELD, wind, out);
            out.putDouble(field.bxNt()).putDouble(field.byNt()).putDouble(field.bzNt());
            out.put((byte) wind.fieldMinutes());
        } else if (indices != null) {
            putHead(INDICES, wind, out);
            out.putDouble(requireNonNullElse(indices.kp(), Double.NaN))
                    .putDouble(requireNonNullElse(indices.dstNt(), Double.NaN));
        } else {
            putHead(SPEED, wind, out);
            out.putDouble(requireNonNull(wind.speedKmS())).put((byte) wind.speedMinutes());
        }
    }

    /** Leaves room for the entry's length, and writes the key and the provenance. */
    private static void putHead(byte tag, Observation contender, ByteBuffer out, String... keyNames) {
        int key = out.position() + LENGTHS_BYTES;
        out.position(key).put(tag).putLong(contender.time().getEpochSecond());
        for (String name : keyNames) {
            putName(name, out);
        }
        out.put(key - 1, (byte) (out.position() - key));
        Provenance from = contender.provenance();
        putName(from.source(), out);
        out.put((byte) GRADES.indexOf(from.grade())).putLong(from.issued().toEpochMilli());
    }

    private static void putName(String name, ByteBuffer out) {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        out.put((byte) text.length).put(text);
    }

    private static Observation next(ByteBuffer in) {
        byte tag = in.position(in.position() + LENGTHS_BYTES).get();
        Instant time = Instant.ofEpochSecond(in.getLong());
        String station = tag == COUNTS || tag == PARTIAL_COUNTS || tag == PROFILE ? nextName(in) : "";
        if (tag == PROFILE) {
            nextName(in); // the source, which the provenance repeats
        }
        Provenance from = new Provenance(nextName(in), GRADES.get(in.get()), Instant.ofEpochMilli(in.getLong()));
        return switch (tag) {
            case COUNTS -> nextCounts(station, time, from, Counts.WHOLE_HOUR_MINUTES, in);
            case PARTIAL_COUNTS -> nextCounts(station, time, from, in.get(), in);
            case PROFILE -> nextProfile(station, time, from, in);
            case FIELD ->
                new SolarWind(
                        time,
                        new MagneticField(in.getDouble(), in.getDouble(), in.getDouble()),
                        null,
                        in.get(),
                        0,
                        from);
            case SPEED -> new SolarWind(time, null, in.getDouble(), 0, in.get(), from);
            case INDICES ->
                new SolarWind(
                        time,
                        null,
                        null,
                        0,
                        0,
                        from,
                        new GeomagneticIndices(Fills.orNull(in.getDouble()), Fills.orNull(in.getDouble())));
            default -> throw new IllegalStateException("a stored observation has the unknown tag " + tag);
        };
    }

    private static Counts nextCounts(String station, Instant time, Provenance from, int minutes, ByteBuffer in) {
        boolean corrected = in.get() == 1;
        double pressureHpa = in.getDouble();
        int channels = in.get();
        PerDirection perHour = PerDirection.readFrom(nextDoubles(in, channels), channels);
        return new Counts(
                station, time, perHour, Double.isNaN(pressureHpa) ? null : pressureHpa, corrected, from, minutes);
    }

    private static Profile nextProfile(String station, Instant time, Provenance from, ByteBuffer in) {
        boolean forecast = in.get() == 1;
        int count = in.getInt();
        Levels levels = Levels.readFrom(nextDoubles(in, Levels.VALUES_PER_LEVEL * count), count);
        return new Profile(station, time, levels, forecast, from);
    }

    private static String nextName(ByteBuffer in) {
        byte[] text = new byte[Byte.toUnsignedInt(in.get())];
        in.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }

    /** A view from the buffer's position on. The buffer itself moves past that many numbers. */
    private static DoubleBuffer nextDoubles(ByteBuffer buffer, int count) {
        DoubleBuffer view = buffer.asDoubleBuffer();
        buffer.position(buffer.position() + Double.BYTES * count);
        return view;
    }
}
