package io.muonflow.survey;

import static java.util.Objects.requireNonNull;

import io.muonflow.alert.Fall;
import io.muonflow.alert.Falls;
import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.HourGrid;
import io.muonflow.calendar.Utc;
import io.muonflow.conditions.Deviations;
import io.muonflow.conditions.Fit;
import io.muonflow.conditions.HourlyFits;
import io.muonflow.conditions.Residual;
import io.muonflow.conditions.StationSeries;
import io.muonflow.frame.Vector3;
import io.muonflow.health.Notice;
import io.muonflow.health.ScreenedStation;
import io.muonflow.health.Screening;
import io.muonflow.health.SkyWitness;
import io.muonflow.method.Analysis;
import io.muonflow.method.Method;
import io.muonflow.observation.MagneticField;
import io.muonflow.sky.GseProjection;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import io.muonflow.statistics.HourlyMemo;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The whole network on a grid of hours: screened for faults, and fitted in any hour that is asked for. An hour's results
 * rest on that hour and those before it. With muon stations alone, they are those of {@link HourlyFits} and {@link
 * Falls}. Not safe for several threads.
 */
public final class NetworkSurvey {
    /** Results are asked for up to this long before the first reported hour, to find where an event began. */
    public static final int EARLIEST_HOURS = 5 * Utc.HOURS_IN_DAY;

    private final HourGrid grid;
    private final int firstReported;
    private final Analysis analysis;
    private final Method method;
    private final Screening screening;
    private final HourlyFits muonFits;
    private final Falls muonFalls;
    private final @Nullable MonitorSurvey monitors;
    private final HourlyMemo<Optional<Fall>> falls;
    private final HourlyMemo<Optional<Fall>> monitorFalls;
    private final Map<String, List<ChannelSensitivity>> sensitivities;

    /** The falls with the hours that a lone station's screening holds back; made when there is such an hour. */
    private @Nullable Falls provisionalFalls;

    /**
     * Screens a grid of hours.
     *
     * @param records those of each station that has any on the grid, in time order
     * @param fields the solar wind's, by hour of the grid
     * @param firstReported the first hour whose notices are kept
     */
    public NetworkSurvey(
            SortedMap<String, List<CorrectedHour>> records,
            IntFunction<@Nullable MagneticField> fields,
            HourGrid grid,
            int firstReported,
            Analysis analysis) {
        this(records, fields, grid, firstReported, analysis, new HashMap<>());
    }

    private NetworkSurvey(
            SortedMap<String, List<CorrectedHour>> records,
            IntFunction<@Nullable MagneticField> fields,
            HourGrid grid,
            int firstReported,
            Analysis analysis,
            Map<String, List<ChannelSensitivity>> sensitivities) {
        this.grid = grid;
        this.firstReported = firstReported;
        this.analysis = analysis;
        this.sensitivities = sensitivities;
        method = analysis.method();
        SortedMap<String, List<CorrectedHour>> telescopes = new TreeMap<>();
        List<MonitorCounts> counts = new ArrayList<>();
        records.forEach((code, own) -> {
            if (method.network().station(code).isMonitor()) {
                channelsOf(code).forEach(channel -> counts.add(new MonitorCounts(channel, own, grid, method)));
            } else {
                telescopes.put(code, own);
            }
        });
        int firstSurveyed = firstReported - EARLIEST_HOURS - method.forbush().baselineFromHours();
        monitors = counts.isEmpty() ? null : new MonitorSurvey(counts, grid, firstSurveyed, method);
        SkyWitness witness = new MonitorWitness(counts, new LossConeView(grid, fields, this::channelsOf), grid, method);
        screening = Screening.of(method.network(), telescopes, grid, firstReported, method.health(), witness);
        muonFits = fitsOf(screening.stations());
        muonFalls = fallsOf(muonFits);
        falls = new HourlyMemo<>(grid.size(), this::measureFall);
        monitorFalls = new HourlyMemo<>(grid.size(), this::measureMonitorsFall);
    }

    /** The survey of later records of the same stations. It keeps this one's work on the hours before a change. */
    public NetworkSurvey revised(
            SortedMap<String, List<CorrectedHour>> records,
            IntFunction<@Nullable MagneticField> fields,
            int firstChanged) {
        NetworkSurvey later = new NetworkSurvey(records, fields, grid, firstReported, analysis, sensitivities);
        later.falls.adopt(falls, firstChanged);
        if (later.monitors != null && monitors != null) {
            later.monitors.adopt(monitors, firstChanged);
        }
        return later;
    }

    private List<ChannelSensitivity> channelsOf(String code) {
        return sensitivities.computeIfAbsent(
                code, same -> ChannelSensitivity.of(method.network().station(code), analysis));
    }

    /** Those of the geometry that the station had at a time. */
    private List<ChannelSensitivity> channelsOf(String code, Instant time) {
        Station station = method.network().station(code);
        long changes = station.geometryChanges().stream()
                .filter(change -> !change.isAfter(time))
                .count();
        return sensitivities.computeIfAbsent(
                code + "/" + changes, same -> ChannelSensitivity.of(station.at(time), analysis.at(code, time)));
    }

    private HourlyFits fitsOf(List<ScreenedStation> stations) {
        return new HourlyFits(
                stations.stream()
                        .map(station -> new StationSeries(
                                station,
                                analysis.at(
                                                station.station().code(),
                                                station.stretch().start())
                                        .couplings(),
                                method.pairing().densityReferenceGv(),
                                method.temperature().enabled(),
                                grid,
                                method.conditions()))
                        .toList(),
                grid,
                method.conditions());
    }

