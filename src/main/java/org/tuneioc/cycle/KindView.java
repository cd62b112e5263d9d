package org.tuneioc.cycle;

import static org.tuneioc.analysis.Outlet.VALID;

import java.util.Arrays;
import java.util.List;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.signal.Reason;

/** One kind as it now stands, and how that is posted. */
record KindView(History history, History.Statistics statistics, Stacked stacked, Measured best) {
    private static final List<Output> CURVES = List.of(
            CycleOutputs.LAST,
            CycleOutputs.MEAN,
            CycleOutputs.SPREAD,
            CycleOutputs.BEST,
            CycleOutputs.BEST_SIGMA,
            CycleOutputs.REFERENCE,
            CycleOutputs.TARGET_Q,
            CycleOutputs.DIFFERENCE);

    static KindView of(History history, Stacked stacked) {
        History.Statistics statistics = history.statistics();
        return new KindView(history, statistics, stacked, Measured.of(statistics, stacked));
    }

    static void postNothing(Outlet outlet, String why) {
        outlet.number(CycleOutputs.CYCLES, 0, VALID, 0);
        outlet.number(CycleOutputs.SHOWN, Double.NaN, why, 0);
        outlet.number(CycleOutputs.SHOWN_F0, Double.NaN, why, 0);
        outlet.axis(CycleOutputs.TIME, new double[0], why, 0);
        CURVES.forEach(curve -> outlet.axis(curve, new double[0], why, 0));
        postNoStack(outlet, why);
    }

    static void postNoStack(Outlet outlet, String why) {
        outlet.number(CycleOutputs.STACK_CYCLES, 0, why, 0);
        outlet.number(CycleOutputs.STACK_RELIABLE, Double.NaN, why, 0);
        outlet.curve(CycleOutputs.PICTURE.image(), new double[Output.IMAGE_WIDTH * Output.IMAGE_HEIGHT], why, 0);
        for (Output curve : List.of(CycleOutputs.STACK_REASON, CycleOutputs.STACK_SIGMA, CycleOutputs.STACK_Q)) {
            outlet.curve(curve, new double[0], why, 0);
        }
    }

    void postCycles(Outlet outlet, long nanos) {
        outlet.number(CycleOutputs.SHOWN, (double) history.kind.number, VALID, nanos);
        outlet.number(CycleOutputs.SHOWN_F0, history.kind.programme.topHz, VALID, nanos);
        outlet.number(CycleOutputs.CYCLES, statistics.cycles(), VALID, nanos);
        outlet.axis(CycleOutputs.TIME, timesMs(step(), points()), VALID, nanos);
        outlet.curve(CycleOutputs.LAST, statistics.last(), VALID, nanos);
        outlet.curve(CycleOutputs.MEAN, statistics.mean(), VALID, nanos);
        outlet.curve(CycleOutputs.SPREAD, statistics.spread(), VALID, nanos);
        outlet.curve(CycleOutputs.BEST_SIGMA, best.sigma().on(step(), points()), VALID, nanos);
        outlet.curve(CycleOutputs.BEST, best.tune().on(step(), points()), VALID, nanos);
    }

    void postComparison(Outlet outlet, References references, Targets targets, long nanos) {
        double[] target = target(references, targets);
        double[] difference = new double[points()];
        Arrays.setAll(difference, i -> best.tune().values[i] - target[i]);
        outlet.axis(CycleOutputs.REFERENCE, reference(references), VALID, nanos);
        outlet.axis(CycleOutputs.TARGET_Q, target, VALID, nanos);
        outlet.curve(CycleOutputs.DIFFERENCE, difference, VALID, nanos);
    }

    void postStack(Outlet outlet, StackPicture picture, long nanos) {
        double[] reasons =
                Arrays.stream(stacked.reasons).mapToDouble(Reason::ordinal).toArray();
        double share = stacked.reliablePercent();
        outlet.number(CycleOutputs.STACK_CYCLES, stacked.cycles, VALID, nanos);
        outlet.number(CycleOutputs.STACK_RELIABLE, share, Double.isNaN(share) ? Reason.NO_BEAM.label() : VALID, nanos);
        outlet.number(CycleOutputs.PICTURE.span(), picture.spanMs(), VALID, nanos);
        outlet.number(CycleOutputs.PICTURE.low(), picture.lowTune(), VALID, nanos);
        outlet.number(CycleOutputs.PICTURE.high(), picture.highTune(), VALID, nanos);
        outlet.curve(CycleOutputs.PICTURE.image(), picture.levels(), VALID, nanos);
        outlet.axis(CycleOutputs.STACK_TIME, timesMs(stacked.stepNanos, reasons.length), VALID, nanos);
        outlet.curve(CycleOutputs.STACK_REASON, reasons, VALID, nanos);
        outlet.curve(CycleOutputs.STACK_SIGMA, stacked.whereReliable(stacked.sigma), VALID, nanos);
        outlet.curve(CycleOutputs.STACK_Q, stacked.whereReliable(stacked.tune), VALID, nanos);
    }

    void writeRows(Outlet outlet, References references, Targets targets) {
        long number = history.kind.number;
        Curve hz = history.kind.programme.hz;
        long window = Math.max(1, history.last.windowNanos());
        Stacked each = stacked.on(window, (int) Math.round((double) points() * step() / window));
        for (int i = 0; i < each.tune.length; i++) {
            long nanos = i * window + window / 2;
            Reason reason = each.reasons[i];
            outlet.row(
                    CycleOutputs.STACK_ROWS,
                    number,
                    nanos / 1e9,
                    each.tune[i],
                    each.sigma[i],
                    reason == Reason.LOCKED,
                    each.cycles,
                    reason,
                    hz.at(nanos));
        }
        double[] target = target(references, targets);
        for (int i = 0; i < target.length; i++) {
            long nanos = best.tune().centreNanos(i);
            float tune = best.tune().values[i];
            outlet.row(
                    CycleOutputs.DIFFERENCE_ROWS,
                    number,
                    nanos / 1e9,
                    tune,
                    best.sigma().values[i],
                    target[i],
                    tune - target[i],
                    hz.at(nanos));
        }
    }

    /** Without one of its own, the reference. */
    private double[] target(References references, Targets targets) {
        double[] pairs = targets.pairs(history.kind.number);
        return pairs.length > 0 ? Targets.on(pairs, step(), points()) : reference(references);
    }

    private double[] reference(References references) {
        Measured reference = references.of(history.kind);
        return (reference == null ? Curve.EMPTY : reference.tune()).on(step(), points());
    }

    private long step() {
        return statistics.stepNanos();
    }

    private int points() {
        return statistics.points();
    }

    private static double[] timesMs(long stepNanos, int points) {
        double[] times = new double[points];
        Arrays.setAll(times, i -> (i + 0.5) * (stepNanos / 1e6));
        return times;
    }
}
