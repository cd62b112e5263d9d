package org.tuneioc.source.model;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;

/**
 * What the machine does, as functions of the time in seconds.
 *
 * @param tuneX the fractional tune
 * @param intensity the beam's, as a share of the one for which the SNR is stated; 0 is no beam
 * @param cycleSeconds the time between cycle starts, the first being at 0; infinite for no cycles
 * @param cycleIds by a cycle's count from 0, the timing system's number for it, or {@link SampleBlock#NO_CYCLE_ID}
 */
public record Programme(
        DoubleUnaryOperator revolutionHz,
        DoubleUnaryOperator tuneX,
        DoubleUnaryOperator tuneY,
        DoubleUnaryOperator intensity,
        double cycleSeconds,
        LongUnaryOperator cycleIds) {

    /** A time that rounding has put this little before a cycle's start belongs to that cycle. */
    static final double EARLY_CYCLES = 1e-9;

    private static final int PROBES = 32;

    /** With cycles that carry no number. */
    public Programme(
            DoubleUnaryOperator revolutionHz,
            DoubleUnaryOperator tuneX,
            DoubleUnaryOperator tuneY,
            DoubleUnaryOperator intensity,
            double cycleSeconds) {
        this(revolutionHz, tuneX, tuneY, intensity, cycleSeconds, cycle -> SampleBlock.NO_CYCLE_ID);
    }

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

    /** That cycle at three energies in mixed order, numbered, with ripple at 50 and 300 Hz. The live model plays it. */
    public static Programme saptTherapy() {
        return Energies.SAPT.applyTo(sapt()).withRipple(50, 3e-4).withRipple(300, 1.5e-4);
    }

    public Programme withIntensity(DoubleUnaryOperator share) {
        return new Programme(revolutionHz, tuneX, tuneY, share, cycleSeconds, cycleIds);
    }

    /** Adds a sine to both tunes, which runs on from cycle to cycle. The amplitude is half of its peak to peak. */
    public Programme withRipple(double hz, double amplitude) {
        return withTunesPlus(t -> amplitude * Math.sin(2 * Math.PI * (hz * t - Math.rint(hz * t))));
    }

    Programme withTunesPlus(DoubleUnaryOperator offset) {
        return new Programme(
                revolutionHz,
                t -> tuneX.applyAsDouble(t) + offset.applyAsDouble(t),
                t -> tuneY.applyAsDouble(t) + offset.applyAsDouble(t),
                intensity,
                cycleSeconds,
                cycleIds);
    }

    /** Plays the first so many seconds over and over, each time as a machine cycle. */
    public Programme repeatedEvery(double seconds) {
        return retimed(t -> Math.max(0, t - seconds * Math.floor(t / seconds + EARLY_CYCLES)), seconds);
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
                cycleS,
                cycleIds);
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
