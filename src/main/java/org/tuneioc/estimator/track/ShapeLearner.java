package org.tuneioc.estimator.track;

import org.tuneioc.kernel.Sums;

/**
 * Averages recent spectra around the predicted tune, and fits them with a broad Gaussian and, where the data demand it,
 * a narrow one on top. The prediction owes nothing to the window that it aligns, so noise cannot build up a line.
 */
final class ShapeLearner {
    private static final int BINS = 33;
    private static final int WIDTHS_PER_OCTAVE = 4;
    private static final int WIDTHS = 35;

    /** The faintest sideband that is assumed, and the one assumed before any data, in nats per window. */
    private static final double FAINTEST_NATS = 0.1;

    private static final double FIRST_NATS = 0.7;

    /** How many windows the first assumption is worth. */
    private static final double FIRST_WINDOWS = 4;

    /** The average holds about this much evidence, so a strong sideband is learned fast and a weak one well. */
    private static final double MEMORY_NATS = 120;

    private static final double SHORTEST_MEMORY = 6;
    private static final double LONGEST_MEMORY = 200;

    /** The gain in chi-square that a second Gaussian must bring. */
    private static final double SECOND_SHAPE_COST = 12;

    /** In chi-square: a width a factor of 2 from the expected one costs about 2, and none costs more than 12. */
    private static final double WIDTH_COST = 4;

    private static final double MAX_WIDTH_COST = 12;

    /**
     * A line counts only with this many times the height of the sideband under it, and this share of its power. A
     * bunched beam's synchrotron satellites make lesser ones that last, but are not at the tune.
     */
    private static final double LEAST_CONTRAST = 2;

    private static final double LEAST_POWER = 0.25;

    /** From this strength on, in nats per window, single satellites stand out of the noise. */
    private static final double GRAINY_NATS = 3;

    final LineShape broad = new LineShape();

    /** Its height is 0 where the broad one is enough. */
    final LineShape narrow = new LineShape();

    /** Bins by distance from the centre, in cells: half a cell wide at first, then ever wider. */
    private final double[] binEnd = new double[BINS];

    private final int[] edges = new int[2 * BINS];
    private final float[] sums = new float[2 * BINS - 1];
    private final double[] widthCells = new double[WIDTHS];
    private final double[][] basis = new double[WIDTHS][BINS];
    private final double[] excess = new double[BINS];
    private final double[] looks = new double[BINS];
    private final double[] weight = new double[BINS];
    private final double[] weighted = new double[BINS];
    private final double[] projection = new double[WIDTHS];
    private final double[] norm = new double[WIDTHS];
    private final double[] binCell = new double[BINS];
    private double windows;
    private double gainSum;
    private double looksAtTune;
    private double bestScore;
    private int seen;

    ShapeLearner() {
        int from = 0;
        for (int b = 0; b < BINS; b++) {
            int to = b == BINS - 1 ? 2 * Template.MAX_REACH : Math.max(from + 1, (int) (from * 1.265));
            binEnd[b] = to / 2.0;
            binCell[b] = (from + to) / 4.0;
            from = to;
        }
        for (int k = 0; k < WIDTHS; k++) {
            widthCells[k] = LineShape.MIN_CELLS * Math.pow(2, (double) k / WIDTHS_PER_OCTAVE);
            for (int b = 0; b < BINS; b++) {
                double z = binCell[b] / widthCells[k];
                basis[k][b] = z > 8 ? 0 : Math.exp(-0.5 * z * z);
            }
        }
    }

    /** Starts again from a sideband of the expected width. */
    void restart(Evidence evidence) {
        looksAtTune = evidence.meanLooks > 0 ? evidence.meanLooks : 1;
        broad.setStrength(FIRST_NATS, evidence.nominalCells, looksAtTune);
        narrow.height = 0;
        for (int b = 0; b < BINS; b++) {
            looks[b] = FIRST_WINDOWS * looksAtTune * 4 * (binEnd[b] - binCell[b]);
            excess[b] = looks[b] * valueIn(broad, b);
        }
        windows = 0;
        gainSum = 0;
        seen = 0;
    }

