package org.tuneioc.source.table;

import java.util.ArrayList;
import java.util.List;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * What {@code --column x@bunch=2} picks: a column, from the rows in which other columns have given values.
 *
 * @param column from 0
 * @param text as it would be typed
 */
record Selection(int column, List<Condition> conditions, String text) {
    record Condition(int column, String value, double number) {
        boolean holdsIn(Layout.Row row) {
            String cell = row.cell(column);
            return cell.equalsIgnoreCase(value) || (!Double.isNaN(number) && Counts.value(cell, false) == number);
        }
    }

    static Selection of(int column, Header header) {
        return new Selection(column, List.of(), header.handle(column));
    }

    static Selection parse(String wanted, Header header) {
        if (!wanted.contains("@") || header.indexOf(wanted) >= 0) {
            return of(header.find(wanted), header);
        }
        String[] parts = wanted.split("@", -1);
        var conditions = new ArrayList<Condition>();
        for (int i = 1; i < parts.length; i++) {
            String[] sides = parts[i].split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException(header.file() + ": no column " + Words.quote(wanted)
                        + "; to pick rows, write it as --column x@bunch=2");
            }
            String value = sides[1].strip();
            conditions.add(new Condition(header.find(sides[0].strip()), value, Counts.value(value, false)));
        }
        return new Selection(header.find(parts[0].strip()), conditions, Words.printable(wanted));
    }

    boolean takes(Layout.Row row) {
        return conditions.stream().allMatch(condition -> condition.holdsIn(row));
    }

    /** Tells the user how to take only the rows in which a column has this value. */
    String advice(Header header, int by, String value) {
        String narrower = text + "@" + header.handle(by) + "=" + value;
        return "choose one, as in --column "
                + (narrower.matches("[\\w.:@=+-]{1,200}") ? narrower : Words.quote(narrower));
    }
}
