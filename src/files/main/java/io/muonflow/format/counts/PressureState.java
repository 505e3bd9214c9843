package io.muonflow.format.counts;

import io.muonflow.config.LoggerSettings;
import io.muonflow.format.reader.CountsState;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.text.Header;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Station;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides whether a file's counts are corrected for pressure, from what the file and the user say. */
public final class PressureState {
    /** How muonflow marks a file whose counts must not be read again. */
    public static final String CORRECTED_FOR_TEMPERATURE = "corrected for pressure and for temperature";

    private static final String OPTION = "--counts";
    private static final Pattern RAW_NAME =
            Pattern.compile("(?i)(?<![a-z])(raw|uncorr(ect(ed)?)?|nopcorr)(?![a-z])|\\d_NC[_.]");
    private static final Pattern CORRECTED_NAME =
            Pattern.compile("(?i)(?<![a-z])(copre|pcorr|(?<!not.|non.)corrected)(?![a-z])|\\d_CP[_.]");
    private static final String FOR_PRESSURE = "corrected (for|by|with) (the )?(atmospheric )?(pressure|barometric)";
    private static final String PRESSURE_FIRST = "(pressure|barometric(ally)?)[- ]";
    private static final String EFFECT = "(pressure|barometric) (effects?|correction) ((is|are|was|were|has|have) )?";
    private static final String DONE = "(been )?(corrected|applied|removed)";
    private static final Pattern RAW_WORDS = Pattern.compile("(?i)(not (yet |been )?|un|non-?)(" + FOR_PRESSURE + "|"
            + PRESSURE_FIRST + "corrected)|" + PRESSURE_FIRST + "uncorrected|(without|no|before) " + PRESSURE_FIRST
            + "correction|" + EFFECT + "not (yet )?" + DONE);
    private static final Pattern CORRECTED_WORDS = Pattern.compile("(?i)" + FOR_PRESSURE + "|" + PRESSURE_FIRST
            + "corrected|" + EFFECT + DONE + "|(after|with) (the )?(atmospheric )?" + PRESSURE_FIRST + "correction");

    private PressureState() {}

    /**
     * The state by the file's name, its folders in the GMDN archive, its own description and {@code --counts}. Empty if
     * none of them tells. Refuses a file about which they disagree, unless the user says that it is corrected.
     */
    public static Optional<CountsState> of(InputFile file, String description, ObservationIntake intake) {
        return decide(file, told(file, description), intake.options().countsState(), OPTION, intake);
    }

    /** The same for a table whose columns' names may tell the state too. They count for more than the file's name. */
    static Optional<CountsState> ofTable(
            InputFile file, Header header, Optional<CountsState> byColumns, ObservationIntake intake) {
        String description = String.join(" ", header.preamble());
        if (description.contains(CORRECTED_FOR_TEMPERATURE)) {
            throw file.refusal("its counts are corrected for temperature too, and would be corrected twice; read the"
                    + " file that is corrected for pressure alone");
        }
        Set<CountsState> told = byColumns.map(Set::of).orElseGet(() -> told(file, description));
        return decide(file, told, intake.options().countsState(), OPTION, intake);
    }

    /** The same for a logger's table. Its description stands in for {@code --counts}. */
    static Optional<CountsState> ofLogger(
            InputFile file, Header header, LoggerSettings logger, ObservationIntake intake) {
        Optional<CountsState> option = intake.options().countsState();
        return decide(
                file,
                told(file, String.join(" ", header.preamble())),
                option.or(() -> logger.raw().map(raw -> raw ? CountsState.RAW : CountsState.CORRECTED)),
                option.isPresent() ? OPTION : "the logger's counts =",
                intake);
    }

    private static Optional<CountsState> decide(
            InputFile file,
            Set<CountsState> told,
            Optional<CountsState> chosen,
            String chooser,
            ObservationIntake intake) {
        if (chosen.isEmpty()) {
            if (told.size() > 1) {
                throw question(file, "it is described both as raw and as corrected for pressure");
            }
            return told.stream().findFirst();
        }
        if (told.equals(Set.of(CountsState.CORRECTED)) && chosen.get() == CountsState.RAW) {
            throw file.refusal("its name or description says that it is corrected for pressure," + " and " + chooser
                    + " raw would correct it twice");
        }
        if (told.equals(Set.of(CountsState.RAW)) && chosen.get() == CountsState.CORRECTED) {
            intake.warn(
                    "read as corrected because of " + chooser + " corrected, though its name or description says raw");
        }
        return chosen;
    }

    /** The refusal that asks the user for the state. */
    public static BadInputException question(InputFile file, String doubt) {
        return file.refusal(doubt + "; give --counts raw or --counts corrected");
    }

    /** Refuses a file that has been read as corrected, if its counts follow the pressure all the same. */
    static void refuseSignsOfRaw(InputFile file, Station station, ObservationIntake intake) {
        Optional<String> sign = intake.held().trace().signOfRaw(station);
        if (sign.isPresent()) {
            throw file.refusal("its counts " + sign.get() + advice(station));
        }
    }

    static String advice(Station station) {
        return "; give --counts raw or --counts corrected, or set counts = \"raw\" in " + LoggerFiles.table(station);
    }

    private static Set<CountsState> told(InputFile file, String description) {
        Set<CountsState> told = EnumSet.noneOf(CountsState.class);
        Path path = file.path().toAbsolutePath().normalize();
        Set<String> folders = new HashSet<>();
        for (int i = Math.max(0, path.getNameCount() - 3); i < path.getNameCount() - 1; i++) {
            folders.add(path.getName(i).toString());
        }
        if (RAW_NAME.matcher(file.name()).find()
                || folders.contains("Uncorrect")
                || RAW_WORDS.matcher(description).find()) {
            told.add(CountsState.RAW);
        }
        if (CORRECTED_NAME.matcher(file.name()).find()
                || folders.contains("Correct")
                || CORRECTED_WORDS
                        .matcher(RAW_WORDS.matcher(description).replaceAll(""))
                        .find()) {
            told.add(CountsState.CORRECTED);
        }
        return told;
    }
}
