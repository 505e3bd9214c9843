package io.muonflow.format.reader;

import io.muonflow.problem.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The impossible values of an archive's file. A few are left out with a warning; many show that the file is misread. */
public final class OddValues {
    private final ObservationIntake intake;
    private final String things;
    private long all;
    private long odd;
    private @Nullable BadInputException first;

    /** Counts {@code things}, such as "levels". */
    public OddValues(ObservationIntake intake, String things) {
        this.intake = intake;
        this.things = things;
    }

    /** Whether a value passes its check, which otherwise throws a refusal that names the file and the line. */
    public boolean passes(Runnable check) {
        all++;
        try {
            check.run();
            return true;
        } catch (BadInputException e) {
            odd++;
            first = Objects.requireNonNullElse(first, e);
            return false;
        }
    }

    /** Counts values that are known to pass. */
    public void notePossible(int values) {
        all += values;
    }

    /** Warns of what was left out. If that is more than one value, and more than a tenth, the file is refused. */
    public void report() {
        if (first == null) {
            return;
        }
        if (odd == all || (odd > 1 && 10 * odd > all)) {
            throw first;
        }
        intake.options()
                .warnings()
                .accept(first.getMessage() + "; impossible " + things + " are left out, " + odd + " in all");
    }
}
