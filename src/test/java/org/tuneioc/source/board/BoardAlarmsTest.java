package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Fault;
import org.tuneioc.ioc.Ioc;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.RunningIoc;

/** Each fault as a control room sees it: one IOC, in its own process, lives through them all. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BoardAlarmsTest {
    private static final double UNTIL_CLEARED = Double.POSITIVE_INFINITY;
    private static final int INVALID = 3;
    private static final int WINDOW_SAMPLES = 1000;

    /** A slow ring, so that the test is light. Its band holds one sideband. */
    private final BeamModel feed =
            BeamModel.of(Machine.SAPT, new Band(2.05e6, 2.45e6), 1e6, 1, 0, 1, Programme.steady(1.34e6, 0.68, 0.4));

    private BoardEmulator emulator;
    private RunningIoc ioc;
    private List<Sample> tunes;
    private List<Sample> errors;

    @BeforeAll
    void start(@TempDir Path directory) {
        emulator = new BoardEmulator(directory, feed, new EmulatorSettings(40, 300, 1, true, true, Pace.LOSSLESS));
        ProcessBuilder command = RunningIoc.command(
                Product.fromClasses(),
                directory.resolve("state"),
                "--source=xdma:" + emulator.device(),
                "--set=CHANNELS=1",
                "--set=SAMPLE_RATE_HZ=1e6",
                "--set=BAND_LOW_HZ=2.05e6",
                "--set=BAND_HIGH_HZ=2.45e6",
                "--set=BOARD_BACKLOG_MS=500");
        ioc = new RunningIoc(command);
        tunes = ioc.monitor("X:Q_PRED");
        errors = ioc.monitor("LAST_ERROR");
        assertThat(ioc.text("SIMULATED")).isEqualTo("Simulated");
    }

    @BeforeEach
    @AfterEach
    void measuresTheTune() {
        emulator.clear();
        int seen = tunes.size();
        Rig.eventually(
                "a reliable tune",
                () -> tunes.size() > seen + 100 && latestTune().severity() == 0);
        ioc.awaitText("SOURCE_STATE", "Running");
    }

    @AfterAll
    void stop() {
        try (RunningIoc ended = ioc) {
            assertThat(tunes.stream().filter(tune -> tune.severity() == 0).mapToDouble(Sample::number))
                    .allMatch(tune -> Math.abs(tune - 0.68) < 0.01);
            assertThat(tunes.stream().mapToLong(Sample::timeNanos)).isSorted().doesNotHaveDuplicates();
            ended.stop();
            assertThat(ended.log()).doesNotContain("Exception", "WARNING in native method");
        } finally {
            emulator.close();
        }
    }

    @Test
    void theIocWouldEndWithAnyThreadBetweenTheBoardAndTheRecords() {
        Stream<String> threads = Pattern.compile("(?m)^\"(board-[^\"]*|signal|publisher)\"")
                .matcher(ioc.jcmd("Thread.print"))
                .results()
                .map(found -> found.group(1));

        assertThat(threads).hasSize(4).isSubsetOf(Ioc.VITAL_THREADS);
    }

    @ParameterizedTest
    @CsvSource({
        "STALL, No data, LOST_FRAMES, sent no data",
        "GAP, No data, LOST_FRAMES, sent no data",
        "TIMEOUT, No data, TIMEOUTS, errno 110",
        "TIMEOUT_512, No data, TIMEOUTS, errno 512",
        "EIO, No data, IO_ERRORS, a read from",
        "LINK_DOWN, Link down, RECONNECTS, PCIe link",
        "UNPLUG, Board absent, RECONNECTS, no board at",
        "REBOOT, Board absent, RECONNECTS, no board at",
        "BAD_CHECKSUM, Bad frames, BAD_FRAMES, bad checksum",
        "BAD_LENGTH, Bad frames, BAD_FRAMES, absurd length"
    })
    void lostDataIsAlarmedAndCounted(Fault fault, String state, String counter, String message) {
        double counted = ioc.number("SOURCE_" + counter);
        double dropped = ioc.number("DROPPED");
        long samplesDropped = emulator.counts().dropped();
        int errorsSeen = errors.size();

        emulator.inject(fault, UNTIL_CLEARED);
        ioc.awaitText("SOURCE_STATE", state);
        awaitReason("No data");
        assertThat(ioc.get("SOURCE_STATE").severity()).isPositive();
        ioc.awaitNumber("DROPPED", now -> now > dropped);
        measuresTheTune();

        ioc.awaitNumber("SOURCE_" + counter, now -> now > counted);
        awaitError(errorsSeen, message);
        double windows = (double) (emulator.counts().dropped() - samplesDropped) / WINDOW_SAMPLES;
        ioc.awaitNumber("DROPPED", now -> now - dropped >= (fault == Fault.REBOOT ? windows / 2 : windows));
    }

    @ParameterizedTest
    @CsvSource({"BAD_F0, Bad f0, BAD_F0, absurd one", "CLIPPING, ADC clipped, CLIPPED, front end's gain"})
    void unusableDataIsAlarmedAndCounted(Fault fault, String reason, String counter, String message) {
        int errorsSeen = errors.size();

        emulator.inject(fault, UNTIL_CLEARED);

        awaitReason(reason);
        ioc.awaitNumber("SOURCE_" + counter, count -> count > 0);
        awaitError(errorsSeen, message);
    }

    @ParameterizedTest
    @CsvSource({"GARBAGE, 0.2, SKIPPED_BYTES", "CLOCK_AHEAD, 100, CLOCK_STEPS", "CLOCK_BACK, 200, CLOCK_STEPS"})
    void harmlessFaultsAreCountedAndTheTuneGoesOn(Fault fault, double seconds, String counter) {
        double counted = ioc.number("SOURCE_" + counter);

        emulator.inject(fault, seconds);

        ioc.awaitNumber("SOURCE_" + counter, now -> now > counted);
        assertThat(latestTune().timeNanos() / 1_000_000).isCloseTo(System.currentTimeMillis(), within(20_000L));
    }

    private Sample latestTune() {
        return tunes.get(tunes.size() - 1);
    }

    private void awaitReason(String reason) {
        Rig.eventually(reason, () -> {
            Sample tune = latestTune();
            return tune.severity() == INVALID && tune.text("alarm.message").equals(reason);
        });
        ioc.awaitText("X:REASON", reason);
        ioc.awaitText("X:RELIABLE", "Unreliable");
    }

    /** The same message twice in a row is posted once. */
    private void awaitError(int seen, String words) {
        Rig.eventually(
                words,
                () -> errors.stream()
                        .skip(seen - 1)
                        .anyMatch(error -> error.text().contains(words)));
    }
}
