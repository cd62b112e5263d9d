package org.tuneioc.report;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tuneioc.cycle.CycleProfile;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.web.Parts;

/** One plane's share of a report. */
final class PlaneReport {
    private final String name;
    private final PlaneSettings settings;
    private final Map<EstimatorKind, Trace> traces = new EnumMap<>(EstimatorKind.class);
    private final Panels panels;
    private final Spectra spectra;
    private final CycleProfile cycles = new CycleProfile();
    private final DoubleSummaryStatistics windowMs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics snrDb = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics width = new DoubleSummaryStatistics();
    private long endNanos;
    private long gaps;

    PlaneReport(Plane plane, PlaneSettings settings) {
        name = plane.name();
        this.settings = settings;
        spectra = new Spectra(name);
        panels = new Panels(name);
        EstimatorKind.shown()
                .forEach(kind ->
                        traces.put(kind, new Trace(1 + kind.tune().plotted().size())));
    }

    String name() {
        return name;
    }

    Spectra spectra() {
        return spectra;
    }

    Panels panels() {
        return panels;
    }

    Trace track() {
        return Objects.requireNonNull(traces.get(EstimatorKind.TRACK));
    }

    boolean hasResults() {
        return windowMs.getCount() > 0;
    }

    void add(WindowResult result) {
        long lengthNanos = result.endNanos - result.startNanos;
        if (hasResults() && result.startNanos - endNanos > lengthNanos / 2) {
            gaps++;
        }
        endNanos = result.endNanos;
        windowMs.accept(lengthNanos / 1e6);
        traces.forEach((kind, trace) -> trace.add(kind, result));
        if (result.track.reliable() && Double.isFinite(result.snrDb + result.sidebandWidth)) {
            snrDb.accept(result.snrDb);
            width.accept(result.sidebandWidth);
        }
        cycles.add(result, settings.getInt(Parameter.CYCLE_COUNT));
    }

    void finish(List<String> parts) {
        parts.add(Parts.number(Parts.Group.HEALTH, name + ": windows", (double) windowMs.getCount(), 0, ""));
        parts.add(Parts.number(Parts.Group.HEALTH, name + ": gaps in the samples", (double) gaps, 0, ""));
        long stride = track().stride();
        parts.add(Parts.text(
                Parts.Group.HEALTH, name + ": plotted", stride == 1 ? "every window" : "1 window in " + stride));
        for (Parameter parameter : Parameter.values()) {
            parts.add(Parts.number(Parts.Group.PARAMETER, name + ":" + parameter, settings.get(parameter), -1, ""));
        }
        parts.add(placed("WINDOW_USED", windowMs.getAverage(), 3, "ms"));
        parts.add(placed("SNR_MEAN", mean(snrDb), 1, "dB"));
        parts.add(placed("WIDTH_MEAN", mean(width), 5, ""));
        traces.forEach((kind, trace) -> addTrace(parts, kind, trace));
        panels.addTo(parts);
        parts.addAll(spectra.parts());
        if (!panels.hasCycles()) {
            addPlainCycles(parts);
        }
    }

    /** For results that came without the analyses, as from an archive. */
    private void addPlainCycles(List<String> parts) {
        cycles.endCycle(settings.getInt(Parameter.CYCLE_COUNT));
        CycleProfile.Curves curves = cycles.curves();
        parts.add(Parts.cycle(name, curves.timeMs(), curves.last(), curves.mean(), curves.spread()));
        parts.add(placed("CYCLES", curves.cycles(), 0, ""));
    }

    private void addTrace(List<String> parts, EstimatorKind kind, Trace trace) {
        DoubleSummaryStatistics reliable = trace.reliableTunes();
        parts.add(placed(kind.tune().pv() + "_MEAN", mean(reliable), 5, ""));
        parts.add(placed(kind.tune().flags() + "RELIABLE_SHARE", 100.0 * reliable.getCount() / trace.count(), 1, "%"));
        parts.add(trace.part(name, kind));
    }

    private String placed(String suffix, double value, int precision, String units) {
        return Parts.number(Parts.Group.PLACED, name + ":" + suffix, value, precision, units);
    }

    private static double mean(DoubleSummaryStatistics values) {
        return values.getCount() > 0 ? values.getAverage() : Double.NaN;
    }
}
