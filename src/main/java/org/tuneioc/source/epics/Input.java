package org.tuneioc.source.epics;

import org.tuneioc.net.RemotePvs;

/** One followed PV. */
abstract class Input implements RemotePvs.Listener {
    /** A timestamp further than this from the host's clock is not taken for the time of day. */
    static final long FAR_NANOS = 10_000_000_000L;

    final String name;
    final InputHealth health;
    private volatile boolean heard;

    Input(String name, InputHealth health) {
        this.name = name;
        this.health = health;
    }

    @Override
    public final void updated(RemotePvs.Update update) {
        heard = true;
        take(update);
    }

    @Override
    public void lost(String why) {
        heard = true;
        health.disconnected(this, name, why);
    }

    /** For when the first search has had its time. */
    final void requireAnswer(String protocol) {
        if (!heard) {
            health.disconnected(
                    this, name, "no server has answered; check the name, and EPICS_" + protocol + "_ADDR_LIST");
        }
    }

    abstract void take(RemotePvs.Update update);
}
