package org.tuneioc.cycle;

import java.util.Arrays;

/** The sideband along one ridge: its centre with an error bar, its width and its height, row by row and in cells. */
final class RidgeFit {
    /** Height and width are taken from this many rows to each side. */
    static final int NEAR_ROWS = 8;

    private static final int ROUNDS = 3;

    /** By how many cells a sideband narrower than one is drawn to that cell's centre, rms. */
    private static final double GRAIN = 0.13;

    final int first;
    final int rows;
    final boolean[] sure;
    final double[] width;

    /** Over the noise. */
    final double[] height;

    double[] centre;
    double[] variance;

    private final Sheet sheet;
    private final Significance significance;
    private final int[] filter;

    RidgeFit(Ridges.Ridge ridge, Sheet sheet, Significance significance) {
        this.sheet = sheet;
        this.significance = significance;
        first = ridge.first();
        rows = ridge.cells().length;
        sure = ridge.sure();
        width = new double[rows];
        height = new double[rows];
        filter = new int[rows];
        centre = Arrays.stream(ridge.cells()).asDoubleStream().toArray();
        variance = new double[rows];
        Arrays.fill(variance, 1);
        // The path follows the noise too, so its own peaks would seem higher and narrower than they are.
        centre = new CurveSmoother(centre, variance).value;
        findShape();
        for (int round = 0; round < ROUNDS; round++) {
            refine();
            if (round == 0) {
                findShape();
            }
        }
        for (int i = 0; i < rows; i++) {
            variance[i] += floorVariance(i) + Math.pow(GRAIN / (width[i] * width[i]), 2);
        }
    }

    /** Sums of the excess, and of the looks, under a Gaussian: weighted once and twice. */
    static void match(float[] excess, float[] looks, int cells, double centre, double width, double[] sums) {
        int last = (int) Math.min(cells - 1, centre + 3 * width + 1);
        for (int cell = (int) Math.max(0, centre - 3 * width); cell <= last; cell++) {
            double g = bell((cell - centre) / width);
            sums[0] += g * excess[cell];
            sums[1] += g * g * looks[cell];
        }
    }

    /** Close to exp(-x²/2), and much cheaper. */
    private static double bell(double x) {
        double root = Math.max(0, 1 - x * x / 32);
        root *= root;
        root *= root;
        root *= root;
        return root * root;
    }

    /** The sums over the rows near each. */
    static double[][] near(double[][] byRow) {
        double[][] sums = new double[byRow.length][byRow[0].length];
        for (int i = 0; i < byRow.length; i++) {
            for (int other = Math.max(0, i - NEAR_ROWS); other <= Math.min(byRow.length - 1, i + NEAR_ROWS); other++) {
                for (int k = 0; k < sums[i].length; k++) {
                    sums[i][k] += byRow[other][k];
                }
            }
        }
        return sums;
    }

    private void findShape() {
        double[] best = new double[rows];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int half = 0; half < 2 * Significance.WIDTHS - 1; half++) {
            double tried = Math.sqrt(significance.widths[half / 2] * significance.widths[(half + 1) / 2]);
            double[][] sums = new double[rows][2];
            for (int i = 0; i < rows; i++) {
                match(sheet.excess[first + i], sheet.looks[first + i], sheet.axis.cells(), centre[i], tried, sums[i]);
            }
            sums = near(sums);
            for (int i = 0; i < rows; i++) {
                double sigmas = sums[i][0] / Math.sqrt(sums[i][1] + Double.MIN_NORMAL);
                if (sigmas > best[i]) {
                    best[i] = sigmas;
                    width[i] = tried;
                    height[i] = Math.max(1e-6, sums[i][0] / (sums[i][1] + Double.MIN_NORMAL));
                    filter[i] = half / 2;
                }
            }
        }
    }

    /** Each row's own reading is its score over its information, whose size the rows near it have measured. */
    private void refine() {
        double[][] terms = new double[rows][4];
        for (int i = 0; i < rows; i++) {
            float[] excess = sheet.excess[first + i];
            float[] looks = sheet.looks[first + i];
            int last = (int) Math.min(sheet.axis.cells() - 1, centre[i] + 4 * width[i] + 1);
            for (int cell = (int) Math.max(0, centre[i] - 4 * width[i]); cell <= last; cell++) {
                double x = (cell - centre[i]) / width[i];
                double g = bell(x);
                double slope = x * g / width[i];
                double level = 1 + height[i] * g;
                double left = excess[cell] - height[i] * g * looks[cell];
                terms[i][0] += slope * left;
                terms[i][1] += slope * slope * looks[cell] * level * level;
                terms[i][2] += slope * slope * looks[cell] * height[i];
                terms[i][3] += (1 - x * x) * g / (width[i] * width[i]) * left;
            }
        }
        double[][] around = near(terms);
        double[] readings = new double[rows];
        double[] noise = new double[rows];
        for (int i = 0; i < rows; i++) {
            double sharpness = 1 + around[i][3] / (around[i][2] + Double.MIN_NORMAL);
            double information = terms[i][2] * Math.max(0.5, Math.min(1.5, sharpness));
            boolean seen = information > 1e-9;
            double most = 2.5 * width[i];
            readings[i] = centre[i] + (seen ? Math.max(-most, Math.min(most, terms[i][0] / information)) : 0);
            noise[i] = seen ? Math.min(1e6, terms[i][1] / (information * information) + 1e-4) : 1e6;
        }
        var smoothed = new CurveSmoother(readings, noise);
        centre = smoothed.value;
        variance = smoothed.variance;
    }

    /** What an error of the floor, which no smoothing takes out, does to the centre. */
    private double floorVariance(int i) {
        double[] sums = new double[2];
        match(sheet.excess[first + i], sheet.looks[first + i], sheet.axis.cells(), centre[i], width[i], sums);
        double share = significance.floorError[filter[i]][first + i] / (height[i] * Math.sqrt(sums[1]) + 1e-9);
        return 2 * width[i] * width[i] * share * share;
    }
}
