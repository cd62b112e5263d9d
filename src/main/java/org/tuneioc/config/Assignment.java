package org.tuneioc.config;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * One {@code NAME = value}, as it was written.
 *
 * @param origin where, for messages: a file and line, or a flag
 * @param directory what a relative path in the value starts from
 */
public record Assignment(String name, String value, String origin, Path directory) {
    /** From the command line. */
    public static Assignment of(String flag, String name, String value) {
        return new Assignment(name, value, flag, Path.of(""));
    }

    /** The argument of {@code --set}. */
    public static Assignment parseFlag(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2) {
            throw new BadInputException("--set " + Words.quote(text) + " has no value; write NAME=VALUE");
        }
        return of("--set", parts[0].strip(), parts[1].strip());
    }

    /** Runs a check of this assignment, adding its origin to the message of a refusal. */
    public <T> T check(Supplier<T> check) {
        try {
            return check.get();
        } catch (BadInputException e) {
            throw new BadInputException(origin + ": " + e.getMessage(), e);
        }
    }
}
