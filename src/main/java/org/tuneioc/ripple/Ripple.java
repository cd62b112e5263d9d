package org.tuneioc.ripple;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The tune's own spectrum. Amplitudes are in tune, half of peak to peak.
 *
 * @param lines strongest first
 * @param limit the amplitude from which a slow line is significant
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Ripple(double[] hz, double[] amplitudes, List<Line> lines, double limit) {
    private static final int SUMMARISED = 6;

    record Line(double hz, double amplitude, double sigma) {}

    /** The strongest lines, in at most 255 characters. */
    String summary() {
        return lines.isEmpty()
                ? "None"
                : lines.stream()
                        .limit(SUMMARISED)
                        .map(line -> String.format(
                                Locale.ROOT, "%.1f Hz: %.6f +- %.6f", line.hz, line.amplitude, line.sigma))
                        .collect(Collectors.joining("; "));
    }
}
