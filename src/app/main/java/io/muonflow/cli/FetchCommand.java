package io.muonflow.cli;

import io.muonflow.calendar.Utc;
import io.muonflow.config.Configuration;
import io.muonflow.config.Feed;
import io.muonflow.config.Layer;
import io.muonflow.feed.FeedCheck;
import io.muonflow.feed.FeedFetcher;
import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fetch",
        description =
                "Download a public feed into a folder that 'ingest' and 'analyze' read. Run it again to resume or refresh.",
        footer = {
            "",
            "Examples:",
            "  muonflow fetch --check",
            "  muonflow fetch nmdb --from 2024-05 --to 2024-05",
            "  muonflow fetch gmdn --from 2003 --to 2004 --stations NAG,HOB",
            "  muonflow fetch gdas --from 2005 --to 2022 --dry-run"
        })
final class FetchCommand extends Subcommand {
    private static final String FEEDS = "nmdb, gmdn, omni, swpc, open-meteo, gdas or ncep";

    @Parameters(arity = "0..1", paramLabel = "FEED", description = FEEDS + ".")
    private @Nullable String name;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day, month or year: 2003-01-06, 2003-01 or 2003. swpc needs none.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "The last day, month or year, which is included (default: today).")
    private @Nullable String to;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Where each feed gets its folder (default: ${DEFAULT-VALUE}).")
    private Path cache = Path.of("muonflow-cache");

    @Option(
            names = "--stations",
            paramLabel = "CODE",
            split = ",",
            description = "The stations to ask nmdb, gmdn and open-meteo for (default: feeds.stations).")
    private @Nullable List<String> stations;

    @Option(names = "--dry-run", description = "Only state the size. Nothing is contacted.")
    private boolean dryRun;

    @Option(names = "--check", description = "Ask this feed, or every feed, for one small file, and say what came.")
    private boolean check;

    @Mixin
    private ConfigOption config;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        if (check) {
            check(terminal);
            return;
        }
        Feed feed = feed();
        if (from == null && feed != Feed.SWPC) {
            throw new BadInputException("give the first day, month or year with --from");
        }
        Clock clock = Clock.systemUTC();
        LocalDate today = Utc.dayOf(clock.instant());
        LocalDate last = to == null ? today : day("--to", to, true);
        LocalDate first = from == null ? last : day("--from", from, false);
        if (first.isAfter(last)) {
            throw new BadInputException("--from " + from + " lies after " + (to == null ? "today" : "--to " + to));
        }
        Configuration configuration = configuration();
        if (feed == Feed.NMDB
                && stations != null
                && Collections.disjoint(
                        StationCodes.of(stations), configuration.feeds().nmdb().monitors())) {
            throw new BadInputException("--stations names no monitor; 'muonflow config --monitors' lists them");
        }
        FeedFetcher fetch = new FeedFetcher(feed, first, last, cache, configuration, clock);
        if (dryRun) {
            terminal.out().println(fetch.plan());
        } else {
            terminal.note(fetch.plan());
            terminal.out().println(Terminal.printable(fetch.run(terminal::note, terminal::warn)));
        }
    }

    private Feed feed() {
        if (name == null) {
            throw new BadInputException("name a FEED: " + FEEDS);
        }
        return Feed.named(name)
                .orElseThrow(() -> new BadInputException("there is no feed '" + name + "'; choose " + FEEDS));
    }

    private void check(Terminal terminal) throws InterruptedException {
        if (dryRun || from != null || to != null) {
            throw new BadInputException(
                    "--check chooses its own files and contacts the services, so it takes no --from, --to or --dry-run");
        }
        List<FeedCheck.Answer> answers = new ArrayList<>();
        FeedCheck.run(
                name == null ? List.of(Feed.values()) : List.of(feed()), configuration(), Clock.systemUTC(), answer -> {
                    answers.add(answer);
                    terminal.out().println(Terminal.printable(answer.text()));
                });
        if (!answers.stream().allMatch(FeedCheck.Answer::works)) {
            throw new FailureException(
                    "not every service answered as expected; if one has moved, set its url under [feeds]");
        }
    }

    private Configuration configuration() {
        List<Layer> layers = new ArrayList<>(config.layers());
        if (stations != null) {

            layers.add(Layer.ofFlag("--stations", "feeds.stations", StationCodes.of(stations)));
        }
        return Configuration.of(layers);
    }

    /** The first or the last day of a year, a month or a day. */
    private static LocalDate day(String option, String text, boolean last) {
        try {
            if (text.matches("\\d{4}")) {
                return Year.parse(text).atDay(last ? Year.parse(text).length() : 1);
            }
            if (text.matches("\\d{4}-\\d\\d")) {
                return last
                        ? YearMonth.parse(text).atEndOfMonth()
                        : YearMonth.parse(text).atDay(1);
            }
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new BadInputException(
                    option + " takes a date such as 2003-01-06, 2003-01 or 2003, not '" + text + "'", e);
        }
    }
}
