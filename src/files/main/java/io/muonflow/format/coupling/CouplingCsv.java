package io.muonflow.format.coupling;

import io.muonflow.coupling.Coupling;
import io.muonflow.coupling.CouplingTable;
import io.muonflow.coupling.RigidityStep;
import io.muonflow.coupling.SecondOrderCoupling;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TextTable;
import io.muonflow.station.Channel;
import io.muonflow.station.Network;
import io.muonflow.text.CsvText;
import io.muonflow.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Coupling tables as CSV: one row for each channel and step of rigidity. */
public final class CouplingCsv {
    private static final List<String> COLUMNS =
            List.of("station", "channel", "p_low_gv", "p_high_gv", "c00", "c10", "c11", "s11");
    private static final String NOMINAL = "nominal";
    private static final List<String> SECOND_ORDER = List.of("c20", "c21", "s21", "c22", "s22");
    private static final int FIRST_NUMBER = 2;

    private CouplingCsv() {}

    /** Reads a table as people save it, or throws a {@link BadInputException}. Its stations must be in the network. */
    public static CouplingTable read(Path path, Network network, Consumer<String> warnings) {
        try (InputFile file = InputFile.open(path)) {
            Header header = Header.find(file, found -> countKnown(found) > COLUMNS.size() / 2)
                    .orElseThrow(() -> file.refusal(
                            "it is no coupling table, since no line names the columns " + String.join(",", COLUMNS)));
            int[] columns =
                    COLUMNS.stream().mapToInt(name -> required(header, name)).toArray();
            int nominalColumn = header.column(key(NOMINAL));
            int[] secondOrder = secondOrderColumns(header, remark -> warnings.accept(file.about(remark)));
            CouplingRows rows = new CouplingRows(path.toString(), network);
            try (TextTable row =
                    new TextTable(header, columns[FIRST_NUMBER], remark -> warnings.accept(file.about(remark)))) {
                while (row.next()) {
                    rows.add(
                            row.line(),
                            row.text(columns[0]).toUpperCase(Locale.ROOT),
                            row.text(columns[1]).toUpperCase(Locale.ROOT),
                            step(row, columns, secondOrder),
                            nominalColumn != Header.NONE && flag(row, nominalColumn));
                }
            } catch (IOException e) {
                throw file.refusal(e);
            }
            return rows.table();
        }
    }

    /** Writes a table so that it reads back exactly. It has the second order's columns if any step has them. */
    public static void write(CouplingTable table, Writer out) throws IOException {
        boolean secondOrder = table.responses().values().stream()
                .flatMap(response -> response.steps().stream())
                .anyMatch(step -> step.secondOrder() != null);
        CsvText.write(
                Stream.of(COLUMNS, List.of(NOMINAL), secondOrder ? SECOND_ORDER : List.<String>of())
                        .flatMap(List::stream)
                        .toList(),
                table.responses().keySet().stream()
                        .flatMap(channel -> table.response(channel).steps().stream()
                                .map(step -> cells(
                                        channel,
                                        step,
                                        table.nominalStations().contains(channel.station()),
                                        secondOrder))),
                out);
    }

    private static List<String> cells(Channel channel, RigidityStep step, boolean nominal, boolean secondOrder) {
        Coupling c = step.coupling();
        List<String> cells =
                new ArrayList<>(List.of(channel.station(), channel.direction().name()));
        cells.addAll(plain(step.lowGv(), step.highGv(), c.c00(), c.c10(), c.c11(), c.s11()));
        cells.add(Boolean.toString(nominal));
        SecondOrderCoupling s = step.secondOrder();
        if (s != null) {
            cells.addAll(plain(s.c20(), s.c21(), s.s21(), s.c22(), s.s22()));
        } else if (secondOrder) {
            cells.addAll(Collections.nCopies(SECOND_ORDER.size(), ""));
        }
        return cells;
    }

    private static List<String> plain(double... values) {
        return DoubleStream.of(values).mapToObj(Decimals::plain).toList();
    }

    /** All five, or none. */
    private static int[] secondOrderColumns(Header header, Consumer<String> warnings) {
        int[] found = SECOND_ORDER.stream()
                .mapToInt(name -> header.column(key(name)))
                .filter(column -> column != Header.NONE)
                .toArray();
        if (found.length > 0 && found.length < SECOND_ORDER.size()) {
            warnings.accept("the second order needs all of " + String.join(",", SECOND_ORDER) + ", so it is ignored");
            return new int[0];
        }
        return found;
    }

    /** The columns are in the order of {@link #COLUMNS} and of {@link #SECOND_ORDER}. */
    private static RigidityStep step(TextTable row, int[] columns, int[] secondOrder) {
        double[] values = Arrays.stream(columns)
                .skip(FIRST_NUMBER)
                .mapToDouble(column -> number(row, column))
                .toArray();
        return new RigidityStep(
                values[0],
                values[1],
                new Coupling(values[2], values[3], values[4], values[5]),
                secondOrder(row, secondOrder));
    }

    private static @Nullable SecondOrderCoupling secondOrder(TextTable row, int[] columns) {
        if (Arrays.stream(columns).allMatch(column -> row.text(column).isEmpty())) {
            return null;
        }
        double[] values = Arrays.stream(columns)
                .mapToDouble(column -> number(row, column))
                .toArray();
        return new SecondOrderCoupling(values[0], values[1], values[2], values[3], values[4]);
    }

    private static long countKnown(Header header) {
        return COLUMNS.stream().filter(name -> header.has(key(name))).count();
    }

    private static int required(Header header, String name) {
        int column = header.column(key(name));
        if (column == Header.NONE) {
            throw header.refusal("the coupling table has no column " + name);
        }
        return column;
    }

    private static Pattern key(String name) {
        return Pattern.compile(name.replace("_", ""));
    }

    private static double number(TextTable row, int column) {
        double value = row.number(column);
        if (Double.isNaN(value)) {
            throw row.refusal(column, "is no number, and a coupling table can have no gaps");
        }
        return value;
    }

    private static boolean flag(TextTable row, int column) {
        return switch (row.text(column).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0", "" -> false;
            default -> throw row.refusal(column, "is neither true nor false");
        };
    }
}
