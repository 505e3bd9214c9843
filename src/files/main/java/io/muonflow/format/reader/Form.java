package io.muonflow.format.reader;

import java.io.IOException;

/** One way in which observations are stored in a file. An implementation keeps no state, so threads can share it. */
public interface Form {
    /** Whether the file's first bytes are of this form. The first form to say yes reads the file or refuses it. */
    boolean recognises(InputFile file, ReadOptions options);

    /** Hands every observation of the file to the intake. The caller reports an I/O fault with the file's name. */
    void read(InputFile file, ObservationIntake intake) throws IOException;
}
