package org.tuneioc.optics;

/**
 * The satellites, as a sideband's fit needs them.
 *
 * @param spacing 0 where none were seen
 * @param spill the share of a satellite that the tune's error may move into the next one's place
 * @param central how uncertain the central satellite's strength is, as a share of it. A sharp one is a single draw;
 *     amplitude detuning blurs it into many.
 */
record Comb(double spacing, double spill, double central) {
    static final Comb NONE = new Comb(0, 0, 0);

    private static final double LEAST_SPILL = 0.05;
    private static final double MOST_SPILL = 0.5;
    private static final double BLURRING_WANDER = 0.08;
    private static final double BLURRED_CENTRAL = 0.2;

    static Comb of(double spacing, boolean sharp, double tuneSigma, Measured jitter) {
        double variance = Math.max(tuneSigma * tuneSigma, jitter.value());
        double wander = variance / (spacing * spacing);
        // Ripple blurs sharp satellites too, but draws none anew.
        boolean drawnOnce = sharp || wander > BLURRING_WANDER;
        return new Comb(spacing, Math.min(MOST_SPILL, LEAST_SPILL + wander), drawnOnce ? 1 : BLURRED_CENTRAL);
    }
}
