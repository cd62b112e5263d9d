package org.tuneioc.handoff;

import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;

/** Reusable slots that go round between one producer thread and one consumer thread. Nothing allocates or locks. */
public final class SlotRing<T> {
    private final Queue<T> free;
    private final Queue<T> filled;

    /** The producer's. It reuses the latest slot first, so that a ring which is seldom full stays in the cache. */
    private final Deque<T> spare;

    private volatile @Nullable Thread waiting;

    public SlotRing(int slots, Supplier<T> factory) {
        free = new SpscAtomicArrayQueue<>(2 * slots);
        filled = new SpscAtomicArrayQueue<>(2 * slots);
        spare = new ArrayDeque<>(slots + 1);
        for (int i = 0; i < slots; i++) {
            spare.add(factory.get());
        }
    }

    /** For the producer: a slot to fill, or null if the consumer has them all. */
    public @Nullable T claim() {
        for (T slot = free.poll(); slot != null; slot = free.poll()) {
            spare.push(slot);
        }
        return spare.poll();
    }

    /** For the producer: hands a claimed slot over. */
    public void publish(T slot) {
        add(slot);
        wake();
    }

    /** For the producer: hands a slot over, but a consumer that sleeps is left to do so until {@link #wake}. */
    @Internal
    public void add(T slot) {
        filled.add(slot);
    }

    @Internal
    public void wake() {
        // Orders the handing over before the load below; otherwise both sides could miss each other.
        VarHandle.fullFence();
        Thread consumer = waiting;
        if (consumer != null && !filled.isEmpty()) {
            LockSupport.unpark(consumer);
        }
    }

    /** For the consumer: the oldest filled slot. Null if none came, which may be before the time is up. */
    public @Nullable T take(long timeoutNanos) {
        T slot = filled.poll();
        if (slot == null && timeoutNanos > 0) {
            waiting = Thread.currentThread();
            slot = filled.poll();
            if (slot == null) {
                LockSupport.parkNanos(timeoutNanos);
                slot = filled.poll();
            }
            waiting = null;
        }
        return slot;
    }

    /** For the consumer: gives a slot back. */
    public void release(T slot) {
        free.add(slot);
    }

    /** How many filled slots wait. For any thread. */
    public int backlog() {
        return filled.size();
    }
}
