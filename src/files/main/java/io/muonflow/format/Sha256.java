package io.muonflow.format;

import io.muonflow.problem.BadInputException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/** Checksums, as {@code sha256sum} prints them. */
public final class Sha256 {
    private Sha256() {}

    /** Of a file's bytes as stored. It is empty for a pipe, which can be read only once. */
    public static Optional<String> ofFile(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            return Optional.of(DigestUtils.sha256Hex(bytes));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + FileFault.cause(e), e);
        }
    }
}
