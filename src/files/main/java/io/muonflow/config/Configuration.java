package io.muonflow.config;

import io.muonflow.coupling.TracingRules;
import io.muonflow.method.Method;
import io.muonflow.station.Network;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every setting, checked.
 *
 * @param hapiContact whom HAPI's clients may write to
 */
public record Configuration(
        Method method,
        TracingRules tracing,
        InputSettings input,
        DeliverySettings delivery,
        FeedSettings feeds,
        ReportSettings report,
        String hapiContact) {

    private static final Layer DEFAULTS = Layer.ofText("the built-in configuration", defaultText());

    /** Apart, so that they are checked once, and only if they are asked for. */
    private static final class Defaults {
        static final Configuration CHECKED = over(List.of());
    }

    /** With the default contact for HAPI. */
    public Configuration(
            Method method,
            TracingRules tracing,
            InputSettings input,
            DeliverySettings delivery,
            FeedSettings feeds,
            ReportSettings report) {
        this(method, tracing, input, delivery, feeds, report, defaults().hapiContact());
    }

    /** The commented file that holds every default. */
    public static String defaultText() {
        return Layer.resource("muonflow.toml");
    }

    public static Configuration defaults() {
        return Defaults.CHECKED;
    }

    /** The defaults, overlaid by some TOML. */
    public static Configuration parse(String toml) {
        return of(List.of(Layer.ofText("configuration", toml)));
    }

    /** The defaults, overlaid by each layer in turn. Throws a {@link BadInputException} that names a key at fault. */
    public static Configuration of(List<Layer> layers) {
        return layers.isEmpty() ? defaults() : over(layers);
    }

    private static Configuration over(List<Layer> layers) {
        List<Layer> all = Stream.concat(Stream.of(DEFAULTS), layers.stream()).toList();
        Section root = Section.root(all);
        Network network = StationSettings.network(root.section("stations"));
        Method method = new Method(
                network,
                YearlySettings.temperature(root.section("temperature")),
                YearlySettings.days(root.section("days")),
                YearlySettings.pairing(root.section("pairing"), network),
                YearlySettings.prior(root.section("spectrum")),
                YearlySettings.networkEstimator(root.section("network_estimator")),
                YearlySettings.modulation(root.section("modulation"), root.section("daily_wave")),
                YearlySettings.years(root.section("years"), network),
                LogSettings.of(root, network),
                MonitorSettings.conditions(root.section("conditions")),
                MonitorSettings.forbush(root.section("forbush")),
                MonitorSettings.health(root.section("health")),
                MonitorSettings.neutron(root.section("monitors")));
        Configuration configuration = new Configuration(
                method,
                TracingSettings.rules(root.section("tracing")),
                InputSettings.of(root.section("input"), LoggerSettings.of(root.section("stations"), network)),
                DeliverySettings.of(root.section("delivery")),
                FeedSettings.of(root.section("feeds"), network),
                ReportSettings.of(root.section("report"), all, network),
                root.section("hapi").text("contact"));
        root.refuseUnknownKeys();
        return configuration;
    }

    public Network network() {
        return method.network();
    }
}
