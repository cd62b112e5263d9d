package org.tuneioc.optics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/**
 * What one interval says.
 *
 * @param sidebands how many were used
 * @param finding for the spread and the chromaticity
 */
record Optics(Measured spread, Measured chromaticity, Measured synchrotronTune, int sidebands, Finding finding) {
    static final int LEAST_WINDOWS = 16;

    /** Amplitude detuning, and ripple within a window, may widen all sidebands by this share of the widest, or this. */
    private static final double UNSEEN_WIDTH = 0.06;

    private static final double MOST_UNSEEN = 3.5e-4;

    /** Satellites are sure to show from this significance of a sideband, if the tune is known to a quarter of their spacing. */
    private static final double SATELLITE_SIGNIFICANCE = 40;

    /** The rms length of the longest bunch that a bucket holds, in radians of the RF. */
    private static final double LONGEST_BUNCH = 0.8;

    /** The bunch's length is only inferred, and so is the correction for it. */
    private static final double SYNCHROTRON_SIGMA = 0.02;

    static Optics of(Gathering gathering, Machine machine, Plane plane, double tolerance) {
        if (gathering.windows < LEAST_WINDOWS) {
            return new Optics(Measured.NONE, Measured.NONE, Measured.NONE, 0, Finding.NO_TUNE);
        }
        gathering.endBlock();
        Measured jitter = gathering.jitter();
        List<SidebandSum> sums = filled(gathering.together);
        List<Outline> outlines = Stream.concat(sums.stream(), filled(gathering.alone).stream())
                .map(sum -> Outline.of(sum.profile()))
                .toList();
        double expected = machine.bunched() ? machine.synchrotronTune() : 0;
        Measured spacing = gathering.satellites.spacing(outlines, expected);
        Comb comb = Comb.NONE;
        if (spacing.exists()) {
            boolean sharp = gathering.satellites.mayBeSharp(outlines.get(0).profile(), spacing.value());
            comb = Comb.of(spacing.value(), sharp, gathering.tuneSigma(), jitter);
        }
        var widths = new ArrayList<Width>();
        for (Outline outline : outlines.subList(0, sums.size())) {
            widths.add(Width.of(outline, comb));
        }
        double lineRatio = widths.stream()
                .mapToDouble(Width::lineRatio)
                .filter(ratio -> ratio > 0)
                .max()
                .orElse(0);
        var sidebands = new ArrayList<Solver.Sideband>();
        Finding obstacle = Finding.TOO_FEW;
        double widest = 0;
        for (int i = 0; i < widths.size(); i++) {
            Width width = widths.get(i);
            if (width.finding() == Finding.MEASURED) {
                double variance = Math.max(0, width.variance().value());
                double hidden = Double.isNaN(width.lineRatio()) ? lineRatio : 0;
                boolean missed = !spacing.exists() && mayHideSatellites(outlines.get(i), gathering, expected);
                double central = missed ? expected / Math.sqrt(2 * Math.PI * variance + expected * expected) : 0;
                double sigma = Math.hypot(width.variance().sigma(), (hidden + central) * variance);
                SidebandSum sum = sums.get(i);
                sidebands.add(new Solver.Sideband(new Measured(variance, sigma), sum.slip(), sum.slipVariance()));
                widest = Math.max(widest, variance);
            } else if (width.finding().compareTo(obstacle) > 0) {
                obstacle = width.finding();
            }
        }
        double unseen = Math.min(MOST_UNSEEN, UNSEEN_WIDTH * Math.sqrt(widest));
        var common = new Measured(jitter.value(), Math.hypot(jitter.sigma(), unseen * unseen));
        Solver.Solution solution = sidebands.size() < 2
                ? Solver.Solution.none(obstacle)
                : new Solver(machine.momentumSpread(), machine.optics(plane)).solve(sidebands, common, tolerance);
        double spread = solution.finding().reliable() ? solution.spread().value() : machine.momentumSpread();
        Measured synchrotronTune = atSmallAmplitude(spacing, spread * Math.abs(gathering.slipFactor()));
        return new Optics(
                solution.spread(), solution.chromaticity(), synchrotronTune, sidebands.size(), solution.finding());
    }

    private static List<SidebandSum> filled(List<SidebandSum> sums) {
        return sums.stream().filter(sum -> sum.windows >= LEAST_WINDOWS).toList();
    }

    /** Then a central satellite of unknown strength may be part of what was fitted. */
    private static boolean mayHideSatellites(Outline outline, Gathering gathering, double expected) {
        return expected > 0
                && (outline.significance() < SATELLITE_SIGNIFICANCE
                        || gathering.tuneSigma() > expected / 4
                        || gathering.jitter().value() > expected * expected / 16
                        || outline.profile().resolution() * Satellites.LEAST_SPACING > expected);
    }

    /**
     * A pendulum is slower by a sixteenth of its amplitude squared, and the satellites that stay sharp come from
     * particles that swing about one rms length. That length is taken for an RF at the revolution frequency.
     */
    private static Measured atSmallAmplitude(Measured spacing, double revolutionSpread) {
        double length = Math.min(LONGEST_BUNCH, revolutionSpread / spacing.value());
        double tune = spacing.value() * (1 + length * length / 16);
        return new Measured(tune, Math.hypot(spacing.sigma(), SYNCHROTRON_SIGMA * tune));
    }
}
