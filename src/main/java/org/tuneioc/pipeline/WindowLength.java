package org.tuneioc.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.spectrum.SampleWindow;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** How many samples make a window. */
final class WindowLength {
    /** With WINDOW_MS 0, a window ends when f0 has changed by this much. */
    private static final double MAX_F0_CHANGE_HZ = 10e3;

    /** At a steady f0 it ends after the longer of these two. */
    private static final double STEADY_SECONDS = 5e-3;

    private static final double STEADY_TURNS = 1024;

    private WindowLength() {}

    static boolean isAutomatic(PlaneSettings settings) {
        return settings.get(Parameter.WINDOW_MS) == 0;
    }

    /** What the settings ask for, which may be beyond the limits. For an automatic window, the most it will hold. */
    static long wanted(PlaneSettings settings, double sampleRateHz, double revolutionHz) {
        if (!isAutomatic(settings)) {
            return Math.round(settings.get(Parameter.WINDOW_MS) * 1e-3 * sampleRateHz);
        }
        double seconds = revolutionHz > 0 ? Math.max(STEADY_SECONDS, STEADY_TURNS / revolutionHz) : STEADY_SECONDS;
        return limited(Math.round(seconds * sampleRateHz));
    }

    static int limited(long samples) {
        return (int) Math.max(SampleWindow.MIN_SAMPLES, Math.min(SampleWindow.MAX_SAMPLES, samples));
    }

    /** How many more samples an automatic window takes at this slope, when f0 has changed so much already. */
    static double samplesLeft(double changeHz, double slopeHzPerS, double sampleRateHz) {
        if (Math.abs(changeHz) > MAX_F0_CHANGE_HZ) {
            return 0;
        }
        double leftHz = MAX_F0_CHANGE_HZ - Math.signum(slopeHzPerS) * changeHz;
        return Math.floor(leftHz / Math.abs(slopeHzPerS) * sampleRateHz + 1e-3);
    }

    static void check(PlaneSettings settings, double sampleRateHz) {
        long samples = wanted(settings, sampleRateHz, Double.NaN);
        if (samples != limited(samples)) {
            throw new BadInputException(
                    "WINDOW_MS " + Words.number(settings.get(Parameter.WINDOW_MS)) + " is " + samples
                            + " samples at " + Words.number(sampleRateHz) + " Hz, and a window holds "
                            + SampleWindow.MIN_SAMPLES + " to " + SampleWindow.MAX_SAMPLES + "; set WINDOW_MS from "
                            + milliseconds(SampleWindow.MIN_SAMPLES, sampleRateHz, RoundingMode.UP) + " to "
                            + milliseconds(SampleWindow.MAX_SAMPLES, sampleRateHz, RoundingMode.DOWN)
                            + ", or to 0 for an automatic length");
        }
    }

    private static String milliseconds(int samples, double sampleRateHz, RoundingMode rounding) {
        double exact = Math.min(Parameter.WINDOW_MS.range().high(), samples * 1e3 / sampleRateHz);
        return Double.isFinite(exact)
                ? Words.number(BigDecimal.valueOf(exact)
                        .round(new MathContext(3, rounding))
                        .doubleValue())
                : Words.number(exact);
    }
}
