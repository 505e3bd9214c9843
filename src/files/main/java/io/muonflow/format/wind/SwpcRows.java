package io.muonflow.format.wind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.text.LenientJson;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Provenance;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The minutes of one of SWPC's files: a list of objects, or in the retired form a list of arrays under a header. */
final class SwpcRows {
    private static final String TIME = "time_tag";

    private final Provenance provenance;
    private final ObservationIntake intake;
    private final List<WindSample> samples = new ArrayList<>();
    private final StandbySpacecraft standby = new StandbySpacecraft();
    private List<String> names = List.of();

    private SwpcRows(Provenance provenance, ObservationIntake intake) {
        this.intake = intake;
        this.provenance = provenance;
    }

    /** The samples of the active spacecraft or its stand-in, in GSE and at the time of their measurement. */
    static List<WindSample> of(InputFile file, Provenance provenance, ObservationIntake intake) throws IOException {
        SwpcRows rows = new SwpcRows(provenance, intake);
        LenientJson.forEachValue(file, file.text(), (row, line) -> {
            try {
                rows.add(row, line);
            } catch (BadInputException e) {
                throw file.refusal(line, String.valueOf(e.getMessage()));
            }
        });
        return rows.standby.fillIn(rows.samples, intake);
    }

    private void add(JsonNode row, long line) {
        if (row.isObject()) {
            addNamed(row, line);
            return;
        }
        List<String> cells = row.valueStream().map(JsonNode::asText).toList();
        if (cells.contains(TIME)) {
            names = cells;
            return;
        }
        if (names.isEmpty() || cells.size() != names.size()) {
            throw new BadInputException("the row " + Quote.of(row.toString()) + " does not fit the header, which has "
                    + names.size() + " columns");
        }
        ObjectNode named = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < names.size(); i++) {
            named.set(names.get(i), row.get(i));
        }
        addNamed(named, line);
    }

    private void addNamed(JsonNode row, long line) {
        if (isActive(row.path("active"))) {
            samples.add(sample(row, line));
            return;
        }
        try {
            WindSample spare = sample(row, line);
            intake.check(spare.asHour(), line);
            standby.add(row.path("source").asText("another"), spare);
        } catch (BadInputException unusable) {
            // SWPC does not vouch for these rows, so a bad one is only left out.
        }
    }

    private WindSample sample(JsonNode row, long line) {
        Instant time = LenientJson.time(row.path(TIME), TIME, intake.options().dateOrder());
        try {
            MagneticField gse = field(row, "gse");
            String speed = row.has("proton_speed") ? "proton_speed" : "speed";
            WindSample sample = new WindSample(
                    time.getEpochSecond(),
                    gse != null ? gse : field(row, "gsm"),
                    WindSample.speed(number(row, speed)),
                    provenance,
                    line);
            return gse != null ? sample : sample.fromGsm(0);
        } catch (BadInputException e) {
            throw new BadInputException("at " + time + ", " + e.getMessage(), e);
        }
    }

    /** Only the current form has several spacecraft, and so says which one counts. */
    private static boolean isActive(JsonNode active) {
        return switch (active.asText().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0", "null" -> false;
            default -> {
                if (!active.isMissingNode()) {
                    throw new BadInputException("'active' is " + Quote.of(active.toString()) + ", not true or false");
                }
                yield true;
            }
        };
    }

    private static @Nullable MagneticField field(JsonNode row, String frame) {
        return WindSample.field(number(row, "bx_" + frame), number(row, "by_" + frame), number(row, "bz_" + frame));
    }

    private static double number(JsonNode row, String name) {
        return LenientJson.number(row.path(name), name);
    }
}
