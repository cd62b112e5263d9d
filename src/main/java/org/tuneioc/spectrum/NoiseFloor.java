package org.tuneioc.spectrum;

import java.util.Arrays;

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

    /** In rms widths of a sideband, to each side. */
    private static final double REACH_WIDTHS = 6;

    /** A segment this many standard deviations from its average has changed. */
    private static final double CHANGE = 4;

    /** A change too small to see in one window shows in the mean of a few, by a lower limit. */
    private static final int RECENT_WINDOWS = 6;

    private static final double RECENT_CHANGE = 2.5;

    /** A rise of 1 dB from one segment to the next. */
    private static final double CLIFF = 0.23;

    private final Baseline baseline = new Baseline(MAX_SEGMENTS);
    private final Medians medians = new Medians(MAX_SEGMENTS);

    // Per segment of the band, as natural logarithms.
    private final double[] latest = new double[MAX_SEGMENTS];
    private final double[] average = new double[MAX_SEGMENTS];
    private final double[] recent = new double[MAX_SEGMENTS];
    private final double[] residual = new double[MAX_SEGMENTS];

    /** The spectrum over the background, and the reciprocal of its floor. */
    private float[] shaped = new float[0];

    private float[] gain = new float[0];
    private int segments;
    private double windows;
    private double averageVariance;

    void reset() {
        windows = 0;
    }

    /**
     * Learns from a window's used bins, and turns their gain from the background's shape into the whole floor's.
     *
     * @param sidebandBins the rms width of the widest sideband
     * @return false if the band holds no power at all
     */
    boolean update(Periodogram spectrum, Bins band, double sidebandBins) {
        gain = Vectors.atLeast(gain, spectrum.total.length);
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
        if (!measure(band)) {
            return false;
        }
        double segmentLooks = Math.max(1, spectrum.efficiency * looks / segments);
        double variance = 1 / (segmentLooks - 0.4);
        learn(variance);
        int reach = (int) Math.ceil(Math.max(2, REACH_WIDTHS * sidebandBins * segments / bins));
        baseline.fit(average, segments, Math.sqrt(averageVariance), reach);
        interpolate(first, bins, spectrum.batches / level(Math.sqrt(variance)));
        Vectors.multiply(band.gain, band.gain, gain, band.end);
        return true;
    }

    private boolean measure(Bins band) {
        int bins = band.end - band.first;
        double highest = 0;
        for (int s = 0; s < segments; s++) {
            latest[s] = mean(band, band.first + s * bins / segments, band.first + (s + 1) * bins / segments);
            highest = latest[s] > highest ? latest[s] : highest;
        }
        for (int s = 0; s < segments; s++) {
            latest[s] = Math.log(latest[s] + 1e-12 * highest);
        }
        fillHidden();
        return highest > 1e-24;
    }

    /** NaN if most of the bins are hidden. */
    private double mean(Bins band, int from, int to) {
        double sum = 0;
        int used = 0;
        for (int start = from, stop; start < to; start = stop) {
            stop = band.endOfRun(start, to);
            sum += band.hidden[start] == 0 ? Vectors.sum(shaped, start, stop) : 0;
            used += band.hidden[start] == 0 ? stop - start : 0;
        }
        return 2 * used >= to - from ? sum / used : Double.NaN;
    }

    /** A hidden segment takes a used one as far beyond the gap's nearer edge, so that it is as noisy as the others. */
    private void fillHidden() {
        for (int from = 0, to; from < segments; from = to + 1) {
            for (to = from; to < segments && Double.isNaN(latest[to]); ) {
                to++;
            }
            for (int s = from; s < to; s++) {
                int left = Math.max(0, 2 * from - 1 - s);
                int right = Math.min(segments - 1, 2 * to - 1 - s);
                right = to < segments && Double.isNaN(latest[right]) ? to : right;
                boolean useLeft = from > 0 && (to == segments || s - from < to - s);
                residual[s] = useLeft ? latest[left] : latest[right];
            }
            System.arraycopy(residual, from, latest, from, to - from);
        }
    }

    /** Averages the shape, and starts again when a third of the band has changed. */
    private void learn(double variance) {
        for (int s = 0; s < segments; s++) {
            residual[s] = latest[s] - (windows == 0 ? 0 : average[s]);
        }
        double shift = medians.of(residual, 0, segments);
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
            residual[s] = recent[s] - average[s];
        }
        double shift = medians.of(residual, 0, segments);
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
            residual[s] = latest[s] - baseline.curve[s];
        }
        double median = medians.of(residual, 0, segments);
        double limit = median + Math.log1p(CHANGE * noise + noise * noise);
        double sum = 0;
        int used = 0;
        for (int s = 0; s < segments; s++) {
            if (baseline.quiet[s] && residual[s] < limit) {
                sum += Math.exp(residual[s]);
                used++;
            }
        }
        return 4 * used >= segments ? sum / used : Math.exp(median);
    }

    /** Where in a segment a cliff lies is not known, so its foot takes the height of its top. */
    private double cautious(int segment) {
        double[] curve = baseline.curve;
        double neighbour = Math.max(curve[Math.max(0, segment - 1)], curve[Math.min(segments - 1, segment + 1)]);
        return neighbour - curve[segment] > CLIFF + CHANGE * Math.sqrt(averageVariance) ? neighbour : curve[segment];
    }

    /** Straight lines between the segments' centres, and level beyond the outer two. */
    private void interpolate(int first, int bins, double scale) {
        int from = first;
        float left = (float) (scale * Math.exp(-cautious(0)));
        for (int s = 0; s < segments; s++) {
            int to = first + (2 * s + 1) * bins / (2 * segments);
            float right = (float) (scale * Math.exp(-cautious(s)));
            float step = (right - left) / Math.max(1, to - from);
            for (int bin = from; bin < to; bin++) {
                gain[bin] = left + step * (bin - from);
            }
            from = to;
            left = right;
        }
        Arrays.fill(gain, from, first + bins, left);
    }
}
