package org.tuneioc.signal;

import java.util.List;

/** A transverse plane. A source's channel 0 is X and its channel 1 is Y. */
public enum Plane {
    X(0),
    Y(1);

    private final int channel;

    Plane(int channel) {
        this.channel = channel;
    }

    public int channel() {
        return channel;
    }

    /** The planes of a source with one or two channels. */
    public static List<Plane> first(int channels) {
        return List.of(values()).subList(0, channels);
    }
}
