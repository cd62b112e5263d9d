package org.tuneioc.estimator.track;

/** A Gaussian on the tune axis: its height over the noise floor, and its rms width in cells. */
final class LineShape {
    static final double MIN_CELLS = 0.6;
    static final double MAX_CELLS = 256;

    private static final double ROOT_PI = Math.sqrt(Math.PI);

    double height;
    double cells = MIN_CELLS;

    void set(double height, double cells) {
        this.height = height;
        this.cells = Math.max(MIN_CELLS, Math.min(MAX_CELLS, cells));
    }

    /** Sets the height at which a weak shape of this width yields a mean log-likelihood ratio of {@code nats}. */
    void setStrength(double nats, double cells, double looks) {
        set(0, cells);
        height = heightFor(nats, this.cells, looks);
    }

    static double heightFor(double nats, double cells, double looks) {
        return Math.sqrt(2 * nats / (looks * cells * ROOT_PI));
    }

    /** The mean log-likelihood ratio of one window, roughly. */
    double nats(double looks) {
        return looks * cells * ROOT_PI * height * height / (2 + height);
    }

    /** The sum over cells. */
    double area() {
        return height * cells * Math.sqrt(2 * Math.PI);
    }

    /** How many cells from the centre it still matters. */
    int reach() {
        return (int) Math.ceil(cells * (height > 1 ? 4 : 3));
    }

    /** Adds its value at 0 to {@code last} cells from the centre. */
    void addTo(double[] profile, int last) {
        double ratio = Math.exp(-0.5 / (cells * cells));
        double curvature = ratio * ratio;
        double value = height;
        for (int d = 0; d <= last && value > 1e-9; d++) {
            profile[d] += value;
            value *= ratio;
            ratio *= curvature;
        }
    }
}
