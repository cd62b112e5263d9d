package org.tuneioc.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.signal.Reason;
import org.tuneioc.web.Parts;

/**
 * One estimator's results. When it is full, every second point goes, and from then on half as many are kept. A point
 * is one real window, never an average; it takes the reason of any unreliable window that it stands for, so that
 * thinning hides no drop-out.
 */
final class Trace {
    static final int MOST_POINTS = 16_384;

    private final double[] timeS = new double[MOST_POINTS];
    private final Reason[] reasons = new Reason[MOST_POINTS];

    /** The tune, then what goes with it. */
    private final double[][] results;

    private final DoubleSummaryStatistics reliableTunes = new DoubleSummaryStatistics();
    private int points;
    private long stride = 1;
    private long count;

    /** The columns are the tune and the figures that are plotted with it. */
    Trace(int columns) {
        results = new double[columns][MOST_POINTS];
    }

    void add(EstimatorKind kind, WindowResult result) {
        Estimate estimate = kind.pick(result);
        add(
                estimate,
                kind.tune().plotted().stream()
                        .mapToDouble(figure -> figure.reader().read(result, estimate.timeNanos))
                        .toArray());
    }

    void add(Estimate estimate, double... figures) {
        if (!estimate.present) {
            return;
        }
        if (estimate.reliable()) {
            reliableTunes.accept(estimate.tune);
        }
        if (count++ % stride != 0) {
            reasons[points - 1] = worse(reasons[points - 1], estimate.reason);
            return;
        }
        if (points == MOST_POINTS) {
            thin();
        }
        timeS[points] = estimate.timeNanos / 1e9;
        reasons[points] = estimate.reason;
        results[0][points] = estimate.tune;
        for (int column = 1; column < results.length; column++) {
            results[column][points] = figures[column - 1];
        }
        points++;
    }

    /** Of all results, kept or not. */
    long count() {
        return count;
    }

    /** Of all results, kept or not. */
    DoubleSummaryStatistics reliableTunes() {
        return reliableTunes;
    }

    long stride() {
        return stride;
    }

    String part(String plane, EstimatorKind kind) {
        double[] codes =
                Arrays.stream(reasons, 0, points).mapToDouble(Reason::ordinal).toArray();
        List<double[]> columns =
                Stream.of(results).map(column -> Arrays.copyOf(column, points)).toList();
        return Parts.trace(plane, kind.word(), Arrays.copyOf(timeS, points), codes, columns);
    }

    /** Each reliable tune with the other trace's reliable tune of that moment, if it has one. */
    List<double[]> reliablePairs(Trace other) {
        List<double[]> pairs = new ArrayList<>();
        for (int i = 0; i < points; i++) {
            int found = Arrays.binarySearch(other.timeS, 0, other.points, timeS[i]);
            int j = found >= 0 ? found : -found - 2;
            boolean covered =
                    found >= 0 || (j >= 1 && timeS[i] - other.timeS[j] <= other.timeS[j] - other.timeS[j - 1]);
            if (covered && reasons[i] == Reason.LOCKED && other.reasons[j] == Reason.LOCKED) {
                pairs.add(new double[] {results[0][i], other.results[0][j]});
            }
        }
        return pairs;
    }

    private void thin() {
        points /= 2;
        stride *= 2;
        for (int i = 0; i < points; i++) {
            timeS[i] = timeS[2 * i];
            reasons[i] = worse(reasons[2 * i], reasons[2 * i + 1]);
            for (double[] column : results) {
                column[i] = column[2 * i];
            }
        }
    }

    private static Reason worse(Reason first, Reason second) {
        return first == Reason.LOCKED ? second : first;
    }
}
