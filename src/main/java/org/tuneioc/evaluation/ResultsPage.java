package org.tuneioc.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** A Markdown page that carries the table of results between two marks, and the overview as a picture of its name. */
public final class ResultsPage {
    private static final String BEGIN = "<!-- results -->\n";
    private static final String END = "<!-- end of results -->";

    private final Path file;
    private final String head;
    private final String tail;

    private ResultsPage(Path file, String head, String tail) {
        this.file = file;
        this.head = head;
        this.tail = tail;
    }

    public static ResultsPage read(Path file) {
        String text = TextFiles.read(file);
        int begin = text.indexOf(BEGIN);
        int end = text.indexOf(END, begin);
        if (begin < 0 || end < 0) {
            throw new BadInputException(
                    file + ": no place for the table; add the lines " + BEGIN.strip() + " and " + END);
        }
        return new ResultsPage(file, text.substring(0, begin + BEGIN.length()), text.substring(end));
    }

    public void renew(String table, Path overview) throws IOException {
        Path picture = Path.of(file.toString().replaceFirst("\\.md$", "") + ".png");
        if (Files.exists(overview)) {
            Files.copy(overview, picture, StandardCopyOption.REPLACE_EXISTING);
        }
        Files.writeString(file, head + "\n" + table + "\n" + tail);
    }
}
