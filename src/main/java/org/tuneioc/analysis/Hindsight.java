package org.tuneioc.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.estimator.track.Tracker;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.spectrum.Spectra;

/** Holds one plane's windows back until the smoother has come to them. For one thread. */
public final class Hindsight {
    private static final Estimate NONE = new Estimate();

    private final Consumer<Observation> next;
    private final Deque<Observation> waiting = new ArrayDeque<>();
    private final Deque<Observation> spareWindows = new ArrayDeque<>();
    private final Deque<Spectra> spareSpectra = new ArrayDeque<>();

    public Hindsight(Consumer<Observation> next) {
        this.next = next;
    }

    /** Takes a window, and keeps its spectra: the caller gets others from {@link #spareSpectra}. */
    public void add(WindowResult result, PlaneSettings settings, @Nullable Spectra spectra) {
        if (!waiting.isEmpty() && result.endNanos <= waiting.getLast().result.endNanos) {
            flush();
        }
        Observation window = spareWindows.isEmpty() ? new Observation() : spareWindows.pop();
        window.result.copyFrom(result);
        window.settings = settings;
        window.spectra = spectra;
        waiting.add(window);
        Estimate smooth = result.smooth;
        while (smooth.present && !waiting.isEmpty() && oldestNanos() <= smooth.timeNanos) {
            release(oldestNanos() == smooth.timeNanos ? smooth : NONE);
        }
        while (waiting.size() > Tracker.MAX_LAG_WINDOWS) {
            release(NONE);
        }
    }

    public Spectra spareSpectra() {
        return spareSpectra.isEmpty() ? new Spectra() : spareSpectra.pop();
    }

    /** Hands on the windows that still wait, without a smoothed tune. */
    public void flush() {
        while (!waiting.isEmpty()) {
            release(NONE);
        }
    }

    private long oldestNanos() {
        return waiting.element().result.track.timeNanos;
    }

    private void release(Estimate smooth) {
        Observation window = waiting.remove();
        window.smooth.copyFrom(smooth);
        window.smooth.timeNanos = window.result.track.timeNanos;
        next.accept(window);
        if (window.spectra != null) {
            spareSpectra.push(window.spectra);
        }
        spareWindows.push(window);
    }
}
