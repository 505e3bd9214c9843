package io.muonflow.atmosphere;

import io.muonflow.observation.Counts;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import io.muonflow.station.StationLog;

/** Takes the effects of pressure and temperature out of one station's counts, as far as its kind has them. */
public final class Correction {
    private final Station station;
    private final TemperatureRules rules;
    private final TemperatureSeries temperatures;
    private final StationLog log;

    public Correction(Station station, TemperatureRules rules, TemperatureSeries temperatures) {
        this(station, rules, temperatures, StationLog.EMPTY);
    }

    /** One that also applies a station log. */
    public Correction(Station station, TemperatureRules rules, TemperatureSeries temperatures, StationLog log) {
        this.log = log;
        this.station = station;
        this.rules = rules;
        this.temperatures = temperatures;
    }

    public CorrectedHour apply(Counts counts) {
        Station dated = station.at(counts.time());
        PerDirection uncorrected = log.apply(
                station.code(),
                counts.time(),
                counts.pressureCorrected() ? counts.perHour() : forPressure(counts, dated));
        if (!rules.enabled() || !station.kind().needsTemperature()) {
            return new CorrectedHour(counts, uncorrected, uncorrected, null);
        }
        AirTemperature air = temperatures.ofHour(counts.time()).orElse(null);
        PerDirection corrected = air == null ? PerDirection.ABSENT : forTemperature(uncorrected, air.kelvin(), dated);
        return new CorrectedHour(counts, uncorrected, corrected, air);
    }

    /** N = raw · exp(−β (p − p₀) / 100). An hour with no pressure has no count. */
    private static PerDirection forPressure(Counts raw, Station station) {
        if (raw.pressureHpa() == null || station.referencePressureHpa() == null) {
            return PerDirection.ABSENT;
        }
        double excessHpa = raw.pressureHpa() - station.referencePressureHpa();
        return PerDirection.of(direction -> raw.perHour().get(direction)
                * StrictMath.exp(-station.betaPctPerHpa().get(direction) * excessHpa / 100));
    }

    /** N / (1 + α (H − H⁰) / 100), which agrees to first order with the subtraction of Kozai et al., equation 38. */
    private static PerDirection forTemperature(PerDirection counts, double kelvin, Station station) {
        double excessK = kelvin - station.referenceTemperatureK();
        double[] corrected = counts.toArray();
        for (int place = 0; place < counts.extent(); place++) {
            double factor = 1 + station.alphaPctPerK().at(place) * excessK / 100;
            corrected[place] = factor > 0 ? corrected[place] / factor : Double.NaN;
        }
        return PerDirection.ofArray(corrected);
    }
}
