package io.muonflow.format.binary.cdf;

import static io.muonflow.format.reader.PressureHour.LEAST_HPA;
import static io.muonflow.format.reader.PressureHour.MOST_HPA;

import io.muonflow.format.binary.HeaderLimits;
import io.muonflow.format.counts.PressureState;
import io.muonflow.format.reader.ArchiveChannels;
import io.muonflow.format.reader.CountsState;
import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Places;
import io.muonflow.format.reader.Quote;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.ac.bristol.star.cdf.Variable;

/** Takes the hourly counts out of one of the GMDN archive's CDF files. */
record CdfCounts(InputFile file, CdfFile cdf, ObservationIntake intake) {
    private static final String COUNTS = "count_1hour";
    private static final Pattern NOT_PER_HOUR =
            Pattern.compile("(?i)%|percent|hz|(/|per )(s|sec|second|min|minute)\\b");
    private static final double MOST_COUNTS = 1e12;
    private static final int HALF_HOUR_SECONDS = 1_800;

    void read() throws IOException {
        Variable counts = required(COUNTS, "");
        Variable epochs = required("epoch_1hour", cdf.text(counts, "DEPEND_0"));
        List<String> labels = cdf.texts(required("label_count_1hour", cdf.text(counts, "LABL_PTR_1")));
        Optional<Variable> pressures = cdf.variable("pressure_1hour");
        int hours = HeaderLimits.TIMES.check(counts.getRecordCount(), COUNTS);
        if (epochs.getRecordCount() != hours || counts.getShaper().getRawItemCount() != labels.size()) {
            throw file.refusal(COUNTS + " does not have one value for each of its " + epochs.getRecordCount()
                    + " times and " + labels.size() + " labels");
        }
        if (NOT_PER_HOUR.matcher(cdf.text(counts, "UNITS")).find()) {
            throw file.refusal(COUNTS + " is in " + Quote.of(cdf.text(counts, "UNITS")) + ", not in counts per hour");
        }
        Map<Direction, Integer> columns = columns(labels);
        Station station = intake.options().network().station(station());
        boolean corrected = isCorrected(counts);
        if (!corrected && pressures.isEmpty()) {
            throw file.refusal(
                    "raw counts need a variable pressure_1hour; if they are corrected, give --counts corrected");
        }
        Provenance provenance = intake.provenance("gmdn", Grade.FINAL);
        ArchiveChannels channels = new ArchiveChannels();
        int impossiblePressures = 0;
        for (int hour = 0; hour < hours; hour++) {
            Optional<Instant> time = cdf.time(epochs, hour).map(CdfCounts::start);
            if (time.isPresent()) {
                PerDirection perHour = perHour(cdf.numbers(counts, hour), columns, station.at(time.get()), channels);
                Double hpa = pressureHpa(pressures, hour);
                // Corrected counts are worth having without their pressure.
                if (corrected && hpa != null && (hpa < LEAST_HPA || hpa > MOST_HPA)) {
                    impossiblePressures++;
                    hpa = null;
                }
                intake.accept(new Counts(station.code(), time.get(), perHour, hpa, corrected, provenance));
            }
        }
        if (impossiblePressures > 0) {
            intake.warn("impossible pressures are taken as absent, " + impossiblePressures + " in all");
        }
        channels.report(intake);
    }

    private static PerDirection perHour(
            double[] values, Map<Direction, Integer> columns, Station station, ArchiveChannels channels) {
        double[] perHour = PerDirection.ABSENT.toArray();
        columns.forEach((direction, column) -> {
            double count = Fills.toAbsent(values[column], MOST_COUNTS);
            if (channels.keeps(direction, count, station.directions())) {
                perHour[direction.index()] = count;
            }
        });
        return PerDirection.ofArray(perHour);
    }

    /** By the archive's name for it or else by the name that the counts refer to. */
    private Variable required(String name, String referredTo) {
        return cdf.variable(name)
                .or(() -> cdf.variable(referredTo))
                .orElseThrow(() -> file.refusal("it is a CDF without the GMDN archive's " + name
                        + "; its variables are " + Quote.of(String.join(", ", cdf.names()))));
    }

    /** A label is a channel's name, perhaps after the station's: V, or NAG-N2. */
    private Map<Direction, Integer> columns(List<String> labels) {
        Map<Direction, Integer> columns = new EnumMap<>(Direction.class);
        List<String> unknown = new ArrayList<>();
        for (int column = 0; column < labels.size(); column++) {
            String label = labels.get(column).strip();
            String name = label.toUpperCase(Locale.ROOT).replaceFirst("^.*[^A-Z0-9]", "");
            Optional<Direction> direction = Direction.named(name);
            if (direction.isEmpty()) {
                unknown.add(label);
            } else if (columns.put(direction.get(), column) != null) {
                throw file.refusal("two of its labels name the channel " + name);
            }
        }
        if (columns.isEmpty()) {
            throw file.refusal("its labels name no channel such as V or N2: " + Quote.of(String.join(", ", unknown)));
        }
        if (!unknown.isEmpty()) {
            intake.warn("labels that name no channel are passed over: " + Quote.of(String.join(", ", unknown)));
        }
        return columns;
    }

    /** A renamed file still carries the archive's name for it. */
    private String station() throws IOException {
        Places places = intake.places();
        if (intake.options().station().isPresent() || places.named(file.name()).isPresent()) {
            return places.station();
        }
        return places.named(cdf.text("Station_code") + " " + cdf.text("Logical_source"))
                .orElseGet(places::station);
    }

    private boolean isCorrected(Variable counts) throws IOException {
        String description = cdf.text(counts, "CATDESC") + ". " + cdf.text("Logical_source_description") + ". "
                + cdf.text("TEXT") + (cdf.text("Logical_source").contains("_pcorr") ? ". Corrected for pressure" : "");
        return PressureState.of(file, description, intake)
                        .orElseThrow(() -> PressureState.question(
                                file, "nothing tells whether its counts are corrected for pressure"))
                == CountsState.CORRECTED;
    }

    private @Nullable Double pressureHpa(Optional<Variable> pressures, int hour) throws IOException {
        double[] values = pressures.isPresent() ? cdf.numbers(pressures.get(), hour) : new double[0];
        return values.length == 0 || values[0] == 0 ? null : Fills.orNull(Fills.toAbsent(values[0], MOST_HPA));
    }

    /** CDF's conventions stamp an interval at its centre, and the archive's text at its start. */
    private static Instant start(Instant stamp) {
        boolean centred = Math.floorMod(stamp.getEpochSecond(), 2 * HALF_HOUR_SECONDS) == HALF_HOUR_SECONDS;
        return centred ? stamp.minusSeconds(HALF_HOUR_SECONDS) : stamp;
    }
}
