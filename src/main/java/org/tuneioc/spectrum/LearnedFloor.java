package org.tuneioc.spectrum;

import static org.tuneioc.spectrum.BandAverage.POINTS;

import java.util.Arrays;
import org.tuneioc.kernel.Sums;

/**
 * The floor of the empty ring, without its lines. It averages what agrees with it, and sets aside what does not until
 * that has lasted: beam only adds power, so a rise may be a sideband under a gate that lies, and a fall cannot be.
 */
final class LearnedFloor {
    /** The average holds this long, or this many of the reciprocal resolution if that is longer. */
    private static final double MEMORY_SECONDS = 2;

    private static final double MEMORY_LOOKS = 1000;

    private static final double CHANGED = 4.5;

    /** The mean is smoothed again when this share of it is new. Its level is followed meanwhile. */
    private static final double STALE = 1.0 / 12;

    /** The level is the median over this many parts of the band. */
    private static final int SEGMENTS = 32;

    /** Changes are sought on scales that grow by this factor, up to an eighth of the band. */
    private static final int SCALE_STEP = 3;

    /** Detail is kept where its energy is more than this many times that of noise. */
    private static final double DETAIL = 2.2;

    /** Its energy is averaged over this many of its scale, to each side. */
    private static final int DETAIL_REACH = 6;

    /** The floor with its noise smoothed away, in counts squared per hertz. */
    final float[] density = new float[POINTS];

    double seconds;
    double resolutionHz;

    private final float[] mean = new float[POINTS];
    private final float[] meanSeconds = new float[POINTS];
    private final float[] pending = new float[POINTS];
    private final float[] pendingSeconds = new float[POINTS];

    /** +1 where the latest spectrum was significantly above the floor, and -1 below. */
    private final byte[] change = new byte[POINTS];

    private final float[] ratio = new float[POINTS];
    private final float[] detail = new float[POINTS];
    private final float[] energy = new float[POINTS];
    private final double[] sums = new double[POINTS + 1];
    private final double[] energySums = new double[POINTS + 1];
    private final double[] segments = new double[SEGMENTS];
    private final Medians medians = new Medians(SEGMENTS);
    private double unsmoothedSeconds;

    void clear() {
        seconds = 0;
        Arrays.fill(pendingSeconds, 0);
    }

    /** Starts from a floor that needs no smoothing. */
    void load(float[] floor, double floorSeconds, double floorResolutionHz) {
        clear();
        System.arraycopy(floor, 0, mean, 0, POINTS);
        System.arraycopy(floor, 0, density, 0, POINTS);
        Arrays.fill(meanSeconds, (float) floorSeconds);
        seconds = floorSeconds;
        resolutionHz = floorResolutionHz;
    }

    /** Whether a rise at this point has lasted too long to be ignored, though not yet long enough to be believed. */
    boolean isSuspect(int point) {
        return pendingSeconds[point] >= Patience.SUSPECT_SECONDS;
    }

    /** Takes a spectrum of the empty ring. Returns whether the shape may have changed by more than its noise. */
    boolean learn(BandAverage empty) {
        boolean replaced = seconds == 0;
        if (replaced) {
            load(empty.density, empty.seconds, empty.resolutionHz);
        } else {
            float level = level(empty);
            Vectors.blend(mean, level, 0, mean, POINTS);
            Vectors.blend(pending, level, 0, pending, POINTS);
            findChanges(empty, level);
            Vectors.blend(density, level, 0, density, POINTS);
            replaced = merge(empty);
        }
        resolutionHz = empty.resolutionHz;
        unsmoothedSeconds += empty.seconds;
        if (replaced || unsmoothedSeconds >= STALE * seconds) {
            smooth(empty);
        }
        return replaced;
    }

    /** Lowers the floor where a spectrum with beam is below it. Returns whether it did. */
    boolean limit(BandAverage withBeam) {
        float level = Math.min(1, level(withBeam));
        findChanges(withBeam, level);
        for (int i = 0; i < POINTS; i++) {
            ratio[i] = withBeam.density[i] / (level * density[i]);
        }
        BandAverage.accumulate(ratio, sums);
        boolean lowered = false;
        for (int from = 0, to; from < POINTS; from = to) {
            for (to = from + 1; to < POINTS && change[to] == change[from]; ) {
                to++;
            }
            int reach = (int) Math.max(withBeam.lookPoints(), (to - from) / 8.0);
            for (int i = from; i < to && change[from] < 0; i++) {
                mean[i] = density[i] * (float) Math.min(1, BandAverage.around(sums, i, reach));
                meanSeconds[i] = (float) Math.min(meanSeconds[i], withBeam.seconds);
                lowered = true;
            }
        }
        if (lowered) {
            smooth(withBeam);
        }
        return lowered;
    }

