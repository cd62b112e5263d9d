package org.tuneioc.cycle;

import static org.tuneioc.analysis.Outlet.VALID;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Sorts one plane's cycles by kind, and keeps each kind's statistics, stack, reference and target. */
final class CycleAnalysis implements Analysis {
    /** Cycles from before a longer outage are not the latest any more. */
    private static final long LONGEST_OUTAGE_NANOS = 10_000_000_000L;

    private static final long FOLLOW = -1;
    private static final String SHED = "Paused to shed load";
    private static final String NO_CYCLE = "No cycle yet";

    private final Context context;
    private final Outlet outlet;
    private final Kinds kinds;
    private final StackTracker tracker;
    private final References references;
    private final Targets targets;
    private final Histories histories = new Histories();
    private final Recorder recorder = new Recorder();
    private final LineWatch lines = new LineWatch();
    private PlaneSettings settings;
    private long latestNanos = Long.MAX_VALUE;
    private long lastKind = FOLLOW;
    private long picked = FOLLOW;

    /** The latest window came without its spectra. */
    private boolean starved;

    private @Nullable KindView shown;

    CycleAnalysis(Context context) {
        this.context = context;
        outlet = context.outlet();
        settings = PlaneSettings.defaults(context.plane());
        kinds = context.shared(Kinds.class, Kinds::new);
        tracker = context.shared(StackTracker.class, () -> new StackTracker(context.band()));
        tracker.join(context.plane(), histories);
        references = new References(context.plane(), context.shelf(), kinds);
        targets = new Targets(context.plane(), context.shelf());
        outlet.number(CycleOutputs.PICK, FOLLOW, VALID, 0);
        outlet.number(CycleOutputs.PICTURE.span(), 1000, VALID, 0);
        outlet.number(CycleOutputs.PICTURE.low(), 0, VALID, 0);
        outlet.number(CycleOutputs.PICTURE.high(), 1, VALID, 0);
        reset();
    }

    @Override
    public void add(Observation window) {
        if (window.result.startNanos - LONGEST_OUTAGE_NANOS > latestNanos && context.live()) {
            reset();
        }
        latestNanos = window.result.endNanos;
        settings = window.settings;
        if (window.spectra == null && !starved) {
            KindView.postNoStack(outlet, SHED);
        }
        starved = window.spectra == null;
        if (recorder.isNew(window.result)) {
            endCycle(window.result.cycleStartNanos);
            recorder.begin(window.result);
        }
        if (!starved) {
            lines.add(window.folded(), window.whitened());
        }
        recorder.add(window, lines);
    }

    /** The windows' own times show what is missing. */
    @Override
    public void interrupt() {}

    @Override
    public void reset() {
        histories.clear();
        recorder.abandon();
        lastKind = FOLLOW;
        outlet.number(CycleOutputs.DEPARTURE, 0, VALID, 0);
        postKinds(0);
        show(0);
    }

    @Override
    public void endOfCycles() {
        endCycle(Long.MAX_VALUE);
    }

    @Override
    public void finish() {
        for (History history : histories.all()) {
            if (!history.kind.retired) {
                view(history).writeRows(outlet, references, targets);
            }
        }
        // The end of a recording may have left little of the last cycle's kind, so the best known is shown.
        picked = histories.all().stream()
                .max(Comparator.comparingInt(each -> each.stack.cycles()))
                .map(each -> each.kind.number)
                .orElse(FOLLOW);
        show(latestNanos);
    }

    @Override
    public void write(Output output, double[] values) {
        if (output.equals(CycleOutputs.PICK)) {
            pick(values[0]);
            return;
        }
        Kind kind = kinds.get(shownNumber());
        if (output.equals(CycleOutputs.TARGET)) {
            targets.set(kind == null ? Targets.ANY : kind.number, values);
        } else if (kind == null) {
            throw new BadInputException(
                    "no kind of cycle is shown; wait for a cycle, or write its number to KIND_PICK");
        } else if (output.equals(CycleOutputs.CLEAR)) {
            references.clear(kind);
        } else {
            save(kind);
        }
        postComparison(0);
    }

