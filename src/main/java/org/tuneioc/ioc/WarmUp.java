package org.tuneioc.ioc;

import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.spectrum.SpectrumView;

/** Runs the pipeline on the beam model until the JIT has compiled it, so that the first real windows are not late. */
final class WarmUp {
    private static final double SNR_DB = -17;
    private static final int BLOCKS_PER_ROUND = 1500;
    private static final int FEWEST_ROUNDS = 2;
    private static final long LONGEST_NANOS = 10_000_000_000L;

    /** The part of real time that a round may take, for the code to count as compiled. */
    private static final double FAST_ENOUGH = 0.5;

    /** Below this a cold pipeline keeps up anyway. */
    private static final double SLOWEST_RATE_HZ = 1e6;

    private static final Band BAND = new Band(32e6, 40e6);
    private static final double RATE_HZ = 16e6;

    private WarmUp() {}

    static void run(StreamInfo info, Machine machine, PlaneSettings settings) {
        if (info.sampleRateHz() < SLOWEST_RATE_HZ) {
            return;
        }
        // The model plays SAPT, so another machine's geometry may hold no sideband, or too many.
        boolean likeSapt = info.band().highHz() <= 2 * BAND.highHz() && info.sampleRateHz() <= RATE_HZ;
        Band band = likeSapt ? info.band() : BAND;
        var view = new SpectrumView();
        var block = new SampleBlock(1);
        var pipeline = new PlanePipeline(
                Plane.X, machine, band, () -> settings, EstimatorKind.createAll(), new WindowResult()::copyFrom);
        long deadline = System.nanoTime() + LONGEST_NANOS;
        try (BeamModel model =
                BeamModel.cycles(Machine.SAPT, band, likeSapt ? info.sampleRateHz() : RATE_HZ, 1, SNR_DB, 0)) {
            for (int round = 1; System.nanoTime() - deadline < 0; round++) {
                long began = System.nanoTime();
                long played = 0;
                for (int i = 0; i < BLOCKS_PER_ROUND && model.read(block); i++) {
                    pipeline.accept(block);
                    played += block.durationNanos();
                    if (i % 10 == 0) {
                        pipeline.describe(view);
                    }
                }
                if (round >= FEWEST_ROUNDS && System.nanoTime() - began < FAST_ENOUGH * played) {
                    return;
                }
            }
        }
    }
}
