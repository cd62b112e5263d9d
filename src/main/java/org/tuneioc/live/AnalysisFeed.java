package org.tuneioc.live;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.analysis.Hindsight;
import org.tuneioc.analysis.Observation;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.spectrum.Spectra;

/**
 * One plane's windows on their way to the analyses. The signal thread neither waits for them nor wakes them: when they
 * are behind, or the IOC is, it leaves out the spectra, and later the windows.
 */
@Internal
public final class AnalysisFeed {
    public static final int WINDOWS = 1024;
    public static final int SPECTRA = 128;

    private final SlotRing<Observation> windows = new SlotRing<>(WINDOWS, Observation::new);

    /** Only its free side is used: spectra travel with their window. */
    private final SlotRing<Spectra> spectra = new SlotRing<>(SPECTRA, Spectra::new);

    private final AtomicLong skipped = new AtomicLong();

    /** Windows that the analyses got without their spectra, or not at all. For any thread. */
    public long skipped() {
        return skipped.get();
    }

    /** For the signal thread. The pipeline has just given this result; it is null if spectra are being shed. */
    public void offer(WindowResult result, PlaneSettings settings, @Nullable PlanePipeline pipeline) {
        Observation window = windows.claim();
        Spectra copy = window == null || pipeline == null ? null : spectra.claim();
        if (copy != null && pipeline != null) {
            pipeline.describe(copy);
        } else {
            skipped.lazySet(skipped.get() + 1);
        }
        if (window != null) {
            window.result.copyFrom(result);
            window.settings = settings;
            window.spectra = copy;
            windows.publish(window);
        }
    }

    /** For the analyses' thread: moves the oldest window on, and returns false if there is none. */
    public boolean moveTo(Hindsight next) {
        Observation window = windows.take(0);
        if (window == null) {
            return false;
        }
        next.add(window.result, window.settings, window.spectra);
        if (window.spectra != null) {
            spectra.release(next.spareSpectra());
        }
        windows.release(window);
        return true;
    }
}
