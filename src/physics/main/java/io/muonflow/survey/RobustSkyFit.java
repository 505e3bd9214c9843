package io.muonflow.survey;

import io.muonflow.conditions.NeutronRules;
import io.muonflow.conditions.PowerLaw;
import io.muonflow.conditions.Residual;
import io.muonflow.frame.Vector3;
import io.muonflow.sky.GseProjection;
import io.muonflow.statistics.OrderStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Fits the {@link SkyTerm}s to some stations by reweighted least squares, starting from their median.
 *
 * <p>The stations' errors and the priors of the anisotropy and the storm are Student's t. So a station that stands
 * alone loses its weight, while an anisotropy that many show may go far beyond its prior. Where more than a quarter of
 * the stations miss the fit, it is the model that fails, and all errors grow together.
 */
public final class RobustSkyFit {
    private static final int TERMS = SkyTerm.values().length;
    private static final int DENSITY = SkyTerm.DENSITY.place();
    private static final int X = SkyTerm.XI_X.place();
    private static final int Y = SkyTerm.XI_Y.place();
    private static final int Z = SkyTerm.XI_Z.place();
    private static final int STORM = SkyTerm.STORM.place();
    private static final int INDEX = SkyTerm.INDEX.place();
    private static final int STREAMING = SkyTerm.STREAMING.place();

    private static final double STUDENT_DEGREES = 4;

    /** A quarter of all normal errors have a χ² above this. */
    private static final double UPPER_QUARTILE_CHI2 = 1.32;

    /** Far beyond the deepest decreases, so that the data alone decide the density. */
    private static final double DENSITY_PRIOR_PCT = 100;

    /** The fit has converged once no term moves by this much, which is a fraction of any term's error. */
    private static final double LEAST_STEP = 0.03;

    private static final int MOST_ITERATIONS = 12;

    private final List<StationReading> stations;
    private final NeutronRules.Model model;

    private final double[] sky = new double[TERMS];
    private final double[] priorVariances = new double[TERMS];
    private final double[] meanVariances;
    private final double[] stationWeights;
    private double varianceFactor = 1;

    private final SkyEquations equations;
    private @Nullable DMatrixRMaj covariance;

