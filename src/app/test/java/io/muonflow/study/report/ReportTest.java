package io.muonflow.study.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.muonflow.avro.CorrectedCounts;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.avro.YearSummary;
import io.muonflow.calendar.RotationYear;
import io.muonflow.config.Configuration;
import io.muonflow.coupling.CouplingTable;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.station.Channel;
import io.muonflow.station.Direction;
import io.muonflow.study.figure.Point;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Sketch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String MARKUP = "<b>&_50%\\x";
    private static final ReportOrigin ORIGIN = new ReportOrigin("1.2.3", List.of(), false, true);

    private static Results results;

    @TempDir
    Path folder;

    @BeforeAll
    static void analyse() {
        results = Analyses.batch(Sketch.ANALYSIS, Sketch.twoRotations(1, new RotationYear(2003).lastRotation()));
    }

    private static ReportResults findings(String toml) {
        ReportResults findings = new ReportResults(Configuration.parse(Sketch.TOML + toml), Sketch.ANALYSIS);
        findings.topics().forEach(topic -> copy(topic, findings));
        return findings;
    }

    private static <V extends SpecificRecord> void copy(Topic<V> topic, ReportResults findings) {
        results.of(topic).forEach((key, value) -> findings.accept(topic, key, value));
    }

    private String write(ReportResults findings, EventList events) throws IOException {
        return Files.readString(Report.in(folder).write(findings, ORIGIN, events));
    }

    private List<Path> files(String subfolder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(subfolder))) {
            return files.toList();
        }
    }

    @Test
    void everyFigureStandsAloneAndSaysThatItIsSimulated() throws Exception {
        String page = write(findings(""), EventList.NONE);

        assertThat(files("figures"))
                .map(file -> file.getFileName().toString())
                .contains(
                        "matching-2003.svg",
                        "responses-2003.svg",
                        "spectrum-2003.svg",
                        "spectrum-2004.svg",
                        "phases-paper.svg",
                        "medium.svg",
                        "modulation-paper.svg",
                        "mean-free-path-paper.svg");
        for (Path figure : files("figures")) {
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(figure.toFile())
                            .getDocumentElement()
                            .getTextContent())
                    .as(figure.toString())
                    .contains("Simulated data");
            assertThat(page).contains(Files.readString(figure));
        }
        assertThat(files("tables"))
                .hasSize(6)
                .anyMatch(table -> table.toString().contains("prior"))
                .allSatisfy(table ->
                        assertThat(table).content(StandardCharsets.US_ASCII).contains("Simulated data"));
        assertThat(page)
                .contains("muonflow 1.2.3", Sketch.ANALYSIS.fingerprint(), "least_count_hours = 2")
                .doesNotContain("NaN");
    }

    @Test
    void theTablesAgreeWithThePapers() throws IOException {
        write(findings(""), EventList.NONE);

        assertThat(folder.resolve("tables/years.tex"))
                .content()
                .contains("2003 & 2326--2326 & 2003-12-23 & 2004-01-18");
        assertThat(folder.resolve("tables/pairs-2003.tex")).content().contains("8 & NAG-NW & HOB-S2 & 1.3");
        // The median rigidity of Nagoya's vertical channel in Kozai et al., table 1.
        assertThat(folder.resolve("tables/detector-nag.tex")).content().containsPattern("\nV( & [\\d.]+){4} & 58\\.4 ");
    }

    @Test
    void aRateIsTheMeanOfTheDaysThatStand() {
        MeanCountRates exposure = new MeanCountRates();
        CorrectedCounts day = results.of(Topics.CORRECTED_COUNTS).get("NAG/2004-01-01");
        exposure.put("kept", results.of(Topics.CORRECTED_COUNTS).get("NAG/2004-01-02"));
        exposure.put("withdrawn", results.of(Topics.CORRECTED_COUNTS).get("HOB/2004-01-01"));

        exposure.put("kept", day);
        exposure.put("withdrawn", null);

        double mean = day.getHours().stream()
                .mapToDouble(hour -> hour.getUncorrected().get(0))
                .average()
                .orElseThrow();
        assertThat(exposure.ratesPerHour()).hasSize(17).containsEntry(new Channel("NAG", Direction.V), mean);
    }

    @Test
    void aResponseCurveAddsUpToItsCoupling() {
        Channel channel = new Channel("NAG", Direction.N2);
        CouplingTable couplings = Sketch.ANALYSIS.couplings();

        double area = IntStream.range(0, 80)
                .mapToDouble(step -> 0.05 * PairSection.c10PerDecade(couplings, channel, 0.05 * step))
                .sum();

        assertThat(area).isCloseTo(couplings.response(channel).total(60).c10(), within(1e-9));
    }

    @Test
    void theEdgeBinsAreLeftOutUnlessNoneWouldBeLeft() {
        List<Integer> bins = List.of(1, 2, 3, 4, 5, 6, 7, 8);

        assertThat(findings("").inner(bins)).containsExactly(2, 3, 4, 5, 6, 7);
        assertThat(findings("[report]\nedge_bins = 4").inner(bins)).isEqualTo(bins);
    }

    @Test
    void aDiffusionCoefficientWithNoUpperEndRunsOffThePanel() {
        assertThat(TransportSection.ranged(1, 4.0, 2.0, null, 2))
                .isEqualTo(new Point(1, 2, 1, Double.POSITIVE_INFINITY));
        assertThat(TransportSection.ranged(1, null, 2.0, null, 2)).isEqualTo(Point.GAP);
    }

    @Test
    void everyEstimatorIsDrawnAndItsFiguresGoWithIt() throws IOException {
        ReportResults findings = findings("");
        findings.accept(
                Topics.SPECTRA,
                "2004/other",
                YearSpectrum.newBuilder(results.of(Topics.SPECTRA).get("2004/paper"))
                        .setEstimator("other")
                        .build());
        write(findings, EventList.NONE);
        assertThat(folder.resolve("figures/spectrum-2004.svg")).content().contains("other estimator");
        assertThat(folder.resolve("figures/phases-other.svg")).exists();
        Path usersOwn = Files.writeString(folder.resolve("figures/mine.svg"), "");

        write(findings(""), EventList.NONE);

        assertThat(folder.resolve("figures/phases-other.svg")).doesNotExist();
        assertThat(usersOwn).exists();
    }

    @Test
    void namesStayText() throws IOException {
        String toml =
                "[stations.NAG]\nname = '%s'\n[report]\nphases = [{name = '%s', first_year = 2003, last_year = 2003, ascending = true}]"
                        .formatted(MARKUP, MARKUP);
        EventList events =
                new EventList(List.of(new EventList.Event(Instant.parse("2004-01-01T00:00:00Z"), MARKUP)), false);

        String page = write(findings(toml), events);

        assertThat(page).doesNotContain(MARKUP).contains("&lt;b&gt;&amp;_50%", "Years in no configured phase");
        assertThat(folder.resolve("figures/medium.svg")).content().contains("&#60;b&#62;");
        assertThat(folder.resolve("tables/detector-nag.tex"))
                .content()
                .contains("\\textless{}b\\textgreater{}\\&\\_50\\%\\textbackslash{}x");
    }

    @Test
    void theStatedSettingsGiveTheSameMethodAndNothingOfDelivery() {
        Configuration own = Configuration.parse(Sketch.TOML + """
                [stations.KUW]
                cells_east = 5
                alpha_pct_per_k = { default = -0.2, N = -0.3 }
                [[exclusions]]
                station = "NAG"
                from = 2003-02-01
                through = 2003-02-03T05:00:00Z
                reason = "repairs"
                [monitors]
                alert_pct = 9
                """);

        assertThat(Configuration.parse(own.report().statedToml()).method()).isEqualTo(own.method());
        assertThat(own.report().statedToml()).doesNotContain("delivery", "feeds", "hapi");
    }

    @Test
    void withNoResultsThePageSaysSo() throws IOException {
        assertThat(write(new ReportResults(Configuration.defaults(), Sketch.ANALYSIS), EventList.NONE))
                .contains("no year has a spectrum")
                .doesNotContain("<svg", "Simulated");
    }

    @Test
    void anotherPageInTheFolderIsKept() throws IOException {
        Files.writeString(folder.resolve("index.html"), "<p>Our station</p>");

        assertThatThrownBy(() -> Report.in(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is kept");
    }

    @Test
    void aSkippedEstimatorIsToldOnce() throws IOException {
        ReportResults findings = findings("");
        findings.accept(
                Topics.YEARS,
                "2003",
                YearSummary.newBuilder(results.of(Topics.YEARS).get("2003"))
                        .setNetworkSkipped("some-reason")
                        .setWarnings(List.of("the network estimator has no spectrum (some-reason)"))
                        .build());

        assertThat(write(findings, EventList.NONE)).containsOnlyOnce("some-reason");
    }
}
