package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.kernel.Ranks;
import org.tuneioc.kernel.Sums;

/**
 * The noise power in each bin. Its shape over the band is averaged over many windows, so that it is precise; its level
 * is each window's own, so that a burst of noise is not mistaken for a signal. Where a background has been learned,
 * this is only what has changed since.
 */
final class NoiseFloor {
    static final int MIN_BINS = 12;

    private static final int MAX_SEGMENTS = 64;
    private static final int MIN_LOOKS_PER_SEGMENT = 3;
    private static final int MEMORY_WINDOWS = 64;
    private static final int YOUNG_WINDOWS = 8;

    /** In rms widths of a sideband, to each side. */
    private static final double REACH_WIDTHS = 6;

    /** A segment this many standard deviations from its average has changed. */
    private static final double CHANGE = 4;

    /** A change too small to see in one window shows in the mean of a few, by a lower limit. */
    private static final int RECENT_WINDOWS = 6;

    private static final double RECENT_CHANGE = 2.5;

    /** A rise of 1 dB from one segment to the next. */
    private static final double CLIFF = 0.23;

    /** The curve is fitted again when this share of the average is newer than it. */
    private static final double STALE = 0.125;

    private final Baseline baseline = new Baseline(MAX_SEGMENTS);
    private final Ranks ranks = new Ranks();

    // Per segment of the band, as natural logarithms.
    private final double[] latest = new double[MAX_SEGMENTS];
    private final double[] average = new double[MAX_SEGMENTS];
    private final double[] recent = new double[MAX_SEGMENTS];
    private final float[] residual = new float[MAX_SEGMENTS];

    // Per segment: its mean power, its used bins, and the reciprocal of the curve as fitted and as applied.
    private final float[] power = new float[MAX_SEGMENTS];
    private final int[] used = new int[MAX_SEGMENTS];
    private final double[] overCurve = new double[MAX_SEGMENTS];
    private final double[] overCautious = new double[MAX_SEGMENTS];

    /** The bins at which segments begin, and those at their centres with the band's ends around them. */
    private final int[] edges = new int[MAX_SEGMENTS + 1];

    private final int[] knots = new int[MAX_SEGMENTS + 2];
    private final float[] factors = new float[MAX_SEGMENTS + 2];

    /** The power of the windows before this one. */
    private final float[] before = new float[(int) (STALE * MEMORY_WINDOWS) - 1];

    /** The spectrum over the background. */
    private float[] shaped = new float[0];

    private int segments;
    private int laidOut;
    private double windows;
    private double averageVariance;
    private int windowsSinceFit;

    void reset() {
        windows = 0;
    }

    boolean isYoung() {
        return windows <= YOUNG_WINDOWS;
    }

    /**
     * Learns from a window's used bins, and turns their gain from the background's shape into the whole floor's.
     *
     * @param sidebandBins the rms width of the widest sideband
     * @return false if the band holds no power at all
     */
    boolean update(Periodogram spectrum, Bins band, double sidebandBins) {
        ranks.reserve(MAX_SEGMENTS);
        shaped = Vectors.atLeast(shaped, spectrum.total.length);
        Vectors.multiply(shaped, spectrum.total, band.gain, band.end);
        int first = band.first;
        int bins = band.end - first;
        double looks = bins * spectrum.batches / band.padding;
        int wanted = (int) Math.max(4, Math.min(Math.min(MAX_SEGMENTS, bins), looks / MIN_LOOKS_PER_SEGMENT));
        if (wanted != segments) {
            segments = wanted;
            reset();
        }
        layOut(first, bins);
        if (!measure(band)) {
            return false;
        }
        double segmentLooks = Math.max(1, spectrum.efficiency * looks / segments);
        double variance = 1 / (segmentLooks - 0.4);
        learn(variance);
        if (isFitDue()) {
            fit((int) Math.ceil(Math.max(2, REACH_WIDTHS * sidebandBins * segments / bins)));
        }
        scale(band.gain, spectrum.batches / level(Math.sqrt(variance)));
        return true;
    }

    /**
     * With a full memory, the loudest of the last few windows takes the turn. That comes as often as a count would, but
     * does not depend on where the stream began, so the replay of a capture soon gives the IOC's own results.
     */
    private boolean isFitDue() {
        float loudness = (float) Sums.of(power, 0, segments);
        boolean loudest = loudness > Peaks.top(before, 0, before.length, 0);
        System.arraycopy(before, 0, before, 1, before.length - 1);
        before[0] = loudness;
        windowsSinceFit++;
        return windows < MEMORY_WINDOWS
                ? windowsSinceFit >= STALE * windows
                : loudest || windowsSinceFit >= 3 * STALE * windows;
    }

    private void layOut(int first, int bins) {
        if (edges[0] == first && knots[segments + 1] == first + bins && laidOut == segments) {
            return;
        }
        laidOut = segments;
        for (int s = 0; s <= segments; s++) {
            edges[s] = first + s * bins / segments;
            knots[s + 1] = first + Math.min(bins, (2 * s + 1) * bins / (2 * segments));
        }
        knots[0] = first;
    }

    private void fit(int reach) {
        windowsSinceFit = 0;
        baseline.fit(average, segments, Math.sqrt(averageVariance), reach);
        for (int s = 0; s < segments; s++) {
            overCurve[s] = Math.exp(-baseline.curve[s]);
            overCautious[s] = cautious(s) == baseline.curve[s] ? overCurve[s] : Math.exp(-cautious(s));
        }
    }

