package org.tuneioc.ioc;

import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.live.Controls;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.publish.Publisher;
import org.tuneioc.publish.Records;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.StreamInfo;

/**
 * Runs a signal thread and a publisher of its own while the rest of the IOC starts, until the JIT has made them fast
 * enough for the first real windows. The JIT goes on for some seconds after that.
 */
final class WarmUp implements AutoCloseable {
    private static final long LOOK_MS = 100;
    private static final long LONGEST_SECONDS = Long.getLong("tuneioc.warmUpSeconds", 10);

    /** Times real time, with the beam model's cost and the JIT at work. */
    private static final double FAST_ENOUGH = 1.5;

    /** Below this a cold pipeline keeps up anyway. */
    private static final double SLOWEST_RATE_HZ = 1e6;

    private final long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LONGEST_SECONDS);
    private final RehearsalSource source;
    private final SignalLoop signal;
    private final Publisher publisher;

    /** Starts at once. No client may see the {@code scratch} records. */
    WarmUp(StreamInfo info, Machine machine, Controls real, Records scratch) {
        LogManager.getLogger(WarmUp.class).info("Warming up, for {} s at most", LONGEST_SECONDS);
        var controls = new Controls(real::settings);
        source = new RehearsalSource(info);
        signal = new SignalLoop(source, machine, controls, (block, openWindowSamples) -> {});
        publisher = new Publisher(scratch, machine, controls, signal, () -> {});
        publisher.start();
        signal.start();
    }

    static boolean isNeeded(StreamInfo info) {
        return LONGEST_SECONDS > 0 && info.sampleRateHz() >= SLOWEST_RATE_HZ;
    }

    void await() {
        try {
            boolean ready = false;
            while (!ready && System.nanoTime() - deadline < 0) {
                long played = source.playedNanos();
                long before = System.nanoTime();
                Thread.sleep(LOOK_MS);
                ready = source.hasPlayedAll()
                        && source.playedNanos() - played > FAST_ENOUGH * (System.nanoTime() - before);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        signal.close();
        publisher.close();
        source.close();
    }
}
