package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.kernel.Ranks;
import org.tuneioc.kernel.Sums;

/**
 * Takes wild single readings and short bursts, such as the ringing after a magnet's pulse, out of a window. Both are
 * judged by the window's own quiet majority, so nothing depends on the gain.
 */
final class Blanker {
    /** Power is summed over cells of this many samples, and over these numbers of cells. */
    private static final int CELL = Sums.CELL;

    private static final int[] SPANS = {1, 4, 16};

    /** A span needs this many of its kind in the window to be judged by them. */
    private static final int MIN_SPANS = 8;

    private static final double BURST_SIGMAS = 5.5;

    /** A burst lasts until a cell is within this many standard deviations of the median. */
    private static final double QUIET_SIGMAS = 1;

    /** A wild reading is this many standard deviations from its neighbours' median. */
    private static final double WILD_SIGMAS = 6.5;

    private static final int NEIGHBOURS = 7;

    /** A standard deviation over the median absolute deviation. */
    private static final double SIGMA_PER_DEVIATION = 1.48;

    /** The share of a normal distribution that lies more than one standard deviation below its median. */
    private static final double LOW_QUANTILE = 0.16;

    /** The largest readings hide the lesser ones, through the trend that they pull. */
    private static final int WILD_PASSES = 2;

    private static final double SPREAD_WEIGHT = 0.125;

    /** A narrow band swells and fades by itself. It reaches this many times its mean power once in a million swells. */
    private static final double SWELL = 14;

    /** Since the start: bursts and wild readings, and the samples that they took. */
    long impulses;

    long samples;

    /** In the latest window: the bursts that were set to 0, and their samples. */
    int holes;

    int holeSamples;

    final Notches notches = new Notches();

    private final Medians medians = new Medians(NEIGHBOURS);
    private final Ranks ranks = new Ranks();
    private final double[] side = new double[NEIGHBOURS];

    /** Per span, of the cube root of its power, over the median. A strong narrow band makes it wider than noise's. */
    private final double[] usualSpread = new double[SPANS.length];

    private float[] power = new float[0];
    private float[] spans = new float[0];
    private boolean[] loud = new boolean[0];
    private int cells;
    private double meanPower;
    private double peakPower;

    /** Of the power, in sidebands and other narrow bands. */
    private double bandShare;

    void reserve(int length) {
        power = Vectors.atLeast(power, length / CELL);
        spans = Vectors.atLeast(spans, power.length);
        ranks.reserve(power.length);
        notches.reserve(length);
        loud = loud.length < power.length ? new boolean[power.length] : loud;
    }

    /** Takes the latest window's power above its floor, as a share of that floor's: in all bins, and in the used ones. */
    void expect(double excess, double usedExcess) {
        double overFloor = 1 + (notches.any() ? usedExcess + Notches.LEFT * (excess - usedExcess) : excess);
        double share = overFloor > 1 ? 1 - 1 / overFloor : 0;
        bandShare += (share > bandShare ? 4 : 1) * SPREAD_WEIGHT * (share - bandShare);
    }

    /**
     * Cleans samples that have no trend, and returns whether it changed any.
     *
     * @param bursts false for a BPM's readings, in which a burst is a kick's oscillation, and so the signal
     */
    boolean clean(float[] x, int length, boolean bursts, SineFit fit) {
        long before = samples;
        holes = 0;
        holeSamples = 0;
        // Where bursts are sought, a wild sample is the shortest of them.
        int passes = bursts && cells >= MIN_SPANS ? 0 : WILD_PASSES;
        measure(passes == 0 ? notches.apply(x, length) : x, length);
        for (int pass = 0; pass < passes && replaceWildReadings(x, length); pass++) {
            fit.removeTrend(x, length);
            measure(x, length);
        }
        if (bursts && findBursts()) {
            holes = blank(x, length);
            fit.removeTrend(x, length);
            blank(x, length);
            impulses += holes;
            samples += holeSamples;
        }
        return samples > before;
    }

    /** The last cell is the window's last samples, and may overlap the one before it. */
    private void measure(float[] x, int length) {
        cells = length / CELL;
        Sums.meanSquares(x, cells, power);
        float total = (float) Sums.of(power, 0, cells);
        for (int i = cells * CELL; i < length; i++) {
            power[cells - 1] += (x[i] * x[i] - total / cells) / CELL;
        }
        power[cells - 1] = Math.max(0, power[cells - 1]);
        meanPower = total / cells;
        peakPower = Peaks.top(power, 0, cells, 0);
    }

