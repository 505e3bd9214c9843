package io.muonflow.method;

import io.muonflow.coupling.ChannelResponse;
import io.muonflow.coupling.CouplingTable;
import io.muonflow.pairing.ChannelGraph;
import io.muonflow.pairing.ChannelPair;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Channel;
import io.muonflow.station.Station;
import io.muonflow.station.StationLog;
import java.time.Instant;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;

/** A method with its couplings: all that the stream and the batch run need besides the observations. */
public final class Analysis {
    /** Raise this when the code changes a result or a derived store, so that running streams recompute their history. */
    static final int CODE_REVISION = 8;

    private final Method method;
    private final CouplingTable couplings;
    private final List<String> yearlyStations;
    private final String fingerprint;

    /** Throws a {@link BadInputException} if the method asks for pairs that these couplings cannot give. */
    public Analysis(Method method, CouplingTable couplings) {
        this.method = method;
        this.couplings = withNamedMonitors(couplings);
        this.yearlyStations = chooseStations();
        method.pairing().fixed().forEach(this::checkFixed);
        this.fingerprint = Fingerprint.of(CODE_REVISION, method, this.couplings);
    }

    private Analysis(Analysis whole, Method method, CouplingTable couplings) {
        this.method = method;
        this.couplings = couplings;
        this.yearlyStations = whole.yearlyStations;
        this.fingerprint = whole.fingerprint;
    }

    /** With log entries that are records, like the observations, and so leave the fingerprint alone. */
    public Analysis withLog(StationLog more) {
        return new Analysis(this, method.withLog(more), couplings);
    }

    /** The default method with the built-in couplings: what {@code muonflow analyze} uses when given no options. */
    public static Analysis defaults() {
        return new Analysis(Method.defaults(), CouplingTable.builtIn());
    }

    public Method method() {
        return method;
    }

    /** The couplings of the configured stations, and of the built-in monitors that the method names. */
    public CouplingTable couplings() {
        return couplings;
    }

    /**
     * The table that holds a station's couplings: {@link #couplings}, or else that of the built-in monitors. That one is
     * loaded on first use, so that muon data alone never pay for it.
     */
    public CouplingTable couplingsOf(Station station) {
        return lacksBuiltInMonitor(couplings, station) ? CouplingTable.builtInMonitors() : couplings;
    }

    /** The same analysis, with a station's couplings as they were at a time. */
    public Analysis at(String station, Instant time) {
        return new Analysis(this, method, couplings.at(station, time));
    }

    /** The response of any channel, also of a built-in monitor. */
    public ChannelResponse response(Channel channel) {
        return method.network()
                .find(channel.station())
                .map(this::couplingsOf)
                .orElse(couplings)
                .response(channel);
    }

    /** Sixteen hexadecimal digits that change whenever a setting or a coupling does. */
    public String fingerprint() {
        return fingerprint;
    }

    /**
     * The stations of the yearly analysis; monitors only if they are named. Gaps at any other station neither exclude a
     * day nor keep a year open.
     */
    public List<String> yearlyStations() {
        return yearlyStations;
    }

    /** Those stations' channels that have couplings. */
    public List<Channel> yearlyChannels() {
        return yearlyStations.stream()
                .flatMap(code -> method.network().station(code).channels().stream())
                .filter(couplings::has)
                .toList();
    }

    /** The graph of some channels, and its pairs. */
    public ChannelGraph match(List<Channel> channels) {
        return ChannelGraph.of(channels, couplings, method.pairing(), this::canCompare);
    }

    /** Without the correction, the temperature's effect cancels only within a station. */
    private boolean canCompare(ChannelPair pair) {
        return method.temperature().enabled()
                || pair.withinOneStation()
                || Stream.of(pair.north(), pair.south())
                        .noneMatch(channel -> method.network()
                                .station(channel.station())
                                .kind()
                                .needsTemperature());
    }

    private boolean lacksBuiltInMonitor(CouplingTable table, Station station) {
        return station.isMonitor()
                && station.channels().stream().noneMatch(table::has)
                && !method.network().codes().contains(station.code());
    }

    private CouplingTable withNamedMonitors(CouplingTable given) {
        CouplingTable table = given;
        for (String code : namedStations()) {
            Station station = method.network().station(code);
            if (lacksBuiltInMonitor(given, station)) {
                table = table.replacedBy(CouplingTable.builtInMonitors().of(station));
            }
        }
        return table;
    }

    private List<String> namedStations() {
        return method.years().stations().isEmpty()
                ? method.pairing().fixed().stream()
                        .flatMap(pair ->
                                Stream.of(pair.north().station(), pair.south().station()))
                        .distinct()
                        .sorted()
                        .toList()
                : method.years().stations();
    }

    private List<String> chooseStations() {
        SortedSet<String> usable = couplings.stations();
        usable.removeAll(couplings.nominalStations());
        List<String> named = namedStations();
        for (String code : named) {
            if (!usable.contains(code)) {
                throw new BadInputException("station " + code + " has only nominal couplings, so it cannot be paired;"
                        + " give its geometry in --config, or its coefficients in --couplings");
            }
        }
        return named.isEmpty()
                ? method.network().stations().stream()
                        .filter(station -> !station.isMonitor() && usable.contains(station.code()))
                        .map(Station::code)
                        .toList()
                : named;
    }

    private void checkFixed(ChannelPair pair) {
        if (!yearlyChannels().containsAll(List.of(pair.north(), pair.south()))) {
            throw new BadInputException("the fixed pair " + pair + " has a channel that is not among those of "
                    + String.join(", ", yearlyStations) + " with couplings");
        }
        if (!canCompare(pair)) {
            throw new BadInputException(
                    "the fixed pair " + pair + " joins two stations, which needs the temperature correction");
        }
    }
}
