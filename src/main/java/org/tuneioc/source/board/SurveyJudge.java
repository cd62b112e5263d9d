package org.tuneioc.source.board;

import java.util.Locale;
import java.util.StringJoiner;
import org.tuneioc.source.board.Finding.Verdict;

/** The checks that a {@link Survey} decides. Those from {@link #rate} on need frames. */
final class SurveyJudge {
    private static final double RATE_TOLERANCE = 0.01;

    /** A ramp's corners make f0 miss its slope in a few frames. */
    private static final double MOST_F0_JUMPS = 0.05;

    /** Below this, rounding to whole counts adds more than 2 % to the noise's power. */
    private static final double LEAST_RMS_COUNTS = 2;

    /** Beyond this the IOC does not believe a board's Unix time. */
    private static final double MOST_CLOCK_ERROR_SECONDS = 1;

    private SurveyJudge() {}

    /** Only its completion interrupt ends a read. */
    static Finding interrupts(Survey survey) {
        if (survey.reads > 0) {
            return Finding.pass("%d reads completed", survey.reads);
        }
        return survey.overflows > 0
                ? Finding.fail("the board overflowed while a read was pending, so the DMA engine's interrupts do not"
                        + " arrive; enable MSI or MSI-X in the XDMA core, or load xdma with another interrupt_mode")
                : Finding.fail("no read completed, and the board counted no overflow; check its sample clock, that its"
                        + " stream goes to card-to-host channel 0, and the xdma lines of /proc/interrupts");
    }

    static Finding frames(Survey survey) {
        if (survey.fault != null) {
            return Finding.fail("%s", survey.fault.message());
        }
        if (survey.frames == 0) {
            return Finding.fail("the stream holds no frame; set the XDMA core to AXI Stream, and check the firmware");
        }
        if (survey.gaps > 0 || survey.skippedBytes > 0) {
            StreamFault cause = survey.gaps == 0
                    ? StreamFault.GARBAGE
                    : survey.overflows > 0 ? StreamFault.OVERFLOW : StreamFault.GAP;
            return Finding.fail("%s", cause.message());
        }
        return Finding.pass("%d frames in %.2f s, none bad or lost", survey.frames, survey.seconds());
    }

    static Finding pattern(Survey survey) {
        Finding frames = frames(survey);
        if (frames.verdict() != Verdict.PASS) {
            return frames;
        }
        if (survey.patternFrames < survey.frames) {
            return Finding.fail("the board does not flag the test pattern that it was asked for; check the firmware");
        }
        return survey.wrongBits == 0
                ? Finding.pass("every sample is right")
                : Finding.fail(
                        "the samples' bits 0x%04X are wrong before the checksum; check the firmware's data path and its"
                                + " timing closure",
                        survey.wrongBits);
    }

    static Finding rate(Survey survey) {
        double lowHz = survey.rateHz.getMin();
        double highHz = survey.rateHz.getMax();
        double configuredHz = survey.settings.sampleRateHz();
        String stated = range(lowHz, highHz) + " MS/s";
        if (lowHz * BoardSettings.RATE_TOLERANCE < configuredHz
                || highHz > configuredHz * BoardSettings.RATE_TOLERANCE) {
            return Finding.fail("%s: %s", stated, StreamFault.WRONG_RATE.message());
        }
        if (!survey.complete() || Math.abs(survey.pace() - 1) > RATE_TOLERANCE) {
            return Finding.fail(
                    "the frames state %s, but samples came %s, which would give a wrong tune; check the ADC clock"
                            + " against the one that the firmware assumes",
                    stated,
                    survey.complete()
                            ? String.format(Locale.ROOT, "at %.3f times that", survey.pace())
                            : "far more slowly, or ceased");
        }
        double measuredHz = (double) survey.adcRateHz / survey.settings.decimation();
        if (survey.adcRateHz != 0 && !near(measuredHz, lowHz, highHz)) {
            return Finding.fail(
                    "the frames state %s, but the ADC clock over the decimation is %.6g MS/s; configure a DECIMATION"
                            + " that the board can do",
                    stated, measuredHz / 1e6);
        }
        return near(configuredHz, lowHz, highHz)
                ? Finding.pass("%s, which this host's clock confirms", stated)
                : Finding.warn(
                        "%s, not the configured %.6g; correct SAMPLE_RATE_HZ or DECIMATION",
                        stated, configuredHz / 1e6);
    }

