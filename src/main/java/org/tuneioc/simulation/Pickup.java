package org.tuneioc.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.model.Sidebands;

/**
 * One plane's signal from the pickup, without noise, at any sample rate. Every particle's phase in every sideband of the
 * passband is tracked, and their sum is that sideband's envelope. A sideband at full intensity has a power of 1.
 */
final class Pickup {
    /** The envelope is computed this many times per cycle of the widest sideband's rms width. */
    private static final double STEPS_PER_CYCLE = 12;

    static final double LONGEST_STEP_S = 5e-5;
    private static final int LONGEST_SEGMENT = 4096;

    private final Setup setup;
    private final Plane plane;
    private final double rateHz;
    private final Particles particles;
    private final Map<Long, Tracked> sidebands = new HashMap<>();
    private final Line harmonic = new Line();
    private final float[] segment;
    private int used;
    private long segments;
    private double revolutionPhase;
    private double betatronPhase;

    private static final class Tracked {
        final Line line = new Line();
        final float[] phases;

        Tracked(float[] phases) {
            this.phases = phases;
        }
    }

    Pickup(Setup setup, Plane plane, double rateHz, SplittableRandom random) {
        this.setup = setup;
        this.plane = plane;
        this.rateHz = rateHz;
        particles = new Particles(setup.machine(), setup.programme().revolutionHzAt(0), setup.particles(), random);
        double stepS = Math.min(LONGEST_STEP_S, 1 / (STEPS_PER_CYCLE * widestHz()));
        segment = new float[(int) Math.max(1, Math.min(LONGEST_SEGMENT, stepS * rateHz))];
        used = segment.length;
        harmonic.push(1, 0);
    }

    private double widestHz() {
        Machine machine = setup.machine();
        double widest = 0;
        for (double seconds : setup.probeTimes().toArray()) {
            double revolutionHz = setup.programme().revolutionHzAt(seconds);
            double tune = setup.programme().tuneAt(plane, seconds);
            widest = Math.max(widest, machine.bunched() ? machine.synchrotronTune() * revolutionHz : 0);
            long last = Sidebands.last(setup.band(), revolutionHz);
            for (long number = Sidebands.first(setup.band(), revolutionHz); number <= last; number++) {
                double shift = Sidebands.shiftPerMomentum(machine, plane, revolutionHz, number, tune);
                widest = Math.max(widest, Math.abs(shift) * machine.momentumSpread() * revolutionHz);
            }
        }
        return widest;
    }

    float next() {
        if (used == segment.length) {
            fillSegment();
            used = 0;
        }
        return segment[used++];
    }

    private void fillSegment() {
        double seconds = (segments++ + 0.5) * segment.length / rateHz;
        double revolutionHz = setup.programme().revolutionHzAt(seconds);
        double tune = setup.programme().tuneAt(plane, seconds);
        double peak = Math.sqrt(2 * setup.programme().intensityAt(seconds));
        double turns = revolutionHz * segment.length / rateHz;
        Arrays.fill(segment, 0);
        particles.advance(turns);
        long first = Sidebands.first(setup.band(), revolutionHz);
        long last = Sidebands.last(setup.band(), revolutionHz);
        sidebands.remove(first - 1);
        sidebands.remove(last + 1);
        for (long number = first; number <= last; number++) {
            addSideband(number, revolutionHz, tune, peak, turns);
        }
        double harmonicPeak = peak * Math.pow(10, setup.harmonicsDb() / 20);
        for (long n = Sidebands.harmonic(first); n <= Sidebands.harmonic(last) && harmonicPeak > 0; n++) {
            if (n > 0 && setup.band().contains(n * revolutionHz)) {
                harmonic.addTo(segment, harmonicPeak, n * revolutionPhase, n * revolutionHz / rateHz);
            }
        }
        revolutionPhase = (revolutionPhase + turns) % 1;
        betatronPhase = (betatronPhase + tune * turns) % 1;
    }

    private void addSideband(long number, double revolutionHz, double tune, double peak, double turns) {
        double shift = Sidebands.shiftPerMomentum(setup.machine(), plane, revolutionHz, number, tune);
        double frequencyHz = Sidebands.position(number, tune) * revolutionHz;
        double widthHz = Math.abs(shift) * setup.machine().momentumSpread() * revolutionHz;
        double amplitude = peak * Sidebands.gain(setup.band(), frequencyHz, widthHz);
        if (amplitude == 0) {
            sidebands.remove(number);
            return;
        }
        Tracked sideband = sidebands.computeIfAbsent(number, n -> new Tracked(particles.phases(n, shift)));
        Waves.turn(sideband.phases, (float) (shift * turns), particles.momentum);
        double incoherent = Math.sqrt(1 - setup.coherentShare());
        sideband.line.push(
                incoherent * particles.dipole(sideband.phases, 0) + Math.sqrt(setup.coherentShare()),
                incoherent * particles.dipole(sideband.phases, 0.25f));
        double phase = Sidebands.harmonic(number) * revolutionPhase + Sidebands.side(number) * betatronPhase;
        sideband.line.addTo(segment, amplitude, phase, frequencyHz / rateHz);
    }
}
