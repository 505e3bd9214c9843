package io.muonflow.format.neutron;

import io.muonflow.format.counts.PressureState;
import io.muonflow.format.reader.CountsState;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.SourceColumn;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.format.text.TimeSearch;
import io.muonflow.format.text.Units;
import io.muonflow.station.Network;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table of monitors with a time: the clean form with a column for each, or a file from Oulu's own site. */
public final class MonitorTable implements Form {
    private static final Pattern OULU_CORRECTED = Pattern.compile("correctedcountratectsmin");
    private static final Pattern OULU_RAW = Pattern.compile("uncorrectedcountratectsmin");
    private static final Pattern PRESSURE = Pattern.compile("pressure(hpa|mbar)?");
    private static final Pattern OTHER = Pattern.compile("source|index|(unnamed)?\\d*");
    private static final String COUNTS_PER = "(?:counts?|cts|imp)?(?:per)?";
    private static final Units RATES = new Units(
            "count rate|count|rate|value",
            List.of(
                    new Units.Unit(COUNTS_PER + "(?:h|hr|hour)|counts?|cts|cph", 1),
                    new Units.Unit(COUNTS_PER + "min(?:ute)?|cpm", 60),
                    new Units.Unit(COUNTS_PER + "(?:s|sec|second)|cps|hz", 3_600)));
    private static final Pattern OTHER_KIND = Pattern.compile("v|b[xyz].*|temperature.*");

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return header(file, options).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Header header = header(file, intake.options()).orElseThrow();
        MonitorCodes codes = new MonitorCodes(intake);
        MonitorColumns.Layout layout =
                isOulus(header) ? oulus(file, header, codes, intake) : clean(file, header, codes, intake);
        codes.warnOfTheRest();
        MonitorColumns.read(header, layout, intake);
    }

    private static Optional<Header> header(InputFile file, ReadOptions options) {
        return header(
                file,
                name -> MonitorCodes.isNmdbs(name)
                        || MonitorCodes.monitor(name, options.network()).isPresent());
    }

    private static Optional<Header> header(InputFile file, Predicate<String> isCode) {
        return TimeSearch.headerOf(file, header -> isOulus(header) || namesMonitors(header, isCode));
    }

    /** A title may have both "Oulu" and "time" among its words. */
    private static boolean namesMonitors(Header header, Predicate<String> isCode) {
        return header.keys().stream().anyMatch(isCode)
                && !header.has(OTHER_KIND)
                && (!header.isSplitByBlanks()
                        || valueColumns(header)
                                .allMatch(i -> isCode.test(header.keys().get(i))
                                        || MonitorCodes.CODE
                                                .matcher(header.names().get(i))
                                                .matches()));
    }

    private static IntStream valueColumns(Header header) {
        return IntStream.range(0, header.keys().size()).filter(i -> {
            String key = header.keys().get(i);
            return !TimeColumns.isKey(key)
                    && !PRESSURE.matcher(key).matches()
                    && !OTHER.matcher(key).matches();
        });
    }

    /** Whether a column holds the counts of a monitor that the network knows. */
    public static boolean hasMonitor(Header header, Network network) {
        return isOulus(header)
                || header.keys().stream()
                        .anyMatch(key -> MonitorCodes.monitor(key, network).isPresent());
    }

    private static boolean isOulus(Header header) {
        return header.has(OULU_CORRECTED) || header.has(OULU_RAW);
    }

    /** The station's own correction is the better one, since it allows for the detector's efficiency too. */
    private static MonitorColumns.Layout oulus(
            InputFile file, Header header, MonitorCodes codes, ObservationIntake intake) {
        boolean raw = header.has(OULU_RAW) && (intake.options().prefersRaw() || !header.has(OULU_CORRECTED));
        if (raw && !header.has(PRESSURE)) {
            throw header.refusal("raw counts need the column of the pressure");
        }
        // The site also serves the two detectors at Dome C.
        Matcher dome = Pattern.compile("DOM[BC]").matcher(file.name().toUpperCase(Locale.ROOT));
        Network network = intake.options().network();
        String station = intake.options()
                .station()
                .flatMap(code -> MonitorCodes.monitor(code, network))
                .filter("DOMC"::equals)
                .orElse(dome.find() ? dome.group() : "OULU");
        Map<String, Integer> columns = codes.take(station)
                .map(code -> Map.of(code, header.column(raw ? OULU_RAW : OULU_CORRECTED)))
                .orElse(Map.of());
        return new MonitorColumns.Layout(
                columns, header.column(PRESSURE), !raw, MonitorColumns.MINUTE, OptionalLong.empty(), "oulu");
    }

    private static MonitorColumns.Layout clean(
            InputFile file, Header header, MonitorCodes codes, ObservationIntake intake) {
        Map<String, Integer> columns = new TreeMap<>();
        valueColumns(header).forEach(i -> {
            String key = header.keys().get(i);
            boolean plain =
                    MonitorCodes.monitor(key, intake.options().network()).isPresent();
            codes.take(plain ? key : header.names().get(i))
                    .ifPresent(code -> columns.put(code, header.column(Pattern.compile(key, Pattern.LITERAL))));
        });
        if (header.has(PRESSURE)
                && valueColumns(header)
                                .filter(i -> MonitorCodes.monitor(
                                                header.keys().get(i),
                                                intake.options().network())
                                        .isPresent())
                                .count()
                        > 1) {
            throw header.refusal("one pressure cannot serve several monitors; remove it, or give each monitor a file");
        }
        boolean corrected = PressureState.of(file, String.join(" ", header.preamble()), intake)
                        .orElse(CountsState.CORRECTED)
                == CountsState.CORRECTED;
        if (!corrected && !header.has(PRESSURE)) {
            throw header.refusal(
                    "raw counts need a column pressure_hpa; if they are corrected, give --counts corrected");
        }
        return new MonitorColumns.Layout(
                columns,
                header.column(PRESSURE),
                corrected,
                perSeconds(header, columns.values()),
                OptionalLong.empty(),
                SourceColumn.UNNAMED);
    }

    /** Counts are per hour, unless a title or a row of units says otherwise. */
    private static long perSeconds(Header header, Collection<Integer> columns) {
        if (columns.stream().anyMatch(column -> header.unit(column).contains("%"))) {
            throw header.refusal("its unit is '%', so these are deviations, not counts");
        }
        List<Units.Unit> units = columns.stream()
                .map(column -> RATES.of(header, column, ""))
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw header.refusal("the monitors' columns have different units; give all in counts per hour");
        }
        return units.isEmpty()
                ? MonitorColumns.HOUR
                : Math.round(MonitorColumns.HOUR / units.get(0).scale());
    }
}
