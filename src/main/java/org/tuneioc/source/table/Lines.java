package org.tuneioc.source.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** The lines of a table that hold anything, with a bound on their length. */
final class Lines implements AutoCloseable {
    static final int LONGEST = 1 << 16;

    /** A spreadsheet's error value, such as #N/A, stands for a turn and is no comment. */
    private static final Pattern COMMENT =
            Pattern.compile("\"?(?:#(?!N/?[AV]\\b|[A-Z/0]+[!?]|#{3,}$)#*|%+|//|[!@*$])\\s*");

    /** @param text without its comment sign, if it is a comment */
    record Line(long number, String text, boolean comment) {}

    private final Path file;
    private final BufferedReader reader;
    private final char[] chunk = new char[8192];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int filled;
    private boolean afterReturn;
    private long number;

    Lines(Path file) {
        this.file = file;
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new BadInputException(file + ": a table is read more than once; save it as a regular file");
        }
        reader = TextFiles.open(file);
    }

    /** Null at the end. */
    @Nullable
    Line next() {
        while (readLine()) {
            String line = text.toString();
            if (line.chars().allMatch(c -> Character.isWhitespace(c) || ",;|\"".indexOf(c) >= 0)) {
                continue;
            }
            Matcher comment = COMMENT.matcher(line.strip());
            if (comment.lookingAt()) {
                return new Line(number, line.strip().substring(comment.end()), true);
            }
            int remark = line.indexOf(" # ");
            return new Line(number, remark < 0 ? line : line.substring(0, remark), false);
        }
        return null;
    }

    private boolean readLine() {
        text.setLength(0);
        number++;
        while (position < filled || refill()) {
            char c = chunk[position++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c == 0) {
                throw new BadInputException(file + ": not a text table; for a spreadsheet, save it as CSV;"
                        + " for SigMF, name the .sigmf-meta file");
            } else if (c == '\r' || c == '\n') {
                if (!secondHalf) {
                    return true;
                }
            } else if (text.length() == LONGEST) {
                throw BadInputException.at(
                        file,
                        number,
                        "the line is longer than " + LONGEST + " characters; give each turn a row, not each BPM");
            } else if (Character.getType(c) != Character.FORMAT && c != '\u001A') { // invisible, or DOS's end of file
                text.append(plain(c));
            }
        }
        return !text.isEmpty();
    }

    /** The ASCII form of a no-break space, a typographic minus or a full-width character. */
    private static char plain(char c) {
        if (c >= '\uFF01' && c <= '\uFF5E') {
            return (char) (c - '\uFF01' + '!');
        }
        return Character.isSpaceChar(c) ? ' ' : c == '\u2212' || c == '\u2013' ? '-' : c;
    }

    private boolean refill() {
        try {
            position = 0;
            filled = reader.read(chunk);
            return filled > 0;
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
    }
}
