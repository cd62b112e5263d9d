package org.tuneioc.source.model;

import java.util.function.DoubleUnaryOperator;
import org.tuneioc.signal.Plane;

/**
 * What the machine does, as functions of the time in seconds.
 *
 * @param tuneX the fractional tune
 * @param intensity the beam's, as a share of the one for which the SNR is stated; 0 is no beam
 * @param cycleSeconds the time between cycle starts, the first being at 0; infinite for no cycles
 */
public record Programme(
        DoubleUnaryOperator revolutionHz,
        DoubleUnaryOperator tuneX,
        DoubleUnaryOperator tuneY,
        DoubleUnaryOperator intensity,
        double cycleSeconds) {

    private static final int PROBES = 32;

    /** Always with beam, and without cycles. */
    public static Programme of(DoubleUnaryOperator revolutionHz, DoubleUnaryOperator tuneX, DoubleUnaryOperator tuneY) {
        return new Programme(revolutionHz, tuneX, tuneY, t -> 1, Double.POSITIVE_INFINITY);
    }

    public static Programme steady(double revolutionHz, double tuneX, double tuneY) {
        return of(t -> revolutionHz, t -> tuneX, t -> tuneY);
    }

    /**
     * SAPT's cycle of 1.5 s: injection at 4 MHz until 0.1 s, the ramp to 7.5 MHz until 0.45 s, a flat top on which Qx
     * approaches 5/3 and the beam is extracted until 1.1 s, and the way back without beam.
     */
    public static Programme sapt() {
        return SaptCycle.programme();
    }

    public Programme withIntensity(DoubleUnaryOperator share) {
        return new Programme(revolutionHz, tuneX, tuneY, share, cycleSeconds);
    }

    /** Plays the first so many seconds over and over, each time as a machine cycle. */
    public Programme repeatedEvery(double seconds) {
        return retimed(t -> Math.max(0, t - seconds * Math.floor(t / seconds + 1e-9)), seconds);
    }

    /** Until then the ring is empty, and the rest is as at the end of a cycle. */
    Programme delayedBy(double seconds) {
        return retimed(t -> t - seconds, cycleSeconds).withIntensity(t -> t < seconds ? 0 : intensityAt(t - seconds));
    }

    private Programme retimed(DoubleUnaryOperator clock, double cycleS) {
        return new Programme(
                revolutionHz.compose(clock),
                tuneX.compose(clock),
                tuneY.compose(clock),
                intensity.compose(clock),
                cycleS);
    }

    /** Whether there is no beam at either time, nor at 31 times evenly spread between them. */
    public boolean isEmptyBetween(double fromS, double toS) {
        for (int probe = 0; probe <= PROBES; probe++) {
            if (intensityAt(fromS + (toS - fromS) * probe / PROBES) > 0) {
                return false;
            }
        }
        return true;
    }

    public double revolutionHzAt(double seconds) {
        return revolutionHz.applyAsDouble(seconds);
    }

    public double tuneAt(Plane plane, double seconds) {
        return (plane == Plane.X ? tuneX : tuneY).applyAsDouble(seconds);
    }

    public double intensityAt(double seconds) {
        return intensity.applyAsDouble(seconds);
    }
}
