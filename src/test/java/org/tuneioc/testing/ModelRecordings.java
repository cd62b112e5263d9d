package org.tuneioc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.source.sigmf.SampleType;
import org.tuneioc.source.sigmf.SigmfWriter;

/** Recordings made by the project's own beam model. */
public final class ModelRecordings {
    private ModelRecordings() {}

    /** The paper's ramp: 4 to 7.5 MHz in 0.35 s at a tune of 0.667, 16 MS/s and -20 dB. Returns the metadata file. */
    public static Path ramp(Path stem) {
        Programme ramp = Programme.of(t -> 4e6 + 1e7 * Math.min(t, 0.35), t -> 0.667, t -> 0.4);
        return write(stem, BeamModel.of(Machine.SAPT, new Band(32e6, 40e6), 16e6, 1, -20, 5, ramp), 0.35, Map.of());
    }

    /** Tunes of 0.68 and 0.41 at 7.5 MHz and -10 dB, in a band that holds a sideband of each. */
    public static Path flatTop(Path stem, int channels, double seconds, Map<String, String> parameters) {
        Programme steady = Programme.steady(7.5e6, 0.68, 0.41);
        return write(
                stem,
                BeamModel.of(Machine.SAPT, new Band(39e6, 41e6), 4.1e6, channels, -10, 5, steady),
                seconds,
                parameters);
    }

    public static Path write(Path stem, BeamModel model, double seconds, Map<String, String> parameters) {
        var block = new SampleBlock(model.info().channels());
        var extras = new SigmfWriter.Extras(null, "made by a test", parameters);
        try (SigmfWriter writer = SigmfWriter.create(stem, model.info(), SampleType.I16, extras)) {
            for (long left = Math.round(seconds * model.info().sampleRateHz()); left > 0; left -= block.count) {
                model.read(block);
                block.count = (int) Math.min(block.count, left);
                writer.write(block);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return SigmfWriter.metaFile(stem);
    }
}
