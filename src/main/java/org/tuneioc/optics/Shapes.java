package org.tuneioc.optics;

/**
 * What a Gaussian beam's sideband looks like through the transform, from its autocorrelation. After t turns that is
 * exp(-V (1 - cos 2π Qs t) / Qs²) for a variance V: Bessel satellites, which merge into a Gaussian as Qs goes to 0.
 */
final class Shapes {
    /** The rms width of a satellite, in spacings. The fit sums over whole spacings, so this hardly matters. */
    private static final double SATELLITE_BLUR = 0.12;

    /** By lag: the transform's own autocorrelation, and the exponent per unit of variance. */
    private final double[] instrument = new double[Profile.CENTRE];

    private final double[] exponent = new double[Profile.CENTRE];

    /** The spacing is that of the satellites, or 0 for a coasting beam. */
    Shapes(Profile profile, double spacing) {
        double span = Profile.CELLS * profile.cellWidth();
        double blur = profile.blur() + Math.pow(SATELLITE_BLUR * spacing, 2);
        for (int lag = 0; lag < Profile.CENTRE && lag * profile.resolution() < span; lag++) {
            double turns = lag / span;
            double squared = 2 * Math.PI * Math.PI * turns * turns;
            instrument[lag] = (1 - turns * profile.resolution()) * Math.exp(-squared * blur) / span;
            exponent[lag] = spacing > 0 ? (1 - Math.cos(2 * Math.PI * spacing * turns)) / (spacing * spacing) : squared;
        }
    }

    /** Of unit area, by cell of the profile; and its derivative by the variance. */
    double[][] withSlope(double variance) {
        double[] shape = new double[Profile.CELLS];
        double[] slope = new double[Profile.CELLS];
        for (int lag = 0; lag < Profile.CENTRE; lag++) {
            double decay = variance * exponent[lag];
            // The alternating sign moves the centre to the middle of the cells.
            double value = decay > 20 ? 0 : (lag % 2 == 0 ? 1 : -1) * instrument[lag] * Math.exp(-decay);
            shape[2 * lag] = value * Profile.CELLS;
            slope[2 * lag] = -exponent[lag] * shape[2 * lag];
        }
        Profile.FFT.realInverse(shape, true);
        Profile.FFT.realInverse(slope, true);
        return new double[][] {shape, slope};
    }
}
