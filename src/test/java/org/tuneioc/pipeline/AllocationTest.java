package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tuneioc.estimator.fusion.FusionEstimator;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.spectrum.SpectrumView;

class AllocationTest {
    private PlaneSettings settings = PlaneSettings.defaults(Plane.X);

    @Test
    void windowsViewsAndChangesOfSettingsAllocateNothing() {
        var band = new Band(32e6, 40e6);
        var blocks = new SampleBlock[24];
        var programme = Programme.of(t -> 7e6 + 1e7 * Math.min(t, 0.012), t -> 0.68, t -> 0.4);
        try (var model = BeamModel.of(Machine.SAPT, band, 16e6, 1, -10, 1, programme)) {
            for (int i = 0; i < blocks.length; i++) {
                blocks[i] = new SampleBlock(1);
                model.read(blocks[i]);
            }
        }
        PlaneSettings[] choices = {
            settings,
            settings.with(Parameter.MEDIAN_WINDOW, 101).with(Parameter.EXCLUDE_LINES, 2),
            settings.with(Parameter.WINDOW_MS, 0.3).with(Parameter.TUNE_MAX, 0.7),
            settings.with(Parameter.SIDEBAND_WIDTH, 0.01)
        };
        var pipeline =
                new PlanePipeline(Plane.X, Machine.SAPT, band, () -> settings, List.of(new FusionEstimator()), r -> {});
        var view = new SpectrumView();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The JVM itself allocates now and then as it compiles, so the quietest round counts.
        for (int round = 0; round < 8 && least > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (PlaneSettings choice : choices) {
                settings = choice;
                for (SampleBlock block : blocks) {
                    pipeline.accept(block);
                }
                pipeline.describe(view);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(pipeline.windows()).isGreaterThan(100);
        assertThat(least).isZero();
    }
}
