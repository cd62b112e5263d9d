package org.tuneioc.source.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * How a table's rows follow each other, judged by the columns beside the samples.
 *
 * @param turnColumn of turn numbers, or else of evenly spaced times; negative if there is none
 * @param turnStep by how much it rises from one turn to the next
 * @param grouped its numbers have thousands separators
 * @param seriesColumns those that are called a BPM's, a bunch's or the like
 * @param advice what to do if turns repeat
 */
record Arrangement(int turnColumn, double turnStep, boolean grouped, List<Integer> seriesColumns, String advice) {
    private static final String NUMBERED = "(?:s|id|n|no|nr|num|number|name|index|idx)?";
    static final Pattern PLANE = Pattern.compile("plane|axis");
    static final Pattern SERIES =
            Pattern.compile("i?(?:bpm|bunch|particle|monitor|pickup|element|plane|axis)" + NUMBERED + "|pid");

    private static final Pattern MAYBE_SERIES = Pattern.compile("id|name|number|s|slot|bucket|channel|ch|device|pv");
    private static final Pattern TURN = Pattern.compile("(?:i|n|at)?(?:turn|pass|rev|revolution)" + NUMBERED);
    private static final Pattern TIME = Pattern.compile("(?:t|time|timestamp)(?:[mun]?s|sec)?|[mun]s|sec|seconds");
    private static final Pattern ANY = Pattern.compile(".+");

    /** Only so many of a wide table's first columns are searched for labels. */
    private static final int LABEL_COLUMNS = 32;

    /** @param rowIsTurn false where the user has said that a turn has several samples */
    static Arrangement of(Header header, Survey survey, Selection selection, boolean rowIsTurn) {
        List<Integer> others = IntStream.range(0, header.width())
                .filter(c -> c != selection.column() && (c < LABEL_COLUMNS || c == header.width() - 1))
                .boxed()
                .toList();
        int turns = first(others, c -> rowIsTurn && header.isCalled(c, TURN) && isTurnNumber(header, survey, c));
        if (turns < 0) {
            Transposition.refuse(header, survey);
            if (rowIsTurn) {
                refuseInterleaved(header, survey, selection, others);
                turns = first(others, c -> !header.isCalled(c, ANY) && looksLikeTurns(survey.values(c)));
            }
        }
        if (turns < 0) {
            turns = first(others, c -> Counts.stepByOne(survey.cells(c)));
        }
        double step = 1;
        if (turns < 0) {
            turns = first(others, c -> header.isCalled(c, TIME) && evenStep(survey.values(c)) > 0);
            step = turns < 0 ? 1 : evenStep(survey.values(turns));
        }
        int numbering = turns;
        String advice = others.stream()
                .filter(c -> c != numbering
                        && survey.distinct(c) > 1
                        && 2 * survey.distinct(c) <= survey.rows().size())
                .min(Comparator.<Integer, Boolean>comparing(c -> !mayNameSeries(header, c))
                        .thenComparing(survey::distinct))
                .map(c -> selection.advice(header, c, survey.cells(c).get(0)))
                .orElse("keep one row for each turn, or pick the rows as in --column x@bunch=2");
        List<Integer> series = others.stream()
                .filter(c -> rowIsTurn
                        && header.isCalled(c, SERIES)
                        && 2 * survey.distinct(c) <= survey.rows().size())
                .toList();
        return new Arrangement(turns, step, turns >= 0 && Counts.areGrouped(survey.cells(turns)), series, advice);
    }

    private static int first(List<Integer> columns, Predicate<Integer> test) {
        return columns.stream().filter(test).findFirst().orElse(-1);
    }

    private static boolean mayNameSeries(Header header, int column) {
        return header.isCalled(column, SERIES)
                || header.isCalled(column, MAYBE_SERIES)
                || !header.numeric().contains(column);
    }

    /** A constant that is called "turns" is their count. */
    private static boolean isTurnNumber(Header header, Survey survey, int column) {
        return share(survey.values(column), Arrangement::isWhole) > 0.5
                && (survey.distinct(column) > 1 || !header.name(column).matches("(?i).*turns.*"));
    }

    /** Whole numbers that each occur equally often and fill half their range or more, in whatever order. */
    private static boolean looksLikeTurns(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Arrangement::isWhole).sorted().toArray();
        int distinct = (int) Arrays.stream(sorted).distinct().count();
        if (distinct < 8 || sorted.length < values.length - 1 || sorted[sorted.length - 1] - sorted[0] > 2 * distinct) {
            return false;
        }
        long repeats = Arrays.stream(sorted).filter(value -> value == sorted[0]).count();
        return (repeats == 1 || share(steps(values), step -> step >= 0) == 1)
                && IntStream.range(1, sorted.length).allMatch(i -> (sorted[i] != sorted[i - 1]) == (i % repeats == 0));
    }

    /** Refuses labels that come round again within a few rows, or that name things and do so at all. */
    private static void refuseInterleaved(Header header, Survey survey, Selection selection, List<Integer> others) {
        for (int column : others) {
            List<String> cells = survey.cells(column);
            int period = cells.subList(1, cells.size()).indexOf(cells.get(0)) + 1;
            long changes = IntStream.range(1, cells.size())
                    .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                    .count();
            boolean cycles = period > 1
                    && 2 * period <= cells.size()
                    && IntStream.range(period, cells.size())
                            .allMatch(i -> cells.get(i).equals(cells.get(i - period)));
            boolean mixed = header.isCalled(column, SERIES)
                    && 2 * survey.distinct(column) <= cells.size()
                    && changes > Math.max(3, cells.size() / Windows.SHORTEST);
            if (mixed || (cycles && (mayNameSeries(header, column) || numbersSeries(survey, column, period)))) {
                throw BadInputException.at(
                        header.file(),
                        survey.firstLine(),
                        "the rows of a turn belong to several BPMs, bunches or particles: column " + (column + 1)
                                + " comes back to " + Words.quote(cells.get(0)) + "; "
                                + selection.advice(header, column, cells.get(0)));
            }
        }
    }

    /** Rising whole numbers, but too few for a turn counter that wraps. */
    private static boolean numbersSeries(Survey survey, int column, int period) {
        double[] cycle = Arrays.copyOf(survey.values(column), period);
        return share(cycle, Arrangement::isWhole) == 1
                && share(steps(cycle), step -> step > 0) == 1
                && period < Windows.SHORTEST;
    }

    /** The step that nearly all of these times keep; 0 if there is none. */
    private static double evenStep(double[] times) {
        double[] steps = steps(times);
        if (steps.length < Windows.SHORTEST || share(times, time -> Math.abs(time) < Turns.LARGEST) < 1) {
            return 0;
        }
        double median = Arrays.stream(steps).sorted().toArray()[steps.length / 2];
        return share(steps, step -> Math.abs(step / median - 1) < 0.05) >= 0.8 ? Math.max(0, median) : 0;
    }

    private static double[] steps(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
    }

    private static double share(double[] values, DoublePredicate test) {
        return (double) Arrays.stream(values).filter(test).count() / values.length;
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value);
    }
}
