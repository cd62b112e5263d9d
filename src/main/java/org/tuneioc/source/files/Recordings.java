package org.tuneioc.source.files;

import java.nio.file.Path;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.source.table.TableReader;

/** Chooses the reader for a file. */
public final class Recordings {
    private Recordings() {}

    /** SigMF where the name says so, and a turn-by-turn table otherwise. Throws {@link BadInputException}. */
    public static Recording open(Path path, RecordingHints hints) {
        if (SigmfReader.recognises(path)) {
            return SigmfReader.open(path, hints);
        }
        ForeignFormats.refuse(path);
        return TableReader.open(path, hints);
    }
}
