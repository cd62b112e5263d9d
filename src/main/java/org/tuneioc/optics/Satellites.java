package org.tuneioc.optics;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the spacing of a bunched beam's synchrotron satellites. The smoothed tune wanders by a good part of it, which
 * blurs them in a long average. So each few windows are transformed alone, and a period counts if the next few repeat it.
 */
final class Satellites {
    /** Closer lines, in looks, cannot be told apart. */
    static final double LEAST_SPACING = 2.5;

    /** In standard deviations: of a period, and of single satellites over the gaps beside them. */
    private static final double SIGNIFICANT = 6;

    private static final double CLEAR = 4.5;

    /** Spurs and a grainy beam repeat too, but at all periods alike. By this factor satellites stand over those. */
    private static final double PROMINENCE = 50;

    /** Less will do within this share of the configured synchrotron tune, where chance has few periods to try. */
    private static final double EXPECTED_SHARE = 0.1;

    private static final double EXPECTED_PROMINENCE = 15;

    /** A few satellites make no sharp period, but each of them is clear. */
    private static final double FEW_PROMINENCE = 2;

    /** Satellites are blurred if less than this share repeats at twice the lag, where the spacing has so many looks. */
    private static final double SHARP_REPEAT = 0.04;

    private static final double SHARP_LOOKS = 4;

    private static final int LEAST_LAG = 4;
    private static final int MOST_MULTIPLE = 4;

    /** By cell, for the sidebands to add their latest windows to. */
    final double[] recent = new double[Profile.CELLS];

    private final double[] before = new double[Profile.CELLS];

    /** By lag, the sums of the products of successive transforms, and of their squares. */
    private final double[] repeated = new double[Profile.CENTRE];

    private final double[] power = new double[Profile.CENTRE];
    private int blocks;

    /** Takes what has been added to {@link #recent}, and empties it. */
    void takeRecent() {
        Profile.FFT.realForward(recent);
        for (int lag = 1; lag < Profile.CENTRE; lag++) {
            double re = recent[2 * lag];
            double im = recent[2 * lag + 1];
            repeated[lag] += re * before[2 * lag] + im * before[2 * lag + 1];
            power[lag] += re * re + im * im;
        }
        System.arraycopy(recent, 0, before, 0, Profile.CELLS);
        Arrays.fill(recent, 0);
        blocks++;
    }

    /**
     * The outlines are those of the same sidebands.
     *
     * @param expected the configured synchrotron tune; 0 for a coasting beam
     * @return {@link Measured#NONE} if there are no satellites
     */
    Measured spacing(List<Outline> outlines, double expected) {
        double span = 0;
        double widest = 0;
        double finest = Double.MAX_VALUE;
        for (Outline outline : outlines) {
            span = Profile.CELLS * outline.profile().cellWidth();
            widest = Math.max(widest, outline.width());
            finest = Math.min(finest, outline.profile().resolution());
        }
        int last = (int) Math.min(Profile.CENTRE - 2, span / (LEAST_SPACING * finest));
        Measured best = Measured.NONE;
        double bestProminence = FEW_PROMINENCE;
        for (int lag = (int) Math.max(LEAST_LAG, span / Math.max(2 * widest, 3 * expected)); lag <= last; lag++) {
            double peak = repeated[lag];
            double quiet = Math.min(power[3 * lag / 4], power[Math.min(Profile.CENTRE - 1, 5 * lag / 4)]);
            if (peak <= Math.max(repeated[lag - 1], repeated[lag + 1]) || peak < quiet / Math.sqrt(blocks)) {
                continue;
            }
            double noise = medianAround(power, lag) / Math.sqrt(2.0 * blocks);
            double others = Math.max(medianAround(repeated, lag), SIGNIFICANT * noise / PROMINENCE);
            double prominence = (peak - SIGNIFICANT * noise) / others;
            if (prominence <= bestProminence) {
                continue;
            }
            int top = fundamental(lag);
            double bend = 2 * repeated[top] - repeated[top - 1] - repeated[top + 1];
            double at = top + (repeated[top + 1] - repeated[top - 1]) / (2 * bend);
            double spacing = span / at;
            boolean asConfigured = Math.abs(spacing - expected) < EXPECTED_SHARE * expected
                    && prominence > EXPECTED_PROMINENCE
                    && contrast(outlines, spacing, 1) > CLEAR / 2;
            if ((prominence > PROMINENCE && span / lag < widest)
                    || asConfigured
                    || areClear(outlines, spacing, widest)) {
                bestProminence = prominence;
                best = new Measured(spacing, spacing / at * Math.sqrt((noise + others) / bend) / 2);
            }
        }
        return best;
    }

    /** Whether satellites of this spacing may be much narrower than it. Only such ones repeat at twice their lag. */
    boolean mayBeSharp(Profile profile, double spacing) {
        int lag = (int) Math.round(Profile.CELLS * profile.cellWidth() / spacing);
        if (2 * lag >= Profile.CENTRE || spacing < SHARP_LOOKS * profile.resolution()) {
            return true;
        }
        return repeated[2 * lag] + power[2 * lag] / Math.sqrt(blocks) > SHARP_REPEAT * repeated[lag];
    }

    /** Sharp satellites repeat at multiples of their own lag too, and there on a quieter background. */
    private int fundamental(int lag) {
        for (int multiple = Math.min(MOST_MULTIPLE, lag / LEAST_LAG); multiple > 1; multiple--) {
            int top = (int) Math.round((double) lag / multiple);
            for (int step = -1; step <= 1; step += 2) {
                while (top + step > 1 && top + step < lag && repeated[top + step] > repeated[top]) {
                    top += step;
                }
            }
            boolean near = Math.abs(top * multiple - lag) <= 0.03 * lag + multiple / 2.0;
            double noise = medianAround(power, top) / Math.sqrt(2.0 * blocks);
            double least = Math.max(repeated[lag] / 4, 4 * Math.max(noise, repeated[3 * top / 4]));
            if (near && repeated[top] > least) {
                return top;
            }
        }
        return lag;
    }

    private static double medianAround(double[] byLag, int lag) {
        double[] around = Arrays.copyOfRange(byLag, lag / 2, Math.min(byLag.length, 3 * lag / 2 + 1));
        Arrays.sort(around);
        return around[around.length / 2];
    }

    /** The second satellites are faint where the spacing is over the width. */
    private static boolean areClear(List<Outline> outlines, double spacing, double widest) {
        return contrast(outlines, spacing, 1) > CLEAR
                && contrast(outlines, spacing, 2) > (spacing > widest ? 0 : CLEAR);
    }

    /** By how many standard deviations the weaker of two satellites of this order stands above the gap before it. */
    private static double contrast(List<Outline> outlines, double spacing, int order) {
        double least = Double.MAX_VALUE;
        for (int side = -1; side <= 1; side += 2) {
            double rise = 0;
            double variance = Double.MIN_NORMAL;
            for (Outline outline : outlines) {
                Profile profile = outline.profile();
                int satellite = profile.cellsTo(order * spacing);
                int reach = profile.cellsTo(spacing) / 8;
                for (int d = -reach; d <= reach && satellite + d < Profile.CENTRE; d++) {
                    int peak = Profile.CENTRE + side * (satellite + d);
                    int dip = Profile.CENTRE + side * (profile.cellsTo((order - 0.5) * spacing) + d);
                    double looks = Math.min(profile.looks()[peak], profile.looks()[dip]);
                    rise += looks * (outline.logLevel()[peak] - outline.logLevel()[dip]);
                    variance += 2 * looks;
                }
            }
            least = Math.min(least, rise / Math.sqrt(variance));
        }
        return least;
    }
}
