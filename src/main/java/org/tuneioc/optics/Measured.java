package org.tuneioc.optics;

/** A value and its standard uncertainty. */
record Measured(double value, double sigma) {
    static final Measured NONE = new Measured(Double.NaN, Double.NaN);

    boolean exists() {
        return !Double.isNaN(value);
    }
}
