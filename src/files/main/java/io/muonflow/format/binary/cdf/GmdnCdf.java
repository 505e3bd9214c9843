package io.muonflow.format.binary.cdf;

import io.muonflow.format.binary.ByteFile;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import java.io.IOException;
import java.util.stream.Stream;

/** The GMDN archive's hourly counts as CDF. Recognising a file loads nothing of the CDF library. */
public final class GmdnCdf implements Form {
    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return Stream.of("\315\363\0\1", "\315\362\140\2", "\0\0\377\377\0\0\377\377")
                .anyMatch(file::startsWith);
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        try (ByteFile bytes = new ByteFile(file.seekable())) {
            new CdfCounts(file, new CdfFile(bytes), intake).read();
        }
    }
}