    /** Adds a window in which the tune is in band. Returns whether the shapes were fitted anew. */
    boolean learn(Evidence evidence, double predictedTune) {
        looksAtTune = evidence.looksAt(predictedTune);
        double nats = broad.nats(looksAtTune) + narrow.nats(looksAtTune);
        double memory = Math.max(SHORTEST_MEMORY, Math.min(LONGEST_MEMORY, MEMORY_NATS / nats));
        double keep = 1 - 1 / memory;
        for (int b = 0; b < BINS; b++) {
            boolean faded = looks[b] < 1e-9;
            excess[b] = faded ? 0 : excess[b] * keep;
            looks[b] = faded ? 0 : looks[b] * keep;
        }
        windows = windows * keep + 1;
        gainSum = gainSum * keep + evidence.gain;
        double centre = evidence.cellOf(predictedTune);
        double reach = Math.min(Template.MAX_REACH - 1, 4 * widestCells(evidence));
        gather(evidence, centre, reach);
        seen = seen == Integer.MAX_VALUE ? 0 : seen + 1;
        if (seen > 8 && seen % (memory < 20 ? 2 : 4) != 0) {
            return false;
        }
        fit(evidence);
        return true;
    }

    /** Adds the cells within reach to their bins, which lie in mirror image on the two sides of the centre. */
    private void gather(Evidence evidence, double centre, double reach) {
        int from = (int) Math.min(evidence.cells, Math.max(0, Math.ceil(centre - reach)));
        int to = Math.max(from, (int) Math.min(evidence.cells, centre + reach + 1));
        for (int b = 0; b < BINS; b++) {
            edges[BINS - 1 - b] = Math.max(from, Math.min(to, (int) Math.floor(centre - binEnd[b]) + 1));
            edges[BINS + b] = Math.max(from, Math.min(to, (int) Math.ceil(centre + binEnd[b])));
        }
        gather(evidence.excess, excess);
        gather(evidence.looks, looks);
    }

    private void gather(float[] cells, double[] bins) {
        Sums.between(cells, edges, sums.length, sums);
        bins[0] += sums[BINS - 1];
        for (int b = 1; b < BINS; b++) {
            bins[b] += sums[BINS - 1 - b] + sums[BINS - 1 + b];
        }
    }

    double looksAtTune() {
        return looksAtTune;
    }

    /** The power of all sidebands in band, over the noise power in one unit of tune. */
    double power(Evidence evidence, double looksPerSideband) {
        return (broad.area() + narrow.area()) * looksAtTune / looksPerSideband * evidence.cellWidth * windows / gainSum;
    }

    /** The rms width of both shapes together, without what the transform adds, in tune. */
    double width(Evidence evidence) {
        // Under a band that holds nearly all of the power, the broad shape is an error of the floor.
        double pedestal = narrow.area() > 4 * broad.area() && !isPureLine(evidence) ? 0 : broad.area();
        double variance = (pedestal * broad.cells * broad.cells + narrow.area() * narrow.cells * narrow.cells)
                / (pedestal + narrow.area());
        return evidence.cellWidth * Math.sqrt(Math.max(0, variance - evidence.lineCells * evidence.lineCells));
    }

    boolean isGrainy() {
        return broad.nats(looksAtTune) > GRAINY_NATS;
    }

    /** Whether most of the power is in a line as narrow as the transform allows. */
    boolean isPureLine(Evidence evidence) {
        return (narrow.area() > 2 * broad.area() ? narrow : broad).cells < 2 * evidence.lineCells;
    }

    boolean isStrongBand(Evidence evidence) {
        return isGrainy() && narrow.height == 0 && broad.cells > 4 * evidence.lineCells;
    }