    static Finding f0(Survey survey) {
        if (survey.beamFrames == 0) {
            return Finding.warn("the beam gate said that the ring was empty throughout; repeat this with beam, or check"
                    + " the gate's polarity");
        }
        String range = range(survey.revolutionHz.getMin(), survey.revolutionHz.getMax()) + " MHz";
        if (survey.badF0Frames > 0) {
            return survey.turnClock
                    ? Finding.fail(
                            "%s, which is unknown or impossible in %d of %d frames; check the RF reference, its harmonic"
                                    + " number and CIRCUMFERENCE_M",
                            range, survey.badF0Frames, survey.beamFrames)
                    : Finding.fail("the board has no turn clock; check its cable and that the RF is on");
        }
        return survey.f0Jumps > MOST_F0_JUMPS * survey.beamFrames
                ? Finding.fail(
                        "f0 does not follow its stated slope in %d of %d frames; check the turn clock's edges, and"
                                + " F0_SLOPE in the firmware",
                        survey.f0Jumps, survey.beamFrames)
                : Finding.pass("%s; compare that with the RF programme", range);
    }

    static Finding levels(Survey survey) {
        if (survey.patternFrames > 0) {
            return Finding.fail("%s", StreamFault.TEST_PATTERN.message());
        }
        var all = new StringJoiner("; ");
        for (int channel = 0; channel < survey.levels.length; channel++) {
            Survey.Level level = survey.levels[channel];
            char plane = "XY".charAt(channel);
            if (level.clippedFrames > 0) {
                return Finding.fail(
                        "%c clipped in %d of %d frames; lower the front end's gain",
                        plane, level.clippedFrames, survey.frames);
            }
            if (level.rms() < LEAST_RMS_COUNTS) {
                return Finding.fail(
                        "%c has only %.2f counts rms; check its cable, or raise the front end's gain",
                        plane, level.rms());
            }
            all.add(String.format(Locale.ROOT, "%c %.0f counts rms, peak %.0f", plane, level.rms(), level.peak));
        }
        return Finding.pass("%s", all);
    }

    static Finding clock(Survey survey) {
        double ageSeconds = survey.leastAgeNanos / 1e9;
        if (survey.clockSteps > 0) {
            return Finding.fail("%s", StreamFault.CLOCK_STEP.message());
        }
        if (survey.unixTime && Math.abs(ageSeconds) > MOST_CLOCK_ERROR_SECONDS) {
            return Finding.fail(
                    "the board claims Unix time, but is %+.1f s from this host; check the timing system, which may"
                            + " count TAI, and this host's time service",
                    -ageSeconds);
        }
        if (!survey.timeLocked) {
            return Finding.warn("the board's time is not locked; connect a pulse per second for exact timestamps");
        }
        return survey.unixTime
                ? Finding.pass("Unix time, %+.2f ms from this host's on arrival", -ageSeconds * 1e3)
                : Finding.pass("steady, from an origin of its own; the IOC ties it to this host's clock");
    }

    private static boolean near(double hz, double lowHz, double highHz) {
        return hz > lowHz * (1 - RATE_TOLERANCE) && hz < highHz * (1 + RATE_TOLERANCE);
    }

    private static String range(double lowHz, double highHz) {
        String low = String.format(Locale.ROOT, "%.6g", lowHz / 1e6);
        String high = String.format(Locale.ROOT, "%.6g", highHz / 1e6);
        return low.equals(high) ? low : low + " to " + high;
    }
}
