package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.kernel.Sums;

/**
 * Leaves out the bins into which something strong and unwanted leaks, unless they hold far more than it explains. So
 * that this costs little of the band, it also asks for the next window to be tapered, or for lines to be subtracted.
 */
final class Leakage {
    /** Over the floor. The leakage of a lower peak ends within a few looks. */
    private static final double STRONG = 20;

    /** The most leakage that a used bin may hold, over the floor. Its mean is half of that, and joins the floor. */
    private static final double BEARABLE = 0.2;

    /** A peak is a source of its own if it is this many times what higher ones leak to it. */
    private static final double OWN_PEAK = 3;

    /** Bins are kept where their excess is this many times the leakage, and this high. */
    private static final double DOMINANT = 10;

    /** To each side of such bins, in looks. */
    private static final double KEPT_LOOKS = 2;

    /** A line between two bins is this much higher than either. */
    private static final double SCALLOPING = 1.6;

    /** Over the floor. A sideband this high has evidence to spare, and its own leakage would widen it or rival it. */
    private static final double PLENTY = 600;

    private static final double STILL_PLENTY = 150;

    /** A wandering orbit is strong in most windows but not in all, so the height that the taper is chosen for fades. */
    private static final double KEEP = 0.7;

    private static final int MAX_PEAKS = 48;

    /** The highest unwanted peak of the latest window that a steady line could explain, over the floor of a batch. */
    double highestLine;

    private final Taper taper;
    private final Unwanted unwanted;
    private final int[] peaks = new int[MAX_PEAKS];
    private final boolean[] source = new boolean[MAX_PEAKS];
    private float[] ratio = new float[0];
    private float[] leaked = new float[0];
    private double holes;
    private double holeLeakage;
    private boolean plenty;
    private double recentHeight;

    Leakage(Taper taper, Unwanted unwanted) {
        this.taper = taper;
        this.unwanted = unwanted;
    }

    void reset() {
        plenty = false;
        recentHeight = 0;
        taper.reset();
    }

    /** Needs the bins' gain, and its mean: far from a source, the floor may be much lower than under it. */
    void hide(Periodogram spectrum, Bins bins, double meanGain, Blanker blanker) {
        int count = spectrum.bins();
        ratio = Vectors.atLeast(ratio, spectrum.total.length);
        leaked = Vectors.atLeast(leaked, spectrum.total.length);
        Arrays.fill(bins.gain, 0, bins.first, bins.gain[bins.first]);
        Arrays.fill(bins.gain, bins.end, count, bins.gain[bins.end - 1]);
        Vectors.multiply(ratio, spectrum.total, bins.gain, count);
        int found = LineExclusion.findPeaks(ratio, count, (float) (STRONG * spectrum.batches), peaks);
        holes = (double) blanker.holes / spectrum.batches;
        holeLeakage = Math.pow(blanker.holeSamples / Math.max(1.0, blanker.holes) / spectrum.batchLength, 2);
        highestLine = 0;
        double height = 0;
        double wanted = 0;
        int from = bins.end;
        int to = bins.first;
        for (int rank = 0; rank < found; rank++) {
            int peak = peaks[rank];
            source[rank] = ratio[peak] > OWN_PEAK * explained(rank, bins);
            double frequencyHz = bins.frequencyHz(peak);
            double own = ratio[peak] / spectrum.batches;
            if (source[rank] && !unwanted.includes(frequencyHz)) {
                wanted = Math.max(wanted, own);
            } else if (source[rank]) {
                if (height == 0) {
                    Arrays.fill(leaked, 0, count, 0);
                }
                highestLine = unwanted.isNearHarmonic(frequencyHz) ? highestLine : Math.max(highestLine, own);
                double power = leakingPower(spectrum.total, peak, bins.padding) / spectrum.batches;
                height += power * Math.max(meanGain, bins.gain[peak]);
                from = Math.min(from, spread(bins, peak, power, -1));
                to = Math.max(to, spread(bins, peak, power, 1));
            }
        }
        hide(bins, from, to, spectrum.batches);
        bins.findRuns();
        // However faint, it is there in every window, and the tracker would add it up.
        for (int run = 0; run < bins.runs; run += 2) {
            discount(bins.gain, leaked, Math.max(from, bins.edges[run]), Math.min(to, bins.edges[run + 1]));
        }
        plenty = wanted > (plenty ? STILL_PLENTY : PLENTY);
        recentHeight = Math.max(height, recentHeight > STRONG ? KEEP * recentHeight : 0);
        taper.choose((recentHeight + (plenty ? wanted : 0)) / BEARABLE, (bins.end - bins.first) / bins.padding, plenty);
        tellOfBands(blanker, bins, spectrum.batches);
    }

