package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.source.board.Rig.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Fault;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.source.board.BoardCheck.Check;
import org.tuneioc.source.board.Finding.Verdict;
import org.tuneioc.testing.Product;

class BoardCheckTest {
    @TempDir
    Path directory;

    /** A busy host can hold the emulator up for long enough to spoil the rate, so that is given several tries. */
    @Test
    void aHealthyBoardPassesAllAndIsLeftDisabledWithNoReadAborted() {
        try (var emulator = plugIn(Rig.LOSSLESS, 1)) {
            eventually("the rate passes", () -> {
                Map<Check, Finding> findings = check();
                assertThat(findings.remove(Check.MODULE).verdict()).isEqualTo(Verdict.SKIP);
                Finding rate = findings.remove(Check.RATE);
                assertThat(findings.values()).allMatch(finding -> finding.verdict() == Verdict.PASS);
                assertThat(findings.get(Check.PATTERN).text()).contains("with TLAST and without");
                return rate.verdict() == Verdict.PASS;
            });
            assertThat(emulator.driverCounts().aborts()).isZero();
            assertThat(Rig.register(directory, Registers.ENABLE)).isZero();
        }
    }

    @Test
    void aVersionOneBoardHasNoPatternToCheck() {
        try (var emulator = plugIn(Rig.LOSSLESS, 0)) {
            Map<Check, Finding> findings = check();

            assertThat(findings.get(Check.PATTERN).verdict()).isEqualTo(Verdict.SKIP);
            assertThat(findings.get(Check.FRAMES).verdict()).isEqualTo(Verdict.PASS);
            assertThat(emulator.counts().frames()).isPositive();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UNPLUG, NODES, load the xdma module",
        "LINK_DOWN, REGISTERS, check the board's power",
        "STUCK_REGISTER, REGISTERS, TOKEN reads 0xEAAAAAAA",
        "NO_ADC_CLOCK, CLOCK, has no ADC clock",
        "NO_INTERRUPTS, INTERRUPTS, interrupt_mode",
        "STALL, INTERRUPTS, counted no overflow",
        "OVERCOUNT, FRAMES, newer xdma module",
        "GARBAGE, FRAMES, between the board's frames",
        "STUCK_BIT, PATTERN, bits 0x0020",
        "NO_TURN_CLOCK, F0, no turn clock",
        "CLIPPING, LEVELS, lower the front end's gain",
        "CLOCK_AHEAD, CLOCK, may count TAI"
    })
    void aFaultFailsItsCheckWithARemedy(Fault fault, Check check, String remedy) {
        Pace pace = fault == Fault.NO_INTERRUPTS ? Pace.REAL_TIME : Pace.LOSSLESS;
        try (var emulator = plugIn(new EmulatorSettings(1, 0, 1, false, true, pace), 1)) {
            emulator.inject(fault, 3600);
            eventually("the fault is in force", () -> {
                Finding finding = check().get(check);
                return finding.verdict() == Verdict.FAIL && finding.text().contains(remedy);
            });
        }
    }

    @Test
    void aBoardInUseIsNotDisturbed() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();

            assertThat(check().get(Check.NODES).text()).contains("stop the other program");
            rig.awaitFlow();
            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
        }
    }

    @Test
    void theCommandPrintsEachCheckAndFailsOnABandThatTheBoardDoesNotPass() {
        try (var emulator = plugIn(Rig.LOSSLESS, 1)) {
            Product.Ended ended = Product.run("check-board", "--set=SOURCE=xdma:" + emulator.device());

            assertThat(ended.exitCode()).as(ended.err()).isOne();
            assertThat(ended.out().lines()).hasSize(Check.values().length);
            assertThat(ended.out()).contains("PASS  nodes").containsPattern("FAIL  registers .*configure a band");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, PASS, xdma 2025.2.0",
        "0, 10, WARN, c2h_timeout=0",
        "0, '', WARN, too old",
        "1, 0, FAIL, poll_mode=0",
        "'', '', FAIL, not Xilinx's"
    })
    void theModuleIsJudgedByItsParameters(String polling, String timeout, Verdict verdict, String words)
            throws IOException {
        assertThat(check().get(Check.MODULE).text()).contains("not loaded");
        Path parameters = Files.createDirectories(directory.resolve("module/parameters"));
        Files.writeString(parameters.resolveSibling("version"), "2025.2.0\n");
        for (var parameter :
                Map.of("poll_mode", polling, "c2h_timeout", timeout).entrySet()) {
            if (!parameter.getValue().isEmpty()) {
                Files.writeString(parameters.resolve(parameter.getKey()), parameter.getValue() + "\n");
            }
        }

        Finding finding = check().get(Check.MODULE);

        assertThat(finding.verdict()).isEqualTo(verdict);
        assertThat(finding.text()).contains(words);
    }

    private BoardEmulator plugIn(EmulatorSettings settings, int minorVersion) {
        return new BoardEmulator(directory, new CountingFeed(), settings, new Hardware(minorVersion, 0.1, 0));
    }

    private Map<Check, Finding> check() {
        return new BoardCheck(Rig.settings(directory, 1, 0, 2), 0.5, directory.resolve("module")).run();
    }
}
