package io.muonflow.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.muonflow.format.Reading;
import io.muonflow.observation.SolarWind;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A tilde is a line end. */
class TimeSearchTest {
    private Reading reading;

    @BeforeEach
    void open(@TempDir Path folder) {
        reading = new Reading(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",speed~2003-01-13 05:00:00,450",
                "Unnamed: 0,speed~2003-01-13 05:00:00,450",
                "speed,Zeitpunkt~450,13.01.2003 05:00",
                "Datum;Uhrzeit;speed~13.01.2003;05:00;450",
                "date,hora,speed~2003-01-13,05:00,450",
                "time,hour,speed~2003-01-13,5,450",
                "speed,density,~450,7,2003-01-13 05:00",
                ",speed~37634.208333,450",
                "Time zone: JST~Hours are in UT~time,speed~2003-01-13 05:00,450",
                "Local time = UT + 9~time,speed~2003-01-13 05:00,450",
                "t,speed~1042434000,450",
                "time,speed~1/13/2003 5:00\u202FAM,450",
                "time,when,speed~3600,2003-01-13T05:00Z,450",
                "date,stamp,speed~2003-01-13,2003-01-13T05:00Z,450",
                "start,end,speed~2003-01-13T05:00Z,2003-01-13T06:00Z,450",
                "time_jst,stamp,speed~2003-01-13 14:00,2003-01-13 05:00,450",
                "time (JST),speed~2003-01-13T14:00+09:00,450",
                "time,issued,speed~2003-01-13T05:00Z,2004-01-01T00:00Z,450",
                "time,timestamp,speed~2003-01-13T05:00Z,2003-01-13T05:00Z,450",
                "time speed~2003-01-13 05:00:00 450~time speed",
                "speed density~2003-01-13 05:00:00 450 7",
                "\"speed\",\"density\"~\"2003-01-13 05:00:00\",450,7",
                "Hourly speed~when speed~2003-01-13T05 450",
                "# Created on 6 January 2020, 12:00 JST~time,speed~2003-01-13 05:00,450",
                "Date (mm/dd/yyyy),Time,speed~01/13/2003,5:00 AM,450"
            })
    void theTimeIsWhereTheTimesAre(String lines) {
        assertThat(reading.read("wind.csv", lines.replace('~', '\n') + "\n", SolarWind.class))
                .extracting(SolarWind::time, SolarWind::speedKmS)
                .containsExactly(tuple(Instant.parse("2003-01-13T05:00:00Z"), 450.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b,speed~2003-01-13T05,2003-01-13T06,450        | :1: it has times in 'a, b', but nothing tells
            end_time,speed~2003-01-13T05,450                 | :1: it has times in 'end_time', but nothing tells
            MJD,speed~52652.25,450                           | :1: the header has no column for the time
            local_time,speed~2003-01-13 05:00,450            | :1: its times are local (local)
            time (UTC-3),speed~2003-01-13 05:00,450          | :1: its times are local (UTC-3)
            Times are in BRT~time,speed~2003-01-13 05:00,450 | :2: its times are local (BRT)
            ,speed~2003-01-13T05,450~Total,450               | :3: 'Total' in column '' is not a time
            time,speed~2003-01-13T05,450,7                   | :2: the row has 3 cells
            """)
    void aTimeThatIsInDoubtIsRefused(String lines, String message) {
        assertThat(reading.refusal("wind.csv", lines.replace('~', '\n') + "\n")).startsWith("wind.csv" + message);
    }
}