    private Falls fallsOf(HourlyFits fits) {
        return new Falls(fits, method.forbush(), method.pairing().densityReferenceGv());
    }

    public HourGrid grid() {
        return grid;
    }

    public boolean hasSolarParticles(int hour) {
        return monitors != null && monitors.hasSolarParticles(hour);
    }

    /** Whether the monitors' fall in an hour rests on more than one of them. */
    public boolean hasSeveralMonitors(int hour) {
        return monitorFalls.at(hour).filter(own -> own.stations().size() > 1).isPresent();
    }

    /** Empty if the network is blind. */
    public Optional<Fall> fall(int hour) {
        return falls.at(hour);
    }

    private Optional<Fall> measureMonitorsFall(int hour) {
        return monitors == null ? Optional.empty() : monitors.fall(hour);
    }

    private Optional<Fall> measureFall(int hour) {
        Optional<Fall> byMuons = hour < method.forbush().baselineFromHours()
                ? Optional.empty()
                : muonFalls.at(hour).or(() -> unconfirmedFall(hour));
        Optional<Fall> byMonitors = monitorFalls.at(hour);
        if (byMuons.isEmpty() || byMonitors.isEmpty()) {
            return byMuons.or(() -> byMonitors);
        }
        return Optional.of(new CombinedFall(muonFalls, method.neutron().levels()).of(byMuons.get(), byMonitors.get()));
    }

    private Optional<Fall> unconfirmedFall(int hour) {
        int firstRecent = hour + 1 - method.forbush().recentHours();
        if (screening.stations().stream().noneMatch(station -> station.holdsFall(firstRecent, hour))) {
            return Optional.empty();
        }
        if (provisionalFalls == null) {
            provisionalFalls = fallsOf(fitsOf(screening.stations().stream()
                    .map(ScreenedStation::withHeldFalls)
                    .toList()));
        }
        return provisionalFalls.unconfirmedAt(hour);
    }

    /** The one fit to every station that has the hour; empty if none has. */
    public Optional<Fit> fit(int hour, @Nullable MagneticField field) {
        if (monitors == null) {
            return muonFits.fit(hour, field);
        }
        List<Deviations> muons = muonFits.choose(station -> station.has(hour));
        return monitors.fit(
                        hour,
                        muons.stream().map(station -> reading(station, hour)).toList())
                .map(fit -> joint(fit, hour, !muons.stream().allMatch(Deviations::corrected), field))
                .or(() -> muonFits.fit(hour, field));
    }

    private StationReading reading(Deviations station, int hour) {
        PerDirection deviationsPct = station.deviationsPct(hour);
        PerDirection sigmasPct = station.sigmasPct(hour);
        List<ChannelReading> readings = new ArrayList<>();
        for (ChannelSensitivity channel : channelsOf(station.station(), grid.timeOf(hour))) {
            Direction direction = channel.channel().direction();
            if (deviationsPct.has(direction)) {
                readings.add(channel.reading(hour, deviationsPct.get(direction), sigmasPct.get(direction)));
            }
        }
        return new StationReading(readings, sharedSigmaPct(station.corrected(), method));
    }

    /** The error that a muon station's channels have in common, in a fit together with other kinds. */
    public static double sharedSigmaPct(boolean corrected, Method method) {
        return corrected && method.temperature().enabled()
                ? method.conditions().stationErrorPct()
                : method.neutron().errors().uncorrectedErrorPct();
    }

    private Fit joint(RobustSkyFit fit, int hour, boolean uncorrected, @Nullable MagneticField field) {
        GseProjection projection = new GseProjection(Utc.centreOf(grid.timeOf(hour)), field);
        List<Residual> residuals = fit.residuals(hour, projection);
        Vector3 anisotropy = new Vector3(fit.value(SkyTerm.XI_X), fit.value(SkyTerm.XI_Y), fit.value(SkyTerm.XI_Z));
        double muonReferenceGv = method.pairing().densityReferenceGv();
        return new Fit(
                fit.stations().stream().map(StationReading::code).sorted().toList(),
                uncorrected,
                fit.densityPct(muonReferenceGv),
                fit.densitySigmaPct(muonReferenceGv),
                anisotropy,
                new Vector3(fit.sigma(SkyTerm.XI_X), fit.sigma(SkyTerm.XI_Y), fit.sigma(SkyTerm.XI_Z)),
                projection.toGse(anisotropy),
                fit.chi2(),
                residuals.size() - fit.termsDecided(),
                residuals,
                fit.powerLaw());
    }

    /** Every station's screened counts. The monitors' noise is that of the days before an hour. */
    public List<ScreenedCounts> countsAsOf(int hour) {
        return counts(monitor -> requireNonNull(monitors).noise().noisePct(monitor, hour));
    }

    /** The same, with the monitors' noise measured from one hour up to another. */
    public List<ScreenedCounts> countsWithin(int from, int until) {
        return counts(monitor -> requireNonNull(monitors).noise().noisePct(monitor, from, until));
    }

    private List<ScreenedCounts> counts(IntToDoubleFunction monitorNoisePct) {
        List<ScreenedCounts> all = new ArrayList<>(monitors == null ? List.of() : monitors.counts(monitorNoisePct));
        for (ScreenedStation station : screening.stations()) {
            all.add(ScreenedCounts.ofTelescope(
                    station.withHeldFalls(),
                    channelsOf(station.station().code(), station.stretch().start())));
        }
        return all;
    }

    /** Those that were decided from the first reported hour on, and those that are still open. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(screening.notices());
        if (monitors != null) {
            notices.addAll(monitors.notices(firstReported));
        }
        return notices;
    }
}
