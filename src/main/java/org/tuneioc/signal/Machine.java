package org.tuneioc.signal;

/**
 * The ring's parameters, from which a sideband's width follows.
 *
 * @param momentumSpread rms of dp/p
 */
public record Machine(
        double circumferenceM,
        double momentumCompaction,
        double momentumSpread,
        double synchrotronTune,
        boolean bunched,
        Optics x,
        Optics y) {

    public static final double LIGHT_M_PER_S = 299_792_458.0;

    /** The Shanghai Advanced Proton Therapy synchrotron, with its tunes at extraction. */
    public static final Machine SAPT =
            new Machine(24.6, 0.3175, 1.3e-3, 1e-3, true, new Optics(1.68, -1.46), new Optics(1.40, -1.34));

    /**
     * One plane's design values.
     *
     * @param tune with its integer part
     * @param chromaticity relative: dQ/Q per dp/p
     */
    public record Optics(double tune, double chromaticity) {}

    public Optics optics(Plane plane) {
        return plane == Plane.X ? x : y;
    }

    /** The slip factor, negative below transition. */
    public double slipFactor(double revolutionHz) {
        double beta = Math.min(1, revolutionHz * circumferenceM / LIGHT_M_PER_S);
        return momentumCompaction - (1 - beta * beta);
    }
}
