package org.tuneioc.cycle;

import java.util.Arrays;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Vectors;
import org.tuneioc.spectrum.WhitenedSpectrum;

/**
 * Finds, at the pickup's frequencies, what is too faint to mislead one window but would mislead a stack: lines much
 * narrower than a sideband, which it masks, and a floor that is not plain.
 */
final class LineWatch {
    private static final int MAX_LINES = 64;

    /** Windows are summed in groups. One mean follows a line that drifts, and the other is deeper than any stack. */
    private static final int GROUP = 8;

    private static final int[] MEMORY_GROUPS = {24, 256};
    private static final double SIGMAS = 5.5;

    /** A line this many tunes long within a window is spread over too much of the axis to matter. */
    private static final double LONGEST_SWEEP = 0.004;

    /** A sideband expected to be under this wide can be as narrow as a spur. With a background, none is sought then. */
    private static final double NARROW = 0.0012;

    /** A floor is rough if it leaves a straight line by this share. */
    private static final double ROUGH = 0.1;

    /** Of the latest window. */
    boolean hasBackground;

    private final float[] group = new float[WhitenedSpectrum.MAX_VALUES];
    private final float[][] means = new float[MEMORY_GROUPS.length][WhitenedSpectrum.MAX_VALUES];
    private final double[] sumBefore = new double[WhitenedSpectrum.MAX_VALUES + 1];
    private final int[] peaks = new int[WhitenedSpectrum.MAX_VALUES / 2];
    private final double[] lineHz = new double[MAX_LINES];
    private final double[] reachHz = new double[MAX_LINES];
    private final float[] power = new float[FoldedSpectrum.MAX_CELLS];
    private final float[] looks = new float[FoldedSpectrum.MAX_CELLS];
    private double[] floor = new double[0];
    private int lines;
    private int windows;
    private int groups;
    private int bins;
    private double firstHz;
    private double binHz;
    private double previousHz;
    private double rampShare;
    private long floors;

    void add(FoldedSpectrum folded, WhitenedSpectrum band) {
        hasBackground = band.hasBackground;
        rampShare = folded.cycleStart ? 0 : Math.abs(folded.revolutionHz / previousHz - 1);
        previousHz = folded.revolutionHz;
        // A ramp's short batches are too coarse to be of use.
        if (band.batches != 1) {
            return;
        }
        if (band.bins != bins || Math.abs(band.firstHz - firstHz) + bins * Math.abs(band.binHz - binHz) > binHz / 4) {
            bins = band.bins;
            firstHz = band.firstHz;
            binHz = band.binHz;
            windows = 0;
            groups = 0;
        }
        if (windows == 0) {
            Arrays.fill(group, 0, bins, 0);
        }
        Vectors.addScaled(group, 1f / GROUP, band.power, bins);
        if (++windows == GROUP) {
            windows = 0;
            learn(folded, band);
        }
    }

    /** Whether the floor has shown a hump, a step or a ripple. */
    boolean isFloorRough() {
        int parts = floor.length;
        double mean = Arrays.stream(floor).sum() / parts;
        double slope = 0;
        for (int part = 0; part < parts; part++) {
            slope += floor[part] * (part - (parts - 1) / 2.0) * 12 / (parts * (parts * parts - 1.0));
        }
        for (int part = 0; part < parts; part++) {
            if (Math.abs(floor[part] - mean - slope * (part - (parts - 1) / 2.0)) > ROUGH) {
                return true;
            }
        }
        return false;
    }

