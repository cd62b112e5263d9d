package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.PlanePipeline.Stage;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

class StagesTest {
    private final Rig rig = Rig.flatTop(0.68);
    private final List<WindowResult> early = new ArrayList<>();
    private final List<WindowResult> late = new ArrayList<>();
    private final PlanePipeline staged = new PlanePipeline(
            Plane.X,
            Machine.SAPT,
            Rig.TOP_BAND,
            () -> rig.settings,
            new Stage(List.of(EstimatorKind.FUSION.create()), Rig.copyInto(early)),
            new Stage(List.of(EstimatorKind.TRACK.create()), Rig.copyInto(late)));

    @Test
    void theLateStageWaitsUntilItIsAskedForAndRunsOnce() {
        rig.send(Rig.WINDOW + 70, staged::begin);

        assertThat(early).singleElement().matches(result -> result.fusion.present && !result.track.present);
        assertThat(late).isEmpty();
        assertThat(staged.openWindowSamples()).isEqualTo(70);

        staged.finish();
        staged.finish();

        assertThat(late).singleElement().matches(result -> result.track.present);
        assertThat(staged.windows()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, Rig.WINDOW, 3 * Rig.WINDOW + 1})
    void twoStagesGiveWhatOneDoesThoughSettingsChangeBetweenThem(int blockSamples) {
        var expected = new ArrayList<WindowResult>();
        var whole = new PlanePipeline(
                Plane.X,
                Machine.SAPT,
                Rig.TOP_BAND,
                () -> rig.settings,
                EstimatorKind.createAll(),
                Rig.copyInto(expected));

        for (int block = 1; expected.size() < 60; block++) {
            rig.send(blockSamples, whole::accept);
            staged.begin(rig.block);
            rig.set(Parameter.SMOOTH_LAG, block % 7);
            if (block % 16 == 0) {
                whole.reset();
                staged.reset();
            }
        }
        staged.finish();

        assertThat(late)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .ignoringFieldsMatchingRegexes(".*CostNanos")
                .isEqualTo(expected);
        assertThat(early).hasSameSizeAs(expected);
    }
}
