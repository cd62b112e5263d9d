package org.tuneioc.estimator.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.source.sigmf.SampleType;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.source.sigmf.SigmfWriter;
import org.tuneioc.testing.Tools;

/** The tracker behind the real reader and pipeline. */
class TrackerRecordingTest {
    private static final double RATE_HZ = 4.1e6;

    @ParameterizedTest
    @ValueSource(doubles = {0.0305, 0.1032, 0.171})
    void cuttingARecordingShortChangesNoEarlierResult(double cutSeconds, @TempDir Path folder) throws IOException {
        Path stem = folder.resolve("jump");
        record(stem);
        PlaneSettings settings = PlaneSettings.defaults(Plane.X);
        List<WindowResult> whole = replay(SigmfWriter.metaFile(stem), settings);

        try (FileChannel data = FileChannel.open(SigmfWriter.dataFile(stem), StandardOpenOption.WRITE)) {
            data.truncate(Math.round(cutSeconds * RATE_HZ) * Short.BYTES);
        }
        List<WindowResult> cut = replay(SigmfWriter.metaFile(stem), settings);

        assertThat(cut).hasSize((int) (cutSeconds * 1000));
        assertThat(Run.numbers(cut)).isEqualTo(Run.numbers(whole.subList(0, cut.size())));
        assertThat(Run.smooths(cut)).anyMatch(Estimate::reliable);
    }

    /** A tune that jumps after 0.1 s, so that later data would change the smoother's mind. */
    private static void record(Path stem) throws IOException {
        Programme programme = Programme.of(t -> 7.5e6, t -> t < 0.1 ? 0.68 : 0.63, t -> 0.4);
        var block = new SampleBlock(1);
        try (BeamModel model = BeamModel.of(Machine.SAPT, new Band(39e6, 41e6), RATE_HZ, 1, -17, 1, programme);
                SigmfWriter writer = SigmfWriter.create(stem, model.info(), SampleType.I16, SigmfWriter.Extras.NONE)) {
            while (model.read(block) && block.timeNanos < 200_000_000) {
                writer.write(block);
            }
        }
    }

    @Test
    void followsTheLhcFromItsDrivenTuneToItsFreeOne() {
        Path meta = Tools.shared("measured/lhc-doros-y.sigmf-meta");
        PlaneSettings settings = PlaneSettings.defaults(Plane.X)
                .with(Map.of(Parameter.TUNE_MIN, 0.1, Parameter.TUNE_MAX, 0.49, Parameter.WINDOW_MS, 91.059));

        List<Estimate> tracks = Run.tracks(replay(meta, settings));

        assertThat(tracks).hasSize(48);
        assertThat(tracks.subList(0, 8)).allMatch(e -> Math.abs(e.tune - 0.32199) < 0.0005);
        assertThat(tracks.subList(12, 48)).allMatch(e -> e.reliable() && Math.abs(e.tune - 0.31) < 0.0005);
        assertThat(tracks.subList(9, 12)).noneMatch(e -> e.reliable() && Math.abs(e.tune - 0.31) > 0.0005);
    }

    private static List<WindowResult> replay(Path meta, PlaneSettings settings) {
        var results = new ArrayList<WindowResult>();
        try (SigmfReader reader = SigmfReader.open(meta)) {
            var pipeline = new PlanePipeline(
                    Plane.X, Machine.SAPT, reader.info().band(), () -> settings, List.of(new Tracker()), result -> {
                        var copy = new WindowResult();
                        copy.copyFrom(result);
                        results.add(copy);
                    });
            var block = new SampleBlock(1);
            while (reader.read(block)) {
                pipeline.accept(block);
            }
        }
        return results;
    }
}
