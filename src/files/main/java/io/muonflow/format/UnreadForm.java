package io.muonflow.format;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.OwnTables;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Files that can be told by their content and are not read. Asked before the tables, for which some would pass. */
final class UnreadForm implements Form {
    private record Sign(Pattern start, String cause) {
        Sign(String start, String cause) {
            this(Pattern.compile(start), cause);
        }
    }

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    "\\{\\s*\"software\"\\s*:\\s*\"muonflow\"",
                    "it is the manifest of muonflow's results, and no input"),
            new Sign(
                    "(?s)(?=:Data_list:).*YR MO DA +HHMM|(?s).*# YR MO DA +HHMM +Day +Day +S ",
                    "it is one of SWPC's ACE text lists, which muonflow does not read; use SWPC's real-time JSON"
                            + " (rtsw_mag_1m.json and rtsw_wind_1m.json), or OMNI for the past"),
            new Sign(
                    "#[A-Z]{2}[A-Z0-9]{9} \\d{4}( \\d\\d){3} \\d{4}[ \\d-]{100}",
                    "it holds IGRA's derived parameters; use the station's sounding data, whose name ends in -data.txt"),
            new Sign(
                    "#\\d{19}[ \\d]{4,5}\\n",
                    "it is of IGRA's retired version 1; use the station's file of IGRA 2, whose name ends in -data.txt"),
            new Sign(
                    "(?s).{0,2000}\\ng/h +n +m +1900|(?s)#.{0,500}\\bIGRF\\b.*\\n *1 +13 +\\d+ +2 +1",
                    "it holds the IGRF's coefficients, which are input only for muonflow couplings --igrf"));

    private static final int LINES_TRIED = 40;
    private static final int CHARS_TRIED = 4_000;

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return cause(file).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) {
        throw file.refusal(cause(file).orElseThrow());
    }

    private static Optional<String> cause(InputFile file) {
        String lines = file.headLines().stream()
                .limit(LINES_TRIED)
                .collect(Collectors.joining("\n"))
                .stripLeading();
        String start = lines.substring(0, Math.min(lines.length(), CHARS_TRIED));
        return SIGNS.stream()
                .filter(sign -> sign.start().matcher(start).lookingAt())
                .map(Sign::cause)
                .findFirst()
                .or(() -> OwnTables.nameOf(file).map(name -> "it is " + name));
    }
}