    private boolean replaceWildReadings(float[] x, int length) {
        if (!(peakPower > meanPower * Math.min(cells / 2.0, WILD_SIGMAS * WILD_SIGMAS / CELL))) {
            return false;
        }
        double limit = WILD_SIGMAS * WILD_SIGMAS * ranks.select(power, cells, (cells - 1) / 2);
        long before = samples;
        float least = limit > 0 ? (float) (limit / 2 / CELL) : Float.POSITIVE_INFINITY;
        for (int cell = 0; (cell = Peaks.firstAbove(power, cell, cells, least)) < cells; cell++) {
            for (int i = cell * CELL; i < endOf(cell, length); i++) {
                if (x[i] * x[i] > limit) {
                    replaceIfAlone(x, length, i);
                }
            }
        }
        return samples > before;
    }

    /** The first readings of a kick are as large, but so are those after them. */
    private void replaceIfAlone(float[] x, int length, int at) {
        int left = at >= NEIGHBOURS ? at - NEIGHBOURS : at + 1;
        int right = at + NEIGHBOURS < length ? at + 1 : at - NEIGHBOURS;
        float level = (float) (median(x, left) + median(x, right)) / 2;
        float deviation = (float) (Math.abs(x[at] - level) / (0.5 * WILD_SIGMAS * SIGMA_PER_DEVIATION));
        if (mostAreWithin(x, left, level, deviation) && mostAreWithin(x, right, level, deviation)) {
            x[at] = level;
            impulses++;
            samples++;
        }
    }

    private double median(float[] x, int from) {
        for (int i = 0; i < NEIGHBOURS; i++) {
            side[i] = x[from + i];
        }
        return medians.of(side, 0, NEIGHBOURS);
    }

    private static boolean mostAreWithin(float[] x, int from, float level, float deviation) {
        int within = 0;
        for (int i = from; i < from + NEIGHBOURS; i++) {
            within += Math.abs(x[i] - level) < deviation ? 1 : 0;
        }
        return 2 * within > NEIGHBOURS;
    }

    private boolean findBursts() {
        Arrays.fill(loud, 0, cells, false);
        boolean found = false;
        for (int scale = 0; scale < SPANS.length && SPANS[scale] * MIN_SPANS <= cells; scale++) {
            found |= findBursts(scale);
        }
        return found;
    }

    /** What a shorter span has found counts as quiet here. */
    private boolean findBursts(int scale) {
        int span = SPANS[scale];
        int count = cells - span + 1;
        Sums.movingMeans(power, count, span, spans);
        double looks = span * CELL / 2.0;
        // The mean includes the burst, hence the lower threshold.
        if (!(Peaks.top(spans, 0, count, 0)
                > Sums.of(power, 0, cells) / cells * Noise.limit(BURST_SIGMAS - 1, looks))) {
            return false;
        }
        double median = ranks.select(spans, count, count / 2);
        if (!(median > 0)) {
            return false;
        }
        double own = 1 - Math.cbrt(ranks.select(spans, count, (int) (LOW_QUANTILE * count)) / median);
        double white = 1 / (3 * Math.sqrt(looks));
        usualSpread[scale] += (usualSpread[scale] == 0 ? 1 : SPREAD_WEIGHT) * (own - usualSpread[scale]);
        double spread = Math.max(white, Math.max(usualSpread[scale], 0.7 * own));
        double burst = Math.max(cube(1 + BURST_SIGMAS * spread), SWELL * bandShare * meanPower / median);
        return mark(span, median, burst, cube(1 + QUIET_SIGMAS * spread));
    }

    private boolean mark(int span, double median, double burst, double quiet) {
        int count = cells - span + 1;
        boolean found = false;
        for (int at = 0; (at = Peaks.firstAbove(spans, at, count, (float) (burst * median))) < count; at++) {
            int from = at;
            while (from > 0 && spans[from - 1] > quiet * median) {
                from--;
            }
            while (at + 1 < count && spans[at + 1] > quiet * median) {
                at++;
            }
            // A span overlaps the burst with its far end first. Ringing dies away under the noise.
            int start = Math.max(0, from + span / 2 - (span > 1 ? 1 : 0));
            int end = Math.min(cells, at + (span + 1) / 2 + 1 + (at - from) / 4);
            Arrays.fill(loud, from == 0 ? 0 : start, at == count - 1 ? cells : end, true);
            Arrays.fill(power, from == 0 ? 0 : start, at == count - 1 ? cells : end, (float) median);
            found = true;
        }
        return found;
    }

    /** Returns how many separate stretches there are. */
    private int blank(float[] x, int length) {
        int stretches = 0;
        holeSamples = 0;
        for (int cell = 0; cell < cells; cell++) {
            if (loud[cell]) {
                Arrays.fill(x, cell * CELL, endOf(cell, length), 0);
                holeSamples += endOf(cell, length) - cell * CELL;
                stretches += cell == 0 || !loud[cell - 1] ? 1 : 0;
            }
        }
        return stretches;
    }

    private int endOf(int cell, int length) {
        return cell == cells - 1 ? length : (cell + 1) * CELL;
    }

    private static double cube(double value) {
        return value * value * value;
    }
}
