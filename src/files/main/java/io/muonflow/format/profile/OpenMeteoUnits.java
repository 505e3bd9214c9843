package io.muonflow.format.profile;

import io.muonflow.format.reader.Quote;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.Units;
import io.muonflow.format.text.Units.Unit;
import io.muonflow.problem.BadInputException;
import java.util.function.Function;
import java.util.stream.Stream;

/** The units that Open-Meteo's JSON and CSV state for each series. */
final class OpenMeteoUnits {
    /** Its own unit comes first, where a series names none. */
    static final Units DEGREES = new Units(
            "temperature",
            Stream.concat(Stream.of(LevelColumns.CELSIUS), LevelColumns.KELVINS.known().stream())
                    .distinct()
                    .toList());

    /** The unit of a series that the model lacks, which has no values. */
    static final String UNDEFINED = "undefined";

    private OpenMeteoUnits() {}

    /** The unit that a series' symbol stands for. One that is not known is refused. */
    static Unit stated(String symbol, String series, Units units, Function<String, BadInputException> refusal) {
        if (symbol.isBlank() || symbol.equals(UNDEFINED)) {
            return units.known().get(0);
        }
        return units.required(keyOf(symbol), symbol, Quote.of(series), refusal);
    }

    /** Without the degree sign, or the letters of any alphabet that an editor has made of it. */
    static String keyOf(String symbol) {
        return Header.keyOf(symbol.replace("º", "")).replaceAll("\\P{ASCII}", "");
    }
}
