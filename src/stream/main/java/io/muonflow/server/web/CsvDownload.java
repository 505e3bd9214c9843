package io.muonflow.server.web;

import io.javalin.http.Context;
import io.muonflow.results.table.ResultTable;
import io.muonflow.server.view.ResultView;
import io.muonflow.text.CsvText;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** A reply in CSV, written as it is read, so that it may be of any length. */
record CsvDownload(String file, List<String> columns, Stream<List<String>> rows) {
    /** One of the tables that {@code export} writes. */
    static <V extends SpecificRecord> CsvDownload of(ResultTable<V> table, ResultView view) {
        Stream<List<String>> rows = view.all(table.topic()).flatMap(record -> table.cells(record).stream());
        Comparator<List<String>> order =
                Comparator.<List<String>, String>comparing(row -> row.get(0)).thenComparingInt(table::estimatorPlace);
        // The tables of hours are in that order already, and are too long to sort in memory.
        boolean inOrder = table.columns().get(0).equals("time");
        return new CsvDownload(table.file(), table.columns(), inOrder ? rows : rows.sorted(order));
    }

    void writeTo(Context context) throws IOException {
        context.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + file.replaceAll("[^\\w.-]", "_") + "\"");
        Writer out = new BufferedWriter(new OutputStreamWriter(context.outputStream(), StandardCharsets.UTF_8));
        CsvText.write(columns, rows, out);
        out.flush();
    }
}
