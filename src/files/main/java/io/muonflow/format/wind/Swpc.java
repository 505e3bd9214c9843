package io.muonflow.format.wind;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.LenientJson;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * NOAA SWPC's real-time solar wind, by the minute at L1. The field and the plasma come in separate files, so the
 * field's travel time is taken from the plasma file that lies beside it, whether or not that has been read.
 */
public final class Swpc implements Form {
    private static final Pattern TIME = Pattern.compile("\"time_tag\"");
    private static final Pattern VALUES = Pattern.compile("\"(b[xyz]_gs[em]|(proton_)?speed)\"");
    private static final int MINUTE_SECONDS = 60;

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return LenientJson.mentions(file, TIME) && LenientJson.mentions(file, VALUES);
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Optional<Path> plasmaFile = intake.options().shiftToEarth() ? plasmaBeside(file) : Optional.empty();
        Provenance own = intake.provenance("swpc", Grade.REALTIME);
        Instant issued = own.issued();
        List<WindSample> plasma = new ArrayList<>();
        if (plasmaFile.isPresent()) {
            try (InputFile other = InputFile.open(plasmaFile.get())) {
                ObservationIntake checker = new ObservationIntake(other, intake.options(), unused -> {});
                plasma.addAll(HourlyMeans.checked(SwpcRows.of(other, own, checker), checker));
                // New speeds make a new version of the field's hours.
                issued = Collections.max(List.of(
                        issued, checker.provenance("swpc", Grade.REALTIME).issued()));
            } catch (BadInputException | IOException e) {
                intake.warn("the plasma file beside it gives no travel times: " + e.getMessage());
            }
        }
        List<WindSample> minutes = HourlyMeans.checked(
                SwpcRows.of(file, new Provenance(own.source(), own.grade(), issued), intake), intake);
        long stepSeconds = Math.min(MINUTE_SECONDS, HourlyMeans.durationSeconds(minutes));
        if (intake.options().shiftToEarth()) {
            plasma.addAll(minutes);
            minutes = atEarth(minutes, new TravelTime(plasma, intake.options().settings()), intake);
        }
        HourlyMeans.deliver(minutes, stepSeconds, intake);
    }

    private static List<WindSample> atEarth(List<WindSample> minutes, TravelTime travel, ObservationIntake intake) {
        long nominal = minutes.stream().filter(travel::isNominalFor).count();
        if (nominal > 0) {
            intake.warn(
                    nominal + " minutes have no speed in a plasma file beside it, and travel from L1 at the nominal "
                            + Math.round(intake.options().settings().nominalSpeedKmS()) + " km/s");
        }
        return minutes.stream().map(travel::atEarth).toList();
    }

    /** The file whose name has "wind" or "plasma" where this one's has "mag", gzipped or not. */
    private static Optional<Path> plasmaBeside(InputFile file) {
        String name = file.name().replaceFirst("\\.gz$", "");
        return Stream.of("wind", "plasma")
                .map(word -> name.replaceFirst("(?<![a-z])mag(?![a-z])", word))
                .filter(other -> !other.equals(name))
                .flatMap(other -> Stream.of(other, other + ".gz"))
                .map(file.path()::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
