package org.tuneioc.pipeline;

import org.tuneioc.Internal;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.SampleWindow;

/**
 * Runs both planes in step. Each needs the other channel's spectrum to tell crosstalk, and where their windows agree it
 * is then computed once. Results do not depend on where blocks begin.
 */
@Internal
public final class PlanePair {
    private PlanePair() {}

    /** Like {@link PlanePipeline#begin} on each. */
    public static void begin(PlanePipeline x, PlanePipeline y, SampleBlock block) {
        x.cutter().offer(block);
        y.cutter().offer(block);
        SampleWindow ofX = x.cutter().window;
        SampleWindow ofY = y.cutter().window;
        boolean hasX = x.cutter().next();
        boolean hasY = y.cutter().next();
        while (hasX || hasY) {
            if (hasX && hasY && ofX.startNanos == ofY.startNanos && ofX.count() == ofY.count()) {
                PlanePipeline.processTogether(x, y);
                hasX = x.cutter().next();
                hasY = y.cutter().next();
            } else if (hasX && (!hasY || ofX.endNanos <= ofY.endNanos)) {
                x.processAlone();
                hasX = x.cutter().next();
            } else {
                y.processAlone();
                hasY = y.cutter().next();
            }
        }
    }
}