    /** By what factor the spectrum as a whole lies above the floor. */
    private float level(BandAverage spectrum) {
        for (int s = 0; s < SEGMENTS; s++) {
            int from = s * POINTS / SEGMENTS;
            int to = from + POINTS / SEGMENTS;
            segments[s] = Sums.of(spectrum.density, from, to) / Sums.of(density, from, to);
        }
        return (float) medians.of(segments, 0, SEGMENTS);
    }

    /** From fine scales to coarse; what one has found does not count at the next, so that the marks stay narrow. */
    private void findChanges(BandAverage spectrum, float level) {
        Arrays.fill(change, (byte) 0);
        for (int i = 0; i < POINTS; i++) {
            ratio[i] = spectrum.density[i] / (level * density[i]);
        }
        for (int reach = (int) (2 * spectrum.lookPoints()); reach <= POINTS / 16; reach *= SCALE_STEP) {
            BandAverage.accumulate(ratio, sums);
            double looks = spectrum.looks(2.0 * reach + 1) * seconds / (seconds + spectrum.seconds);
            double high = Noise.limit(CHANGED, looks);
            double low = Noise.limit(-CHANGED, looks);
            for (int i = reach; i < POINTS; i += Math.max(1, reach / 2)) {
                double local = BandAverage.around(sums, Math.min(i, POINTS - 1 - reach), reach);
                if (local > high || local < low) {
                    int end = Math.min(POINTS, i + 3 * reach / 2 + 1);
                    for (int near = Math.max(0, i - 3 * reach / 2); near < end; near++) {
                        change[near] = change[near] > 0 || local > high ? (byte) 1 : -1;
                        ratio[near] = 1;
                    }
                }
            }
        }
    }

    private boolean merge(BandAverage empty) {
        float added = (float) empty.seconds;
        float memory = (float) Math.max(MEMORY_SECONDS, MEMORY_LOOKS / empty.resolutionHz);
        boolean replaced = false;
        for (int i = 0; i < POINTS; i++) {
            if (change[i] == 0) {
                meanSeconds[i] = Math.min(meanSeconds[i], memory) + added;
                mean[i] += added / meanSeconds[i] * (empty.density[i] - mean[i]);
                // A change near the threshold is not found every time.
                pendingSeconds[i] = Math.max(0, pendingSeconds[i] - 2 * added);
                continue;
            }
            pendingSeconds[i] += added;
            float share = added / pendingSeconds[i];
            pending[i] = share == 1 ? empty.density[i] : pending[i] + share * (empty.density[i] - pending[i]);
            if (change[i] < 0 ? share < 0.6 : Patience.believes(pendingSeconds[i], meanSeconds[i])) {
                mean[i] = pending[i];
                meanSeconds[i] = pendingSeconds[i];
                pendingSeconds[i] = 0;
                replaced = true;
            }
        }
        seconds = Math.min(seconds, memory) + added;
        return replaced;
    }

    /**
     * Splits the mean's logarithm into details an octave apart, and shrinks each by the share of its local energy that
     * noise explains. A plain floor thus becomes exact, and a step stays sharp.
     */
    private void smooth(BandAverage grid) {
        unsmoothedSeconds = 0;
        for (int i = 0; i < POINTS; i++) {
            ratio[i] = (float) Math.log(mean[i]);
        }
        BandAverage.accumulate(ratio, sums);
        Arrays.fill(density, 0);
        int width = 1;
        for (int reach = 1; reach <= POINTS / 8; reach = 2 * reach + 1) {
            for (int i = 0; i < POINTS; i++) {
                float coarser = (float) BandAverage.around(sums, i, reach);
                detail[i] = ratio[i] - coarser;
                energy[i] = detail[i] * detail[i];
                ratio[i] = coarser;
            }
            BandAverage.accumulate(energy, energySums);
            double noise = DETAIL * 0.55 / Math.max(width * grid.stepHz, resolutionHz);
            int neighbours = (int) (DETAIL_REACH * Math.max(width, resolutionHz / grid.stepHz));
            for (int i = 0; i < POINTS; i++) {
                double local = BandAverage.around(energySums, i, neighbours) * meanSeconds[i];
                density[i] += local > noise ? (float) (detail[i] * (1 - noise / local)) : 0;
            }
            width = 2 * reach + 1;
        }
        // The logarithm of a mean of few looks is too low on average.
        double looksPerSecond = Math.max(grid.stepHz, resolutionHz);
        for (int i = 0; i < POINTS; i++) {
            density[i] = (float) Math.exp(density[i] + ratio[i] + 0.4 / (looksPerSecond * meanSeconds[i]));
        }
    }
}
