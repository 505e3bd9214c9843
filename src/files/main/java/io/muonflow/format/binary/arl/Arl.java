package io.muonflow.format.binary.arl;

import io.muonflow.format.binary.ByteFile;
import io.muonflow.format.binary.grid.AirColumns;
import io.muonflow.format.binary.grid.BilinearSampling;
import io.muonflow.format.binary.grid.Quantity;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.observation.Grade;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads profiles from an ARL packed file, one time after another, with one record in memory. */
public final class Arl implements Form {
    private static final Pattern FIRST_LABEL = Pattern.compile("[ \\d]{8}[-* \\d]{4}..INDX", Pattern.DOTALL);
    private static final int FIRST_LABEL_CHARS = 18;
    private static final Map<String, Quantity> QUANTITIES =
            Map.of("TEMP", Quantity.TEMPERATURE_K, "HGTS", Quantity.HEIGHT_M);

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        ByteBuffer head = file.head();
        head.limit(Math.min(head.limit(), FIRST_LABEL_CHARS));
        return FIRST_LABEL.matcher(StandardCharsets.ISO_8859_1.decode(head)).matches();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        try (ByteFile bytes = new ByteFile(file.seekable())) {
            ArlIndex index = ArlIndex.read(bytes, ArlLabel.read(bytes, 0));
            BilinearSampling sampling = index.geometry().sampling(intake.places());
            readTime(bytes, index, sampling, intake);
            long next = index.end();
            while (next < bytes.size()) {
                ArlLabel label = ArlLabel.read(bytes, next);
                if (label.isMissing()) {
                    bytes.require(next, index.geometry().recordBytes(), "an ARL record");
                    next += index.geometry().recordBytes();
                    continue;
                }
                if (!label.isIndex()) {
                    throw new IOException(label.where() + " is damaged: an index should follow " + index.time());
                }
                ArlGrid before = index.geometry();
                index = ArlIndex.read(bytes, label);
                if (!index.geometry().equals(before)) {
                    sampling = index.geometry().sampling(intake.places());
                }
                readTime(bytes, index, sampling, intake);
                next = index.end();
            }
        }
    }

    private static void readTime(ByteFile bytes, ArlIndex index, BilinearSampling sampling, ObservationIntake intake)
            throws IOException {
        if (index.entries().stream().noneMatch(entry -> entry.variable().equals("TEMP"))) {
            throw new IOException("its index for " + index.time() + " lists no TEMP on pressure levels");
        }
        AirColumns columns = new AirColumns(index.time());
        for (ArlIndex.Entry entry : index.entries()) {
            Quantity quantity = QUANTITIES.get(entry.variable());
            if (quantity != null) {
                double[] values = PackedField.read(bytes, index.geometry(), entry, sampling.cells());
                columns.add(quantity, entry.pressureHpa(), sampling.interpolate(values));
            }
        }
        String source = source(index.model());
        // Every other time of the GDAS archive is a three-hour step from an analysis, and nothing will replace it.
        boolean forecast = !source.equals("gdas") && index.forecastHours() > 0;
        Grade analysed = source.equals("gfs") ? Grade.PROVISIONAL : Grade.FINAL;
        columns.handOver(intake, forecast, intake.provenance(source, forecast ? Grade.REALTIME : analysed));
    }

    private static String source(String model) {
        if (model.equals("CDC1")) {
            return "ncep";
        }
        String name = model.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        if (name.isEmpty()) {
            return "arl";
        }
        return name.startsWith("gfs") ? "gfs" : name;
    }
}
