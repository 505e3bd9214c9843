package io.muonflow.feed;

import static java.util.Objects.requireNonNull;

import io.muonflow.calendar.Utc;
import io.muonflow.config.Configuration;
import io.muonflow.config.Feed;
import io.muonflow.problem.FailureException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * One feed's folder of downloads. A file appears in it only once it has been read without an error, and its
 * modification time is its issue time. Receipts and partial downloads are in hidden folders, which readers skip. For
 * one thread of one process.
 */
final class DownloadCache implements AutoCloseable {
    /** What came of asking for a file. */
    enum Outcome {
        FETCHED,
        UNCHANGED,
        /** The service does not have it, or has no observation in it. */
        MISSING
    }

    private final Feed feed;
    private final Path folder;
    private final FileChannel lock;
    private final Downloader downloader;
    private final FolderListings listings;
    private final DownloadReader reader;
    private final Clock clock;
    private final Consumer<String> warnings;

    private DownloadCache(
            Feed feed,
            Path folder,
            FileChannel lock,
            Configuration configuration,
            Clock clock,
            Consumer<String> warnings) {

        this.feed = feed;
        this.folder = folder;
        this.lock = lock;
        this.downloader = new Downloader(feed, configuration.feeds(), clock);
        this.listings = new FolderListings(downloader, clock);
        this.reader = new DownloadReader(feed, folder, configuration, clock);
        this.clock = clock;
        this.warnings = warnings;
    }

