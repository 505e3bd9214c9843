package io.muonflow.format.reader;

import io.muonflow.problem.BadInputException;
import io.muonflow.text.FileFault;
import io.muonflow.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** One file that is being read, by one thread. A gzipped file or a pipe reads like a plain file. */
public final class InputFile implements AutoCloseable {
    /** The first bytes of a gzip stream, as Latin-1 text. */
    public static final String GZIP_MAGIC = "\37\213";

    private static final int HEAD_BYTES = 1 << 16;

    private final Path path;
    private final Path shownAs;
    private final List<Path> scratch = new ArrayList<>();
    private Path stored;
    private boolean gzipped;
    private byte[] head = {};
    private TextDecoder decoder = new TextDecoder(StandardCharsets.UTF_8);
    private Instant modified = Instant.EPOCH;
    private @Nullable List<String> headLines;

    private InputFile(Path path, Path shownAs) {
        this.shownAs = shownAs;
        this.path = path;
        this.stored = path;
    }

    /** Opens the file, or throws a {@link BadInputException} that says why it cannot be read. */
    public static InputFile open(Path path) {
        return open(path, path);
    }

    /** The same for a copy, which messages call by the path that the user knows. */
    public static InputFile open(Path path, Path shownAs) {
        InputFile file = new InputFile(path, shownAs);
        try {
            file.inspect();
            return file;
        } catch (IOException e) {
            file.close();
            throw file.refusal(e);
        }
    }

    private void inspect() throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder, not a file");
        }
        modified = Files.getLastModifiedTime(path).toInstant();
        if (!Files.isRegularFile(path)) {
            copyToScratch();
        }
        readHead();
        if (startsWith(GZIP_MAGIC)) {
            gzipped = true;
            readHead();
        }
        decoder = TextDecoder.of(head);
    }

    private void readHead() throws IOException {
        try (InputStream bytes = bytes()) {
            head = bytes.readNBytes(HEAD_BYTES);
        }
    }

    /** The path as the user gave it. Its content may be gzipped: read {@link #bytes} or {@link #seekable}. */
    public Path path() {
        return path;
    }

    /** The last part of the path. */
    public String name() {
        return String.valueOf(path.getFileName());
    }

    public boolean isGzipped() {
        return gzipped;
    }

    public Instant modified() {
        return modified;
    }

    /** The first 64 KiB of the content, or all of it. */
    public ByteBuffer head() {
        return ByteBuffer.wrap(head).asReadOnlyBuffer();
    }

    /** Whether the content starts with these bytes, given as Latin-1 text. */
    public boolean startsWith(String magic) {
        byte[] wanted = magic.getBytes(StandardCharsets.ISO_8859_1);
        return head.length >= wanted.length && Arrays.equals(head, 0, wanted.length, wanted, 0, wanted.length);
    }

    /** The first lines as text, as far as {@link #head} reaches. The last may be incomplete. */
    public List<String> headLines() {
        if (headLines == null) {
            headLines =
                    decoder.text(head).lines().limit(Limits.PREAMBLE_LINES + 1).toList();
        }
        return headLines;
    }

    /** The content from its start. The caller closes it. */
    public InputStream bytes() throws IOException {
        return gzipped ? Gunzip.open(stored) : Files.newInputStream(stored);
    }

    /** The content as text, without a byte-order mark. The caller closes it. */
    public Reader text() throws IOException {
        return decoder.reader(bytes());
    }

    /** A plain file with the content, for random access. A gzipped one is unpacked to a copy that lasts until closing. */
    public Path seekable() throws IOException {
        if (gzipped) {
            copyToScratch();
        }
        return stored;
    }

    /** Another view of this file, with the text that {@code rewriter} writes. Messages name this file and the new lines. */
    public InputFile rewritten(IOConsumer<Writer> rewriter) throws IOException {
        InputFile view = new InputFile(path, shownAs);
        view.modified = modified;
        view.stored = Files.createTempFile("muonflow-", ".input");
        scratch.add(view.stored);
        try (Writer out = Files.newBufferedWriter(view.stored)) {
            rewriter.accept(out);
        }
        view.readHead();
        return view;
    }

    private void copyToScratch() throws IOException {
        Path copy = Files.createTempFile("muonflow-", ".input");
        scratch.add(copy);
        try (InputStream from = bytes();
                OutputStream to = Files.newOutputStream(copy)) {
            long copied = IOUtils.copyLarge(from, to, 0, Limits.UNPACKED_BYTES + 1, new byte[HEAD_BYTES]);
            if (copied > Limits.UNPACKED_BYTES) {
                throw new IOException("it holds " + Limits.passed(Limits.UNPACKED_BYTES, "bytes"));
            }
        }
        stored = copy;
        gzipped = false;
    }

    /** A fault of the file as a whole. */
    public BadInputException refusal(String cause) {
        return new BadInputException(about(cause));
    }

    /** A fault on one line, counting from 1; line 0 stands for the file as a whole. */
    public BadInputException refusal(long line, String cause) {
        return line > 0 ? BadInputException.at(shownPath(), line, cause) : refusal(cause);
    }

    public BadInputException refusal(IOException fault) {
        return new BadInputException(about(Quote.printable(FileFault.cause(fault))), fault);
    }

    /** A remark, with the file's path in front. */
    public String about(String remark) {
        return shownPath() + ": " + remark;
    }

    private String shownPath() {
        return Quote.printable(shownAs.toString());
    }

    @Override
    public void close() {
        for (Path copy : scratch) {
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
        }
        scratch.clear();
    }
}
