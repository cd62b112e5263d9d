package org.tuneioc.optics;

/**
 * The satellites, as a sideband's fit needs them.
 *
 * @param spacing 0 where none were seen
 * @param spill the share of a satellite that the tune's error may move into the next one's place
 */
record Comb(double spacing, double spill) {
    static final Comb NONE = new Comb(0, 0);

    private static final double LEAST_SPILL = 0.05;
    private static final double MOST_SPILL = 0.5;

    static Comb of(double spacing, double tuneSigma, Measured jitter) {
        double variance = Math.max(tuneSigma * tuneSigma, jitter.value());
        return new Comb(spacing, Math.min(MOST_SPILL, LEAST_SPILL + variance / (spacing * spacing)));
    }
}
