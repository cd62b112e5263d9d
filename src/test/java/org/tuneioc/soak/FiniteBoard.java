package org.tuneioc.soak;

import java.io.IOException;
import java.nio.file.Path;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;

/** A process: an emulated board that plays SAPT cycles in two planes, and falls silent after a whole window once its stdin is closed. */
final class FiniteBoard implements BlockReader {
    static final int WINDOW_SAMPLES = 6250;

    private final BeamModel model = BeamModel.cycles(Machine.SAPT, new Band(34.5e6, 37.5e6), 6.25e6, 2, -15, 1);
    private volatile boolean ending;
    private long samples;

    /** Takes the directory for the nodes. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        var settings = new EmulatorSettings(40, 0, 1, false, true, EmulatorSettings.Pace.REAL_TIME);
        try (var feed = new FiniteBoard();
                var emulator = new BoardEmulator(Path.of(arguments[0]), feed, settings)) {
            System.in.readAllBytes();
            feed.ending = true;
            emulator.await();
        }
    }

    @Override
    public StreamInfo info() {
        return model.info();
    }

    @Override
    public boolean read(SampleBlock block) {
        model.read(block);
        if (ending) {
            block.count = Math.min(block.count, Math.floorMod(-samples, WINDOW_SAMPLES));
        }
        samples += block.count;
        return block.count > 0;
    }

    @Override
    public void rewind() {
        throw new UnsupportedOperationException("it plays once");
    }

    @Override
    public void close() {
        model.close();
    }
}
