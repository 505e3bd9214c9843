package io.muonflow.format;

import static java.util.Objects.requireNonNull;

import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import io.muonflow.text.FileFault;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.IOConsumer;

/** A text file that appears whole or not at all. It is gzipped if its name ends in {@code .gz}. */
public final class AtomicTextFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path target;
    private final Path draft;
    private final Writer writer;

    private AtomicTextFile(Path target, Path draft, boolean gzipped) throws IOException {
        this.target = target;
        this.draft = draft;
        OutputStream bytes = Files.newOutputStream(draft);
        writer = new BufferedWriter(new OutputStreamWriter(
                gzipped ? new GZIPOutputStream(bytes, BUFFER_BYTES) : bytes, StandardCharsets.UTF_8));
    }

    /** Starts a draft beside the file, making its folder if need be, or throws a {@link BadInputException}. */
    public static AtomicTextFile of(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": cannot be written, since it is a folder");
        }
        boolean gzipped = file.toString().endsWith(".gz");
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                return new AtomicTextFile(file, file, gzipped); // a pipe or a device must not be replaced
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = requireNonNull(target.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return new AtomicTextFile(target, folder.resolve(".draft-" + UUID.randomUUID()), gzipped);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + FileFault.cause(e), e);
        }
    }

    /** Writes a whole file at once. */
    public static void write(Path file, IOConsumer<Writer> content) throws IOException {
        try (AtomicTextFile draft = of(file)) {
            content.accept(draft.writer);
            draft.publish();
        }
    }

    /** The same for a result, whose loss is a {@link FailureException}. */
    public static void writeResult(Path file, IOConsumer<Writer> content) {
        try {
            write(file, content);
        } catch (IOException e) {
            throw new FailureException(file + ": cannot be written: " + FileFault.cause(e), e);
        }
    }

    public Writer writer() {
        return writer;
    }

    /** Puts what has been written in the file's place. */
    public void publish() throws IOException {
        writer.close();
        if (!draft.equals(target)) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Discards the draft, unless it has been published. */
    @Override
    public void close() throws IOException {
        try {
            writer.close();
        } finally {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
