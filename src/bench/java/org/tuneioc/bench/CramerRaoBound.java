package org.tuneioc.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.track.Tracker;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

/**
 * Prints the tracker's and the smoother's errors on the beam model beside the Cramér-Rao bound, as the table in
 * docs/tracker.md. The beam is SAPT's flat top with one Gaussian sideband in band, and its tune swings by 0.02.
 */
public final class CramerRaoBound {
    private static final double REVOLUTION_HZ = 7.5e6;
    private static final double RATE_HZ = 4.1e6;
    private static final Band BAND = new Band(39e6, 41e6);
    private static final double TUNE = 0.68;

    /** Its lower sideband is the one in band. */
    private static final int HARMONIC = 6;

    private static final double WINDOW_S = 1e-3;

    /** The smoother's lag of 24 windows, as many before, and the window itself. */
    private static final int WINDOWS = 49;

    private static final int SEEDS = 4;
    private static final long SETTLED_NANOS = 350_000_000;
    private static final long END_NANOS = 3_850_000_000L;

    private CramerRaoBound() {}

    public static void main(String[] arguments) {
        System.out.println("| SNR | Bound, 1 window, rms | Bound, 49 windows, mean | `smooth` | Ratio | `track` |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        for (double snrDb : new double[] {-25, -22.5, -20, -17.5, -15, -12.5, -10}) {
            var track = new DoubleSummaryStatistics();
            var smooth = new DoubleSummaryStatistics();
            for (int seed = 1; seed <= SEEDS; seed++) {
                measure(snrDb, seed, track, smooth);
            }
            double single = 1 / Math.sqrt(fisherInformation(snrDb));
            double bound = single / Math.sqrt(WINDOWS) * Math.sqrt(2 / Math.PI);
            System.out.printf(
                    Locale.ROOT,
                    "| %.1f dB | %.4f | %.5f | %.5f | %.2f | %.5f |%n",
                    snrDb,
                    single,
                    bound,
                    smooth.getAverage(),
                    smooth.getAverage() / bound,
                    track.getAverage());
        }
    }

    /** Of one window about the tune: the sum over independent bins of the squared slope of ln(1 + r). */
    private static double fisherInformation(double snrDb) {
        Machine machine = Machine.SAPT;
        double chromatic = machine.x().tune() * machine.x().chromaticity();
        double width =
                machine.momentumSpread() * Math.abs(chromatic + (HARMONIC - TUNE) * machine.slipFactor(REVOLUTION_HZ));
        double area = Math.pow(10, snrDb / 10) * RATE_HZ / 2 / REVOLUTION_HZ;
        double bin = 1 / (WINDOW_S * REVOLUTION_HZ);
        int reach = (int) (8 * width / bin);
        double information = 0;
        for (int k = -reach; k <= reach; k++) {
            double z = k * bin / width;
            double level = area * Math.exp(-z * z / 2) / (width * Math.sqrt(2 * Math.PI));
            information += Math.pow(level * z / width / (1 + level), 2);
        }
        return information;
    }

    private static void measure(double snrDb, int seed, DoubleSummaryStatistics track, DoubleSummaryStatistics smooth) {
        Programme programme =
                Programme.of(t -> REVOLUTION_HZ, t -> TUNE + 0.02 * Math.sin(2 * Math.PI * t / 0.35), t -> 0.4);
        PlaneSettings settings = PlaneSettings.defaults(Plane.X);
        var pipeline =
                new PlanePipeline(Plane.X, Machine.SAPT, BAND, () -> settings, List.of(new Tracker()), result -> {
                    if (result.startNanos >= SETTLED_NANOS) {
                        track.accept(error(result.track, programme));
                        smooth.accept(error(result.smooth, programme));
                    }
                });
        var block = new SampleBlock(1);
        try (BeamModel model = BeamModel.of(Machine.SAPT, BAND, RATE_HZ, 1, snrDb, seed, programme)) {
            while (model.read(block) && block.timeNanos < END_NANOS) {
                pipeline.accept(block);
            }
        }
    }

    private static double error(Estimate estimate, Programme programme) {
        return Math.abs(estimate.tune - programme.tuneAt(Plane.X, estimate.timeNanos * 1e-9));
    }
}
