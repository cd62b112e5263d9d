package org.tuneioc.capture;

import java.nio.file.Path;
import org.tuneioc.settings.Range;

/**
 * Where captures go and how large they are.
 *
 * @param seconds how much is kept; 0 turns captures off
 * @param quotaBytes for all the files in the directory together
 */
public record CaptureSettings(Path directory, double seconds, long quotaBytes) {
    public CaptureSettings {
        Range.of(0, 3600).check("the length of a capture in seconds", seconds);
        Range.of(1, 1e18).check("the quota for captures in bytes", (double) quotaBytes);
    }
}
