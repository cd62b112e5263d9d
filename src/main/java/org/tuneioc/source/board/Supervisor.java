package org.tuneioc.source.board;

import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;

/** The thread that opens and sets up the board, watches its registers, and after any failure begins again. */
final class Supervisor implements Runnable {
    private static final long CHECK_NANOS = 20_000_000;
    private static final long RETRY_NANOS = 100_000_000;

    private final BoardSettings settings;
    private final Path device;
    private final ReadRing ring;
    private final BoardHealth health;

    private volatile boolean stopping;
    private volatile boolean emulated;
    private volatile long unixMinusMonotonicNanos;

    /** What the board's frames must repeat. It changes when the board has forgotten it, which means a restart. */
    private volatile int token = ThreadLocalRandom.current().nextInt(1, 1 << 30);

    /** The tokens from this one on are this source's. */
    private final int firstToken = token + 1;

    private boolean wasRunning;

    Supervisor(BoardSettings settings, ReadRing ring, BoardHealth health) {
        this.settings = settings;
        this.device = settings.device();
        this.ring = ring;
        this.health = health;
        unixMinusMonotonicNanos = UnixTime.offsetNanos();
    }

    @Override
    public void run() {
        while (!stopping) {
            connect();
            if (!stopping) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
        health.stopped();
    }

    /** The caller then unparks the thread. */
    void stop() {
        stopping = true;
    }

    boolean emulated() {
        return emulated;
    }

    boolean issued(int frameToken) {
        return frameToken >= firstToken && frameToken <= token;
    }

    long unixNanos(long monotonicNanos) {
        return monotonicNanos + unixMinusMonotonicNanos;
    }

    /** Looks at the board without touching it, so that the start-up banner knows whether it is emulated. */
    void probe() {
        long[] handle = new long[1];
        if (Xdma.open(device.toString(), handle) == 0) {
            identify(handle[0]);
            Xdma.close(handle[0]);
        }
    }

    private void connect() {
        long[] handle = new long[1];
        int result = Xdma.open(device.toString(), handle);
        if (result < 0) {
            health.closed(Outage.ofOpen(device, -result));
            return;
        }
        try {
            Outage refusal = identify(handle[0]);
            if (refusal == null) {
                acquire(handle[0]);
            } else {
                health.closed(refusal);
            }
        } finally {
            Xdma.close(handle[0]);
        }
    }

    private @Nullable Outage identify(long board) {
        Identity identity = Identity.read(board);
        if (identity.id() == Registers.ID_VALUE) {
            emulated = identity.emulated();
        }
        return identity.refusal(settings);
    }

    private void acquire(long board) {
        unixMinusMonotonicNanos = UnixTime.offsetNanos();
        Xdma.set(board, Registers.ENABLE, 0);
        Xdma.set(board, Registers.DECIMATION, settings.decimation());
        Xdma.set(board, Registers.CHANNELS, settings.channels());
        Xdma.set(board, Registers.FRAME_SAMPLES, settings.frameSamples());
        int known = token;
        if (Xdma.get(board, Registers.TOKEN) != known || !issued(known)) {
            token = known + 1;
            Xdma.set(board, Registers.TOKEN, token);
        }
        int overflows = Xdma.get(board, Registers.OVERFLOWS);
        var acquisition = new Acquisition(board, ring, health);
        health.opened(System.nanoTime());
        acquisition.start();
        try {
            Xdma.set(board, Registers.ENABLE, 1);
            watch(board, acquisition, overflows);
        } finally {
            Xdma.set(board, Registers.ENABLE, 0);
            acquisition.stop();
        }
    }

    private void watch(long board, Acquisition acquisition, int overflowsAtStart) {
        int overflows = overflowsAtStart;
        boolean running = false;
        while (!stopping) {
            LockSupport.parkNanos(CHECK_NANOS);
            unixMinusMonotonicNanos = UnixTime.offsetNanos();
            if (!running && health.hadFrameSinceOpening()) {
                health.add(SourceCounter.RECONNECTS, wasRunning ? 1 : 0);
                running = true;
                wasRunning = true;
            }
            int overflowsNow = Xdma.get(board, Registers.OVERFLOWS);
            Outage outage = check(board, acquisition.errno());
            if (outage != null) {
                health.closed(outage);
                return;
            }
            if (overflowsNow != overflows) {
                health.add(SourceCounter.OVERFLOWS, Integer.toUnsignedLong(overflowsNow - overflows));
                health.report(StreamFault.OVERFLOW);
                overflows = overflowsNow;
            } else if (health.state(System.nanoTime()) == SourceState.NO_DATA && acquisition.errno() < 0) {
                reportSilence(running);
            }
        }
    }

    /** A timeout's own message says more, and stays until data has flowed again. */
    private void reportSilence(boolean running) {
        if (running || health.count(SourceCounter.TIMEOUTS) == 0) {
            health.report(StreamFault.SILENCE);
        }
    }

    /** The ID is read last, because only a good ID vouches for the registers read before it. */
    private @Nullable Outage check(long board, int errno) {
        if (errno > 0) {
            health.add(Outage.isTimeout(errno) ? SourceCounter.TIMEOUTS : SourceCounter.IO_ERRORS, 1);
        }
        boolean configured = Xdma.get(board, Registers.TOKEN) == token && Xdma.get(board, Registers.ENABLE) == 1;
        boolean answers = Xdma.get(board, Registers.ID) == Registers.ID_VALUE;
        if (!Xdma.attached(board)) {
            return Outage.absent(device);
        }
        if (!answers) {
            return Outage.linkDown(device);
        }
        if (errno >= 0) {
            return Outage.ofRead(device, errno);
        }
        return configured ? null : Outage.reset(device);
    }
}
