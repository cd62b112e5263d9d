package org.tuneioc.optics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tuneioc.signal.Machine;

/**
 * Finds the momentum spread δ and the chromaticity ξ from the sidebands' variances, δ² (Qξ - slip)² plus a part that is
 * common to all. Every value of Qξ is tried, so that a second solution cannot be overlooked.
 */
final class Solver {
    private static final int TRIALS = 4096;

    /** A trial whose chi-square is this much above the best is ruled out: 3.5 standard deviations. */
    private static final double RULED_OUT = 12;

    /** The configured momentum spread is trusted to this factor. */
    private static final double SPREAD_TOLERANCE = 2;

    /** A distribution's far tails are lost in the noise of all sidebands alike, and hold this share of its rms. */
    private static final double TAILS = 0.015;

    /** The widest error bars that are still reliable: of the spread, and of the chromaticity or of 1. */
    private static final double MOST_SPREAD_SIGMA = 0.15;

    private static final double MOST_CHROMATICITY_SIGMA = 0.3;

    /** @param slip the value of Qξ at which it would have no width */
    record Sideband(Measured variance, double slip, double slipVariance) {}

    record Solution(Measured spread, Measured chromaticity, Finding finding) {
        static Solution none(Finding why) {
            return new Solution(Measured.NONE, Measured.NONE, why);
        }
    }

    /** The best fit for one value of Qξ. */
    private record Trial(double chromatic, double chiSquare, double spread, double spreadSigma) {}

    private final double designSpread;
    private final Machine.Optics design;

    Solver(double designSpread, Machine.Optics design) {
        this.designSpread = designSpread;
        this.design = design;
    }

    /**
     * @param common the variance that all sidebands have beside their own
     * @param tolerance how far the chromaticity may be from the configured one
     */
    Solution solve(List<Sideband> sidebands, Measured common, double tolerance) {
        double scale =
                sidebands.stream().mapToDouble(s -> Math.abs(s.slip)).max().orElseThrow() + 1e-3;
        var trials = new ArrayList<Trial>(TRIALS);
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < TRIALS; i++) {
            trials.add(trial(sidebands, common, scale * Math.tan(Math.PI * ((i + 0.5) / TRIALS - 0.5))));
            best = Math.min(best, trials.get(i).chiSquare);
        }
        int freedom = sidebands.size() - 2;
        if (!(best <= RULED_OUT + 2 * freedom)) {
            return Solution.none(Finding.INCONSISTENT);
        }
        double misfit = Math.max(1, best / Math.max(1, freedom));
        var solutions = new ArrayList<Solution>();
        for (int from = 0, to; from < TRIALS; from = to + 1) {
            for (to = from; to < TRIALS && trials.get(to).chiSquare < best + RULED_OUT * misfit; ) {
                to++;
            }
            if (to > from) {
                solutions.add(average(trials.subList(from, to), best, misfit));
            }
        }
        return choose(solutions, tolerance);
    }

    /** Weighted least squares for δ² and the common part. */
    private static Trial trial(List<Sideband> sidebands, Measured common, double chromatic) {
        double ones = 1 / (common.sigma() * common.sigma());
        double levers = 0;
        double squaredLevers = 0;
        double values = 0;
        double products = 0;
        double squaredValues = 0;
        for (Sideband sideband : sidebands) {
            double weight = 1 / (sideband.variance.sigma() * sideband.variance.sigma());
            double lever = (chromatic - sideband.slip) * (chromatic - sideband.slip) + sideband.slipVariance;
            double value = sideband.variance.value() - common.value();
            ones += weight;
            levers += weight * lever;
            squaredLevers += weight * lever * lever;
            values += weight * value;
            products += weight * lever * value;
            squaredValues += weight * value * value;
        }
        double information = squaredLevers - levers * levers / ones;
        double squared = Math.max(0, (products - levers * values / ones) / information);
        double chiSquare = squaredValues - values * values / ones - squared * squared * information;
        double spread = Math.sqrt(squared);
        return new Trial(chromatic, chiSquare, spread, Math.sqrt(squared + 1 / Math.sqrt(information)) - spread);
    }

    /** Two solutions with no barrier between them become one, whose error bar spans both. */
    private Solution average(List<Trial> trials, double best, double misfit) {
        double total = 0;
        double[] spread = new double[2];
        double[] chromatic = new double[2];
        for (Trial trial : trials) {
            double weight = Math.exp((best - trial.chiSquare) / (2 * misfit));
            total += weight;
            spread[0] += weight * trial.spread;
            spread[1] += weight * (trial.spread * trial.spread + misfit * trial.spreadSigma * trial.spreadSigma);
            chromatic[0] += weight * trial.chromatic / design.tune();
            chromatic[1] += weight * Math.pow(trial.chromatic / design.tune(), 2);
        }
        Measured own = moments(spread, total);
        var withTails = new Measured(own.value(), Math.hypot(own.sigma(), TAILS * own.value()));
        return new Solution(withTails, moments(chromatic, total), Finding.MEASURED);
    }

    private static Measured moments(double[] sums, double total) {
        double mean = sums[0] / total;
        return new Measured(mean, Math.sqrt(Math.max(0, sums[1] / total - mean * mean)));
    }

    /** The configuration decides only against a solution that is beyond its tolerance, and twice as far as the other. */
    private Solution choose(List<Solution> solutions, double tolerance) {
        solutions.sort(Comparator.comparingDouble(solution -> distance(solution, tolerance)));
        Solution nearest = solutions.get(0);
        Measured spread = nearest.spread;
        Measured chromaticity = nearest.chromaticity;
        Finding finding = solutions.size() == 1 ? Finding.MEASURED : Finding.CHOSEN;
        if (solutions.size() > 1
                && distance(solutions.get(1), tolerance) <= Math.max(1, 2 * distance(nearest, tolerance))) {
            finding = Finding.AMBIGUOUS;
        } else if (!(spread.sigma() < MOST_SPREAD_SIGMA * spread.value()
                && chromaticity.sigma() < MOST_CHROMATICITY_SIGMA * Math.max(1, Math.abs(chromaticity.value())))) {
            finding = Finding.UNCERTAIN;
        }
        return new Solution(spread, chromaticity, finding);
    }

    /** From the configured values, in units of their tolerances. */
    private double distance(Solution solution, double tolerance) {
        return Math.max(
                Math.abs(Math.log(solution.spread.value() / designSpread)) / Math.log(SPREAD_TOLERANCE),
                Math.abs(solution.chromaticity.value() - design.chromaticity()) / tolerance);
    }
}
