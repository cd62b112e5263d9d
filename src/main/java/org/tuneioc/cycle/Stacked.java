package org.tuneioc.cycle;

import java.util.Arrays;
import org.tuneioc.signal.Reason;

/** The tune that a stack shows, row by row. */
final class Stacked {
    static final Stacked NONE = new Stacked(Sheet.FINEST_STEP_NANOS, 0, 0);

    final long stepNanos;
    final int cycles;

    /** NaN where there is none. */
    final double[] tune;

    final double[] sigma;
    final Reason[] reasons;

    /** Whether a row's tune carries on from that of the row before. */
    final boolean[] joined;

    Stacked(long stepNanos, int rows, int cycles) {
        this.stepNanos = stepNanos;
        this.cycles = cycles;
        tune = new double[rows];
        sigma = new double[rows];
        reasons = new Reason[rows];
        joined = new boolean[rows];
        Arrays.fill(tune, Double.NaN);
        Arrays.fill(sigma, Double.NaN);
        Arrays.fill(reasons, Reason.NO_DATA);
    }

    /** On an even grid of any step. Within a row that a sideband begins or ends in, its outer half is not reliable. */
    Stacked on(long otherStepNanos, int points) {
        var result = new Stacked(otherStepNanos, points, cycles);
        for (int i = 0; i < points; i++) {
            double place = (i + 0.5) * otherStepNanos / stepNanos;
            int row = (int) place;
            if (row >= tune.length) {
                break;
            }
            double offset = place - row - 0.5;
            int beside = offset < 0 ? row - 1 : row + 1;
            boolean inside = beside >= 0 && beside < tune.length;
            boolean carriesOn = inside && joined[Math.max(row, beside)];
            int inner = carriesOn ? beside : 2 * row - beside;
            boolean sloped = inner >= 0 && inner < tune.length && joined[Math.max(row, inner)];
            result.tune[i] = tune[row] + (sloped ? (tune[inner] - tune[row]) * offset * (inner - row) : 0);
            result.sigma[i] = sigma[row];
            result.reasons[i] = reasons[row] == Reason.LOCKED && inside && !carriesOn ? Reason.SETTLING : reasons[row];
        }
        return result;
    }

    double[] whereReliable(double[] values) {
        double[] reliable = new double[values.length];
        Arrays.setAll(reliable, i -> reasons[i] == Reason.LOCKED ? values[i] : Double.NaN);
        return reliable;
    }

    /** Of the rows in which the ring was not known to be empty. */
    double reliablePercent() {
        return 100.0
                * Arrays.stream(reasons).filter(each -> each == Reason.LOCKED).count()
                / Arrays.stream(reasons).filter(each -> each != Reason.NO_BEAM).count();
    }
}