    /** Fits at least one station. */
    public RobustSkyFit(List<StationReading> stations, NeutronRules.Model model) {
        this.stations = stations;
        this.model = model;
        stationWeights = new double[stations.size()];
        sky[INDEX] = model.spectralIndex();
        sky[DENSITY] = isotropicDensities(stations, model.spectralIndex()).median();
        equations = new SkyEquations(stations, sky[DENSITY] <= -model.indexFromPct(), sky);
        meanVariances = new double[stations.size()];
        Arrays.setAll(meanVariances, i -> stations.get(i).meanVariance());
        double step = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS && step >= LEAST_STEP; iteration++) {
            reweigh();
            step = equations.improve(sky, stationWeights, varianceFactor, priorVariances, model.spectralIndex());
        }
    }

    /** The density at 10 GV by each station alone, with no anisotropy. */
    static OrderStatistics isotropicDensities(List<StationReading> stations, double index) {
        double[] densitiesPct = new double[stations.size()];
        ToDoubleFunction<ChannelReading> isotropicPct = channel -> channel.isotropicPct(index);
        Arrays.setAll(densitiesPct, i -> stations.get(i).mean(isotropicPct));
        return new OrderStatistics(densitiesPct);
    }

    public List<StationReading> stations() {
        return stations;
    }

    public double value(SkyTerm term) {
        return sky[term.place()];
    }

    public double sigma(SkyTerm term) {
        return Math.sqrt(covariance().get(term.place(), term.place()));
    }

    /** The width of the normal prior that the term had in the last step. */
    public double priorSigma(SkyTerm term) {
        return Math.sqrt(priorVariances[term.place()]);
    }

    /** Whether the counts weigh more than the term's prior. */
    public boolean measures(SkyTerm term) {
        return priorShare(term.place()) < 0.5;
    }

    /** The density at any rigidity. */
    public double densityPct(double rigidityGv) {
        return sky[DENSITY] * StrictMath.pow(NeutronRules.REFERENCE_GV / rigidityGv, sky[INDEX]);
    }

    public double densitySigmaPct(double rigidityGv) {
        double logRatio = StrictMath.log(NeutronRules.REFERENCE_GV / rigidityGv);
        double byIndex = sky[DENSITY] * logRatio;
        DMatrixRMaj c = covariance();
        return StrictMath.exp(sky[INDEX] * logRatio)
                * Math.sqrt(c.get(DENSITY, DENSITY)
                        + 2 * byIndex * c.get(DENSITY, INDEX)
                        + byIndex * byIndex * c.get(INDEX, INDEX));
    }

    public PowerLaw powerLaw() {
        boolean measured = measures(SkyTerm.INDEX);
        return new PowerLaw(
                sky[DENSITY],
                sigma(SkyTerm.DENSITY),
                measured ? sky[INDEX] : null,
                measured ? sigma(SkyTerm.INDEX) : null);
    }

    /** The factor, at least 1, by which the stations scatter more than their errors say. */
    public double scatter() {
        return Math.sqrt(varianceFactor);
    }

    /** The variance that the fit has let the channels of the station at this place share. It is large for an outlier. */
    public double sharedVariance(int station) {
        return Math.max(
                0,
                1 / stationWeights[station]
                        - varianceFactor / stations.get(station).weight());
    }

    public double residualPct(ChannelReading reading) {
        return reading.deviationPct()
                - isotropicPct(reading.channel())
                - sky[X] * reading.firstOrder().a2
                - sky[Y] * reading.firstOrder().a3
                - sky[Z] * reading.firstOrder().a4
                - sky[STREAMING] * reading.secondOrder();
    }

    /** The part of a channel's fitted deviation that does not depend on where it looks. */
    double isotropicPct(ChannelSensitivity channel) {
        return sky[DENSITY] * channel.powerLaw().at(sky[INDEX]) + sky[STORM] * channel.stormPctPerGv();
    }

    /** Each channel's residual in an hour of a grid, in the order of the channels' names. */
    public List<Residual> residuals(int hour, GseProjection projection) {
        List<Residual> residuals = new ArrayList<>(stations.size());
        for (StationReading station : stations) {
            for (ChannelReading reading : station.channels()) {
                Vector3 gse = projection.toGse(reading.channel().coupling().view(hour));
                residuals.add(new Residual(
                        reading.channel().channel(),
                        residualPct(reading),
                        reading.sigmaPct(),
                        gse,
                        projection.pitchDeg(gse),
                        reading.deviationPct()));
            }
        }
        residuals.sort(Comparator.comparing(Residual::channel));
        return residuals;
    }

    /** With the errors as they were stated, so that it shows a bad hour which the fit has coped with. */
    double chi2() {
        double chi2 = 0;
        ToDoubleFunction<ChannelReading> residualPct = this::residualPct;
        for (StationReading station : stations) {
            double meanPct = station.mean(residualPct);
            chi2 += meanPct * meanPct / station.meanVariance();
            for (ChannelReading channel : station.channels()) {
                double differencePct = residualPct(channel) - meanPct;
                chi2 += channel.weight() * differencePct * differencePct;
            }
        }
        return chi2;
    }

    /** How many of the terms the data decide, and not the priors. It is no whole number. */
    double termsDecided() {
        double decided = 0;
        for (int term = 0; term < TERMS; term++) {
            decided += 1 - priorShare(term);
        }
        return decided;
    }

    private double priorShare(int term) {
        return covariance().get(term, term) / priorVariances[term];
    }

    private DMatrixRMaj covariance() {
        if (covariance == null) {
            covariance = equations.covariance(priorVariances);
        }
        return covariance;
    }

    /** Finds the normal errors and priors that pull on the present sky as Student's do. */
    private void reweigh() {
        double[] chi2 = new double[stations.size()];
        for (int i = 0; i < chi2.length; i++) {
            double residualPct = equations.meanResidualPct(i, sky);
            chi2[i] = residualPct * residualPct / meanVariances[i];
        }
        double excess = new OrderStatistics(chi2).reachedBy(0.25) / UPPER_QUARTILE_CHI2;
        varianceFactor = excess > 1 ? excess : 1;
        for (int i = 0; i < chi2.length; i++) {
            stationWeights[i] = 1 / (meanVariances[i] * studentVariance(varianceFactor, chi2[i], 1));
        }
        double equatorial = square(model.equatorialPriorPct());
        priorVariances[DENSITY] = square(DENSITY_PRIOR_PCT);
        priorVariances[X] = studentVariance(equatorial, square(sky[X]) + square(sky[Y]), 2);
        priorVariances[Y] = priorVariances[X];
        priorVariances[Z] = studentVariance(square(model.northSouthPriorPct()), square(sky[Z]), 1);
        priorVariances[STORM] = studentVariance(square(model.stormPriorGv()), square(sky[STORM]), 1);
        priorVariances[INDEX] = square(model.spectralIndexSigma());
        priorVariances[STREAMING] = studentVariance(equatorial, square(sky[STREAMING]), 1);
    }

    private static double studentVariance(double squaredScale, double squaredValue, int dimensions) {
        return (STUDENT_DEGREES * squaredScale + squaredValue) / (STUDENT_DEGREES + dimensions);
    }

    private static double square(double value) {
        return value * value;
    }
}
