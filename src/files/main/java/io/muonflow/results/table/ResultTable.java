package io.muonflow.results.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.muonflow.calendar.Utc;
import io.muonflow.results.Labels;
import io.muonflow.results.Topic;
import io.muonflow.spectrum.Estimator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One CSV file, filled from one topic. A column is named after the field that it shows: of the row's own record if that
 * has one, and else of the topic's record.
 *
 * @param derived the columns that are computed from the topic's record instead
 */
public record ResultTable<V extends SpecificRecord>(
        String file,
        Topic<V> topic,
        List<String> columns,
        Function<V, List<? extends IndexedRecord>> rows,
        Map<String, Function<V, Object>> derived) {
    private static final List<String> ESTIMATORS =
            Stream.of(Estimator.values()).map(Labels::of).toList();

    /** The rows of one of the topic's records are itself, records nested in it, or none. */
    static <V extends SpecificRecord> ResultTable<V> of(
            String file, Topic<V> topic, String columns, Function<V, List<? extends IndexedRecord>> rows) {
        return new ResultTable<>(file, topic, List.of(columns.split(",")), rows, Map.of());
    }

    /** This table, with one of its columns computed from the topic's record. */
    ResultTable<V> deriving(String column, Function<V, Object> value) {
        Map<String, Function<V, Object>> all = new HashMap<>(derived);
        all.put(column, value);
        return new ResultTable<>(file, topic, columns, rows, Map.copyOf(all));
    }

    /** Where a row stands among those of its year: the paper's estimator comes first. */
    public int estimatorPlace(List<String> row) {
        int column = columns.indexOf("estimator");
        return column < 0 ? 0 : ESTIMATORS.indexOf(row.get(column));
    }

    /** The text of every cell that one record gives. */
    public List<List<String>> cells(V record) {
        List<List<String>> cells = new ArrayList<>();
        for (IndexedRecord row : rows.apply(record)) {
            List<String> own = new ArrayList<>(columns.size());
            for (String column : columns) {
                own.add(text(value(column, record, row)));
            }
            cells.add(own);
        }
        return cells;
    }

    private @Nullable Object value(String column, V record, IndexedRecord row) {
        Function<V, Object> derivation = derived.get(column);
        if (derivation != null) {
            return derivation.apply(record);
        }
        IndexedRecord holder = row.getSchema().getField(column) != null ? row : record;
        return holder.get(holder.getSchema().getField(column).pos());
    }

    /** Numbers keep every digit. Text that a spreadsheet would run as a formula gets an apostrophe. */
    static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            // The shortest exact form, on any Java: before 19, Double.toString is slower and sometimes longer.
            return NumberOutput.toString(number, true);
        }
        if (value instanceof Instant time) {
            return Utc.text(time);
        }
        if (value instanceof List<?> items) {
            StringJoiner joined = new StringJoiner(";");
            items.forEach(item -> joined.add(text(item)));
            return joined.toString();
        }
        if (value instanceof CharSequence text && text.length() > 0 && "=+-@\t\r".indexOf(text.charAt(0)) >= 0) {
            return "'" + text;
        }
        return value instanceof Enum<?> constant ? Labels.of(constant) : Objects.toString(value, "");
    }
}
