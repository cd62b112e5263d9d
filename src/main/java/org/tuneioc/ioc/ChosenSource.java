package org.tuneioc.ioc;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tuneioc.ca.client.CaRemotePvs;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.publish.SourcePvs;
import org.tuneioc.pva.client.PvaRemotePvs;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.PacedSource;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.board.BoardSource;
import org.tuneioc.source.epics.EpicsSource;
import org.tuneioc.source.epics.WaveformSettings;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * The source that the configuration names, opened but not started.
 *
 * @param recorded the parameters that a recording brings with it
 */
record ChosenSource(SourcePvs.Kind kind, LiveSource live, List<Assignment> recorded, List<String> warnings) {
    static ChosenSource open(Configuration configuration, RecordingHints hints, Map<String, String> environment) {
        String[] parts = configuration.text(Key.SOURCE).split(":", 2);
        String scheme = parts[0].toLowerCase(Locale.ROOT);
        String path = parts.length > 1 ? parts[1] : "";
        if (scheme.equals("sigmf") && !path.isEmpty()) {
            return recording(configuration.resolve(Key.SOURCE, path), hints);
        }
        if ((scheme.equals("pva") || scheme.equals("ca")) && !path.isEmpty()) {
            WaveformSettings settings = new WaveformOptions(configuration, hints).settings(scheme, path);
            RemotePvs client = scheme.equals("ca") ? new CaRemotePvs(environment) : new PvaRemotePvs(environment);
            return new ChosenSource(SourcePvs.Kind.WAVEFORMS, new EpicsSource(settings, client), List.of(), List.of());
        }
        if (!hints.equals(RecordingHints.NONE)) {
            throw new BadInputException("--f0, --band, --sample-rate, --column and --decimal describe a recording;"
                    + " leave them out, or use --source sigmf:FILE");
        }
        if (scheme.equals("sim") && parts.length == 1) {
            BeamModel model = configuration.beamModel();
            return new ChosenSource(SourcePvs.Kind.MODEL, new PacedSource(model), List.of(), List.of());
        }
        if (scheme.equals("xdma") && !path.isEmpty()) {
            BoardSettings board = configuration.board(configuration.resolve(Key.SOURCE, path));
            return new ChosenSource(SourcePvs.Kind.BOARD, new BoardSource(board), List.of(), List.of());
        }
        throw new BadInputException("unknown source " + Words.quote(configuration.text(Key.SOURCE))
                + "; use sim, sigmf:FILE, pva:NAME, ca:NAME or xdma:/dev/xdma0");
    }

    /** Whether it measures a machine now, so that the IOC may be seen from other hosts without being asked to. */
    boolean isBeam() {
        return kind == SourcePvs.Kind.BOARD || kind == SourcePvs.Kind.WAVEFORMS;
    }

    private static ChosenSource recording(Path file, RecordingHints hints) {
        Recording recording = Recordings.open(file, hints);
        return new ChosenSource(
                SourcePvs.Kind.RECORDING,
                new PacedSource(recording),
                Configuration.ofSignalPath(file.toString(), recording.parameters()),
                recording.warnings());
    }
}