    /** A strong sideband may be as wide as it shows itself to be, whatever was expected. */
    private double widestCells(Evidence evidence) {
        double seen = isGrainy() && narrow.height == 0 ? 1.3 * broad.cells : 0;
        return Math.max(Math.max(seen, 3 * evidence.nominalCells), 0.012 / evidence.cellWidth);
    }

    private double valueIn(LineShape shape, int bin) {
        double z = binCell[bin] / shape.cells;
        return z > 8 || shape.height == 0 ? 0 : shape.height * Math.exp(-0.5 * z * z);
    }

    /** Weighted least squares for every width and every pair of widths. */
    private void fit(Evidence evidence) {
        for (int b = 0; b < BINS; b++) {
            // Chosen so that leaving out the last fit costs what it does in the exact likelihood. The inverse
            // variance would make a strong line look so unimportant that every second fit dropped it.
            double level = valueIn(broad, b) + valueIn(narrow, b);
            weight[b] = level < 1e-3 ? 1 : 2 * (level - Math.log(1 + level)) / (level * level);
        }
        int narrowest = 0;
        while (narrowest < WIDTHS - 1 && widthCells[narrowest] < 0.9 * evidence.lineCells) {
            narrowest++;
        }
        bestScore = Double.NEGATIVE_INFINITY;
        double widest = widestCells(evidence);
        for (int k = narrowest; k < WIDTHS && (k == narrowest || widthCells[k] <= widest); k++) {
            projection[k] = 0;
            for (int b = 0; b < BINS; b++) {
                projection[k] += weight[b] * basis[k][b] * excess[b];
                weighted[b] = weight[b] * basis[k][b] * looks[b];
            }
            norm[k] = overlap(k) + 1e-9;
            double misfit = Math.log(widthCells[k] / evidence.nominalCells);
            double cost = Math.min(MAX_WIDTH_COST, WIDTH_COST * misfit * misfit);
            double height =
                    Math.max(projection[k] / norm[k], LineShape.heightFor(FAINTEST_NATS, widthCells[k], looksAtTune));
            offer(height * (2 * projection[k] - height * norm[k]) - cost, k, height, k, 0);
            for (int j = narrowest; j <= k - WIDTHS_PER_OCTAVE; j += 2) {
                offerPair(k, j, cost + SECOND_SHAPE_COST);
            }
        }
    }

    private void offerPair(int wide, int slim, double cost) {
        double shared = overlap(slim);
        double determinant = norm[wide] * norm[slim] - shared * shared;
        double wideHeight = (projection[wide] * norm[slim] - projection[slim] * shared) / determinant;
        double slimHeight = (projection[slim] * norm[wide] - projection[wide] * shared) / determinant;
        double least = wideHeight * Math.max(LEAST_CONTRAST, LEAST_POWER * widthCells[wide] / widthCells[slim]);
        if (wideHeight > 0 && slimHeight > least && determinant > 1e-3 * norm[wide] * norm[slim]) {
            double score = wideHeight * projection[wide] + slimHeight * projection[slim] - cost;
            offer(score, wide, wideHeight, slim, slimHeight);
        }
    }

    private void offer(double score, int wide, double wideHeight, int slim, double slimHeight) {
        if (score > bestScore) {
            bestScore = score;
            broad.set(wideHeight, widthCells[wide]);
            narrow.set(slimHeight, widthCells[slim]);
        }
    }

    private double overlap(int k) {
        double[] shape = basis[k];
        // Three chains, so that the additions overlap. A shape is 0 from some bin on.
        double first = 0;
        double second = 0;
        double third = 0;
        for (int b = 0; b < BINS && shape[b] > 0; b += 3) {
            first += weighted[b] * shape[b];
            second += weighted[b + 1] * shape[b + 1];
            third += weighted[b + 2] * shape[b + 2];
        }
        return first + second + third;
    }
}
