package io.muonflow.batch;

import static java.util.Objects.requireNonNull;

import io.muonflow.problem.FailureException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A temporary file that is made when it is first written, and is gone once it is closed. For one thread at a time. */
final class ScratchFile implements AutoCloseable {
    /** Where some bytes lie. */
    record Extent(long position, int length) {}

    private @Nullable FileChannel file;

    Extent append(ByteBuffer bytes) {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("muonflow-", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            Extent extent = new Extent(file.position(), bytes.remaining());
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return extent;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    byte[] read(Extent extent) {
        ByteBuffer bytes = ByteBuffer.allocate(extent.length());
        try {
            while (bytes.hasRemaining()) {
                if (requireNonNull(file).read(bytes, extent.position() + bytes.position()) < 0) {
                    throw new IOException("it has been cut short");
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
        return bytes.array();
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private static FailureException failure(IOException cause) {
        return new FailureException(
                "cannot use a temporary file in " + System.getProperty("java.io.tmpdir") + ": "
                        + FileFault.cause(cause),
                cause);
    }
}
