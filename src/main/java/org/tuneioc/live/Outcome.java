package org.tuneioc.live;

import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Plane;

/** One window's result on its way from the signal thread to the publisher. Reused. */
public final class Outcome {
    public final WindowResult result = new WindowResult();
    public Plane plane = Plane.X;

    /** {@link System#nanoTime} when the window's last sample reached the process. */
    public long arrivalNanos;
}
