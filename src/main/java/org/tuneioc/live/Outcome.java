package org.tuneioc.live;

import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Plane;

/** Half of a window's result on its way from the signal thread to the publisher. Reused. */
public final class Outcome {
    public final WindowResult result = new WindowResult();
    public Plane plane = Plane.X;

    /** The paper's results leave first, without waiting for the tracker. The second half has everything. */
    public boolean tracked;

    /** {@link System#nanoTime} when the window's last sample reached the process. */
    public long arrivalNanos;
}
