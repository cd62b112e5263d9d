package org.tuneioc.cycle;

/** A tune through the cycle with its uncertainty, on one grid; NaN where it is not reliable. */
record Measured(Curve tune, Curve sigma) {
    /** A departure is significant if it exceeds this many standard deviations, on one side, for this long. */
    private static final double SIGMAS = 4;

    private static final long LASTING_NANOS = 12_000_000;

    /** The size is 0, and the time NaN, if none is significant. */
    record Departure(double size, double atMs) {
        static final Departure NONE = new Departure(0, Double.NaN);
    }

    /** The best that is known of a kind: the mean of its cycles, and the stack where too few of them had a result. */
    static Measured of(History.Statistics cycles, Stacked stacked) {
        Stacked fine = stacked.on(cycles.stepNanos(), cycles.points());
        double[] tune = fine.whereReliable(fine.tune);
        double[] sigma = fine.whereReliable(fine.sigma);
        for (int i = 0; i < tune.length; i++) {
            if (Double.isFinite(cycles.sigma()[i])) {
                tune[i] = cycles.mean()[i];
                sigma[i] = cycles.sigma()[i];
            }
        }
        return new Measured(Curve.of(cycles.stepNanos(), tune), Curve.of(cycles.stepNanos(), sigma));
    }

    /** The largest mean of this less the reference, over a stretch before {@code untilNanos} that is significant. */
    Departure from(Measured reference, long untilNanos) {
        long step = tune.stepNanos;
        int points = (int) Math.min(tune.values.length, untilNanos / step);
        int least = (int) Math.max(2, LASTING_NANOS / step);
        double[] differences = reference.tune.on(step, points);
        double[] theirSigma = reference.sigma.on(step, points);
        Departure largest = Departure.NONE;
        int run = 0;
        for (int i = 0; i < points; i++) {
            differences[i] = tune.values[i] - differences[i];
            boolean significant = Math.abs(differences[i]) > SIGMAS * Math.hypot(sigma.values[i], theirSigma[i]);
            run = !significant ? 0 : run > 0 && differences[i] * differences[i - 1] > 0 ? run + 1 : 1;
            if (run >= least) {
                double mean = 0;
                for (int k = i - least + 1; k <= i; k++) {
                    mean += differences[k] / least;
                }
                if (Math.abs(mean) > Math.abs(largest.size)) {
                    largest = new Departure(mean, (i + 1 - least / 2.0) * step / 1e6);
                }
            }
        }
        return largest;
    }
}
