package org.tuneioc.source.model;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.source.RecordingHints;

/**
 * What an installed pickup adds to the sidebands and the white noise. Start from {@link #NONE} or {@link #typical}.
 *
 * @param floorDb by how much the noise stands above the white noise, against the frequency in Hz before sampling; what
 *     is below 0 counts as 0
 * @param impulsesPerS in each channel, at random times
 * @param impulseMs an impulse has about the energy of so many milliseconds of the white noise: from an eighth of that to
 *     four times as much
 * @param crosstalkDb the gain with which each plane's sidebands reach the other channel; {@link #OFF} for none
 * @param longitudinalDb the power of the momentum-spread band at each harmonic over one sideband's, or {@link #OFF}
 */
@Internal
public record Defects(
        List<Spur> spurs,
        @Nullable DoubleUnaryOperator floorDb,
        double impulsesPerS,
        double impulseMs,
        double crosstalkDb,
        double longitudinalDb) {

    public static final double OFF = Double.NEGATIVE_INFINITY;
    public static final int MOST_SPURS = 64;
    public static final Defects NONE = new Defects(List.of(), null, 0, 1, OFF, OFF);

    /** Features have their full size in a band this wide or wider, and shrink with a narrower one. */
    private static final double FULL_SIZE_HZ = 2e6;

    /**
     * A line in every channel. Its drift turns back every {@link #SWEEP_S}, so that it stays near its start.
     *
     * @param db its power over that of the white noise
     */
    public record Spur(double frequencyHz, double db, double driftHzPerS) {
        public static final double SWEEP_S = 30;

        public Spur {
            Range.of(0, RecordingHints.MAX_HZ).check("a spur's frequency in Hz", frequencyHz);
            Range.of(-200, 60).check("a spur's power in dB", db);
            Range.of(-1e7, 1e7).check("a spur's drift in Hz/s", driftHzPerS);
        }

        public double frequencyHzAt(double seconds) {
            return frequencyHz + driftHzPerS * (SWEEP_S - Math.abs(seconds % (2 * SWEEP_S) - SWEEP_S));
        }
    }

    public Defects {
        spurs = List.copyOf(spurs);
        Range.whole(0, MOST_SPURS).check("the number of spurs", spurs.size());
        Range.of(0, 1e4).check("the impulses per second", impulsesPerS);
        Range.aboveZeroTo(100).check("an impulse's energy in ms of noise", impulseMs);
        if (crosstalkDb != OFF) {
            Range.of(-200, 0).check("the crosstalk in dB", crosstalkDb);
        }
        if (longitudinalDb != OFF) {
            Range.of(-200, 60).check("the longitudinal bands' power in dB", longitudinalDb);
        }
    }

    /** Every defect, placed in this band. The sizes are assumed, not measured. */
    public static Defects typical(Band band) {
        return new Defects(typicalSpurs(band), roughFloor(band, 3), 300, 1, -10, 20);
    }

    /** A steady one, a strong one that creeps, and a weak one that drifts fast. */
    public static List<Spur> typicalSpurs(Band band) {
        return List.of(
                new Spur(within(band, 0.12), -22, 0),
                new Spur(within(band, 0.62), -10, 300 * size(band)),
                new Spur(within(band, 0.88), -26, -2000 * size(band)));
    }

    /** A narrow hump and a step, each this high, and a cable's ripple of two thirds of it from trough to crest. */
    public static DoubleUnaryOperator roughFloor(Band band, double db) {
        Range.of(0, 20).check("the floor's roughness in dB", db);
        double humpHz = 40e3 * size(band);
        double rippleHz = 300e3 * size(band);
        return hz -> db
                * (Math.exp(-Math.pow((hz - within(band, 0.35)) / humpHz, 2) / 2)
                        + (hz > within(band, 0.78) ? 1 : 0)
                        + (1 + Math.sin(2 * Math.PI * hz / rippleHz)) / 3);
    }

    static double within(Band band, double share) {
        return band.lowHz() + share * (band.highHz() - band.lowHz());
    }

    static double size(Band band) {
        return Math.min(1, (band.highHz() - band.lowHz()) / FULL_SIZE_HZ);
    }

    public Defects withSpurs(List<Spur> lines) {
        return new Defects(lines, floorDb, impulsesPerS, impulseMs, crosstalkDb, longitudinalDb);
    }

    /** Null for a flat floor. */
    public Defects withFloor(@Nullable DoubleUnaryOperator dbByHz) {
        return new Defects(spurs, dbByHz, impulsesPerS, impulseMs, crosstalkDb, longitudinalDb);
    }

    public Defects withImpulses(double perS, double energyMs) {
        return new Defects(spurs, floorDb, perS, energyMs, crosstalkDb, longitudinalDb);
    }

    public Defects withCrosstalkDb(double db) {
        return new Defects(spurs, floorDb, impulsesPerS, impulseMs, db, longitudinalDb);
    }

    public Defects withLongitudinalDb(double db) {
        return new Defects(spurs, floorDb, impulsesPerS, impulseMs, crosstalkDb, db);
    }

    public double crosstalkAmplitude() {
        return Math.pow(10, crosstalkDb / 20);
    }
}
