package org.tuneioc.source;

import java.util.List;
import java.util.Map;

/** Samples from a file. */
public interface Recording extends BlockReader {
    /** The parameters in force when it was recorded, keyed as for {@code --set}; empty if it has none. */
    Map<String, String> parameters();

    /** How much has been read, from 0 to 1. */
    double progress();

    /** What was found amiss on opening and worked around, a line each. */
    List<String> warnings();
}
