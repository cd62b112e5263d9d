package org.tuneioc.source.sigmf;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;

/**
 * A recording's metadata, checked from end to end and completed by the user's hints.
 *
 * @param firstChannel of the file's channels, the first that is read
 * @param centreHz the frequency that complex samples were mixed down from
 */
record Header(
        Dataset.Part meta,
        Dataset.Part data,
        Global global,
        Datatype datatype,
        StreamInfo info,
        int firstChannel,
        long samples,
        double centreHz,
        @Nullable Double fixedRevolutionHz,
        List<String> warnings) {

    static Header read(Path path, RecordingHints hints) {
        return new HeaderCheck(Dataset.locate(path), hints).run();
    }

    CaptureCursor captures() {
        return new CaptureCursor(meta, global, info.sampleRateHz());
    }

    /** The bytes of one sample of every channel. */
    int frameBytes() {
        return global.channels * datatype.sampleBytes();
    }
}
