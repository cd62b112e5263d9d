package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.analysis.Site;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.Place;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.live.AnalysisFeed;
import org.tuneioc.live.Controls;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.records.Reading;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.WhitenedSpectrum;
import org.tuneioc.testing.ManualClock;

/** A made-up analysis and estimator behind a real pipeline. They borrow records of the right types. */
class AnalysisServiceTest {
    private static final Band BAND = new Band(39e6, 41e6);
    private static final Output CURRENT = Output.number("SNR", "", "", 5);
    private static final Output HELD = Output.number("WIDTH", "", "", 0).held();
    private static final Place PLACE = new Place();

    private final ManualClock clock = new ManualClock();
    private final Bench bench = new Bench(clock);
    private final Controls controls = new Controls(PlaneSettings::defaults);
    private final AnalysisFeed feed = new AnalysisFeed();
    private final BeamModel model =
            BeamModel.of(Machine.SAPT, BAND, 4.1e6, 1, -8, 1, Programme.of(t -> 7.5e6, t -> 0.68, t -> 0.39));
    private final SampleBlock block = new SampleBlock(1);
    private final PlanePipeline pipeline = new PlanePipeline(
            Plane.X,
            Machine.SAPT,
            BAND,
            () -> controls.settings(Plane.X),
            List.of(EstimatorKind.TRACK.create(), new Counter()),
            this::offer);
    private final List<String> calls = new ArrayList<>();
    private final AnalysisService service = new AnalysisService(
            List.of(AnalysisKind.of("probe", "Probe", Probe::new).outputs(CURRENT, HELD)),
            bench.records,
            new Site(Machine.SAPT, BAND, true, Shelf.NONE),
            controls,
            List.of(feed),
            () -> this.flowing,
            new LastError(bench.records));
    private boolean flowing = true;
    private boolean shedding;
    private boolean failing;
    private int seen;
    private Observation latest = new Observation();
    private FoldedSpectrum original = new FoldedSpectrum();

    private final class Counter implements Estimator {
        @Override
        public void update(FoldedSpectrum spectrum, PlaneSettings settings, WindowResult result) {
            original = spectrum;
            PLACE.estimate(result).timeNanos = spectrum.centreNanos();
            PLACE.figures(result)[0]++;
        }

        @Override
        public void reset() {}
    }

    private final class Probe implements Analysis {
        private final Outlet outlet;

        Probe(Context context) {
            outlet = context.outlet();
        }

        @Override
        public void add(Observation window) {
            if (failing) {
                throw new IllegalStateException("made up");
            }
            latest = window;
            outlet.number(HELD, ++seen, Outlet.VALID, window.result.endNanos);
            outlet.number(CURRENT, window.smooth.tune, Outlet.VALID, window.result.endNanos);
        }

        @Override
        public void interrupt() {
            calls.add("interrupt");
        }

        @Override
        public void reset() {
            calls.add("reset");
        }
    }

    private void offer(WindowResult result) {
        feed.offer(result, pipeline.settings(), shedding ? null : pipeline);
    }

    private void measure(int windows) {
        for (long end = pipeline.windows() + windows; pipeline.windows() < end; ) {
            model.read(block);
            pipeline.accept(block);
        }
    }

    private void analyse() {
        while (service.step()) {
            clock.advance(1000);
        }
    }

    private AnalysisService.State state() {
        return AnalysisService.State.values()[
                (int) bench.read("ANALYSIS_STATE").value().number()];
    }

    @Test
    void aWindowComesWithItsOwnSmoothedTuneItsSpectraAndEveryEstimatorsResults() {
        measure(100);
        analyse();

        assertThat(seen).isEqualTo(pipeline.windows() - 24);
        assertThat(state()).isEqualTo(AnalysisService.State.RUNNING);
        assertThat(latest.smooth.reliable()).isTrue();
        assertThat(bench.read("X:SNR").value().number()).isCloseTo(0.68, within(0.001));
        assertThat(latest.smooth.timeNanos)
                .isEqualTo(latest.folded().centreNanos())
                .isEqualTo(PLACE.estimate(latest.result).timeNanos);
        assertThat(PLACE.figures(latest.result)[0]).isEqualTo(seen);
        WhitenedSpectrum band = latest.whitened();
        int highest = IntStream.range(0, band.bins).reduce(0, (a, b) -> band.power[b] > band.power[a] ? b : a);
        assertThat(band.firstHz + highest * band.binHz).isCloseTo((6 - 0.68) * 7.5e6, within(60e3));
        assertThat(IntStream.range(0, 500)
                        .mapToDouble(bin -> band.power[bin])
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.2));
    }

    @Test
    void theCopyOfASpectrumLacksNoField() throws IllegalAccessException {
        measure(60);
        flowing = false;
        analyse();
        analyse();
        for (Field field : FoldedSpectrum.class.getFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                assertThat(field.get(latest.folded())).as(field.getName()).isEqualTo(field.get(original));
            }
        }
    }

    @Test
    void anAnalysisThatFallsBehindGivesWayAndCostsNoWindow() {
        measure(AnalysisFeed.SPECTRA + 100);
        analyse();
        assertThat(pipeline.droppedWindows()).isZero();
        assertThat(state()).isEqualTo(AnalysisService.State.GIVING_WAY);
        assertThat(bench.read("ANALYSIS_SKIPPED").value().number()).isEqualTo((double) pipeline.windows() - seen);
        assertThat(bench.read("X:SNR").alarm()).isEqualTo(Alarms.SHED);
        assertThat(calls).containsExactly("interrupt");

        clock.advance(AnalysisService.GIVING_WAY_NANOS);
        measure(50);
        analyse();
        assertThat(state()).isEqualTo(AnalysisService.State.RUNNING);
        assertThat(bench.valid("X:SNR")).isTrue();

        shedding = true;
        measure(50);
        analyse();
        assertThat(bench.read("X:SNR").alarm()).isEqualTo(Alarms.SHED);
    }

    @Test
    void withoutDataWhatIsCurrentTurnsInvalidAndWhatIsHeldIsNeverPostedAgain() {
        measure(60);
        analyse();
        flowing = false;
        analyse();
        List<Reading> held = bench.monitor("X:WIDTH");
        analyse();
        assertThat(state()).isEqualTo(AnalysisService.State.NO_DATA);
        assertThat(bench.read("X:SNR").alarm()).isEqualTo(Alarms.NO_DATA);
        assertThat(held).isEmpty();

        clock.advance(AnalysisService.LONG_OUTAGE_NANOS);
        analyse();
        analyse();
        assertThat(held)
                .singleElement()
                .matches(each -> !Bench.valid(each) && each.value().number() == 0);
    }

    @Test
    void anAnalysisThatThrowsIsReportedAndReplaced() {
        measure(60);
        failing = true;
        analyse();
        assertThat(state()).isEqualTo(AnalysisService.State.FAILED);
        assertThat(bench.read("LAST_ERROR").value().show()).contains("probe failed", "made up");
        assertThat(bench.valid("X:SNR")).isFalse();

        failing = false;
        controls.requestReset(Plane.X);
        measure(40);
        analyse();
        assertThat(calls).containsExactly("reset");
        assertThat(bench.valid("X:SNR")).isTrue();
    }
}
