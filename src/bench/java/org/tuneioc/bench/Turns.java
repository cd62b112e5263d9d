package org.tuneioc.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The processor time of four contenders that take turns of a few milliseconds, so that a change in the machine's speed
 * reaches all alike. JMH reports the public fields for each iteration.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Turns {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    public long baselineNanos;
    public long firstNanos;
    public long secondNanos;
    public long thirdNanos;

    /** By all four. */
    public long bytes;

    public long rounds;

    @Setup(Level.Iteration)
    public void clear() {
        baselineNanos = 0;
        firstNanos = 0;
        secondNanos = 0;
        thirdNanos = 0;
        bytes = 0;
        rounds = 0;
    }

    void take(Runnable baseline, Runnable first, Runnable second, Runnable third) {
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        baselineNanos += time(baseline);
        firstNanos += time(first);
        secondNanos += time(second);
        thirdNanos += time(third);
        bytes += THREADS.getCurrentThreadAllocatedBytes() - allocated;
        rounds++;
    }

    private static long time(Runnable contender) {
        long before = THREADS.getCurrentThreadCpuTime();
        contender.run();
        return THREADS.getCurrentThreadCpuTime() - before;
    }
}
