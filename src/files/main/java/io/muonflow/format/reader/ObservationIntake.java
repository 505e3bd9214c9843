package io.muonflow.format.reader;

import io.muonflow.observation.Admission;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import io.muonflow.observation.SolarWind;
import io.muonflow.problem.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Takes one file's observations: drops padding and repeats, refuses what cannot be used, and passes on the rest. */
public final class ObservationIntake {
    /** A file server's clock may run a little ahead, which is not worth a warning. */
    private static final Duration CLOCKS_MAY_DIFFER = Duration.ofMinutes(1);

    private final InputFile file;
    private final ReadOptions options;
    private final HeldCounts held;
    private final Places places;
    private final CutHours cutHours;
    private final Admission admission;
    private final Instant now;
    private final Instant latestAdmitted;

    /** By station, or by nothing for the solar wind. */
    private final Map<String, SeenTimes> seenHours = new HashMap<>();

    /** By station and source. */
    private final Map<List<String>, SeenTimes> seenProfiles = new HashMap<>();

    /** For a file that is read by itself. */
    public ObservationIntake(InputFile file, ReadOptions options, Consumer<Observation> consumer) {
        this(file, options, new CutHours(), consumer);
    }

    /** For one of several files, which may share hours. */
    public ObservationIntake(InputFile file, ReadOptions options, CutHours cutHours, Consumer<Observation> consumer) {
        this.cutHours = cutHours;
        this.file = file;
        this.options = options;
        this.held = new HeldCounts(consumer);
        this.places = new Places(file, options);
        this.admission = new Admission(places.admitted());
        this.now = options.clock().instant();
        this.latestAdmitted = now.plus(Admission.MOST_AHEAD);
        if (file.modified().isAfter(now.plus(CLOCKS_MAY_DIFFER))) {
            warn("it is dated " + file.modified() + ", ahead of the clock, and counts as issued now");
        }
    }

    public ReadOptions options() {
        return options;
    }

    /** What the file leaves for other files to settle. */
    public HeldCounts held() {
        return held;
    }

    public Places places() {
        return places;
    }

    /** Issued when the file was modified, with the form's usual grade unless the user chose another. */
    public Provenance provenance(String source, Grade usualGrade) {
        Instant issued = file.modified().isAfter(now) ? now : file.modified();
        return new Provenance(source, options.grade().orElse(usualGrade), issued);
    }

    /** Tells the user something about this file. */
    public void warn(String remark) {
        options.warnings().accept(file.about(remark));
    }

    /** Takes an observation of a form that has no lines. */
    public void accept(Observation observation) {
        accept(observation, 0);
    }

    /** Takes an observation that starts on this line. */
    public void accept(Observation observation, long line) {
        if (isPadding(observation)) {
            return;
        }
        check(observation, line);
        SeenTimes times = seenLike(observation);
        long digest = ValueDigest.of(observation);
        SeenTimes.First first = times.note(observation.time().getEpochSecond(), line, digest);
        if (first != null && first.digest() != digest) {
            throw conflict(observation.time(), line, first.line());
        }
        if (times.size() > Limits.RECORDS) {
            throw file.refusal(line, "the file has " + Limits.passed(Limits.RECORDS, "records; split it"));
        }
        if (first == null) {
            held.accept(observation);
        }
    }

    /** Refuses an observation that cannot be used. Unlike {@link #accept}, it passes nothing on. */
    public void check(Observation observation, long line) {
        try {
            admission.check(observation, now);
        } catch (BadInputException e) {
            String cause = Quote.printable(String.valueOf(e.getMessage()));
            throw file.refusal(line, line > 0 ? cause : "at " + observation.time() + ", " + cause);
        }
    }

    /** Whether an observation would pass {@link #check}. */
    public boolean admits(Observation observation) {
        return admission.admits(observation, now);
    }

    /** The refusal of a second record of one time that disagrees with the first. */
    public BadInputException conflict(Instant time, long line, long firstLine) {
        String where = firstLine > 0 && firstLine != line ? " than on line " + firstLine : " than earlier in the file";
        return file.refusal(line, time + " comes again with other values" + where + "; keep the right one");
    }

    BadInputException refusal(long line, String cause) {
        return file.refusal(line, cause);
    }

    CutHours cutHours() {
        return cutHours;
    }

    /** Whether the file has given nothing so far. */
    public boolean isEmpty() {
        return seenHours.isEmpty() && seenProfiles.isEmpty();
    }

    /** Of the records that differ from this one only in their time. */
    private SeenTimes seenLike(Observation observation) {
        if (observation instanceof Profile profile) {
            return seenProfiles.computeIfAbsent(
                    List.of(profile.station(), profile.provenance().source()), unused -> new SeenTimes());
        }
        return seenHours.computeIfAbsent(
                observation instanceof Counts counts ? counts.station() : "", unused -> new SeenTimes());
    }

    private boolean isPadding(Observation observation) {
        if (observation instanceof Counts counts) {
            return counts.time().isAfter(now) && counts.perHour().isEmpty();
        }
        if (observation instanceof Profile profile) {
            return (profile.forecast() && profile.time().isAfter(latestAdmitted))
                    || (profile.levels().isEmpty() && profile.time().isAfter(now));
        }
        return ((SolarWind) observation).isEmpty();
    }
}
