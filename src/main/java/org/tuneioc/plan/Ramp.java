package org.tuneioc.plan;

import org.tuneioc.signal.Plane;

/** The revolution frequencies to plan for, and each plane's fractional tune, which is linear in f0 between their ends. */
public record Ramp(Ends revolutionHz, Ends tuneX, Ends tuneY) {
    /** A value at the ramp's lowest f0 and at its highest. */
    public record Ends(double first, double last) {}

    boolean isSteady() {
        return revolutionHz.first == revolutionHz.last;
    }

    double tune(Plane plane, double hz) {
        Ends tune = plane == Plane.X ? tuneX : tuneY;
        double along = isSteady() ? 0 : (hz - revolutionHz.first) / (revolutionHz.last - revolutionHz.first);
        return tune.first + along * (tune.last - tune.first);
    }
}
