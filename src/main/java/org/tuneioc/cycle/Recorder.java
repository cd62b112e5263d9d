package org.tuneioc.cycle;

import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Observation;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Reason;

/** Gathers one plane's cycle in progress. */
final class Recorder {
    private static final long NONE = Long.MAX_VALUE;

    final Sheet sheet = new Sheet();

    private final Binner revolutionHz = new Binner();
    private final Binner tune = new Binner();
    private final Binner sigma = new Binner();
    private boolean open;
    private long id;
    private long startNanos = Long.MIN_VALUE;
    private long endNanos;
    private long windowNanos;

    /** When windows first went missing, since the start. Another cycle's start may be among them. */
    private long firstHoleNanos;

    // Through the whole cycle, and before the first hole.
    private final long[] beamNanos = new long[2];
    private final long[] reliableNanos = new long[2];

    /** Whether this window belongs to another cycle than the one before it. */
    boolean isNew(WindowResult window) {
        return window.cycleStartNanos != startNanos;
    }

    void begin(WindowResult window) {
        startNanos = window.cycleStartNanos;
        open = startNanos != Long.MIN_VALUE;
        id = window.cycleId;
        endNanos = startNanos;
        windowNanos = 0;
        firstHoleNanos = NONE;
        revolutionHz.clear();
        tune.clear();
        sigma.clear();
        sheet.clear();
        for (int part = 0; part < 2; part++) {
            beamNanos[part] = 0;
            reliableNanos[part] = 0;
        }
    }

    /** Nothing is gathered until the next cycle begins. */
    void abandon() {
        open = false;
    }

    void add(Observation window, LineWatch lines) {
        WindowResult result = window.result;
        long length = result.endNanos - result.startNanos;
        long since = result.startNanos + length / 2 - startNanos;
        if (!open || since < 0) {
            return;
        }
        if (result.startNanos - endNanos > length / 2) {
            firstHoleNanos = Math.min(firstHoleNanos, endNanos - startNanos);
        }
        endNanos = result.endNanos;
        windowNanos = Math.max(windowNanos, length);
        boolean reliable = window.smooth.reliable();
        Reason reason = result.track.reason;
        boolean knownF0 = result.revolutionHz > 0 && reason != Reason.BAD_F0;
        revolutionHz.add(since, length, knownF0 ? result.revolutionHz : Double.NaN);
        tune.add(since, length, reliable ? window.smooth.tune : Double.NaN);
        sigma.add(since, length, reliable ? window.smooth.sigma : Double.NaN);
        for (int part = 0; part < (firstHoleNanos == NONE ? 2 : 1); part++) {
            beamNanos[part] += reason == Reason.NO_BEAM ? 0 : length;
            reliableNanos[part] += reliable ? length : 0;
        }
        if (window.spectra != null) {
            sheet.add(since, length, window.folded(), lines);
        }
    }

    /** Ends the cycle in progress, given when the next began. Null if there is none, or none of it can be placed. */
    @Nullable
    Cycle end(long nextStartNanos, Kinds kinds) {
        if (!open) {
            return null;
        }
        open = false;
        var programme = new F0Programme(revolutionHz.curve());
        boolean cut = firstHoleNanos != NONE && !kinds.explains(id, programme);
        long until = cut ? firstHoleNanos : NONE;
        if (programme.hz.until(until).values.length == 0) {
            return null;
        }
        sheet.cut(until);
        int part = cut ? 1 : 0;
        return new Cycle(
                id,
                startNanos,
                endNanos,
                windowNanos,
                !cut && nextStartNanos >= endNanos - windowNanos && nextStartNanos <= endNanos + windowNanos,
                cut ? new F0Programme(programme.hz.until(until)) : programme,
                tune.curve().until(until),
                sigma.curve().until(until),
                100.0 * reliableNanos[part] / beamNanos[part]);
    }
}
