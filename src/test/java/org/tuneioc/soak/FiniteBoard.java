package org.tuneioc.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Energies;
import org.tuneioc.source.model.Programme;

/** A process: an emulated board that plays SAPT cycles in two planes, and falls silent after a whole window once its stdin is closed. */
final class FiniteBoard implements BlockReader {
    static final int WINDOW_SAMPLES = 6250;

    private static final int WARM_BLOCKS = 8000;

    private final BeamModel model;
    private volatile boolean ending;
    private long samples;

    private FiniteBoard(int kinds) {
        var band = new Band(34.5e6, 37.5e6);
        Programme programme = kinds == 0 ? Programme.saptTherapy() : inTurn(kinds);
        model = BeamModel.of(Machine.SAPT, band, 6.25e6, 2, -15, 1, programme).asInstalled();
        // A card needs no warming up. A cold model would fall behind, and then send what it owes in one burst.
        var block = new SampleBlock(2);
        for (int i = 0; i < WARM_BLOCKS; i++) {
            model.read(block);
        }
        model.rewind();
    }

    /** Cycles of 0.25 s, so that each of 256 kinds comes nine times in ten minutes. */
    private static Programme inTurn(int kinds) {
        var energies = new Energies(
                IntStream.range(0, kinds)
                        .mapToObj(kind -> new Energies.Energy(6.5e6 + 1e6 * kind / kinds, 0))
                        .toList(),
                IntStream.rangeClosed(1, kinds).boxed().toList(),
                true);
        return energies.applyTo(
                Programme.of(t -> 6.4e6 + 1e7 * t, t -> 0.68, t -> 0.39).repeatedEvery(0.25));
    }

    /**
     * Takes the directory for the nodes, how many kinds of cycle to play, with 0 for SAPT's three, and the samples in a
     * frame.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int frameSamples = Integer.parseInt(arguments[2]);
        var settings = new EmulatorSettings(40, frameSamples, 1, false, true, EmulatorSettings.Pace.REAL_TIME);
        try (var feed = new FiniteBoard(Integer.parseInt(arguments[1]));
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
