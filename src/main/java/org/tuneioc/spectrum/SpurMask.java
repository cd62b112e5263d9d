package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Peaks;

/**
 * Finds lines that keep their frequency while f0 moves. No beam does that, so their bins are left out of the fold for as
 * long as they last, also after the ramp. At a steady f0 nothing tells a spur from a coherent tune, and none is masked.
 */
final class SpurMask {
    private static final int MAX_LINES = 8;
    private static final int MAX_CANDIDATES = 32;

    /** No window gives more than this share of the proof, so that one false reading of f0 cannot mask the tune. */
    private static final double MAX_STEP = 0.4;

    /** For how many windows a line may be missing: before it is known for a spur, and after. */
    private static final int SUSPECT_PATIENCE = 2;

    private static final int SPUR_PATIENCE = 32;

    /** A sideband must have moved by this many of its widths, and this many of the line's tolerances. */
    private static final double MOVED_WIDTHS = 2;

    private static final double MOVED_TOLERANCES = 4;

    /** The factor by which a steady line's height may seem to change, through noise and its place in a bin. */
    private static final double MAX_CHANGE = 2;

    /** To each side. What a line leaks further is judged like any other leakage. */
    private static final double MASKED_LOOKS = 3;

    /** How many lines the latest window masked. */
    int masks;

    private static final class Line {
        double frequencyHz;
        double toleranceHz;
        double revolutionHz;

        /** How far a sideband at this frequency would have moved, as a share of what proves a spur. */
        double moved;

        /** Over the floor, per sample of a batch, so that it does not depend on the batches. */
        double firstStrength;

        boolean inUse;
        int misses;
        boolean spur;
    }

    private final Line[] lines = new Line[MAX_LINES];

    /** The window's spectrum over the floor, summed over its batches. */
    private float[] ratio = new float[0];

    private double zoneStartHz;
    private double binHz;
    private double padding;
    private int batches;
    private int samples;

    /** By what share the sample clock has changed since the last window: that smears a steady line. */
    private double clockChange;

    private double previousRateHz = Double.NaN;

    SpurMask() {
        Arrays.setAll(lines, i -> new Line());
    }

    void reset() {
        for (Line line : lines) {
            line.inUse = false;
        }
    }

    /** Hides the spurs in a window whose bins have their gain. Those that were subtracted are followed too. */
    void update(Periodogram spectrum, Bins bins, LineExclusion subtracted, double sampleRateHz, FoldedSpectrum folded) {
        int first = bins.first;
        int end = bins.end;
        ratio = Vectors.atLeast(ratio, spectrum.total.length);
        Vectors.multiply(ratio, spectrum.total, bins.gain, end);
        for (int line = 0; line < subtracted.removed; line++) {
            int bin = bins.nearest(subtracted.frequencyHz[line]);
            if (bin >= 0) {
                ratio[bin] += (float) (spectrum.heightOfLine(subtracted.power[line]) * bins.gain[bin]);
            }
        }
        ratio[first - 1] = 0;
        ratio[end] = 0;
        zoneStartHz = bins.startHz;
        binHz = bins.binHz;
        padding = bins.padding;
        batches = spectrum.batches;
        samples = batches * spectrum.batchLength;
        clockChange = previousRateHz > 0 ? Math.abs(sampleRateHz / previousRateHz - 1) : 0;
        previousRateHz = sampleRateHz;
        // Noise exceeds its mean by this factor about once in ten million bins.
        double prominence = 1 + 5.5 / Math.sqrt(batches) + 10.0 / batches;
        masks = 0;
        for (Line line : lines) {
            if (line.inUse) {
                follow(line, bins, (1 + prominence) / 2.5 * batches, folded);
            }
        }
        float threshold = (float) (prominence * batches);
        for (int tried = 0; tried < MAX_CANDIDATES; tried++) {
            int peak = Peaks.highest(ratio, first, end, threshold);
            if (peak < 0) {
                return;
            }
            if (LineExclusion.standsOut(spectrum.total, spectrum.bins(), peak, (int) (3 * padding), prominence)) {
                adopt(peak, folded.revolutionHz);
            }
            int reach = Math.max(skirt(peak), (end - first) / MAX_CANDIDATES / 4);
            Arrays.fill(ratio, Math.max(first, peak - reach), Math.min(end, peak + reach + 1), 0);
        }
    }

    private void follow(Line line, Bins bins, double threshold, FoldedSpectrum folded) {
        int first = bins.first;
        int end = bins.end;
        double centre = (line.frequencyHz - zoneStartHz) / binHz;
        double tolerance = Math.max(1, line.toleranceHz / binHz);
        int from = (int) Math.max(first, Math.ceil(centre - tolerance));
        int to = (int) Math.min(end, Math.floor(centre + tolerance) + 1);
        int peak = Peaks.highest(ratio, from, to, (float) threshold);
        if (peak < 0 || !(line.spur || isSteadyLine(line, peak, first, end))) {
            line.inUse = ++line.misses <= (line.spur ? SPUR_PATIENCE : SUSPECT_PATIENCE);
        } else {
            line.misses = 0;
            double stepHz = line.frequencyHz * (folded.revolutionHz / line.revolutionHz - 1);
            double proofHz = Math.max(
                    MOVED_TOLERANCES * line.toleranceHz, MOVED_WIDTHS * folded.smoothingWidth * folded.revolutionHz);
            line.moved += Math.max(-MAX_STEP, Math.min(MAX_STEP, stepHz / proofHz));
            line.revolutionHz = folded.revolutionHz;
            line.spur |= Math.abs(line.moved) > 1;
        }
        if (line.spur && to > from) {
            int reach = peak < 0 ? 0 : Math.min(skirt(peak), (int) (MASKED_LOOKS * padding));
            bins.hide(bins.frequencyHz(from - reach), bins.frequencyHz(to - 1.0 + reach), Bins.SPUR);
            masks++;
        }
    }

    /** A sideband that passes over the place also has peaks there, but none that is narrow and keeps its height. */
    private boolean isSteadyLine(Line line, int peak, int first, int end) {
        int beside = (int) Math.round(2 * line.toleranceHz / binHz) + 1;
        float shoulder = Math.max(ratio[Math.max(first - 1, peak - beside)], ratio[Math.min(end, peak + beside)]);
        double change = strength(peak) / line.firstStrength;
        return ratio[peak] >= Math.max(ratio[peak - 1], ratio[peak + 1])
                && ratio[peak] > 3 * shoulder
                && change < MAX_CHANGE
                && change > 1 / MAX_CHANGE;
    }

    private double strength(int peak) {
        return ((double) ratio[peak - 1] + ratio[peak] + ratio[peak + 1]) / samples;
    }

    private void adopt(int peak, double revolutionHz) {
        double frequencyHz = zoneStartHz + peak * binHz;
        Line free = null;
        for (Line line : lines) {
            if (!line.inUse) {
                free = line;
            } else if (Math.abs(line.frequencyHz - frequencyHz) <= Math.max(binHz, line.toleranceHz)) {
                return;
            }
        }
        if (free != null) {
            free.frequencyHz = frequencyHz;
            free.toleranceHz = 1.1 * padding * binHz + clockChange * frequencyHz;
            free.revolutionHz = revolutionHz;
            free.moved = 0;
            free.firstStrength = strength(peak);
            free.inUse = true;
            free.misses = 0;
            free.spur = false;
        }
    }

    /** In bins: where the leakage of an untapered line has fallen to about 5 % of the floor. */
    private int skirt(int peak) {
        return (int) Math.min(ratio.length, padding * (1 + 1.5 * Math.sqrt(ratio[peak] / batches)));
    }
}
