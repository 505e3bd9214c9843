package io.muonflow.feed;

import static java.util.Objects.requireNonNull;

import io.muonflow.config.Feed;
import io.muonflow.config.FeedSettings;
import io.muonflow.station.Station;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a station's year of counts may lie: as text in the GMDN archive, or else as CDF. */
record GmdnFiles(FeedSettings settings) {
    private static final long YEAR_BYTES = 3_000_000;
    private static final int SITE_LETTERS = 3;

    /** All versions of a year share one name in the cache, which tells the reader the station and that pressure is corrected for. */
    Stream<RemoteFile> year(int year) {
        return settings.stations().stream()
                .map(Station::code)
                .filter(settings.gmdn().prefixes()::containsKey)
                .map(code -> new RemoteFile(
                        code + "." + year + ".corrected.txt",
                        Stream.concat(
                                        Stream.of(text(code, year)),
                                        settings.gmdn().cdfUrls().stream().map(url -> cdf(url, code, year)))
                                .toList(),
                        RemoteFile.Mutability.REVISED,
                        LocalDate.of(year, 12, 31),
                        YEAR_BYTES,
                        ""));
    }

    private RemoteFile.Source text(String code, int year) {
        List<URI> guesses = settings.gmdn().endings().stream()
                .map(ending -> RemoteFile.below(settings.server(Feed.GMDN).url(), prefix(code) + year + ending))
                .toList();
        // One folder may hold several stations, raw counts, or counts by the minute.
        Pattern listed = Pattern.compile(
                "(?i)(?!.*(raw|_NC|\\dmin))" + Pattern.quote(site(code)) + "[a-z_-]*" + year + "(\\D.*)?\\.txt");
        return new RemoteFile.Source(guesses, settings.gmdn().readsListings() ? listed : null);
    }

    private RemoteFile.Source cdf(URI url, String code, int year) {
        String lowerCode = code.toLowerCase(Locale.ROOT);
        URI folder = URI.create(url.toString().replace("SITE", lowerCode));
        return new RemoteFile.Source(
                List.of(RemoteFile.below(folder, "gmdn_1h_pcorr_" + lowerCode + "_" + year + "_v01.cdf")),
                Pattern.compile("(?i)gmdn_1h_pcorr_(" + Pattern.quote(code) + "|" + Pattern.quote(site(code)) + ")_"
                        + year + "_v\\d+\\.cdf"));
    }

    /** How the archive's names for a station start, such as Sao. */
    private String site(String code) {
        String name = prefix(code).substring(prefix(code).lastIndexOf('/') + 1);
        return name.substring(0, Math.min(SITE_LETTERS, name.length()));
    }

    private String prefix(String code) {
        return requireNonNull(settings.gmdn().prefixes().get(code));
    }
}
