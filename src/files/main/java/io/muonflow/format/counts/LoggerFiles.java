package io.muonflow.format.counts;

import io.muonflow.config.LoggerSettings;
import io.muonflow.format.neutron.MonitorTable;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.Places;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.format.text.TimeSearch;
import io.muonflow.station.Direction;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the files of a station's logger from its other tables. A description must never reach the archive's files or
 * muonflow's own, which are hourly, in UTC and corrected.
 */
public final class LoggerFiles {
    private static final Pattern OTHER_KIND =
            Pattern.compile("b[xyz].*|speed.*|height.*|hght|geopotential.*|temperaturek|temperature\\d+hpa.*");
    private static final Pattern SOURCE = Pattern.compile("source");
    private static final Pattern LOCAL_TIME =
            Pattern.compile("(?:local)?(datetime|date|timestamp|time|hour)(?:lt|local|(?!gmt)[a-z]{2,3}t)?");
    private static final Pattern CLEAN_ROW = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:00:00Z,.*");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");

    private final Station station;
    private final LoggerSettings logger;
    private final Map<String, String> keysByOwnKey = new HashMap<>();

    /** A table of a station's logger. The header has the keys that the description gives its columns. */
    record Table(Station station, LoggerSettings logger, Header header) {}

    private LoggerFiles(Station station, LoggerSettings logger) {
        this.station = station;
        this.logger = logger;
        logger.renamed().forEach((name, role) -> keysByOwnKey.put(plain(Header.keyOf(name)), keyOf(role)));
        keysByOwnKey.entrySet().removeIf(rename -> rename.getKey().equals(rename.getValue()));
    }

    /** The table, if the file is one of a described logger. The logger's own column names may tell the station. */
    static Optional<Table> find(InputFile file, ReadOptions options) {
        Map<String, LoggerSettings> loggers = options.settings().loggers();
        if (loggers.isEmpty()) {
            return Optional.empty();
        }
        List<String> named = Places.candidates(file, options);
        List<Table> tables = loggers.entrySet().stream()
                .filter(logger -> named.isEmpty() || named.equals(List.of(logger.getKey())))
                .map(logger -> new LoggerFiles(options.network().station(logger.getKey()), logger.getValue()))
                .flatMap(files -> files.tableIn(file, options, !named.isEmpty()).stream())
                .toList();
        return tables.size() == 1 ? Optional.of(tables.get(0)) : Optional.empty();
    }

    /** Whether a clean table of this station needs a {@code source} column, so as not to pass for the logger's. */
    public static boolean couldPassForLoggers(Station station, ReadOptions options) {
        LoggerSettings logger = options.settings().loggers().get(station.code());
        return logger != null && !new LoggerFiles(station, logger).neverWritesCleanTables();
    }

    /** The name of the station's table of settings, for a message. */
    static String table(Station station) {
        return "[stations." + station.code() + ".logger]";
    }

    private Optional<Table> tableIn(InputFile file, ReadOptions options, boolean stationIsKnown) {
        Optional<Header> headed = keysByOwnKey.values().stream().anyMatch(TimeColumns::isKey)
                ? Header.find(file, written -> isReadable(withKeys(written)))
                : TimeSearch.headerOf(file, written -> hasValues(withKeys(written)))
                        .or(() -> Header.find(file, written -> isReadable(withKeys(written))));
        Optional<Header> header = headed.isPresent()
                ? headed.filter(written -> hasOwnName(written) || (stationIsKnown && !isOthers(written, file)))
                : headless(file, options).filter(rows -> stationIsKnown);
        return header.map(this::withKeys)
                .filter(keyed -> !isOfAMonitor(keyed, options.network()))
                .map(keyed -> new Table(station, logger, keyed));
    }

    /** A monitor's table has a pressure and no channel too, and would pass for the barometer's. */
    private static boolean isOfAMonitor(Header header, Network network) {
        return !header.has(ChannelColumns.CHANNEL) && MonitorTable.hasMonitor(header, network);
    }

    private Optional<Header> headless(InputFile file, ReadOptions options) {
        List<String> names = options.columns().isEmpty()
                ? logger.positions().stream().map(LoggerFiles::keyOf).toList()
                : options.columns();
        return Header.findRow(file, row -> row.names().size() == names.size())
                .filter(row -> Header.find(file, TimeColumns::areIn).isEmpty())
                .map(row -> row.asRowUnder(names))
                .filter(header -> isReadable(withKeys(header)));
    }

    private static boolean isReadable(Header header) {
        return hasValues(header) && TimeColumns.areIn(header);
    }

    private static boolean hasValues(Header header) {
        return (header.has(ChannelColumns.CHANNEL) || header.has(PressureColumn.KEY)) && !header.has(OTHER_KIND);
    }

    /** A name for the pressure or the live time proves little: the archive has such columns too. */
    private boolean hasOwnName(Header written) {
        return written.keys().stream()
                .map(key -> keysByOwnKey.get(plain(key)))
                .anyMatch(key -> key != null && isTimeOrChannel(key));
    }

    private boolean isOthers(Header written, InputFile file) {
        return ChannelColumns.areProcessed(written)
                || written.has(SOURCE)
                || (neverWritesCleanTables()
                        && written.has(ChannelColumns.CHANNEL)
                        && file.headLines().stream().anyMatch(CLEAN_ROW.asMatchPredicate()));
    }

    private boolean neverWritesCleanTables() {
        return !logger.positions().isEmpty() || keysByOwnKey.values().stream().anyMatch(LoggerFiles::isTimeOrChannel);
    }

    private Header withKeys(Header written) {
        return written.withKeys(key -> {
            Matcher local = LOCAL_TIME.matcher(key);
            String usual = logger.timeZone().isPresent() && local.matches() ? local.group(1) : key;
            return keysByOwnKey.getOrDefault(plain(key), usual);
        });
    }

    private static boolean isTimeOrChannel(String key) {
        return TimeColumns.isKey(key)
                || Direction.ALL.stream().anyMatch(it -> it.name().equalsIgnoreCase(key));
    }

    private static String keyOf(String role) {
        return role.equals("ignore") ? "unnamed" : Header.keyOf(role);
    }

    private static String plain(String key) {
        return ACCENT.matcher(Normalizer.normalize(key, Normalizer.Form.NFD)).replaceAll("");
    }
}
