package io.muonflow.feed;

import static java.util.Objects.requireNonNull;

import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.Limits;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A file without its half-written last line: the file itself if it has none, and else a temporary copy. */
record WholeLines(Path path, @Nullable Path temporaryFolder) implements AutoCloseable {
    /** The copy keeps the names of the file and of two folders above it, since readers take the station from them. */
    private static final int KEPT_PATH_NAMES = 3;

    private static final int LONGEST_FIRST_LINE = 10_000;
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1B-\\x1F\\x7F]");
    private static final Pattern JSON_OR_MARKUP = Pattern.compile("\\s*[\\[{<]");

    static WholeLines of(Path path) {
        try (InputFile file = InputFile.open(path)) {
            try {
                return isLineOriented(file) && !endsInLineEnd(path) ? copy(file) : new WholeLines(path, null);
            } catch (IOException e) {
                throw file.refusal(e);
            }
        }
    }

    boolean isCut() {
        return temporaryFolder != null;
    }

    @Override
    public void close() throws IOException {
        if (temporaryFolder != null) {
            FileUtils.deleteDirectory(temporaryFolder.toFile());
        }
    }

    /** False for binary formats, gzip, JSON and web pages, whose readers notice a cut by themselves. */
    private static boolean isLineOriented(InputFile file) {
        List<String> lines = file.headLines();
        return !file.isGzipped()
                && !lines.isEmpty()
                && lines.get(0).length() <= LONGEST_FIRST_LINE
                && !JSON_OR_MARKUP.matcher(String.join("\n", lines)).lookingAt()
                && lines.stream().noneMatch(line -> BINARY.matcher(line).find());
    }

    /** In little-endian UTF-16, a zero byte follows the line end. */
    private static boolean endsInLineEnd(Path path) throws IOException {
        try (SeekableByteChannel bytes = Files.newByteChannel(path)) {
            ByteBuffer end = ByteBuffer.allocate(2);
            bytes.position(Math.max(0, bytes.size() - end.capacity())).read(end);
            byte last = end.get(1) == 0 ? end.get(0) : end.get(1);
            return last == '\n' || last == '\r';
        }
    }

    private static WholeLines copy(InputFile file) throws IOException {
        Path original = file.path().toAbsolutePath().normalize();
        Path temporaryFolder = Files.createTempDirectory("muonflow-");
        Path names = original.subpath(Math.max(0, original.getNameCount() - KEPT_PATH_NAMES), original.getNameCount());
        WholeLines copy = new WholeLines(temporaryFolder.resolve(names), temporaryFolder);
        try {
            Files.createDirectories(requireNonNull(copy.path.getParent()));
            try (Reader from = new BufferedReader(file.text());
                    BufferedWriter to = Files.newBufferedWriter(copy.path)) {
                StringBuilder line = new StringBuilder();
                for (int c = from.read(); c >= 0; c = from.read()) {
                    line.append((char) c);
                    // An overlong line is passed on, for the reader to refuse.
                    if (c == '\n' || c == '\r' || line.length() > Limits.LINE_CHARS) {
                        to.append(line);
                        line.setLength(0);
                    }
                }
            }
            Files.setLastModifiedTime(copy.path, FileTime.from(file.modified()));
            return copy;
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }
}
