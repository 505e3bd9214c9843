package io.muonflow.feed;

import static java.util.Objects.requireNonNull;

import io.muonflow.avro.FeedStatus;
import io.muonflow.batch.Spool;
import io.muonflow.config.Configuration;
import io.muonflow.config.Feed;
import io.muonflow.config.FeedSettings;
import io.muonflow.format.Inputs;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import io.muonflow.results.Labels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Polls one feed, and says after each poll how it is doing and when the next is due. For one thread. */
final class FeedPoller {
    private final Feed feed;
    private final FeedSettings.Polling polling;
    private final Configuration configuration;
    private final DownloadCache cache;
    private final ObservationOutlet outlet;
    private final Clock clock;

    /** By file name, the receipts of those whose observations have been sent. */
    private final Map<String, DownloadReceipt> delivered = new HashMap<>();

    /** Queries that have been asked in vain, with the failure if there was one. They are not asked again as they are. */
    private final Map<RemoteFile, Optional<FeedException>> inVain = new HashMap<>();

    /** It lasts from poll to poll, so that the minutes of NMDB's real-time file add up to hours. */
    private final Inputs rollingInputs;

    private List<RemoteFile> lastFiles = List.of();
    private FeedStatus status;
    private int failedPolls;

    /** Goes on from the status that an earlier run left, if there is one. */
    FeedPoller(
            Feed feed,
            Configuration configuration,
            DownloadCache cache,
            ObservationOutlet outlet,
            Clock clock,
            @Nullable FeedStatus earlier) {
        this.feed = feed;
        this.polling = requireNonNull(configuration.feeds().live().get(feed));
        this.configuration = configuration;
        this.cache = cache;
        this.outlet = outlet;
        this.clock = clock;
        // A rolling file's warnings would be repeated at every poll.
        this.rollingInputs =
                new Inputs(new ReadOptions(configuration.network(), configuration.input(), clock, warning -> {}));

        this.status = (earlier == null ? FeedStatus.newBuilder() : FeedStatus.newBuilder(earlier))
                .setName(feed.label())
                .setState(Labels.of(State.STARTING))
                .setReason(null)
                .setPollIntervalS((int) polling.interval().toSeconds())
                .setNextAttempt(clock.instant())
                .build();
    }

    /** The values of {@link FeedStatus#getState}. */
    enum State {
        STARTING,
        OK,
        STALE,
        STOPPED
    }

    FeedStatus status() {
        return status;
    }

    FeedStatus stopped() {
        return FeedStatus.newBuilder(status)
                .setState(Labels.of(State.STOPPED))
                .setReason(null)
                .setNextAttempt(null)
                .build();
    }

    FeedStatus poll() throws InterruptedException {
        List<RemoteFile> files = new FeedCatalogue(configuration, clock.instant()).recent(feed, polling.lookBackDays());
        delivered.keySet().retainAll(files.stream().map(RemoteFile::name).collect(Collectors.toSet()));
        if (!files.equals(lastFiles)) {
            inVain.clear();
            lastFiles = files;
        }
        List<FeedException> failures = new ArrayList<>();
        Duration wait = polling.interval();
        Optional<String> reason;
        boolean succeeded = false;
        try {
            boolean anyFound = updateAndSend(files, failures);
            succeeded = failures.isEmpty() && (anyFound || files.isEmpty());
            if (!failures.isEmpty()) {
                wait = backOff(failures);
                reason = Optional.of(failures.get(0).reason()
                        + (failures.size() > 1 ? " (and " + (failures.size() - 1) + " more)" : ""));
            } else if (succeeded) {
                reason = stalenessReason(files);
            } else {
                reason = Optional.of("the service has none of the files of the last " + polling.lookBackDays()
                        + " days, such as "
                        + RemoteFile.withoutQuery(files.get(0).address()));
            }
        } catch (RuntimeException e) {
            // Whatever goes wrong here, with Kafka or the disk, the feed must say so and be polled again.
            reason = Optional.of(e instanceof FailureException ? String.valueOf(e.getMessage()) : e.toString());
            wait = Collections.min(List.of(wait, configuration.feeds().retries().longestBackOff()));
        }
        failedPolls = failures.isEmpty() ? 0 : failedPolls + 1;
        Instant now = clock.instant();
        status = FeedStatus.newBuilder(status)
                .setState(Labels.of(reason.isEmpty() ? State.OK : State.STALE))
                .setReason(reason.orElse(null))
                .setLastAttempt(now)
                .setLastSuccess(succeeded ? now : status.getLastSuccess())
                .setNewestObservation(newest().orElse(null))
                .setNextAttempt(now.plus(wait))
                .build();
        return status;
    }

