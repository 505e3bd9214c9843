package io.muonflow.format.neutron;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table from NEST, NMDB's query page: counts per second of several monitors, or several quantities of one. */
public final class NestExport implements Form {
    // One station's columns are named for their table and quantity, as in RCORR_E or 1HUNCOR.
    private static final Pattern FOR_EFFICIENCY = Pattern.compile("(r|m|1h)corr?e");
    private static final Pattern FOR_PRESSURE = Pattern.compile("(r|m|1h)corr?p");
    private static final Pattern RAW = Pattern.compile("(r|m|1h)uncorr?");
    private static final Pattern PRESSURE = Pattern.compile("(r|m|1h)press?");
    private static final Pattern LENGTH = Pattern.compile("(\\d{1,6}) ?(min|hour|day|month|year)s?");
    /** A clean table whose time has no name starts as an export does, but with far larger numbers. */
    private static final Pattern PER_HOUR = Pattern.compile("^[^;]*?,\\d{5}");

    private static final String UNNAMED = "counts";

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        List<String> lines =
                file.headLines().stream().filter(line -> !line.isBlank()).toList();
        return lines.stream().anyMatch(line -> line.contains(NestText.SUMMARY))
                || IntStream.range(1, lines.size())
                        .anyMatch(i -> NestText.isRow(lines.get(i))
                                && isHeader(lines.get(i - 1))
                                && !PER_HOUR.matcher(lines.get(i)).find());
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        NestText text = new NestText(file);
        Optional<Header> firstRow = Header.findRow(file.rewritten(text::writeRows), NestExport::isSplitRightly);
        if (firstRow.isEmpty()) {
            if (text.hasRows()) {
                throw file.refusal("its rows have no semicolons between the time and the values");
            }
            return;
        }
        List<String> names = text.names().isEmpty() ? List.of(UNNAMED) : text.names();
        Header header = firstRow.get()
                .asRowUnder(
                        Stream.concat(Stream.of(NestText.TIME), names.stream()).toList());
        MonitorCodes codes = new MonitorCodes(intake);
        OptionalLong step = statedStepSeconds(file, text);
        MonitorColumns.Layout layout = names.stream().allMatch(name -> name.equals(UNNAMED) || isQuantity(name))
                ? ofOneStation(file, header, text, codes.take(station(text, intake)), step, intake)
                : ofStations(file, header, text, codes, step);
        codes.warnOfTheRest();
        MonitorColumns.read(header, layout, intake);
    }

    /** In a row that has semicolons or tabs, a comma is part of a number. */
    private static boolean isSplitRightly(Header row) {
        return !row.isSplitByBlanks()
                && row.names().stream().noneMatch(cell -> cell.contains(";") || cell.contains("\t"));
    }

    private static boolean isHeader(String line) {
        return !NestText.isRow(line)
                && NestText.namesIn(line).orElse(List.of()).stream()
                        .anyMatch(name -> MonitorCodes.isNmdbs(name) || isQuantity(name));
    }

    private static boolean isQuantity(String name) {
        String key = name.replace("_", "").toLowerCase(Locale.ROOT);
        return Stream.of(FOR_EFFICIENCY, FOR_PRESSURE, RAW, PRESSURE)
                .anyMatch(quantity -> quantity.matcher(key).matches());
    }

    private static String station(NestText text, ObservationIntake intake) {
        return text.fact("STATION").orElseGet(intake.places()::station);
    }

    private static MonitorColumns.Layout ofStations(
            InputFile file, Header header, NestText text, MonitorCodes codes, OptionalLong step) {
        refuseUnlessCorrected(file, text);
        Map<String, Integer> columns = new TreeMap<>();
        for (String name : text.names()) {
            codes.take(name)
                    .ifPresent(
                            code -> columns.put(code, header.column(Pattern.compile(code, Pattern.CASE_INSENSITIVE))));
        }
        return new MonitorColumns.Layout(columns, Header.NONE, true, MonitorColumns.SECOND, step, MonitorColumns.NMDB);
    }

    private static MonitorColumns.Layout ofOneStation(
            InputFile file,
            Header header,
            NestText text,
            Optional<String> station,
            OptionalLong step,
            ObservationIntake intake) {
        int corrected = header.column(header.has(FOR_EFFICIENCY) ? FOR_EFFICIENCY : FOR_PRESSURE);
        if (text.names().isEmpty()) {
            refuseUnlessCorrected(file, text);
            corrected = 1;
        }
        boolean raw = header.has(RAW)
                && header.has(PRESSURE)
                && (corrected == Header.NONE || intake.options().prefersRaw());
        if (corrected == Header.NONE && !raw) {
            throw notCorrected(file, String.join(" ", text.names()));
        }
        int column = raw ? header.column(RAW) : corrected;
        return new MonitorColumns.Layout(
                station.map(code -> Map.of(code, column)).orElse(Map.of()),
                header.column(PRESSURE),
                !raw,
                MonitorColumns.SECOND,
                step,
                MonitorColumns.NMDB);
    }

    private static void refuseUnlessCorrected(InputFile file, NestText text) {
        Optional<String> other = text.fact("DATA TYPE").filter(type -> !type.startsWith("corr_for_"));
        if (other.isPresent()) {
            throw notCorrected(file, other.get());
        }
    }

    private static BadInputException notCorrected(InputFile file, String type) {
        return file.refusal("it holds " + Quote.of(type)
                + ", not counts that are corrected for pressure; in NEST, choose dtype=corr_for_efficiency,"
                + " or one station's uncorrected counts with its pressure");
    }

    /** NEST cannot make rows shorter than a station's own, whatever was asked for. */
    private static OptionalLong statedStepSeconds(InputFile file, NestText text) {
        Stream<String> keys = text.names().size() > 1 ? Stream.of("AVERAGING") : Stream.of("AVERAGING", "ORIGINAL RES");
        return keys.flatMap(key -> text.fact(key).stream())
                .flatMapToLong(fact -> secondsIn(fact, file).stream())
                .max();
    }

    /** From a comment such as "Yes / 5 min". */
    private static OptionalLong secondsIn(String fact, InputFile file) {
        Matcher length = LENGTH.matcher(fact);
        if (!length.find()) {
            return OptionalLong.empty();
        }
        long count = Long.parseLong(length.group(1));
        return switch (length.group(2)) {
            case "min" -> OptionalLong.of(count * MonitorColumns.MINUTE);
            case "hour" -> OptionalLong.of(count * MonitorColumns.HOUR);
            default -> throw file.refusal(MonitorColumns.averagedOver(length.group()));
        };
    }
}
