package io.muonflow.format.neutron;

import io.muonflow.format.reader.CountRows;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.Limits;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.reader.RowInterval;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TextTable;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Direction;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** NMDB's real-time file: the last minutes of all stations, as rows of a time, a code and counts per second. */
public final class NmdbRealTime implements Form {
    private static final List<String> COLUMNS = List.of("time", "station", "counts/s");
    private static final Pattern ROW = Pattern.compile("\\W*+\\d[^;]{9,40}+;\\W*+(\\w++)[^\\w;]*+;[^;]*+;?");
    private static final int CODE = 1;
    private static final int RATE = 2;
    private static final long LONGEST_STEP_SECONDS = 600;

    /** A header or {@code --columns} that names other things makes it a table of counts with a station column. */
    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return options.columns().isEmpty()
                && hasRowOfAMonitor(file)
                && Header.find(file, header -> header.keys().contains("v")).isEmpty();
    }

    private static boolean hasRowOfAMonitor(InputFile file) {
        return file.headLines().stream()
                        .map(line -> ROW.matcher(line.contains(";") ? line : line.replaceAll("[,\\t|]", ";")))
                        .anyMatch(row -> row.matches() && MonitorCodes.isNmdbs(row.group(1)))
                && firstRow(file).isPresent();
    }

    /** The stations send to NMDB each by itself, so what one gets wrong costs only that station. */
    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        rowsByMonitor(firstRow(file).orElseThrow().asRowUnder(COLUMNS), intake).forEach((code, rows) -> {
            long step = rows.stepSeconds().orElse(MonitorColumns.MINUTE);
            try {
                rows.deliver(RowInterval.ofRates(
                        step <= LONGEST_STEP_SECONDS ? step : MonitorColumns.MINUTE, MonitorColumns.SECOND));
            } catch (BadInputException e) {
                intake.options().warnings().accept(e.getMessage() + "; the rest of " + code + " is passed over");
            }
        });
    }

    private static Optional<Header> firstRow(InputFile file) {
        return Header.findRow(file, row -> !row.isSplitByBlanks() && row.keys().size() == COLUMNS.size());
    }

    private static Map<String, CountRows> rowsByMonitor(Header header, ObservationIntake intake) throws IOException {
        MonitorCodes codes = new MonitorCodes(intake);
        Provenance from = intake.provenance(MonitorColumns.NMDB, Grade.REALTIME);
        TimeColumns times = new TimeColumns(header, intake.options());
        Map<String, CountRows> rowsByMonitor = new TreeMap<>();
        Set<String> garbled = new HashSet<>();
        try (TextTable row = times.open(intake::warn)) {
            for (int rows = 0; row.next(); rows++) {
                if (rows == Limits.RECORDS) {
                    throw row.refusal("the file has " + Limits.passed(Limits.RECORDS, "rows; split it"));
                }
                long stamp = times.epochSecond(row);
                codes.take(row.text(CODE)).ifPresent(code -> {
                    try {
                        double[] rate = {MonitorColumns.rate(row, RATE, MonitorColumns.SECOND)};
                        rowsByMonitor
                                .computeIfAbsent(
                                        code, unused -> new CountRows(intake, code, List.of(Direction.V), true))
                                .add(stamp, rate, Double.NaN, Double.NaN, from, row.line());
                    } catch (BadInputException e) {
                        if (garbled.add(code)) {
                            intake.options()
                                    .warnings()
                                    .accept(e.getMessage() + "; such minutes of " + code + " are passed over");
                        }
                    }
                });
            }
        }
        codes.warnOfTheRest();
        return rowsByMonitor;
    }
}