    /** Adds the latest window's cells to these sums, but for those that hold a line. */
    void addUnmasked(FoldedSpectrum folded, float[] powerSum, float[] looksSum) {
        if (lines == 0) {
            Vectors.addScaled(powerSum, 1, folded.power, folded.cells);
            Vectors.addScaled(looksSum, 1, folded.looks, folded.cells);
            return;
        }
        System.arraycopy(folded.power, 0, power, 0, folded.cells);
        System.arraycopy(folded.looks, 0, looks, 0, folded.cells);
        for (int line = 0; line < lines; line++) {
            double harmonic = lineHz[line] / folded.revolutionHz;
            double sweep = harmonic * rampShare;
            double offset = Math.abs(harmonic - Math.rint(harmonic));
            double tune = folded.firstTune < 0.5 ? offset : 1 - offset;
            double centre = (tune - folded.firstTune) / folded.cellWidth;
            double reach = (reachHz[line] / folded.revolutionHz + sweep / 2) / folded.cellWidth;
            int from = (int) Math.max(0, Math.rint(centre - reach));
            int to = (int) Math.min(folded.cells, Math.rint(centre + reach) + 1);
            if (to > from && sweep < LONGEST_SWEEP) {
                Arrays.fill(power, from, to, 0);
                Arrays.fill(looks, from, to, 0);
            }
        }
        Vectors.addScaled(powerSum, 1, power, folded.cells);
        Vectors.addScaled(looksSum, 1, looks, folded.cells);
    }

    private void learn(FoldedSpectrum folded, WhitenedSpectrum band) {
        for (int bin = 0; bin < bins; bin++) {
            group[bin] = group[bin] < Float.MAX_VALUE ? group[bin] : 1;
        }
        groups = Math.min(groups + 1, 1 << 30);
        lines = 0;
        double sidebandHz = folded.sidebandWidth * folded.revolutionHz;
        for (int i = 0; i < means.length; i++) {
            float weight = 1f / Math.min(groups, MEMORY_GROUPS[i]);
            Vectors.blend(means[i], 1 - weight, weight, group, bins);
            if (sidebandHz > 3 * band.lineWidthHz && !(hasBackground && folded.sidebandWidth < NARROW)) {
                double averaged = GROUP * Math.min(groups, 2.0 * MEMORY_GROUPS[i]) * Math.max(1, band.looksPerBin);
                int lobe = (int) Math.max(1, Math.round(2 * band.lineWidthHz / binHz));
                find(means[i], 1 / Math.sqrt(averaged), lobe, (int) Math.max(8.0 * lobe, 2.5 * sidebandHz / binHz));
            }
        }
        floor = floor.length == band.floor.length ? floor : new double[band.floor.length];
        double weight = 1.0 / Math.min(++floors, MEMORY_GROUPS[0]);
        for (int part = 0; part < floor.length; part++) {
            floor[part] += weight * (Math.log(band.floor[part] / band.floor[floor.length / 2]) - floor[part]);
        }
    }

    /** A bunched beam's satellites are as narrow as a spur, but have others beside them. */
    private void find(float[] mean, double noise, int lobe, int sidebandBins) {
        double least = SIGMAS * noise + 10 * noise * noise;
        int found = Peaks.maxima(mean, 1, bins - 1, (float) (1 + least), peaks);
        double sum = 0;
        for (int bin = 0; found > 0 && bin < bins; bin++) {
            sum += mean[bin];
            sumBefore[bin + 1] = sum;
        }
        for (int peak = 0; peak < found && lines < MAX_LINES; peak++) {
            int bin = peaks[peak];
            double base = meanBeside(bin, sidebandBins, 3 * sidebandBins);
            double height = mean[bin] - base;
            double shoulder = meanBeside(bin, 2 * lobe, 4 * lobe) - base;
            double area = height + 2 * lobe * (meanBeside(bin, 0, lobe) - base);
            int around = 2 * (sidebandBins - 2 * lobe);
            double others = around * (meanBeside(bin, 2 * lobe, sidebandBins) - base);
            boolean alone = others < Math.max(0.4 * area, 3 * noise * Math.sqrt((double) around * lobe));
            if (height > least && height > 4 * shoulder && alone) {
                lineHz[lines] = firstHz + bin * binHz;
                reachHz[lines++] = lobe * binHz * Math.min(12, 2 + 0.7 * area);
            }
        }
    }

    /** Of the bins that are more than {@code near} and at most {@code far} away. */
    private double meanBeside(int bin, int near, int far) {
        int from = Math.max(0, bin - far);
        int to = Math.min(bins, bin + far + 1);
        int holeFrom = Math.max(from, bin - near);
        int holeTo = Math.min(to, bin + near + 1);
        int count = to - from - (holeTo - holeFrom);
        return count > 0 ? (sumBefore[to] - sumBefore[holeTo] + sumBefore[holeFrom] - sumBefore[from]) / count : 1;
    }
}
