package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.settings.Parameter;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.testing.Tools;

class MeasuredBeamTest {
    private static List<Estimate> replay(String file, double revolutionHz, int turns, double minTune, double width) {
        var hints =
                file.endsWith(".csv") ? new RecordingHints(revolutionHz, null, null, null, null) : RecordingHints.NONE;
        try (var recording = Recordings.open(Tools.shared("measured/" + file), hints)) {
            var rig = new Rig(recording.info().band(), revolutionHz);
            rig.settings = rig.settings.with(Map.of(
                    Parameter.WINDOW_MS,
                    turns * 1e3 / revolutionHz,
                    Parameter.TUNE_MIN,
                    minTune,
                    Parameter.TUNE_MAX,
                    minTune + 0.39,
                    Parameter.SIDEBAND_WIDTH,
                    width));
            while (recording.read(rig.block)) {
                rig.pipeline.accept(rig.block);
            }
            return rig.fusionFrom(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"x, 0.26999, 0.27999", "y, 0.32199, 0.31000"})
    void findsTheLhcsDrivenAndFreeTunes(String plane, double driven, double free) {
        List<Estimate> all = replay("lhc-doros-" + plane + ".sigmf-meta", 11_245.5, 256, 0.1, 0.002);
        assertThat(all)
                .filteredOn(fusion -> fusion.timeNanos < 0.6e9)
                .hasSizeGreaterThan(25)
                .allMatch(fusion -> fusion.reliable() && Math.abs(fusion.tune - driven) < 0.0005);
        assertThat(all)
                .filteredOn(fusion -> fusion.timeNanos > 3.45e9)
                .allMatch(fusion -> Math.abs(fusion.tune - free) < 0.0005)
                .filteredOn(Estimate::reliable)
                .hasSizeGreaterThan(20);
        assertThat(all)
                .filteredOn(Estimate::reliable)
                .allMatch(fusion -> Math.min(Math.abs(fusion.tune - driven), Math.abs(fusion.tune - free)) < 0.003);
    }

    @ParameterizedTest
    @CsvSource({"leir-x.csv, 0.1, 0.1682", "superkekb-y.csv, 0.51, 0.5998"})
    void findsTheTunesOfLeirAndSuperKekb(String file, double minTune, double tune) {
        assertThat(replay(file, 1000, 128, minTune, 0.004))
                .isNotEmpty()
                .allMatch(fusion -> fusion.reliable() && Math.abs(fusion.tune - tune) < 0.001);
    }
}
