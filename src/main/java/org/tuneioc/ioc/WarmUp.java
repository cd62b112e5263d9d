package org.tuneioc.ioc;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.live.Controls;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.publish.Publisher;
import org.tuneioc.publish.Records;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.StreamInfo;

/**
 * Runs a signal thread and a publisher of its own until the JIT has compiled them, so that the first real windows are
 * not late. Keeping up is not enough: a compiler that is still at work takes the core that the IOC is about to need.
 */
final class WarmUp {
    private static final long LOOK_MS = 400;
    private static final long LONGEST_SECONDS = 10;

    /** The JIT has finished when it works for less than this between two looks. */
    private static final long QUIET_MS = 60;

    /** Below this a cold pipeline keeps up anyway. */
    private static final double SLOWEST_RATE_HZ = 1e6;

    private WarmUp() {}

    /** No client may see the {@code scratch} records. */
    static void run(StreamInfo info, Machine machine, Controls real, Supplier<Records> scratch) {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        if (info.sampleRateHz() >= SLOWEST_RATE_HZ && jit != null && jit.isCompilationTimeMonitoringSupported()) {
            LogManager.getLogger(WarmUp.class).info("Warming up, for {} s at most", LONGEST_SECONDS);
            rehearse(info, machine, new Controls(real::settings), scratch.get(), jit);
            // Otherwise the rehearsal's remains would bring on a full collection while the IOC serves.
            System.gc();
        }
    }

    private static void rehearse(
            StreamInfo info, Machine machine, Controls controls, Records records, CompilationMXBean jit) {
        try (var source = new RehearsalSource(info);
                var signal = new SignalLoop(source, machine, controls, (block, openWindowSamples) -> {});
                var publisher = new Publisher(records, machine, controls, signal, () -> {})) {
            publisher.start();
            signal.start();
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LONGEST_SECONDS);
            boolean ready = false;
            while (!ready && System.nanoTime() - deadline < 0) {
                long compiledMs = jit.getTotalCompilationTime();
                Thread.sleep(LOOK_MS);
                ready = source.hasPlayedAll() && jit.getTotalCompilationTime() - compiledMs < QUIET_MS;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
