package org.tuneioc.settings;

import org.tuneioc.signal.Plane;

/** A parameter of one plane. Its name is its PV suffix, its {@code --set} name and its configuration key. */
public enum Parameter {
    EMA_ALPHA(0.1, Range.aboveZeroTo(1)),
    MEDIAN_WINDOW(7, Range.whole(1, 101)),
    WLC_K(0.7, Range.of(0, 1)),
    WLC_W(0.5, Range.of(0, 1)),
    KALMAN_ALPHA(0.3, Range.aboveZeroTo(1)),
    KALMAN_P0(1e-4, Range.aboveZeroTo(1000)),
    KALMAN_Q0(1e-6, Range.aboveZeroTo(1000)),
    KALMAN_R0(1e-5, Range.aboveZeroTo(1000)),
    TUNE_MIN(0.51, 0.01, Range.of(0, 1)),
    TUNE_MAX(0.99, 0.49, Range.of(0, 1)),
    WINDOW_MS(1, Range.of(0, 10_000)),
    SIDEBAND_WIDTH(0, Range.of(0, 0.05)),
    EXCLUDE_LINES(0, Range.whole(0, 8)),
    SMOOTH_LAG(24, Range.of(0, 10_000)),
    CYCLE_COUNT(10, Range.whole(1, 100)),
    MASK1_LOW_HZ(0, Range.of(0, 1e11)),
    MASK1_HIGH_HZ(0, Range.of(0, 1e11)),
    MASK2_LOW_HZ(0, Range.of(0, 1e11)),
    MASK2_HIGH_HZ(0, Range.of(0, 1e11)),
    MASK3_LOW_HZ(0, Range.of(0, 1e11)),
    MASK3_HIGH_HZ(0, Range.of(0, 1e11)),
    MASK4_LOW_HZ(0, Range.of(0, 1e11)),
    MASK4_HIGH_HZ(0, Range.of(0, 1e11)),
    OPTICS_MS(250, Range.of(20, 600_000)),
    OPTICS_CHROMA_TOL(2, Range.of(0.01, 200)),
    CYCLE_AT1_MS(100, Range.of(0, 1e6)),
    CYCLE_AT2_MS(200, Range.of(0, 1e6)),
    CYCLE_AT3_MS(400, Range.of(0, 1e6)),
    CYCLE_AT4_MS(800, Range.of(0, 1e6)),
    STACK_MEMORY_MB(128, Range.of(4, 1500));

    private final double defaultX;
    private final double defaultY;

    @SuppressWarnings("ImmutableEnumChecker") // a record of primitives
    private final Range range;

    Parameter(double standard, Range range) {
        this(standard, standard, range);
    }

    Parameter(double defaultX, double defaultY, Range range) {
        this.defaultX = defaultX;
        this.defaultY = defaultY;
        this.range = range;
    }

    public double defaultValue(Plane plane) {
        return plane == Plane.X ? defaultX : defaultY;
    }

    /** What the code can work with. A site may narrow it with a record's drive limits. */
    public Range range() {
        return range;
    }
}