    private void pick(double number) {
        if (number != FOLLOW && (number != Math.rint(number) || kinds.get((long) number) == null)) {
            throw new BadInputException("there is no kind " + Words.number(number)
                    + "; KIND_LIST has their numbers, and -1 follows the last cycle");
        }
        picked = (long) number;
        outlet.number(CycleOutputs.PICK, number, VALID, 0);
        show(0);
    }

    private void save(Kind kind) {
        KindView view = shown;
        if (view == null
                || view.history().kind.retired
                || Double.isNaN(view.best().tune().mean(0, Long.MAX_VALUE))) {
            throw new BadInputException("kind " + kind.number + " has no reliable tune to save; wait for its cycles");
        }
        Cycle last = view.history().last;
        references.save(
                kind,
                last.whole() ? last.programme() : kind.programme,
                view.best(),
                view.statistics().cycles());
    }

    private void endCycle(long nextStartNanos) {
        Cycle cycle = recorder.end(nextStartNanos, kinds);
        Kind kind = cycle == null ? null : kinds.recognise(cycle.id(), cycle.programme(), cycle.whole());
        if (cycle == null || kind == null) {
            return;
        }
        History history = histories.add(kind, cycle, recorder.sheet, settings);
        lastKind = kind.number;
        boolean shows = context.live() && shownNumber() == kind.number;
        if (shows) {
            show(cycle.endNanos());
        }
        postKinds(cycle.endNanos());
        CycleSummary.post(outlet, kind, cycle, departure(history, shows ? shown : null), settings);
    }

    /** Of the cycle itself, or of its stack if it is too faint alone. */
    private Measured.Departure departure(History history, @Nullable KindView fresh) {
        Measured reference = references.of(history.kind);
        Cycle cycle = history.last;
        if (reference == null || Double.isNaN(cycle.reliablePercent())) {
            return Measured.Departure.NONE;
        }
        long until = references.sharedNanos(history.kind, cycle.programme());
        Measured.Departure own = new Measured(cycle.tune(), cycle.sigma()).from(reference, until);
        return own.size() != 0 || cycle.reliablePercent() >= 25
                ? own
                : (fresh == null ? view(history) : fresh).best().from(reference, until);
    }

    private long shownNumber() {
        return picked == FOLLOW ? lastKind : picked;
    }

    private KindView view(History history) {
        return KindView.of(
                history, starved ? Stacked.NONE : tracker.track(context.plane(), history, lines.isFloorRough()));
    }

    private void show(long nanos) {
        History history = histories.of(shownNumber());
        KindView view = history == null ? null : view(history);
        shown = view;
        if (view == null) {
            KindView.postNothing(outlet, NO_CYCLE);
        } else if (view.stacked().tune.length == 0) {
            view.postCycles(outlet, nanos);
            KindView.postNoStack(outlet, starved ? SHED : NO_CYCLE);
        } else {
            view.postCycles(outlet, nanos);
            view.postStack(outlet, StackPicture.of(tracker.sheet, view.stacked()), nanos);
        }
        postComparison(nanos);
    }

    private void postComparison(long nanos) {
        Kind kind = kinds.get(shownNumber());
        double[] pairs = targets.pairs(shownNumber());
        outlet.text(CycleOutputs.REFERENCE_STATE, kind == null ? "None" : references.state(kind), nanos);
        outlet.curve(CycleOutputs.TARGET, Arrays.copyOf(pairs, pairs.length), VALID, nanos);
        if (shown != null) {
            shown.postComparison(outlet, references, targets, nanos);
        }
    }

    private void postKinds(long nanos) {
        List<Kind> sorted = kinds.all().stream()
                .sorted(Comparator.comparingLong(kind -> kind.number))
                .toList();
        outlet.number(CycleOutputs.KINDS, sorted.size(), VALID, nanos);
        outlet.curve(
                CycleOutputs.LIST,
                sorted.stream().mapToDouble(kind -> (double) kind.number).toArray(),
                VALID,
                nanos);
        outlet.curve(
                CycleOutputs.LIST_F0,
                sorted.stream().mapToDouble(kind -> kind.programme.topHz).toArray(),
                VALID,
                nanos);
        outlet.number(CycleOutputs.MEMORY, histories.store.used() * (RowStore.ROW_BYTES / 1e6), VALID, nanos);
    }
}