    /**
     * Returns whether the service has any of the files. After a failure the others are still tried, unless it is a rate
     * limit.
     */
    private boolean updateAndSend(List<RemoteFile> files, List<FeedException> failures) throws InterruptedException {
        boolean anyFound = false;
        for (RemoteFile file : files) {
            try {
                if (failures.stream().noneMatch(FeedException::isRateLimited)) {
                    anyFound |= update(file);
                }
            } catch (FeedException failure) {
                failures.add(failure);
            }
            DownloadReceipt receipt =
                    DownloadCache.receipt(cache.folder(), file).orElse(null);
            if (receipt != null && !receipt.equals(delivered.get(file.name()))) {
                try {
                    deliver(file, receipt);
                    delivered.put(file.name(), receipt);
                } catch (BadInputException e) {
                    failures.add(FeedException.permanent(file.address(), "its copy is refused: " + e.getMessage()));
                }
            }
        }
        return anyFound;
    }

    /** Returns whether the service has the file. */
    private boolean update(RemoteFile file) throws FeedException, InterruptedException {
        Optional<FeedException> earlier = inVain.get(file);
        if (earlier != null) {
            if (earlier.isPresent()) {
                throw earlier.get();
            }
            return false;
        }
        boolean costly = file.mutability() == RemoteFile.Mutability.QUERIED;
        try {
            boolean found = cache.update(file) != DownloadCache.Outcome.MISSING;
            if (costly && !found) {
                inVain.put(file, Optional.empty());
            }
            return found;
        } catch (FeedException failure) {
            if (costly && !failure.isTemporary()) {
                inVain.put(file, Optional.of(failure));
            }
            throw failure;
        }
    }

    private void deliver(RemoteFile file, DownloadReceipt receipt) throws InterruptedException {
        // NEST's latest hours may lack minutes that come late, so they rank below an archive's and above the real-time
        // file's.
        ReadOptions options = new ReadOptions(configuration.network(), configuration.input(), clock, cache::warn)
                .withGrade(feed == Feed.NMDB ? Grade.PROVISIONAL : null);
        Inputs inputs = file.mutability() == RemoteFile.Mutability.ROLLING ? rollingInputs : new Inputs(options);
        try (Spool spool = new Spool()) {
            receipt.files()
                    .forEach(name -> inputs.read(cache.folder().resolve(name), observation -> {
                        if (isWanted(observation)) {
                            spool.add(observation);
                        }
                    }));
            outlet.catchUp();
            outlet.send(spool, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The real-time file has every monitor, whichever were asked for. */
    private boolean isWanted(Observation observation) {
        return feed != Feed.NMDB
                || (observation instanceof Counts counts
                        && configuration.feeds().nmdb().monitors().contains(counts.station()));
    }

    /** The delay until the next poll. After only permanent failures, it is no shorter than the usual interval. */
    private Duration backOff(List<FeedException> failures) {
        FeedSettings.Retries retries = configuration.feeds().retries();
        Duration longest = Collections.max(List.of(retries.longestBackOff(), polling.interval()));
        Duration wait = failures.stream().anyMatch(FeedException::isTemporary) ? Duration.ZERO : polling.interval();
        for (FeedException failure : failures) {
            wait = Collections.max(List.of(wait, failure.backOff(failedPolls + 1, retries.firstBackOff(), longest)));
        }
        return wait;
    }

    /**
     * Why the data is stale although the service answers: a rolling file, or else the newest observation, is too old.
     */
    private Optional<String> stalenessReason(List<RemoteFile> files) {
        Instant limit = clock.instant().minus(polling.staleAfter());
        for (RemoteFile file : files) {
            DownloadReceipt receipt = delivered.get(file.name());
            if (file.mutability() == RemoteFile.Mutability.ROLLING
                    && receipt != null
                    && receipt.newest().isBefore(limit)) {
                return Optional.of(file.name() + " has nothing newer than " + receipt.newest());
            }
        }
        return newest().filter(limit::isAfter).map(time -> "it has nothing newer than " + time);
    }

    private Optional<Instant> newest() {
        return Stream.concat(
                        Stream.ofNullable(status.getNewestObservation()),
                        delivered.values().stream().map(DownloadReceipt::newest))
                .max(Comparator.naturalOrder());
    }
}
