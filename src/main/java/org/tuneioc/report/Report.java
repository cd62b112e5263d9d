package org.tuneioc.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tuneioc.Internal;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.cycle.Resonance;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.spectrum.SpectrumView;
import org.tuneioc.text.Words;
import org.tuneioc.web.Page;
import org.tuneioc.web.Parts;

/**
 * Collects a recording's results and writes them as one self-contained HTML file. Its memory is bounded: a long
 * recording is thinned evenly. For one thread.
 */
public final class Report {
    private static final int MOST_WORKING_POINTS = 4000;

    private final String title;
    private final String source;
    private final boolean simulated;
    private final List<String> aboutSamples = new ArrayList<>();
    private final Machine machine;
    private final Map<Plane, PlaneReport> planes = new EnumMap<>(Plane.class);

    /** There must be settings for each plane that will get results. */
    public Report(String title, StreamInfo info, Machine machine, Map<Plane, PlaneSettings> settings) {
        this(title, info.description(), info.simulated(), machine, settings);
        aboutSamples.add(Parts.number(Parts.Group.HEALTH, "Sample rate", info.sampleRateHz(), 0, "Hz"));
        aboutSamples.add(
                Parts.number(Parts.Group.HEALTH, "Passband from", info.band().lowHz(), 0, "Hz"));
        aboutSamples.add(
                Parts.number(Parts.Group.HEALTH, "Passband to", info.band().highHz(), 0, "Hz"));
    }

    /** For results whose samples are not at hand. */
    @Internal
    public Report(String title, String source, boolean simulated, Machine machine, Map<Plane, PlaneSettings> settings) {
        this.title = title;
        this.source = source;
        this.simulated = simulated;
        this.machine = machine;
        settings.forEach((plane, ofPlane) -> planes.put(plane, new PlaneReport(plane, ofPlane)));
    }

    /** Takes a plane's next window. It keeps no reference to the result. */
    public void add(Plane plane, WindowResult result) {
        plane(plane).add(result);
    }

    /** Whether this window's spectrum should go to {@link #addSpectrum}. Ask once for each window. */
    public boolean wantsSpectrum(Plane plane, WindowResult result) {
        return plane(plane).spectra().wants(result);
    }

    public void addSpectrum(Plane plane, SpectrumView view) {
        plane(plane).spectra().add(view);
    }

    /** Where a plane's analyses post. Their rows go on to the other outlet. */
    @Internal
    public Outlet outlet(Plane plane, Outlet rows) {
        return plane(plane).panels().passingRowsTo(rows);
    }

    /** Ends the report. The file appears whole or not at all; an existing one is replaced. */
    public void write(Path file) throws IOException {
        Path partial = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            Files.writeString(partial, Page.withData(parts()));
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private PlaneReport plane(Plane plane) {
        return Objects.requireNonNull(planes.get(plane), "the report was given no settings for this plane");
    }

    private List<String> parts() {
        List<PlaneReport> shown =
                planes.values().stream().filter(PlaneReport::hasResults).toList();
        List<String> parts = new ArrayList<>();
        parts.add(Parts.about(
                Words.printable(title),
                Stream.of(Reason.values()).map(Reason::label).toList()));
        parts.add(Parts.text(Parts.Group.PLACED, "SOURCE", Words.printable(source)));
        parts.add(Parts.text(Parts.Group.PLACED, "SIMULATED", simulated ? "Simulated" : "Measured"));
        parts.add(Parts.text(
                Parts.Group.PLACED,
                "PLANE_NAMES",
                shown.stream().map(PlaneReport::name).collect(Collectors.joining())));
        parts.add(Parts.text(Parts.Group.HEALTH, "Source", Words.printable(source)));
        parts.addAll(aboutSamples);
        shown.forEach(plane -> plane.finish(parts));
        if (shown.size() == 2) {
            addWorkingPoints(parts, shown.get(0).track(), shown.get(1).track());
        }
        return parts;
    }

    private void addWorkingPoints(List<String> parts, Trace x, Trace y) {
        List<double[]> pairs = x.reliablePairs(y);
        if (pairs.isEmpty()) {
            return;
        }
        int step = (pairs.size() + MOST_WORKING_POINTS - 1) / MOST_WORKING_POINTS;
        List<double[]> kept = IntStream.range(0, pairs.size())
                .filter(i -> (pairs.size() - 1 - i) % step == 0)
                .mapToObj(pairs::get)
                .toList();
        double[] tunesX = fullTunes(kept, Plane.X);
        double[] tunesY = fullTunes(kept, Plane.Y);
        Resonance nearest = Resonance.nearest(tunesX[kept.size() - 1], tunesY[kept.size() - 1]);
        parts.add(Parts.workingPoints(tunesX, tunesY));
        parts.add(Parts.text(Parts.Group.PLACED, "RESONANCE", nearest.label()));
        parts.add(Parts.number(Parts.Group.PLACED, "RESONANCE_DISTANCE", nearest.distance(), 5, ""));
    }

    private double[] fullTunes(List<double[]> pairs, Plane plane) {
        return pairs.stream()
                .mapToDouble(pair -> Resonance.fullTune(machine, plane, pair[plane.channel()]))
                .toArray();
    }
}
