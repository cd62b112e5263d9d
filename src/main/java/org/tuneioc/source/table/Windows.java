package org.tuneioc.source.table;

import java.util.Map;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.Words;

/**
 * The windows that suit a table. The estimators need several before they call a tune reliable, and they look for a line
 * half a bin wide, because a kicked beam's has nothing to do with the width of a Schottky sideband.
 *
 * @param longestStretch the most samples that follow each other without a gap
 */
record Windows(long longestStretch, double sampleRateHz, double revolutionHz) {
    /** The fewest samples that the pipeline takes as a window. */
    static final int SHORTEST = 64;

    private static final int MOST_TURNS = 256;
    private static final int WANTED_WINDOWS = 8;

    long samples() {
        long most = Math.round(MOST_TURNS * sampleRateHz / revolutionHz);
        return Math.max(SHORTEST, Math.min(most, longestStretch / WANTED_WINDOWS));
    }

    Map<String, String> parameters() {
        return Map.of(
                Parameter.WINDOW_MS.name(), Words.number(milliseconds()),
                Parameter.SIDEBAND_WIDTH.name(), Words.number(width()));
    }

    PlaneSettings fitted(PlaneSettings settings) {
        double givenMs = settings.get(Parameter.WINDOW_MS);
        long given = Math.round(givenMs * 1e-3 * sampleRateHz);
        if (givenMs != Parameter.WINDOW_MS.defaultValue(Plane.X) || (given >= SHORTEST && given <= longestStretch)) {
            return settings;
        }
        PlaneSettings fitted = settings.with(Parameter.WINDOW_MS, milliseconds());
        return settings.get(Parameter.SIDEBAND_WIDTH) > 0 ? fitted : fitted.with(Parameter.SIDEBAND_WIDTH, width());
    }

    private double milliseconds() {
        return Math.min(Parameter.WINDOW_MS.range().high(), samples() * 1e3 / sampleRateHz);
    }

    private double width() {
        return Math.min(Parameter.SIDEBAND_WIDTH.range().high(), 0.5 * sampleRateHz / revolutionHz / samples());
    }
}
