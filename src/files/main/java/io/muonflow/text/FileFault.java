package io.muonflow.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Why a file cannot be read or written, in a few words. The JDK's message is often the path alone. */
public final class FileFault {
    private FileFault() {}

    public static String cause(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (fault instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (fault instanceof FileAlreadyExistsException taken) {
            return "the file " + taken.getFile() + " is in the way";
        }
        String stated = fault instanceof FileSystemException named ? named.getReason() : fault.getMessage();
        return Objects.requireNonNullElse(stated, fault.toString());
    }
}
