package org.tuneioc.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Consumer;
import org.tuneioc.Internal;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.text.BadInputException;

/** One plane's results, as an archiver has kept them. */
@Internal
public final class PlaneHistory {
    private final Archiver archiver;
    private final String stem;
    private final Consumer<String> warn;

    /** The stem is what the plane's PVs begin with. */
    public PlaneHistory(Archiver archiver, String stem, Consumer<String> warn) {
        this.archiver = archiver;
        this.stem = stem;
        this.warn = warn;
    }

    /** The name of an estimator's HISTORY PV within its plane. */
    public static String tableName(EstimatorKind kind) {
        return kind.tune().flags() + "HISTORY";
    }

    /** The parameters in force at a time. Any that the archive lacks are as in {@code otherwise}. */
    public PlaneSettings settingsAt(long nanos, PlaneSettings otherwise) throws IOException {
        var found = new EnumMap<Parameter, Double>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            double value = archiver.valueAt(stem + parameter, nanos);
            if (!Double.isNaN(value)) {
                found.put(parameter, value);
            }
        }
        try {
            PlaneSettings settings = otherwise.with(found);
            int lacking = Parameter.values().length - found.size();
            if (lacking > 0) {
                warn.accept("the archive lacks " + lacking + " parameters of " + stem
                        + ", so the configuration's are shown");
            }
            return settings;
        } catch (BadInputException e) {
            warn.accept("the archived parameters do not agree, so the configuration's are shown: " + e.getMessage());
            return otherwise;
        }
    }

    /** The cycle that was running at a time. */
    public Span cycleAt(long nanos) throws IOException {
        return new ArchivedCycles(archiver, stem, new Span(nanos, nanos)).at(nanos);
    }

    /**
     * Gives the windows in order, each with those of the estimators' results that lie in the span. Without the
     * smoother's windows, and any other's, it gives the cycles' curves. Returns whether there were windows.
     */
    public boolean read(Span span, Collection<EstimatorKind> kinds, Consumer<WindowResult> sink) throws IOException {
        var cycles = new ArchivedCycles(archiver, stem, span);
        var sources = new ArrayList<ArchivedWindows>();
        try {
            for (EstimatorKind kind : kinds) {
                sources.add(new ArchivedWindows(archiver, stem + tableName(kind), kind, span, warn));
            }
            if (nextEndNanos(sources) != Long.MAX_VALUE) {
                join(sources, cycles, sink);
                return true;
            }
            if (kinds.contains(EstimatorKind.SMOOTH)) {
                cycles.readCurves(sink);
            }
            return false;
        } finally {
            for (ArchivedWindows source : sources) {
                source.close();
            }
        }
    }

    /** A window's start is not kept: it is the end of the one before, unless that makes it much longer than that one. */
    private static void join(List<ArchivedWindows> sources, ArchivedCycles cycles, Consumer<WindowResult> sink)
            throws IOException {
        long lastEnd = Long.MIN_VALUE;
        long lastStep = Long.MAX_VALUE;
        for (long end = nextEndNanos(sources); end != Long.MAX_VALUE; ) {
            var result = new WindowResult();
            for (ArchivedWindows source : sources) {
                if (source.nextEndNanos() == end) {
                    source.readInto(result);
                }
            }
            long next = nextEndNanos(sources);
            long step = lastEnd != Long.MIN_VALUE ? end - lastEnd : next != Long.MAX_VALUE ? next - end : 0;
            result.startNanos = end - (step / 3 * 2 > lastStep ? lastStep : step);
            cycles.mark(result);
            sink.accept(result);
            lastStep = step;
            lastEnd = end;
            end = next;
        }
    }

    private static long nextEndNanos(List<ArchivedWindows> sources) throws IOException {
        long earliest = Long.MAX_VALUE;
        for (ArchivedWindows source : sources) {
            earliest = Math.min(earliest, source.nextEndNanos());
        }
        return earliest;
    }
}
