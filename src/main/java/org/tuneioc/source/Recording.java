package org.tuneioc.source;

import java.util.List;
import java.util.Map;
import org.tuneioc.settings.PlaneSettings;

/** Samples from a file. */
public interface Recording extends BlockReader {
    /** The parameters in force when it was recorded, or that suit it, keyed as for {@code --set}; may be empty. */
    Map<String, String> parameters();

    /** The settings, or where they have the default window and that can give no result here, ones that can. */
    default PlaneSettings fitted(PlaneSettings settings) {
        return settings;
    }

    /** How much has been read, from 0 to 1. */
    double progress();

    /** What was found amiss on opening and worked around, a line each. */
    List<String> warnings();
}
