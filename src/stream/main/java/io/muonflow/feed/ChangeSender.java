package io.muonflow.feed;

import io.muonflow.batch.Spool;
import io.muonflow.calendar.Rotation;
import io.muonflow.kafka.client.Backfill;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.input.IngestSender;
import io.muonflow.kafka.input.InputDecoder;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.observation.Admission;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Precedence;
import io.muonflow.problem.FailureException;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.station.Network;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Sends to the input topics only the observations that add something. It learns what they hold by reading them, so a
 * restart, a crash or a second sender cannot put it out of step. Thread-safe.
 */
final class ChangeSender implements ObservationOutlet, AutoCloseable {
    private final Cluster cluster;
    private final Admission admission;
    private final Instant since;
    private @Nullable Connection connection;
    private int retractionsMet;

    /** The readers are in the order of their use: a record is judged by the ingests and retractions that are known. */
    private record Connection(SentVersions versions, List<TopicReader> readers, Sender sender) {}

    /** Connects when it is first used. What the topics hold from before {@code since} is not remembered. */
    ChangeSender(Cluster cluster, Network network, Instant since) {
        this.cluster = cluster;
        this.admission = new Admission(network);
        this.since = since;
    }

    @Override
    public synchronized void catchUp() throws InterruptedException {
        try {
            if (connection != null && readAll(connection).isOutdated()) {
                retractionsMet++;
                close();
            }
            connected();
        } catch (KafkaException | FailureException e) {
            throw disconnect(e);
        }
    }

    @Override
    public synchronized int retractionsMet() {
        return retractionsMet;
    }

    @Override
    public synchronized Sent send(Spool spool, List<Path> files) throws InterruptedException {
        try {
            Connection open = connected();
            IngestSender ingest = null;
            long records = 0;
            long outranked = 0;
            for (Rotation rotation : spool.rotations()) {
                List<Observation> offered = new ArrayList<>();
                spool.read(rotation, offered::add);
                List<Observation> missing = new ArrayList<>();
                for (Observation contender : offered) {
                    SentVersions.Verdict verdict = open.versions().offer(contender, !files.isEmpty());
                    outranked += verdict.loses() ? 1 : 0;
                    if (verdict.send()) {
                        missing.add(contender);
                    }
                }
                if (ingest == null && !missing.isEmpty() && !files.isEmpty()) {
                    ingest = IngestSender.begin(open.sender(), files, spool.rotations(), true);
                }
                List<Observation> joined = Backfill.asSent(missing);
                joined.forEach(ingest == null ? open.sender()::send : ingest::send);
                records += joined.size();
            }
            open.sender().flush();
            if (ingest != null) {
                ingest.finish();
            }
            return new Sent(records, outranked);
        } catch (KafkaException | FailureException e) {
            throw disconnect(e);
        }
    }

    @Override
    public synchronized void close() {
        Connection closing = connection;
        connection = null;
        if (closing != null) {
            closing.readers().forEach(TopicReader::close);
            boolean interrupted = Thread.interrupted();
            closing.sender().close();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Connection connected() throws InterruptedException {
        if (connection == null) {
            SentVersions versions = new SentVersions();
            InputDecoder decoder = new InputDecoder(cluster);
            List<TopicReader> readers = List.of(
                    new TopicReader(cluster, ResultSink.of(Topics.INGESTS, versions::note)),
                    new TopicReader(
                            cluster,
                            List.of(cluster.nameOf(Topics.RETRACTIONS)),
                            record -> decoder.usableAmendment(record).ifPresent(versions::note)),
                    new TopicReader(
                            cluster,
                            cluster.namesOf(Topics.withRole(Topic.Role.INPUT)),
                            record -> decoder.usableObservation(
                                            record, admission, Instant.ofEpochMilli(record.timestamp()))
                                    .ifPresent(sent -> note(sent, versions))));
            connection = new Connection(versions, readers, new Sender(cluster));
            readAll(connection);
        }
        return connection;
    }

    private static SentVersions readAll(Connection open) throws InterruptedException {
        for (TopicReader reader : open.readers()) {
            reader.catchUp();
        }
        return open.versions();
    }

    private void note(SentObservations sent, SentVersions versions) {
        sent.observations().stream()
                .filter(observation -> !observation.time().isBefore(since))
                .flatMap(observation -> Precedence.contenders(observation).stream())
                .forEach(contender -> versions.note(sent.ingest(), contender));
    }

    /** After a failure it is unknown which records arrived, so the next call reads the topics again from their start. */
    private FailureException disconnect(RuntimeException cause) throws InterruptedException {
        close();
        if (Thread.interrupted() || cause instanceof InterruptException) {
            throw new InterruptedException();
        }
        return cause instanceof FailureException failure
                ? failure
                : new FailureException("Kafka failed: " + cause.getMessage(), cause);
    }
}
