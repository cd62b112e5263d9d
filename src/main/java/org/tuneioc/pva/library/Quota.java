package org.tuneioc.pva.library;

import java.util.concurrent.atomic.AtomicLong;

/** One connection's share of something that the whole server has a limit on. Guarded by its own lock. */
public final class Quota {
    private final AtomicLong pool;
    private final long limit;
    private final long reserved;
    private long used;
    private boolean closed;

    /**
     * @param pool what the server has left
     * @param reserved so much is granted even when the pool is empty
     */
    public Quota(AtomicLong pool, long limit, long reserved) {
        this.pool = pool;
        this.limit = limit;
        this.reserved = reserved;
    }

    public synchronized boolean take(long amount) {
        if (closed || used + amount > limit) {
            return false;
        }
        // Nobody gets more than is left over, so that a few who take all they can still leave some for the others.
        if (pool.addAndGet(-amount) < used && used + amount > reserved) {
            pool.addAndGet(amount);
            return false;
        }
        used += amount;
        return true;
    }

    public synchronized void give(long amount) {
        if (!closed) {
            used -= amount;
            pool.addAndGet(amount);
        }
    }

    public synchronized long used() {
        return used;
    }

    /** Gives back whatever is still held. */
    public synchronized void close() {
        give(used);
        closed = true;
    }
}
