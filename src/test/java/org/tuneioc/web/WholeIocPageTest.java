package org.tuneioc.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.Fault;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.RunningIoc;

/** The page as a user gets it: from an IOC in its own process, fed by the emulated board. */
class WholeIocPageTest {
    /** A slow ring, so that the test is light. Its band holds one sideband of each plane. */
    private final BeamModel beam = BeamModel.of(
            Machine.SAPT,
            new Band(2.05e6, 2.45e6),
            1e6,
            2,
            0,
            1,
            Programme.steady(1.34e6, 0.67, 0.39).repeatedEvery(0.25));

    @Test
    void thePlotsFillAWriteShowsUpAndAStoppedSourceIsStale(@TempDir Path folder) throws IOException {
        var settings = new EmulatorSettings(40, 300, 1, true, true, EmulatorSettings.Pace.LOSSLESS);
        try (var browser = new Chromium(folder);
                var board = new BoardEmulator(folder, new SlowMotion(beam), settings);
                RunningIoc ioc = RunningIoc.start(
                        folder.resolve("state"),
                        "--source=xdma:" + board.device(),
                        "--set=SAMPLE_RATE_HZ=1e6",
                        "--set=BAND_LOW_HZ=2.05e6",
                        "--set=BAND_HIGH_HZ=2.45e6",
                        "--set=BACKGROUND_LEARN_S=0.1",
                        "--set=BOARD_BACKLOG_MS=2000")) {
            browser.open(ioc.web());
            for (String plane : List.of("#plane-X ", "#plane-Y ")) {
                for (String chart : List.of(".tune", ".weights", ".cycle", ".plot-stack")) {
                    browser.eventually().until(() -> browser.points(plane + chart) > 50);
                }
                browser.eventually().until(() -> browser.painted(plane + ".waterfall", "r < 60 && b > r + 30") > 0.02);
            }
            browser.eventually().until(() -> browser.points("#diagram") > 10);
            browser.eventually().until(() -> browser.text("#resonance").contains("3Qx = 5"));
            browser.eventually().until(() -> browser.text("#plane-Y .readouts").matches("(?s).*Q_SMOOTH\n0\\.3[89].*"));
            browser.eventually().until(() -> browser.text("#state").equals("LIVE") && health(ioc) == 200);
            assertThat(browser.text("#origin")).isEqualTo("SIMULATED DATA");

            ioc.put("X:TARGET", new double[] {0, 0.66});
            browser.eventually().until(() -> browser.points("#plane-X .plot-difference") > 50);

            ioc.put("Y:EMA_ALPHA", 0.25);
            browser.eventually().until(() -> browser.text("#parameters").contains("EMA_ALPHA 0.1 0.25"));

            assertThat(browser.text("#plane-X .background-state")).isEqualTo("None");
            ioc.put("X:BACKGROUND_LEARN", 1);
            browser.eventually().until(() -> browser.points("#plane-X .background") > 1000);
            browser.eventually()
                    .until(() -> browser.text("#plane-X .background-state").equals("Ready"));

            board.inject(Fault.STALL, Double.POSITIVE_INFINITY);
            browser.eventually().until(() -> browser.text("#notice").contains("source: No data") && health(ioc) == 503);
            assertThat(browser.text("#state")).isEqualTo("STALE");
            assertThat(browser.text("#plane-Y .readouts")).doesNotContain("0.");

            board.clear();
            browser.eventually().until(() -> browser.text("#state").equals("LIVE"));
            assertThat(ioc.log()).doesNotContain("Exception", "Unsafe");
        }
    }

    /** The IOC sends no plots while it is behind. At an eighth of real time it keeps up even on a busy machine. */
    private record SlowMotion(BlockReader feed) implements BlockReader {
        @Override
        public StreamInfo info() {
            return feed.info();
        }

        @Override
        public boolean read(SampleBlock block) {
            boolean more = feed.read(block);
            LockSupport.parkNanos(8 * block.durationNanos());
            return more;
        }

        @Override
        public void rewind() {
            feed.rewind();
        }

        @Override
        public void close() {
            feed.close();
        }
    }

    private static int health(RunningIoc ioc) throws IOException {
        var connection =
                (HttpURLConnection) ioc.web().resolve("healthz").toURL().openConnection();
        try {
            return connection.getResponseCode();
        } finally {
            connection.disconnect();
        }
    }
}