    /** A segment's power is NaN if most of its bins are hidden, until {@link #fillHidden}. */
    private boolean measure(Bins band) {
        for (int s = 0; s < segments; s++) {
            used[s] = edges[s + 1] - edges[s];
        }
        band.findRuns();
        for (int run = 1, first = 0; run < band.runs; run += 2) {
            int from = band.edges[run];
            int to = band.edges[run + 1];
            Arrays.fill(shaped, from, to, 0);
            while (edges[first + 1] <= from) {
                first++;
            }
            for (int s = first; edges[s] < to; s++) {
                used[s] -= Math.min(to, edges[s + 1]) - Math.max(from, edges[s]);
            }
        }
        Sums.between(shaped, edges, segments, power);
        float highest = 0;
        for (int s = 0; s < segments; s++) {
            power[s] = 2 * used[s] >= edges[s + 1] - edges[s] ? power[s] / used[s] : Float.NaN;
            highest = power[s] > highest ? power[s] : highest;
        }
        fillHidden();
        for (int s = 0; s < segments; s++) {
            power[s] += 1e-12f * highest;
            latest[s] = Math.log(power[s]);
        }
        return highest > 1e-24;
    }

    /** A hidden segment takes a used one as far beyond the gap's nearer edge, so that it is as noisy as the others. */
    private void fillHidden() {
        for (int from = 0, to; from < segments; from = to + 1) {
            for (to = from; to < segments && Float.isNaN(power[to]); ) {
                to++;
            }
            for (int s = from; s < to; s++) {
                int left = Math.max(0, 2 * from - 1 - s);
                int right = Math.min(segments - 1, 2 * to - 1 - s);
                right = to < segments && Float.isNaN(power[right]) ? to : right;
                boolean useLeft = from > 0 && (to == segments || s - from < to - s);
                residual[s] = useLeft ? power[left] : power[right];
            }
            System.arraycopy(residual, from, power, from, to - from);
        }
    }

    /** Averages the shape, and starts again when a third of the band has changed. */
    private void learn(double variance) {
        for (int s = 0; s < segments; s++) {
            residual[s] = (float) (latest[s] - (windows == 0 ? 0 : average[s]));
        }
        double shift = ranks.median(residual, segments);
        double limit = CHANGE * Math.sqrt(variance + averageVariance);
        int changed = 0;
        for (int s = 0; s < segments; s++) {
            changed += Math.abs(residual[s] - shift) > limit ? 1 : 0;
        }
        windows = 3 * changed > segments ? 1 : Math.min(MEMORY_WINDOWS, windows + 1);
        double recentWeight = 1 / Math.min(windows, RECENT_WINDOWS);
        double weight = 1 / windows;
        for (int s = 0; s < segments; s++) {
            average[s] = (1 - weight) * average[s] + weight * (latest[s] - shift);
            recent[s] = (1 - recentWeight) * recent[s] + recentWeight * (latest[s] - shift);
        }
        averageVariance = (1 - weight) * (1 - weight) * averageVariance + weight * weight * variance;
        catchUp(variance / (2 * RECENT_WINDOWS - 1));
    }

    /** Drops the older windows when a quarter of the band has left them behind. */
    private void catchUp(double recentVariance) {
        for (int s = 0; s < segments; s++) {
            residual[s] = (float) (recent[s] - average[s]);
        }
        double shift = ranks.median(residual, segments);
        double limit = RECENT_CHANGE * Math.sqrt(recentVariance);
        int changed = 0;
        for (int s = 0; s < segments; s++) {
            changed += Math.abs(residual[s] - shift) > limit ? 1 : 0;
        }
        if (4 * changed > segments) {
            System.arraycopy(recent, 0, average, 0, segments);
            windows = Math.min(windows, RECENT_WINDOWS);
            averageVariance = Math.max(averageVariance, recentVariance);
        }
    }

    /** The mean power over the baseline, leaving out the sidebands and any segment that a new line has lifted. */
    private double level(double noise) {
        for (int s = 0; s < segments; s++) {
            residual[s] = (float) (latest[s] - baseline.curve[s]);
        }
        double median = ranks.median(residual, segments);
        double limit = median + Math.log1p(CHANGE * noise + noise * noise);
        double sum = 0;
        int quiet = 0;
        for (int s = 0; s < segments; s++) {
            if (baseline.quiet[s] && residual[s] < limit) {
                sum += power[s] * overCurve[s];
                quiet++;
            }
        }
        return 4 * quiet >= segments ? sum / quiet : Math.exp(median);
    }

    /** Where in a segment a cliff lies is not known, so its foot takes the height of its top. */
    private double cautious(int segment) {
        double[] curve = baseline.curve;
        double neighbour = Math.max(curve[Math.max(0, segment - 1)], curve[Math.min(segments - 1, segment + 1)]);
        return neighbour - curve[segment] > CLIFF + CHANGE * Math.sqrt(averageVariance) ? neighbour : curve[segment];
    }

    /** Multiplies by straight lines between the segments' centres, and level beyond the outer two. */
    private void scale(float[] gain, double scale) {
        for (int s = -1; s <= segments; s++) {
            factors[s + 1] = (float) (scale * overCautious[Math.max(0, Math.min(segments - 1, s))]);
        }
        if (Kernels.fits(gain.length, knots[0], knots[segments + 1])) {
            nativeScale(gain, knots, factors, segments + 1);
            return;
        }
        for (int k = 0; k <= segments; k++) {
            float rise = (factors[k + 1] - factors[k]) / Math.max(1, knots[k + 1] - knots[k]);
            for (int bin = knots[k]; bin < knots[k + 1]; bin++) {
                gain[bin] *= factors[k] + rise * (bin - knots[k]);
            }
        }
    }

    private static native void nativeScale(float[] gain, int[] knots, float[] factors, int count);
}
