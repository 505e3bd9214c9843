package io.muonflow.kafka.topology;

import static io.muonflow.kafka.topology.PhysicsException.marking;
import static org.apache.kafka.streams.kstream.Named.as;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.config.DeliverySettings;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.input.LogChange;
import io.muonflow.kafka.input.RetractedRecords;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.kafka.input.Signal;
import io.muonflow.kafka.state.Stage;
import io.muonflow.kafka.state.StateSerdes;
import io.muonflow.kafka.state.StateStores;
import io.muonflow.kafka.state.SummarySerde;
import io.muonflow.method.Analysis;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.monitor.MonitorSummary;
import io.muonflow.monitor.MonitoredRotation;
import io.muonflow.monitor.Monitoring;
import io.muonflow.yearly.RotationSummary;
import io.muonflow.yearly.YearResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;

/**
 * The topology, from the input topics to the results.
 *
 * @param partitions how many tasks share the rotation years; it can never change for a deployment
 */
public record MuonTopology(
        Cluster cluster,
        Analysis analysis,
        DeliverySettings delivery,
        int partitions,
        RegistryRetry registryRetry,
        ProbeWatch probeWatch) {

    /** Sub-topologies are numbered in this order, and the numbers name folders of state. So a new one goes last. */
    public Topology build(StreamsConfig config) {
        StreamsBuilder builder = new StreamsBuilder(new TopologyConfig(config));
        Publisher publisher = new Publisher(cluster, analysis);
        AlertBranches alerts = new AlertBranches(publisher, delivery, analysis.fingerprint());

        KStream<String, ValidatedInput> inputs = new InputBranches(publisher, registryRetry).admit(builder);
        KStream<RotationYear, SentObservations> observations = inputs.flatMapValues(
                        ValidatedInput::observations, as("accepted"))
                .flatMap((key, sent) -> routeToYears(sent), as("route-to-years"))
                .repartition(byYear())
                .merge(builder.stream(Stage.liveLaneTopic(cluster), liveLane()), as("merge-live-lane"));
        KStream<Integer, Signal> signals = inputs.flatMapValues(ValidatedInput::amendments, as("amendments"))
                .process(() -> new SignalProcessor(partitions, delivery.heartbeat()), as("signal"))
                .repartition(signalsTo(Stage.CORRECT.signals(), partitions));

        KStream<Rotation, MonitoredRotation> monitored = correct(observations, signals, publisher);
        KStream<Integer, Signal> unfoldSignals =
                relay(signals, Stage.UNFOLD.signals(), signal -> !(signal instanceof RetractedRecords));
        alerts.announceYears(unfold(monitored, unfoldSignals, publisher));

        KStream<Integer, Signal> probes = relay(unfoldSignals, Stage.PROBES, Signal.Probe.class::isInstance);
        KStream<Integer, Signal> detectSignals = relay(signals, Stage.DETECT.signals(), LogChange.class::isInstance)
                .merge(probes, as("merge-probes"));
        KStream<String, Monitoring> detected = detect(monitored, detectSignals, publisher);
        KStream<String, Monitoring> network =
                detected.filter((key, it) -> key.equals(DetectProcessor.NETWORK), as("whole-network"));
        KStream<String, Monitoring> newest =
                detected.filter((key, it) -> key.equals(DetectProcessor.NEWEST_EVENTS), as("newest-events"));
        alerts.announceEvents(publisher.publishMonitoring(network, newest));
        probes.process(() -> probeWatch.processor(partitions), as("watch-probes"));
        alerts.announceFaults(network);

        alerts.answerTests(builder);
        alerts.announceFeeds(builder, registryRetry);
        return builder.build();
    }

    private KStream<Rotation, MonitoredRotation> correct(
            KStream<RotationYear, SentObservations> observations,
            KStream<Integer, Signal> signals,
            Publisher publisher) {
        KStream<Rotation, CorrectedRotation> corrected = StageOutput.results(
                Stage.CORRECT,
                StageInput.of(Stage.CORRECT, observations, signals)
                        .process(TemperatureJoinProcessor.supplier(analysis), as("correct")),
                StateStores.ROTATION_LEDGER,
                publisher);
        KStream<Rotation, MonitoredRotation> monitored =
                corrected.processValues(() -> new ScreenAndFitProcessor(analysis), as("screen-and-fit"));
        publisher.publishRotations(corrected, monitored);
        return monitored;
    }

    private KStream<RotationYear, YearResult> unfold(
            KStream<Rotation, MonitoredRotation> monitored, KStream<Integer, Signal> signals, Publisher publisher) {
        Serde<RotationSummary> serde = new SummarySerde<>(RotationSummary.class, analysis.fingerprint());
        KStream<Rotation, RotationSummary> sortedDays = monitored
                .mapValues(rotation -> marking(() -> RotationSummary.of(rotation, analysis)), as("sort-by-sector"))
                .repartition(toOneTask(Stage.UNFOLD, serde));
        KStream<RotationYear, YearResult> years = StageOutput.results(
                Stage.UNFOLD,
                StageInput.of(Stage.UNFOLD, sortedDays, signals)
                        .process(UnfoldProcessor.supplier(serde, analysis), as("match-and-unfold")),
                StateStores.YEAR_LEDGER,
                publisher);
        publisher.publishYears(years);
        return years;
    }

    private KStream<String, Monitoring> detect(
            KStream<Rotation, MonitoredRotation> monitored, KStream<Integer, Signal> signals, Publisher publisher) {
        Serde<MonitorSummary> serde = new SummarySerde<>(MonitorSummary.class, analysis.fingerprint());
        KStream<Rotation, MonitorSummary> activeHours = monitored
                .mapValues(
                        rotation ->
                                marking(() -> rotation.summary(analysis.method().network())),
                        as("summarise-hours"))
                .repartition(toOneTask(Stage.DETECT, serde));
        return StageOutput.results(
                Stage.DETECT,
                StageInput.of(Stage.DETECT, activeHours, signals)
                        .process(DetectProcessor.supplier(serde, analysis, delivery), as("detect")),
                StateStores.MONITOR_LEDGER,
                publisher);
    }

    private List<KeyValue<RotationYear, SentObservations>> routeToYears(SentObservations sent) {
        return YearRouting.yearsNeeding(sent, analysis.method()).stream()
                .map(year -> KeyValue.pair(year, sent))
                .toList();
    }

    @SuppressWarnings("removal") // the partitioner's only abstract method, until Kafka 5
    private Repartitioned<RotationYear, SentObservations> byYear() {
        StreamPartitioner<RotationYear, SentObservations> inTurn =
                (topic, year, sent, count) -> Optional.of(Set.of(YearRouting.partitionOf(year, count)));
        return Repartitioned.with(StateSerdes.YEAR, StateSerdes.SENT)
                .withName(Stage.CORRECT.repartition())
                .withNumberOfPartitions(partitions)
                .withStreamPartitioner(inTurn);
    }

    private static Consumed<RotationYear, SentObservations> liveLane() {
        return Consumed.with(StateSerdes.YEAR, StateSerdes.SENT)
                .withTimestampExtractor((record, partitionTime) -> SignalProcessor.AHEAD_OF_ALL)
                .withName("read-live-lane");
    }

    /** Every task that corrects has been given each amendment, so only the first passes it on. */
    private static KStream<Integer, Signal> relay(
            KStream<Integer, Signal> signals, String name, Predicate<Signal> wanted) {
        return signals.filter(
                        (task, signal) -> wanted.test(signal) && (task == 0 || signal instanceof Signal.Probe),
                        as("relay-" + name))
                .repartition(signalsTo(name, 1));
    }

    /** A signal's key is the number of the task that corrects with it. */
    @SuppressWarnings("removal")
    private static Repartitioned<Integer, Signal> signalsTo(String name, int tasks) {
        StreamPartitioner<Integer, Signal> byKey = (topic, task, signal, count) -> Optional.of(Set.of(task % count));
        return Repartitioned.with(Serdes.Integer(), StateSerdes.SIGNAL)
                .withName(name)
                .withNumberOfPartitions(tasks)
                .withStreamPartitioner(byKey);
    }

    private static <S> Repartitioned<Rotation, S> toOneTask(Stage stage, Serde<S> summaries) {
        return Repartitioned.with(StateSerdes.ROTATION, summaries)
                .withName(stage.repartition())
                .withNumberOfPartitions(1);
    }
}
