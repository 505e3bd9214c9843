package io.muonflow.format.binary.grib;

import io.muonflow.format.binary.ByteFile;
import io.muonflow.format.binary.grid.AirColumns;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads profiles from a file of GRIB messages. It unpacks only temperatures and heights, and writes no index. */
public final class Grib implements Form {
    /** Room for a bulletin's heading before a message. */
    private static final int HEADING_BYTES = 128;

    private static final int PADDING_WINDOW_BYTES = 4_096;
    private static final Pattern START = Pattern.compile(GribMessage.MAGIC + "...[\\x01-\\x03]", Pattern.DOTALL);

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        ByteBuffer head = file.head();
        head.limit(Math.min(head.limit(), HEADING_BYTES));
        return START.matcher(StandardCharsets.ISO_8859_1.decode(head)).find();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        ForecastRuns instants = new ForecastRuns(intake);
        ForecastRuns means = new ForecastRuns(intake);
        Set<String> otherLevels = new TreeSet<>();
        try (ByteFile bytes = new ByteFile(file.seekable())) {
            long start = nextMessage(bytes, 0);
            while (start < bytes.size()) {
                GribMessage message = GribMessage.at(bytes, start);
                while (message.nextField()) {
                    Optional<GribProduct> product = message.product();
                    if (product.isPresent()) {
                        (product.get().mean() ? means : instants).add(product.get(), message);
                    } else {
                        message.otherTemperature().ifPresent(otherLevels::add);
                    }
                }
                start = nextMessage(bytes, message.end());
            }
        }
        if (instants.haveTemperature()) {
            instants.handOver();
            if (means.haveTemperature()) {
                intake.warn("its means over time are passed over, since it also has single times");
            }
        } else if (means.haveTemperature()) {
            means.handOver();
            intake.warn(AirColumns.MEANS_OVER_TIME);
        } else {
            throw file.refusal("it has no temperature on pressure levels"
                    + (otherLevels.isEmpty() ? "" : ", only on " + String.join(" and ", otherLevels)));
        }
    }

    /** Where the next message starts, past any padding and heading, or else the file's size. */
    private static long nextMessage(ByteFile bytes, long from) throws IOException {
        for (long at = from; at < bytes.size(); at += PADDING_WINDOW_BYTES) {
            OptionalInt padding = window(bytes, at, PADDING_WINDOW_BYTES)
                    .transform(text -> IntStream.range(0, text.length())
                            .filter(i -> text.charAt(i) > ' ')
                            .findFirst());
            if (padding.isPresent()) {
                long start = at + padding.getAsInt();
                int heading = window(bytes, start, HEADING_BYTES).indexOf(GribMessage.MAGIC);
                if (heading < 0) {
                    throw new IOException(String.format(
                            Locale.ROOT,
                            "it is damaged or cut short at byte %,d, where a GRIB message should start",
                            start));
                }
                return start + heading;
            }
        }
        return bytes.size();
    }

    private static String window(ByteFile bytes, long start, int length) throws IOException {
        return bytes.text(start, Math.min(length, bytes.size() - start), "a GRIB message");
    }
}
