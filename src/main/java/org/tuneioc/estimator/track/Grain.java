package org.tuneioc.estimator.track;

import org.tuneioc.spectrum.FoldedSpectrum;

/**
 * What the likelihood does not know of the tune's error. It takes each cell of each window for a fresh draw, but a
 * bunched beam's satellites keep their strengths for many windows, and a coherent line is steadier than a draw.
 */
final class Grain {
    /** The share of its variance that the smoother does not average away. */
    static final double LEFT_BY_SMOOTHING = 0.85;

    /** In windows: of the averages, and of the doubt that a trial line leaves behind. */
    private static final double MEMORY = 50;

    private static final double SURPRISE_MEMORY = 25;

    /** The error that satellites give a sideband's centre, over its width: if blurred, and more per unit of sharpness. */
    private static final double BLURRED = 0.03;

    private static final double SHARP = 0.05;
    private static final double MOST_SHARPNESS = 3;

    /** The same for a narrow sideband, which consists of few satellites. */
    private static final double NARROW = 0.055;

    /** How far from the tune a satellite that passes for a line lies, over the sideband's width. */
    private static final double SATELLITE = 0.17;

    /** The evidence with which the follower finds its way back from one. */
    private static final double RECOVERY_NATS = 60;

    /** Only the central satellite lasts much longer than this many windows. */
    private static final double SATELLITE_LIFE = 20;

    /** The limits of {@link #scale}. */
    private static final double LEAST_SCALE = 0.25;

    private static final double MOST_SCALE = 4;

    /** To be added to the follower's variance, and to multiply it. */
    double variance;

    double scale = 1;

    /** By cell, how far it stands above its neighbours: in the latest window, and in the one before. */
    private float[] fine = new float[FoldedSpectrum.MAX_CELLS];

    private float[] before = new float[FoldedSpectrum.MAX_CELLS];
    private int first;
    private int end;
    private double repeated;
    private double power;
    private double exposure;
    private double lineWindows;
    private double surprise;

    void restart() {
        end = 0;
        repeated = 0;
        power = 0;
        exposure = 0;
        lineWindows = 0;
        surprise = 1;
        variance = 0;
        scale = 1;
    }

    /** Takes a window that the follower has used. The trial share is that of the shapes with a line not yet learned. */
    void observe(Evidence evidence, Follower follower, ShapeLearner shape, double trialShare) {
        LineShape broad = shape.broad;
        LineShape sharpest = shape.narrow.height > 0 ? shape.narrow : broad;
        if (sharpest.cells < 2 * evidence.lineCells) {
            surprise += (Math.min(4 * MOST_SCALE, follower.surprise) - surprise) / SURPRISE_MEMORY;
            scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, surprise));
            // A line that is no steadier than a draw may be satellites that the transform does not resolve.
            variance = Math.pow(Math.min(1, scale) * NARROW * sharpest.cells * evidence.cellWidth, 2);
            exposure = 0;
            end = 0;
            return;
        }
        correlate(evidence, follower.mean, broad);
        lineWindows = trialShare > 0.5 ? lineWindows + 1 : lineWindows * (1 - 4 / MEMORY);
        double faded = Math.min(1, Math.max(1 / MEMORY, broad.nats(shape.looksAtTune()) / RECOVERY_NATS));
        exposure = Math.max(exposure * (1 - faded), trialShare * trialShare);
        double lives = lineWindows * lineWindows / (SATELLITE_LIFE * SATELLITE_LIFE);
        double sharpness = power > 0 ? Math.max(0, Math.min(MOST_SHARPNESS, repeated / power)) : 0;
        double share = SHARP * SHARP * sharpness + SATELLITE * SATELLITE * exposure;
        share /= 1 + lives * lives * lives;
        double blurred = (shape.narrow.height > 0 ? NARROW : shape.isGrainy() ? BLURRED : 0) * sharpest.cells;
        double area = broad.area() / (broad.area() + shape.narrow.area());
        double cells = area * broad.cells;
        variance = (share * cells * cells + blurred * blurred) * evidence.cellWidth * evidence.cellWidth;
        scale = 1;
    }

    /** Sharp satellites are fine structure that the next window repeats, which noise does not. */
    private void correlate(Evidence evidence, Belief belief, LineShape broad) {
        float[] swap = before;
        before = fine;
        fine = swap;
        int step = (int) Math.round(3 * evidence.lineCells);
        int centre = evidence.nearestCell(belief.q);
        int shift = (int) Math.round(belief.v / evidence.cellWidth);
        int from = (int) Math.max(step, centre - 2 * broad.cells);
        int to = (int) Math.min(evidence.cells - step, centre + 2 * broad.cells + 1);
        float[] excess = evidence.excess;
        for (int i = from; i < to; i++) {
            fine[i] = excess[i] - (excess[i - step] + excess[i + step]) / 2;
        }
        double sum = 0;
        for (int i = Math.max(from, first + shift); i < Math.min(to, end + shift); i++) {
            // The central satellite is at the tune, and does no harm.
            sum += Math.abs(i - centre) > step ? fine[i] * before[i - shift] : 0;
        }
        double height = broad.height * evidence.looks[centre];
        repeated += (sum - repeated) / MEMORY;
        power += (height * height * broad.cells * Math.sqrt(Math.PI) - power) / MEMORY;
        first = from;
        end = to;
    }
}
