package io.muonflow.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.format.AtomicTextFile;
import io.muonflow.results.table.TableWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFaultTest {
    @Test
    void aFaultWhoseMessageIsThePathAloneStillGivesItsCause() {
        assertThat(FileFault.cause(new AccessDeniedException("a.toml"))).isEqualTo("permission denied");
        assertThat(FileFault.cause(new NoSuchFileException("a.toml"))).isEqualTo("there is no such file");
    }

    @Test
    void theSystemsReasonIsGivenWithoutThePath() {
        assertThat(FileFault.cause(new FileSystemException("a.csv", null, "Read-only file system")))
                .isEqualTo("Read-only file system");
        assertThat(FileFault.cause(new IOException("No space left on device"))).isEqualTo("No space left on device");
    }

    @Test
    void aFileWhereAFolderShouldBeIsNamed(@TempDir Path folder) throws IOException {
        Path taken = Files.createFile(folder.resolve("results"));

        assertThatThrownBy(() -> TableWriter.prepare(taken)).hasMessageEndingWith(taken + " is in the way");
        assertThatThrownBy(() -> AtomicTextFile.of(taken.resolve("a.csv")))
                .hasMessageEndingWith(taken + " is in the way");
    }
}
