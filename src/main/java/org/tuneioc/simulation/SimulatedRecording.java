package org.tuneioc.simulation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.Programme;
import org.tuneioc.source.model.Sidebands;
import org.tuneioc.source.sigmf.SampleType;
import org.tuneioc.source.sigmf.SigmfWriter;
import org.tuneioc.text.Words;

/** Saves a simulation as SigMF, with its true tune beside it. */
public final class SimulatedRecording {
    private SimulatedRecording() {}

    public static Path truthFile(Path stem) {
        return Path.of(stem + ".truth.csv");
    }

    /**
     * Writes the three files, or none.
     *
     * @param parameters for a replay to apply, keyed as for {@code --set}
     * @return warnings, a line each
     */
    public static List<String> write(
            Setup setup, long seed, Path stem, Map<String, String> parameters, DoubleConsumer progress)
            throws IOException {
        Simulation simulation = setup.start(seed);
        List<Plane> planes = Plane.first(setup.channels());
        var recorded = new HashMap<>(parameters);
        recorded.putAll(searchRanges(setup, planes));
        var extras = new SigmfWriter.Extras(null, "", recorded);
        Path partialTruth = Path.of(truthFile(stem) + SigmfWriter.PARTIAL);
        var block = new SampleBlock(planes.size());
        long clipped = 0;
        SigmfWriter writer = SigmfWriter.create(stem, simulation.info(), SampleType.I16, extras);
        try {
            try (Writer truth = Files.newBufferedWriter(partialTruth)) {
                truth.write("t_s,f0_hz,q,visible" + (planes.size() > 1 ? ",q_y,visible_y\n" : "\n"));
                while (simulation.read(block)) {
                    writer.write(block);
                    truth.write(truthRow(setup, planes, 1e-9 * (block.timeNanos + block.durationNanos() / 2.0)));
                    clipped += block.clippedChannels == 0 ? 0 : 1;
                    progress.accept(simulation.progress());
                }
            }
            writer.close();
            Files.move(partialTruth, truthFile(stem), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            writer.abort();
            Files.deleteIfExists(partialTruth);
        }
        return warnings(setup, planes, clipped);
    }

    private static List<String> warnings(Setup setup, List<Plane> planes, long clippedBlocks) {
        var warnings = new ArrayList<String>();
        if (clippedBlocks > 0) {
            warnings.add("the samples clip in " + clippedBlocks + " blocks; lower the gains or widen the ADC's range");
        }
        RecordedNoise noise = setup.noise();
        if (noise != null && noise.seconds() < setup.seconds()) {
            warnings.add("the noise repeats every " + Words.number(noise.seconds())
                    + " s, which an estimator may take for a signal; use a longer recording");
        }
        for (Plane plane : planes) {
            if (setup.probeTimes().noneMatch(seconds -> isVisible(setup, plane, seconds))) {
                warnings.add("plane " + plane + " has no sideband in the passband; its samples are only noise");
            }
        }
        return warnings;
    }

    private static boolean isVisible(Setup setup, Plane plane, double seconds) {
        Programme programme = setup.programme();
        return programme.intensityAt(seconds) > 0
                && Sidebands.anyIn(setup.band(), programme.revolutionHzAt(seconds), programme.tuneAt(plane, seconds));
    }

    private static String truthRow(Setup setup, List<Plane> planes, double seconds) {
        Programme programme = setup.programme();
        double revolutionHz = programme.revolutionHzAt(seconds);
        var row = new StringBuilder(String.format(Locale.ROOT, "%.9f,%.3f", seconds, revolutionHz));
        for (Plane plane : planes) {
            double tune = programme.tuneAt(plane, seconds);
            boolean visible = isVisible(setup, plane, seconds);
            row.append(String.format(Locale.ROOT, ",%.7f,%d", tune, visible ? 1 : 0));
        }
        return row.append('\n').toString();
    }

    /** Mirrors a plane's default search range where the tune starts on the other side of the half integer. */
    private static Map<String, String> searchRanges(Setup setup, List<Plane> planes) {
        var parameters = new HashMap<String, String>();
        for (Plane plane : planes) {
            if ((setup.programme().tuneAt(plane, 0) > 0.5) != (Parameter.TUNE_MIN.defaultValue(plane) > 0.5)) {
                Plane other = plane == Plane.X ? Plane.Y : Plane.X;
                for (Parameter edge : List.of(Parameter.TUNE_MIN, Parameter.TUNE_MAX)) {
                    parameters.put(plane + ":" + edge, Words.number(edge.defaultValue(other)));
                }
            }
        }
        return parameters;
    }
}
