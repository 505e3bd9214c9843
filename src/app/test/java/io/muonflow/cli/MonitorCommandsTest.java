package io.muonflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.format.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorCommandsTest {
    @TempDir
    Path folder;

    @Test
    void convertPrintsMonitorsSideBySideOrTheOneThatIsAskedFor() throws IOException {
        Path export = Files.writeString(folder.resolve("export.txt"), Samples.NEST);
        assertThat(Run.ok("convert", export).out()).isEqualTo("time,OULU,THUL\n2003-01-13T00:00:00Z,365400,441000\n");
        assertThat(Run.ok("convert", export, "--station", "thul").out())
                .isEqualTo("time,THUL\n2003-01-13T00:00:00Z,441000\n");
        assertThat(Run.of("convert", export, "--station", "APTY").status()).isEqualTo(2);
    }

    @Test
    void tablesThatRestOnMonitorsComeWithTheirCredits() throws IOException {
        Path out = folder.resolve("out");
        Run.ok("analyze", Files.writeString(folder.resolve("monitors.csv"), Samples.MONITORS), "--out", out);
        assertThat(out.resolve("credits.txt"))
                .content(StandardCharsets.UTF_8)
                .contains("non-commercial", "University of Oulu", "Thule (THUL)")
                .doesNotContain("Apatity");
        Run.ok("analyze", Files.writeString(folder.resolve("NAG.counts.csv"), Samples.COUNTS), "--out", out);
        assertThat(out.resolve("credits.txt")).doesNotExist();
    }

    @Test
    void aMeasuredSolarWindDoesNotMakeSimulatedMonitorsMeasured() throws IOException {
        Path monitors = Files.writeString(
                folder.resolve("monitors.csv"),
                Samples.MONITORS.replace("\n", ",simulated\n").replace("THUL,simulated", "THUL,source"));
        Path wind = Files.writeString(folder.resolve("solar-wind.csv"), Samples.WIND);

        assertThat(Run.ok("analyze", monitors, wind, "--out", folder.resolve("out"))
                        .out())
                .contains("[simulated]");
        assertThat(folder.resolve("out/credits.txt")).doesNotExist();
    }

    @Test
    void kpAndDstReachTheTablesAndReadBackFromConvert() throws IOException {
        Path listing = Files.writeString(folder.resolve("omni.csv"), """
            time,bx_nt,by_nt,bz_nt,Kp*10,Dst-index (nT)
            2003-01-13T00:00:00Z,1,2,3,7,-174
            2003-01-13T01:00:00Z,,,,99,-20
            """);
        String clean =
                "time,bx_nt,by_nt,bz_nt,speed_km_s,kp,dst_nt\n2003-01-13T00:00:00Z,1,2,3,,0.7,-174\n2003-01-13T01:00:00Z,,,,,,-20\n";
        assertThat(Run.ok("convert", "--indices", listing).out()).isEqualTo(clean);
        assertThat(Run.ok("convert", "--indices", Files.writeString(folder.resolve("clean.csv"), clean))
                        .out())
                .isEqualTo(clean);
        assertThat(Run.ok("convert", listing).out())
                .isEqualTo("time,bx_nt,by_nt,bz_nt,speed_km_s\n2003-01-13T00:00:00Z,1,2,3,\n");
        Run.ok("analyze", listing, "--out", folder.resolve("out"));
        assertThat(folder.resolve("out/settled-wind.csv")).content().contains(",0.7,-174");
    }
}