    /** Locks the feed's folder below {@code root}, making it if need be. */
    static DownloadCache open(
            Path root, Feed feed, Configuration configuration, Clock clock, Consumer<String> warnings) {
        Path folder = folderOf(root, feed);
        try {
            Files.createDirectories(folder.resolve(".partial"));
            FileChannel lock =
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new FailureException(folder + " is being filled by another muonflow; wait until that one ends");
            }
            return new DownloadCache(feed, folder, lock, configuration, clock, warnings);
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    private static boolean tryLock(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    static Path folderOf(Path root, Feed feed) {
        return root.resolve(feed.label());
    }

    /** The receipt of a file, if its cached files still exist and were made for the configured station positions. */
    static Optional<DownloadReceipt> receipt(Path folder, RemoteFile file) {
        return CacheMetadata.read(receiptPath(folder, file), DownloadReceipt.class)
                .filter(receipt -> file.places().equals(receipt.places()))
                .filter(receipt ->
                        receipt.files().stream().allMatch(name -> Files.isRegularFile(folder.resolve(name))));
    }

    /** Whether the folder has a file that will not change, so that the service need not be asked. */
    static boolean hasFinal(Path folder, RemoteFile file) {
        return receipt(folder, file)
                .filter(receipt -> switch (file.mutability()) {
                    case QUERIED -> true;
                    case SETTLED -> !Utc.dayOf(receipt.newest()).isBefore(file.lastDay());
                    case ROLLING, REVISED -> false;
                })
                .isPresent();
    }

    /** The size of the partial download that an earlier attempt has left. */
    static long partialBytes(Path folder, RemoteFile file) {
        return partialPath(folder, file).toFile().length();
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    Path folder() {
        return folder;
    }

    /**
     * Brings one file up to date, with one attempt at each of its addresses. A failure leaves the older version in place. A
     * server that is down is passed over if another has the file.
     */
    Outcome update(RemoteFile file) throws FeedException, InterruptedException {
        if (hasFinal(folder, file)) {
            return Outcome.UNCHANGED;
        }
        DownloadReceipt cached = receipt(folder, file).orElse(null);
        List<FeedException> failures = new ArrayList<>();
        for (RemoteFile.Source source : file.sources()) {
            try {
                Outcome outcome = update(file, listings.addresses(source), cached, failures);
                if (outcome != Outcome.MISSING) {
                    failures.stream()
                            .limit(1)
                            .forEach(failure -> warnings.accept(failure.reason() + "; another version is used"));
                    return outcome;
                }
            } catch (FeedException temporary) {
                // A spare server that is down must not make a failure of a file that the first one simply lacks.
                if (source.equals(file.sources().get(0)) || isFrom(source, cached)) {
                    failures.add(0, temporary);
                }
            }
            if (isFrom(source, cached)) {
                break; // The remaining sources are worse than the one whose file is here.
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        return Outcome.MISSING;
    }

    private static boolean isFrom(RemoteFile.Source source, @Nullable DownloadReceipt cached) {
        return cached != null
                && cached.version()
                        .address()
                        .startsWith(RemoteFile.withoutQuery(
                                source.addresses().get(0).resolve(".")));
    }

    /** Tries one server's versions in turn. It throws a temporary failure, and adds the others to the list. */
    private Outcome update(
            RemoteFile file, List<URI> versions, @Nullable DownloadReceipt cached, List<FeedException> failures)
            throws FeedException, InterruptedException {
        for (URI address : versions) {
            try {
                Outcome outcome = update(file, address, cached);
                if (outcome != Outcome.MISSING) {
                    return outcome;
                }
            } catch (FeedException failure) {
                if (failure.isTemporary()) {
                    throw failure;
                }
                failures.add(failure);
            }
            if (cached != null && cached.version().isFrom(address)) {
                break; // The remaining addresses have older versions than the one that is here.
            }
        }
        return Outcome.MISSING;
    }

    private Outcome update(RemoteFile file, URI address, @Nullable DownloadReceipt cached)
            throws FeedException, InterruptedException {
        Path download = partialPath(folder, file);
        // Open-Meteo's query names the days, so the validators of one reply do not hold for the next query.
        boolean conditional = cached != null && cached.version().isFrom(address) && feed != Feed.OPEN_METEO;
        try {
            Downloader.Reply reply =
                    downloader.get(address, conditional ? requireNonNull(cached).version() : null, download);
            if (reply instanceof Downloader.Downloaded downloaded) {
                Outcome outcome = store(file, address, downloaded.version(), cached);
                Downloader.discard(download);
                return outcome;
            }
            if (reply instanceof Downloader.Missing && file.mutability() == RemoteFile.Mutability.ROLLING) {
                throw FeedException.permanent(address, "the server has no such file");
            }
            return reply instanceof Downloader.Missing ? Outcome.MISSING : Outcome.UNCHANGED;
        } catch (IOException e) {
            requireNotInterrupted();
            throw unwritable(folder, e);
        }
    }

    private Outcome store(RemoteFile file, URI address, HttpValidators version, @Nullable DownloadReceipt cached)
            throws FeedException, IOException, InterruptedException {
        String sha256 = new DigestUtils(DigestUtils.getSha256Digest()).digestAsHex(partialPath(folder, file));
        if (cached != null && cached.sha256().equals(sha256)) {
            CacheMetadata.write(receiptPath(folder, file), cached.withVersion(version));
            return Outcome.UNCHANGED;
        }
        ParsedDownload parsed = reader.read(partialPath(folder, file), address);
        if (cached != null && isOlder(version, cached.version())) {
            return Outcome.UNCHANGED;
        }
        if (parsed.newest().isEmpty()) {
            if (file.mutability() == RemoteFile.Mutability.ROLLING) {
                throw FeedException.temporary(address, "the reply holds no observations");
            }
            return Outcome.MISSING;
        }
        Instant issued = issued(file, version, sha256);
        String name = address.getPath().endsWith(".cdf") ? file.name().replaceFirst("\\.txt$", ".cdf") : file.name();
        List<String> kept = parsed.moveTo(folder, name, issued);
        for (String earlier : cached == null ? List.<String>of() : cached.files()) {
            if (!kept.contains(earlier)) {
                Files.deleteIfExists(folder.resolve(earlier));
            }
        }
        long newestS = parsed.newest().orElseThrow().getEpochSecond();
        CacheMetadata.write(
                receiptPath(folder, file),
                new DownloadReceipt(version, sha256, issued.toEpochMilli(), newestS, file.places(), kept));
        return Outcome.FETCHED;
    }

    /** Whether a mirror that lags offers an older file than the cached one. A cached date in the future is ignored. */
    private boolean isOlder(HttpValidators offered, HttpValidators cached) {
        Optional<Instant> cachedModified = cached.modified().filter(time -> !time.isAfter(clock.instant()));
        return offered.address().equals(cached.address())
                && cachedModified
                        .flatMap(time -> offered.modified().filter(time::isAfter))
                        .isPresent();
    }

    /**
     * The issue time: the server's date, or else now. It is never in the future, and always after that of the version
     * it replaces.
     */
    private Instant issued(RemoteFile file, HttpValidators version, String sha256) {
        // Even an outdated receipt counts here, since its records may have been sent to a stream.
        DownloadReceipt cached = CacheMetadata.read(receiptPath(folder, file), DownloadReceipt.class)
                .orElse(null);
        if (cached != null && cached.sha256().equals(sha256) && cached.places().equals(file.places())) {
            return cached.issued();
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        Instant issued = version.modified().filter(now::isAfter).orElse(now);
        return cached == null || issued.isAfter(cached.issued())
                ? issued
                : cached.issued().plusSeconds(1);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    /** An interrupt during I/O shows as a failure of whichever file was open. */
    static void requireNotInterrupted() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    private static Path receiptPath(Path folder, RemoteFile file) {
        return folder.resolve(".receipts").resolve(file.name());
    }

    private static Path partialPath(Path folder, RemoteFile file) {
        return folder.resolve(".partial").resolve(Path.of(file.name()).getFileName());
    }

    private static FailureException unwritable(Path folder, IOException cause) {
        return new FailureException("cannot write to " + folder + ": " + FileFault.cause(cause), cause);
    }
}
