package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.tuneioc.source.board.Finding.Verdict;

/** Firmware faults that the emulator does not have, on frames whose arrival times the test chooses. */
class SurveyJudgeTest {
    private static final int SAMPLES = 1000;
    private static final int FRAMES = 600;

    private double pace = 1;
    private boolean silent;

    @Test
    void arrivalsThatAreUpTo30MillisecondsLateDoNotSpoilTheRate() {
        Survey survey = survey(header -> {});

        assertThat(List.of(
                        SurveyJudge.frames(survey),
                        SurveyJudge.rate(survey),
                        SurveyJudge.f0(survey),
                        SurveyJudge.levels(survey),
                        SurveyJudge.clock(survey)))
                .allMatch(finding -> finding.verdict() == Verdict.PASS);
    }

    @Test
    void aRateThatIsStatedWronglyFails() {
        pace = 0.96;
        assertFinding(SurveyJudge.rate(survey(header -> {})), Verdict.FAIL, "at 0.96");
        pace = 1.04;
        assertFinding(SurveyJudge.rate(survey(header -> {})), Verdict.FAIL, "at 1.04");
    }

    @Test
    void theRateIsComparedWithTheConfigurationAndTheAdcClock() {
        pace = 0.5;
        Survey halved = survey(header -> header.sampleRateHz /= 2);
        assertFinding(SurveyJudge.rate(halved), Verdict.WARN, "correct SAMPLE_RATE_HZ");
        halved.adcRateHz = 1_000_000;
        assertFinding(SurveyJudge.rate(halved), Verdict.FAIL, "a DECIMATION that the board can do");
        assertFinding(SurveyJudge.rate(survey(header -> header.sampleRateHz *= 5)), Verdict.FAIL, "far from");
    }

    @Test
    void f0MustBePossibleAndFollowItsSlope() {
        Consumer<FrameHeader> ramp = header -> header.revolutionHz += 5 * header.sampleIndex;
        assertFinding(SurveyJudge.f0(survey(ramp)), Verdict.FAIL, "F0_SLOPE");
        assertFinding(
                SurveyJudge.f0(survey(ramp.andThen(header -> header.revolutionSlopeHzPerS = 5e6))), Verdict.PASS, "to");
        assertFinding(SurveyJudge.f0(survey(header -> header.revolutionHz *= 4)), Verdict.FAIL, "harmonic");
        assertFinding(SurveyJudge.f0(survey(header -> header.flags = FrameFormat.FLAG_NO_BEAM)), Verdict.WARN, "gate");
    }

    @Test
    void aDeadChannelFails() {
        silent = true;
        assertFinding(SurveyJudge.levels(survey(header -> {})), Verdict.FAIL, "check its cable");
    }

    @Test
    void aClockMustRunWithTheSamplesAndShouldBeLocked() {
        assertFinding(SurveyJudge.clock(survey(header -> header.timeNanos /= 4)), Verdict.FAIL, "stepped");
        Survey unlocked = survey(header -> {});
        unlocked.timeLocked = false;
        assertFinding(SurveyJudge.clock(unlocked), Verdict.WARN, "pulse per second");
    }

    @Test
    void framesMustBeOursAndComplete() {
        assertFinding(SurveyJudge.frames(survey(header -> header.token = 9)), Verdict.FAIL, "TOKEN");
        assertFinding(SurveyJudge.frames(survey(header -> header.sampleIndex *= 2)), Verdict.FAIL, "were lost");
        assertFinding(SurveyJudge.pattern(survey(header -> {})), Verdict.FAIL, "does not flag");
    }

    private Survey survey(Consumer<FrameHeader> fault) {
        var survey = new Survey(Rig.settings(Path.of("."), 1, 0, 2), 0, 0.59, 0);
        var random = new SplittableRandom(1);
        for (int i = 0; i < FRAMES && !survey.complete(); i++) {
            FrameHeader header = Frames.header(2, SAMPLES, i);
            fault.accept(header);
            byte[] bytes = Frames.bytes(header);
            ByteBuffer frame = Frames.wrap(silent ? new byte[bytes.length] : bytes);
            header.seal(frame);
            long lateNanos = random.nextInt(4) == 0 ? 0 : random.nextInt(30_000_000);
            survey.read(frame.clear(), 0, bytes.length, (long) ((i + 1) * 1e6 / pace) + lateNanos);
        }
        return survey;
    }

    private static void assertFinding(Finding finding, Verdict verdict, String words) {
        assertThat(finding.text()).contains(words);
        assertThat(finding.verdict()).isEqualTo(verdict);
    }
}
