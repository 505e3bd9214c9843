package io.muonflow.study;

import java.util.Locale;

/** Lines for the terminal, with numbers written the same in every locale. */
@SuppressWarnings("AnnotateFormatMethod")
public final class SummaryText {
    private final StringBuilder text = new StringBuilder();

    public static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    public void line(String format, Object... values) {
        text.append(format(format, values).stripTrailing()).append('\n');
    }

    public void blank() {
        text.append('\n');
    }

    public String text() {
        return text.toString();
    }
}
