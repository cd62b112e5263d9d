package org.tuneioc.ca;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** One connection's share of a number that all draw on. Only its reading thread changes it. */
final class Quota {
    private final Semaphore shared;
    private final int limit;
    private final AtomicInteger taken = new AtomicInteger();

    Quota(Semaphore shared, int limit) {
        this.shared = shared;
        this.limit = limit;
    }

    boolean take() {
        boolean granted = taken.get() < limit && shared.tryAcquire();
        if (granted) {
            taken.incrementAndGet();
        }
        return granted;
    }

    void giveBack(int count) {
        taken.addAndGet(-count);
        shared.release(count);
    }

    int taken() {
        return taken.get();
    }
}
