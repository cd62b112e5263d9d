package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.StreamInfo;

class RehearsalSourceTest {
    @ParameterizedTest
    @CsvSource({"34.5e6, 37.5e6, 6.25e6", "4.79e9, 4.81e9, 50e6"})
    void theRehearsalShowsThePipelineBeamNoBeamAndFaults(double lowHz, double highHz, double rateHz) {
        Set<Reason> seen = EnumSet.noneOf(Reason.class);
        PlaneSettings settings = PlaneSettings.defaults(Plane.X);
        try (var source = new RehearsalSource(new StreamInfo("board", 1, rateHz, new Band(lowHz, highHz), false))) {
            var pipeline = new PlanePipeline(
                    Plane.X,
                    Machine.SAPT,
                    source.info().band(),
                    () -> settings,
                    EstimatorKind.createAll(),
                    result -> seen.add(result.track.reason));
            while (!source.hasPlayedAll()) {
                pipeline.accept(source.poll(0));
            }

            assertThat(seen).contains(Reason.LOCKED, Reason.NO_SIDEBAND, Reason.CLIPPED);
            assertThat(pipeline.droppedWindows()).isPositive().isLessThan(pipeline.windows() / 10);
        }
    }
}
