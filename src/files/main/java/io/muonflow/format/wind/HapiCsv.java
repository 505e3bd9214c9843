package io.muonflow.format.wind;

import com.fasterxml.jackson.databind.JsonNode;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.Limits;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.LenientJson;
import io.muonflow.format.text.OwnTables;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A HAPI server's CSV with {@code include=header}: JSON on lines that start with #, then rows. */
public final class HapiCsv implements Form {
    private static final Pattern LONGER_THAN_AN_HOUR = Pattern.compile("P[1-9].*|PT([2-9]|[1-9]\\d+)H.*");

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        String description = description(file);
        return description.stripLeading().startsWith("{") && description.contains("\"HAPI\"");
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        List<JsonNode> parsed = new ArrayList<>();
        LenientJson.forEachValue(file, new StringReader(description(file)), (value, line) -> parsed.add(value));
        JsonNode status = parsed.get(0).path("status");
        if (status.path("code").asInt() >= 1_400) {
            throw file.refusal(
                    1,
                    "the HAPI server gave an error: "
                            + Quote.of(status.path("message").asText()));
        }
        List<String> names = new ArrayList<>();
        List<String> units = new ArrayList<>();
        List<Double> fills = new ArrayList<>();
        for (JsonNode parameter : parsed.get(0).path("parameters")) {
            String name = names.isEmpty() ? "time" : parameter.path("name").asText();
            double cells = parameter
                    .path("size")
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .reduce(1, (a, b) -> a * b);
            if (!(cells >= 1 && names.size() + cells <= Limits.COLUMNS)) {
                throw file.refusal(1, "the header claims no columns, or " + Limits.passed(Limits.COLUMNS, "columns"));
            }
            for (int i = 0; i < cells; i++) {
                names.add(
                        cells == 1
                                ? name
                                : name + " "
                                        + ofElement(parameter.path("vectorComponents"), i)
                                                .orElse("element " + i));
                units.add(unit(parameter, i));
                fills.add(parameter.path("fill").asDouble(Double.NaN));
            }
        }
        if (names.isEmpty()) {
            throw file.refusal(1, "the HAPI header lists no parameters");
        }
        Header header = Header.ofRows(file, names).withUnits(units);
        refuseOtherData(file, header, parsed.get(0));
        WindTable.read(header, intake, WindTable.sourceOf(header, "hapi"), fills::get);
    }

    /** An element's unit, and with it the frame if the parameter's attributes name just one. */
    private static String unit(JsonNode parameter, int element) {
        String unit = ofElement(parameter.path("units"), element)
                .orElse(parameter.path("units").asText(""));
        Set<String> frames =
                FieldFrame.namedIn(parameter.path("coordinateSystemName").asText(""));
        if (frames.isEmpty()
                && FieldFrame.namedIn(parameter.path("name").asText()).isEmpty()) {
            frames = FieldFrame.namedIn(parameter.path("description").asText(""));
        }
        return frames.size() == 1 ? unit + " " + frames.iterator().next() : unit;
    }

    private static Optional<String> ofElement(JsonNode list, int element) {
        return Optional.ofNullable(list.path(element).textValue());
    }

    private static void refuseOtherData(InputFile file, Header header, JsonNode info) {
        Optional<String> own = OwnTables.nameOf(header);
        if (own.isPresent()) {
            throw file.refusal("it is " + own.get());
        }
        if (IntStream.range(0, header.keys().size())
                .anyMatch(i -> header.unit(i).equals("counts/h"))) {
            throw file.refusal(
                    "it holds counts from a HAPI server such as muonflow's, which may be corrected for temperature"
                            + " already; take the station's CSV from muonflow's API instead");
        }
        String cadence = info.path("cadence").asText("");
        if (LONGER_THAN_AN_HOUR.matcher(cadence).matches()) {
            throw file.refusal(
                    "its cadence is " + Quote.of(cadence) + "; the solar wind is needed by the hour or finer");
        }
    }

    private static String description(InputFile file) {
        return file.headLines().stream()
                .takeWhile(line -> line.startsWith("#") || line.isBlank())
                .map(line -> line.isBlank() ? "" : line.substring(1))
                .collect(Collectors.joining("\n"));
    }
}
