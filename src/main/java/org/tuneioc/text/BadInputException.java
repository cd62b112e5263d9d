package org.tuneioc.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file, flag or setting is wrong. The message is one line that names the cause and the remedy. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A fault on one line of a file, counted from 1. */
    public static BadInputException at(Object file, long line, String message) {
        return new BadInputException(file + ":" + line + ": " + message);
    }

    /** A file that could not be opened or read. */
    public static BadInputException unreadable(Path file, IOException cause) {
        String why;
        if (cause instanceof NoSuchFileException) {
            why = "no such file; check the path";
        } else if (cause instanceof AccessDeniedException) {
            why = "permission denied; make it readable for this user";
        } else if (Files.isDirectory(file)) {
            why = "this is a directory; name a file";
        } else {
            why = "cannot be read (" + cause.getMessage() + "); check the file and its disk";
        }
        return new BadInputException(file + ": " + why, cause);
    }
}
