package io.muonflow.cli;

import io.muonflow.progress.Progress;
import java.io.Console;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import picocli.CommandLine;

/** Where a command talks to its user: results on standard output, everything else on standard error. */
record Terminal(CommandLine command) {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    PrintWriter out() {
        return command.getOut();
    }

    void note(String message) {
        command.getErr().println(printable(message));
    }

    /** Messages quote users' files and records, whose bytes must not steer the terminal. */
    static String printable(String message) {
        return CONTROL.matcher(message).replaceAll(" ");
    }

    void warn(String message) {
        note("warning: " + message);
    }

    void error(String message) {
        note("muonflow: " + message);
    }

    /** Bars in a terminal, and nothing in a pipe or a log. */
    Progress progress() {
        return isInteractive() ? Terminal::bar : Progress.SILENT;
    }

    private static Progress.Task bar(String name, long total) {
        ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setMaxRenderedLength(80)
                .clearDisplayOnFinish()
                .build();
        return new Progress.Task() {
            @Override
            public void advance(long steps) {
                bar.stepBy(steps);
            }

            @Override
            public void close() {
                bar.close();
            }
        };
    }

    @SuppressWarnings("SystemConsoleNull") // null on Java 17 to 21 and from 25; in between, isTerminal() tells
    private static boolean isInteractive() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
