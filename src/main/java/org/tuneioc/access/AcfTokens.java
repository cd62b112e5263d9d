package org.tuneioc.access;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;
import org.tuneioc.text.Words;

/** The words and punctuation of an .acf file, read one at a time. */
final class AcfTokens {
    private static final String PUNCTUATION = "(){},";
    private static final Pattern TOKEN =
            Pattern.compile("\"([^\"]*+)\"|[(){},]|[^\\s(){},\"#]++|#.*+|\"", Pattern.DOTALL);

    /** A word, or one punctuation mark. */
    record Token(String text, boolean word, int line) {}

    private final Path file;
    private final Deque<Token> tokens = new ArrayDeque<>();
    private int lastLine = 1;

    AcfTokens(Path file) {
        this.file = file;
        int number = 0;
        for (String line : TextFiles.read(file).lines().toList()) {
            split(line, ++number);
        }
    }

    boolean atEnd() {
        return tokens.isEmpty();
    }

    /** Takes the mark if it comes next. */
    boolean take(String mark) {
        Token next = tokens.peek();
        boolean found = next != null && !next.word() && next.text().equals(mark);
        if (found) {
            lastLine = tokens.remove().line();
        }
        return found;
    }

    void expect(String mark) {
        if (!take(mark)) {
            throw unexpected("'" + mark + "'");
        }
    }

    Token word(String what) {
        Token next = tokens.peek();
        if (next == null || !next.word() || next.text().isEmpty()) {
            throw unexpected(what);
        }
        lastLine = next.line();
        return tokens.remove();
    }

    /** Words between commas, up to and including the closing mark. */
    List<Token> list(String what, String closing) {
        List<Token> words = new ArrayList<>();
        do {
            words.add(word(what));
        } while (take(","));
        if (!take(closing)) {
            throw unexpected("',' or '" + closing + "'");
        }
        return words;
    }

    /** The one of the keywords that the token spells, in any letter case. */
    String keyword(Token token, String... keywords) {
        return Stream.of(keywords)
                .filter(token.text()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> fault(
                        token,
                        "unknown or unsupported word " + Words.quote(token.text()) + "; write "
                                + String.join(" or ", keywords) + " here, or start a comment with #"));
    }

    BadInputException fault(Token token, String message) {
        return BadInputException.at(file, token.line(), message);
    }

    private BadInputException unexpected(String wanted) {
        Token next = tokens.peek();
        return next == null
                ? BadInputException.at(file, lastLine, "the file ends too early; add " + wanted)
                : fault(next, "found " + Words.quote(next.text()) + "; write " + wanted + " here");
    }

    private void split(String line, int number) {
        Matcher matcher = TOKEN.matcher(line);
        while (matcher.find() && !matcher.group().startsWith("#")) {
            String quoted = matcher.group(1);
            String text = quoted == null ? matcher.group() : quoted.strip();
            var token = new Token(text, quoted != null || !PUNCTUATION.contains(text), number);
            if (text.equals("\"")) {
                throw fault(token, "a quotation does not end; close it on the same line");
            }
            if (text.contains("$") || text.contains("\\")) {
                throw fault(token, "macros and escapes are not supported: " + Words.quote(text) + "; write it out");
            }
            if (text.chars().anyMatch(c -> c < ' ' || c > '~')) {
                throw fault(token, Words.quote(text) + " is not plain ASCII; retype it, with straight quotes if any");
            }
            tokens.add(token);
        }
    }
}
