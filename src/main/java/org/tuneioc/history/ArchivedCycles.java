package org.tuneioc.history;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.text.BadInputException;

/** What the default request keeps of one plane's machine cycles. A cycle's PVs are stamped at its end. */
final class ArchivedCycles {
    /** Longer than any cycle with its pause. */
    private static final long REACH_NANOS = 120_000_000_000L;

    private final Archiver archiver;
    private final String stem;
    private final Span span;

    /** By their ends. */
    private final NavigableMap<Long, Span> cycles = new TreeMap<>();

    private final NavigableMap<Long, Double> kinds;

    /** Fetches the times of the cycles in and around a span. */
    ArchivedCycles(Archiver archiver, String stem, Span span) throws IOException {
        this.archiver = archiver;
        this.stem = stem;
        this.span = span;
        scalars("CYCLE_START", 1).forEach((end, start) -> cycles.put(end, new Span(WindowTable.nanos(start), end)));
        kinds = scalars("CYCLE_KIND", 0);
    }

    Span at(long nanos) {
        List<String> near = new ArrayList<>();
        for (var entry : Arrays.asList(cycles.floorEntry(nanos), cycles.higherEntry(nanos))) {
            if (entry != null && entry.getValue().contains(nanos)) {
                return entry.getValue();
            } else if (entry != null) {
                near.add(entry.getValue().toString());
            }
        }
        throw new BadInputException(archiver + " has no finished cycle at " + Span.show(nanos) + " in " + stem
                + "CYCLE_START; "
                + (near.isEmpty() ? "check --prefix and the time" : "the nearest: " + String.join(", and ", near)));
    }

    /** Gives a window the start and the kind of its cycle, if one is known. */
    void mark(WindowResult result) {
        long nanos = result.endNanos - 1;
        var later = cycles.higherEntry(nanos);
        var cycle = later != null && later.getValue().contains(nanos) ? later : cycles.floorEntry(nanos);
        if (cycle != null) {
            mark(result, cycle.getValue());
        }
    }

    /** A kind that repeats may be archived only once. */
    private void mark(WindowResult result, Span cycle) {
        var kind = kinds.floorEntry(cycle.toNanos());
        result.cycleStartNanos = cycle.fromNanos();
        result.cycleId = kind == null ? SampleBlock.NO_CYCLE_ID : Math.round(kind.getValue());
    }

    /** Gives each point of the cycles' curves as a window of the smoother. */
    void readCurves(Consumer<WindowResult> sink) throws IOException {
        NavigableMap<Long, Double> stepsMs = scalars("CYCLE_STEP", Double.MIN_VALUE);
        long lastEnd =
                cycles.tailMap(span.toNanos()).keySet().stream().findFirst().orElse(span.toNanos());
        try (Samples curves = archiver.samples(stem + "CYCLE_CURVE", span.fromNanos(), lastEnd + 1_000_000)) {
            for (Samples.Sample curve = curves.next(); curve != null; curve = curves.next()) {
                Span cycle = cycles.get(curve.timeNanos());
                var stepMs = stepsMs.floorEntry(curve.timeNanos());
                if (cycle != null && stepMs != null) {
                    readCurve(cycle, Math.round(stepMs.getValue() * 1e6), curve, sink);
                }
            }
        }
    }

    private void readCurve(Span cycle, long stepNanos, Samples.Sample curve, Consumer<WindowResult> sink) {
        for (int i = 0; i < curve.values().length; i++) {
            var result = new WindowResult();
            result.startNanos = cycle.fromNanos() + i * stepNanos;
            result.endNanos = result.startNanos + stepNanos;
            mark(result, cycle);
            result.revolutionHz = Double.NaN;
            result.smooth.present = true;
            result.smooth.timeNanos = result.startNanos + stepNanos / 2;
            if (curve.valid() && curve.values()[i] > 0) {
                result.smooth.tune = curve.values()[i];
                result.smooth.reason = Reason.LOCKED;
            }
            if (span.contains(result.smooth.timeNanos) && cycle.contains(result.smooth.timeNanos)) {
                sink.accept(result);
            }
        }
    }

    private NavigableMap<Long, Double> scalars(String name, double least) throws IOException {
        var values = new TreeMap<Long, Double>();
        try (Samples samples = archiver.samples(stem + name, span.fromNanos(), span.toNanos() + REACH_NANOS)) {
            for (Samples.Sample each = samples.next(); each != null; each = samples.next()) {
                if (each.number() >= least) {
                    values.put(each.timeNanos(), each.number());
                }
            }
        }
        return values;
    }
}
