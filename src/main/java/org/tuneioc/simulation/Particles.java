package org.tuneioc.simulation;

import java.util.SplittableRandom;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.Sidebands;

/**
 * Macro-particles. In a bunch each is a pendulum in the RF bucket, so its synchrotron frequency falls with its
 * amplitude; in a coasting beam each keeps its momentum. The rms momentum spread stays the machine's at every energy.
 */
final class Particles {
    /** The pendulum's energy is 2 on the separatrix. */
    private static final double HIGHEST_ENERGY = 1.9;

    private static final double LONGEST_BUNCH_RAD = 0.8;
    private static final double SHORTEST_BUNCH_RAD = 0.01;
    private static final double LONGEST_STEP_RAD = 0.2;

    /** dp/p. */
    final float[] momentum;

    /** Betatron amplitudes, whose squares add up to 1. */
    final float[] amplitude;

    private final float[] betatronPhase;

    /** The RF phase, or the place on the ring of a coasting particle, in turns. */
    private final float[] azimuth;

    private final float[] work;
    private final Machine machine;

    /** The dp/p of a particle whose RF phase moves one radian per radian of small-amplitude synchrotron motion. */
    private final double momentumUnit;

    Particles(Machine machine, double revolutionHz, int atLeast, SplittableRandom random) {
        this.machine = machine;
        int count = (atLeast + 3) / 4 * 4;
        momentum = new float[count];
        amplitude = new float[count];
        betatronPhase = new float[count];
        azimuth = new float[count];
        work = new float[count];
        double matchedRad =
                Math.abs(machine.slipFactor(revolutionHz)) * machine.momentumSpread() / machine.synchrotronTune();
        double bunchRad =
                matchedRad > SHORTEST_BUNCH_RAD ? Math.min(LONGEST_BUNCH_RAD, matchedRad) : SHORTEST_BUNCH_RAD;
        for (int i = 0; i < count; i += 2) {
            if (machine.bunched()) {
                placeInBucket(i, bunchRad, random);
            } else {
                momentum[i] = (float) random.nextGaussian();
                azimuth[i] = random.nextFloat() - 0.5f;
            }
            amplitude[i] = (float) Math.sqrt(random.nextExponential());
            betatronPhase[i] = random.nextFloat();
            // Mirrored pairs keep the mean momentum at 0, and so the true tune at the programme's.
            momentum[i + 1] = -momentum[i];
            azimuth[i + 1] = -azimuth[i];
            amplitude[i + 1] = amplitude[i];
            betatronPhase[i + 1] = random.nextFloat();
        }
        double power = Waves.dot(amplitude, amplitude);
        double spread = 0;
        for (int i = 0; i < count; i++) {
            amplitude[i] = (float) (amplitude[i] / Math.sqrt(power));
            spread += amplitude[i] * amplitude[i] * momentum[i] * momentum[i];
        }
        momentumUnit = machine.momentumSpread() / Math.sqrt(spread);
        for (int i = 0; i < count; i++) {
            momentum[i] = (float) (momentum[i] * momentumUnit);
        }
    }

    /** Draws from the stationary distribution, which is Gaussian for a short bunch. */
    private void placeInBucket(int i, double rmsRad, SplittableRandom random) {
        double reach = Math.min(Math.PI, 5 * rmsRad);
        while (true) {
            double phase = random.nextDouble(-reach, reach);
            double speed = rmsRad * random.nextGaussian();
            double potential = 1 - Math.cos(phase);
            if (potential < rmsRad * rmsRad * random.nextExponential()
                    && potential + speed * speed / 2 < HIGHEST_ENERGY) {
                azimuth[i] = (float) (phase / (2 * Math.PI));
                momentum[i] = (float) speed;
                return;
            }
        }
    }

    /** The largest dp/p that stays in the bucket. */
    double bucketHeight() {
        return 2 * momentumUnit;
    }

    /** Moves on by a number of revolutions, in symplectic steps. */
    void advance(double turns) {
        if (!machine.bunched() || momentumUnit == 0) {
            return;
        }
        double angle = 2 * Math.PI * machine.synchrotronTune() * turns;
        int steps = (int) Math.ceil(angle / LONGEST_STEP_RAD);
        for (int step = 0; step < steps; step++) {
            Waves.cosine(work, azimuth, 0.25f);
            Waves.addMultiple(momentum, (float) (-angle / steps * momentumUnit), work);
            Waves.addMultiple(azimuth, (float) (angle / steps / (2 * Math.PI * momentumUnit)), momentum);
        }
    }

    /** Each particle's present phase in one sideband, in turns. */
    float[] phases(long sideband, double shiftPerMomentum) {
        double perAzimuth = machine.bunched() && machine.synchrotronTune() > 0
                ? shiftPerMomentum * momentumUnit / machine.synchrotronTune()
                : Sidebands.harmonic(sideband);
        float[] phases = new float[momentum.length];
        for (int i = 0; i < phases.length; i++) {
            phases[i] = (float) ((Sidebands.side(sideband) * betatronPhase[i] + perAzimuth * azimuth[i]) % 1);
        }
        return phases;
    }

    /** The sum of amplitude times the cosine of phase less lag: with lags 0 and 0.25, a sideband's envelope. */
    float dipole(float[] phases, float lag) {
        Waves.cosine(work, phases, lag);
        return Waves.dot(work, amplitude);
    }
}