    private void tellOfBands(Blanker blanker, Bins bins, int batches) {
        double used = 0;
        for (int run = 0; run < bins.runs; run += 2) {
            int from = bins.edges[run];
            int to = bins.edges[run + 1];
            used += Sums.of(ratio, from, to) / batches - (to - from);
        }
        int count = bins.end - bins.first;
        blanker.expect(Sums.of(ratio, bins.first, bins.end) / batches / count - 1, used / count);
    }

    /**
     * The height of the line that leaks as this peak does. Unpadded bins all meet a line's sidelobes at the same phase:
     * at their tops if it lies between two bins, which then share it, and at their zeros if it lies on one.
     */
    private static double leakingPower(float[] total, int peak, double padding) {
        if (padding > 1.1) {
            return SCALLOPING * total[peak];
        }
        double own = Math.sqrt(total[peak]);
        double beside = Math.sqrt(Math.max(total[peak - 1], total[peak + 1]));
        double shared = Math.PI * own * beside / (own + beside);
        return Math.max(total[peak], 2 * shared * shared);
    }

    private static void discount(float[] gain, float[] leaked, int from, int to) {
        for (int bin = from; bin < to; bin++) {
            gain[bin] /= 1 + 0.5f * leaked[bin];
        }
    }

    /** What the higher sources leak to a peak. */
    private double explained(int rank, Bins bins) {
        double sum = 0;
        for (int higher = 0; higher < rank; higher++) {
            double distance = Math.abs(peaks[rank] - peaks[higher]) / bins.padding;
            sum += source[higher] && distance > 1.5 ? ratio[peaks[higher]] * leakage(distance) : 0;
        }
        return sum;
    }

    /** Adds a source's leakage on one side, as far as it matters beside that of others, and returns where that is. */
    private int spread(Bins bins, int peak, double power, int direction) {
        int bin = direction < 0 ? Math.min(peak, bins.end) - 1 : Math.max(peak, bins.first);
        for (; bin >= bins.first && bin < bins.end; bin += direction) {
            double added = power * bins.gain[bin] * leakage(Math.abs(bin - peak) / bins.padding);
            if (added < BEARABLE / 8) {
                break;
            }
            leaked[bin] += (float) added;
        }
        return direction < 0 ? bin + 1 : bin;
    }

    /** Each blanked stretch has two sharp edges, which no taper softens. */
    private double leakage(double distance) {
        return taper.leakage(distance)
                + (holes > 0 ? holes * Math.min(holeLeakage, 1 / (Math.PI * Math.PI * distance * distance)) : 0);
    }

    private void hide(Bins bins, int from, int to, int batches) {
        int reach = (int) Math.ceil(KEPT_LOOKS * bins.padding * taper.widening());
        int keptUntil = -1;
        int bin = bins.first;
        for (int judged = from; (judged = Peaks.firstAbove(leaked, judged, to, (float) BEARABLE)) < to; judged++) {
            for (bin = Math.max(bin, judged - reach); bin <= judged + reach && bin < bins.end; bin++) {
                if (ratio[bin] > batches * (1 + DOMINANT * Math.max(1, leaked[bin]))) {
                    keptUntil = bin + reach;
                }
            }
            if (judged > keptUntil) {
                bins.hidden[judged] |= Bins.MASKED;
            }
        }
    }
}
