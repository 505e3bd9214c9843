package io.muonflow.kafka.input;

import io.muonflow.calendar.Span;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.observation.Observation;
import io.muonflow.results.Topics;
import io.muonflow.station.StationLog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A set of retractions and changes of the station log. What follows from it does not depend on their order. */
public final class Amendments {
    /** Gains multiply and reasons are joined in this order. Its last part tells apart entries that misuse one id. */
    private static final Comparator<LogChange> ORDER =
            Comparator.comparing(LogChange::made).thenComparing(LogChange::id).thenComparing(LogChange::toString);

    private final Map<String, Set<RetractedRecords>> retractionsByIngest = new HashMap<>();
    private final Map<String, Set<LogChange>> changesById = new HashMap<>();

    /** All that the topics hold. */
    public static Amendments read(Cluster cluster) throws InterruptedException {
        Amendments all = new Amendments();
        List<String> topics = List.of(cluster.nameOf(Topics.RETRACTIONS), cluster.nameOf(Topics.STATION_LOG));
        InputDecoder decoder = new InputDecoder(cluster);
        try (TopicReader reader = new TopicReader(
                cluster, topics, record -> decoder.usableAmendment(record).ifPresent(all::add))) {
            reader.catchUp();
        }
        return all;
    }

    /** Returns once the brokers have them all. */
    public static void send(Collection<? extends Amendment> amendments, Cluster cluster) {
        try (Sender sender = new Sender(cluster)) {
            amendments.forEach(amendment -> amendment.sendWith(sender));
            sender.flush();
        }
    }

    /** Returns the spans whose results it may change; none if it was known. */
    public List<Span> add(Amendment amendment) {
        if (amendment instanceof LogChange change) {
            Set<LogChange> sameId = changesById.computeIfAbsent(change.id(), id -> new HashSet<>());
            return sameId.add(change) ? sameId.stream().map(LogChange::span).toList() : List.of();
        }
        RetractedRecords retraction = (RetractedRecords) amendment;
        boolean isNew = retractionsByIngest
                .computeIfAbsent(retraction.ingest(), ingest -> new HashSet<>())
                .add(retraction);
        return isNew ? List.of(retraction.span()) : List.of();
    }

    public Set<RetractedRecords> retractionsOf(String ingest) {
        return retractionsByIngest.getOrDefault(ingest, Set.of());
    }

    public boolean retracts(String ingest, Observation observation) {
        for (RetractedRecords retraction : retractionsOf(ingest)) {
            if (retraction.covers(observation)) {
                return true;
            }
        }
        return false;
    }

    /** The entries of the log that have not been removed, oldest first. */
    public List<LogChange> entries() {
        return changesById.values().stream()
                .filter(sameId -> sameId.stream().noneMatch(LogChange::removed))
                .flatMap(Set::stream)
                .sorted(ORDER)
                .toList();
    }

    public StationLog log() {
        List<StationLog.Exclusion> exclusions = new ArrayList<>();
        List<StationLog.Gain> gains = new ArrayList<>();
        for (LogChange entry : entries()) {
            if (entry.factor() == null) {
                exclusions.add(new StationLog.Exclusion(entry.scope(), entry.reason()));
            } else {
                gains.add(new StationLog.Gain(entry.scope(), entry.factor()));
            }
        }
        return new StationLog(exclusions, gains);
    }
}
