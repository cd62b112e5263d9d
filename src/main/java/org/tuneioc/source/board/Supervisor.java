package org.tuneioc.source.board;

import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.signal.Band;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.Words;

/**
 * The thread that opens and sets up the board, and watches its registers. After a failure it begins again, unless the
 * kernel driver has been damaged.
 */
final class Supervisor implements Runnable {
    private static final Logger LOG = LogManager.getLogger(Supervisor.class);
    private static final long CHECK_NANOS = 20_000_000;
    private static final long RETRY_NANOS = 100_000_000;

    private final BoardSettings settings;
    private final ReadMode mode;
    private final Path device;
    private final ReadRing ring;
    private final BoardHealth health;

    private volatile boolean stopping;
    private volatile StreamInfo info;
    private volatile long unixMinusMonotonicNanos;

    /** What the board's frames must repeat. It changes when the board has forgotten it, which means a restart. */
    private volatile int token = ThreadLocalRandom.current().nextInt(1, 1 << 30);

    /** The tokens from this one on are this source's. */
    private final int firstToken = token + 1;

    private boolean wasRunning;
    private boolean driverDamaged;

    Supervisor(BoardSettings settings, ReadMode mode, ReadRing ring, BoardHealth health) {
        this.settings = settings;
        this.mode = mode;
        this.device = settings.device();
        this.ring = ring;
        this.health = health;
        info = describe(false, settings.band());
        unixMinusMonotonicNanos = UnixTime.offsetNanos();
    }

    @Override
    public void run() {
        while (!stopping) {
            if (!driverDamaged) {
                connect();
            }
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

    StreamInfo info() {
        return info;
    }

    boolean issued(int frameToken) {
        return frameToken >= firstToken && frameToken <= token;
    }

    long unixNanos(long monotonicNanos) {
        return monotonicNanos + unixMinusMonotonicNanos;
    }

    /** Looks at the board without touching it, so that the start-up banner knows whether it is emulated, and its band. */
    void probe() {
        try (var board = new Connection(settings)) {
            identify(board);
        } catch (OutageException e) {
            LOG.debug("No board yet: {}", e.getMessage());
        }
    }

    private void connect() {
        try (var board = new Connection(settings)) {
            identify(board);
            board.configure(mode, false);
            acquire(board);
        } catch (OutageException e) {
            health.closed(e.outage());
        }
    }

    private void identify(Connection board) throws OutageException {
        if (board.identity().id() == Registers.ID_VALUE) {
            info = describe(board.identity().has(Registers.FEATURE_EMULATED), info.band());
        }
        Band band = board.band();
        if (!band.equals(info.band())) {
            LOG.info(
                    "Using {} to {} Hz of the configured band, since aliases can reach the rest",
                    Words.number(band.lowHz()),
                    Words.number(band.highHz()));
            info = describe(info.simulated(), band);
        }
    }

    private StreamInfo describe(boolean emulated, Band band) {
        String what = (emulated ? "emulated board " : "board ") + Words.printable(device.toString());
        return new StreamInfo(what, settings.channels(), settings.sampleRateHz(), band, emulated);
    }

    private void acquire(Connection board) {
        unixMinusMonotonicNanos = UnixTime.offsetNanos();
        int known = token;
        if (board.get(Registers.TOKEN) != known || !issued(known)) {
            token = known + 1;
            board.set(Registers.TOKEN, token);
        }
        int overflows = board.get(Registers.OVERFLOWS);
        health.opened(System.nanoTime());
        Acquisition acquisition = board.start(ring, errno -> health.report(failedRead(errno)));
        try {
            watch(board, acquisition, overflows);
        } finally {
            release(board, acquisition);
        }
    }

    /** On a dead link, this waits for the link to come back or for the driver to give up the read. */
    private void release(Connection board, Acquisition acquisition) {
        while (true) {
            boolean ended = board.stop();
            // The driver does not wait for its open files when a device goes. The emulator ends the stream instead.
            boolean removed = !info.simulated() && !board.attached();
            driverDamaged = removed || acquisition.damagedDriver();
            if (driverDamaged) {
                health.closed(removed ? Outage.removed(device) : Outage.timedOutOnDeadLink(device));
            }
            if (ended) {
                return;
            }
            if (stopping) {
                health.closed(Outage.abandoned(device));
                LOG.warn(health.lastFault());
                return;
            }
            LockSupport.parkNanos(CHECK_NANOS);
        }
    }

    private void watch(Connection board, Acquisition acquisition, int overflowsAtStart) {
        int overflows = overflowsAtStart;
        boolean running = false;
        boolean silent = false;
        while (!stopping) {
            LockSupport.parkNanos(CHECK_NANOS);
            unixMinusMonotonicNanos = UnixTime.offsetNanos();
            board.nameNextSecond(unixNanos(System.nanoTime()));
            if (!running && health.hadFrameSinceOpening()) {
                health.add(SourceCounter.RECONNECTS, wasRunning ? 1 : 0);
                running = true;
                wasRunning = true;
            }
            int overflowsNow = board.get(Registers.OVERFLOWS);
            Outage outage = check(board, acquisition.errno());
            if (outage != null) {
                health.closed(outage);
                return;
            }
            boolean wasSilent = silent;
            silent = health.state(System.nanoTime()) == SourceState.NO_DATA;
            if (overflowsNow != overflows) {
                health.add(SourceCounter.OVERFLOWS, Integer.toUnsignedLong(overflowsNow - overflows));
                // A read is pending, so a board that overflows while nothing arrives is not being heard.
                health.report(silent && wasSilent ? StreamFault.UNHEARD : StreamFault.OVERFLOW);
                overflows = overflowsNow;
            } else if (silent && !wasSilent && (running || health.count(SourceCounter.TIMEOUTS) == 0)) {
                // A timeout's own message says more, and stays until data has flowed again.
                health.report(StreamFault.SILENCE);
            }
        }
    }

    private Outage failedRead(int errno) {
        if (errno > 0) {
            health.add(Outage.isTimeout(errno) ? SourceCounter.TIMEOUTS : SourceCounter.IO_ERRORS, 1);
        }
        return Outage.ofRead(device, errno);
    }

    /** The ID is read last, because only a good ID vouches for the registers read before it. */
    private @Nullable Outage check(Connection board, int errno) {
        Outage failed = errno < 0 ? null : failedRead(errno);
        boolean configured = board.get(Registers.TOKEN) == token && board.get(Registers.ENABLE) == 1;
        boolean clocked = board.mayHave(Registers.STATUS_ADC_CLOCK);
        boolean linked = board.linked();
        if (!board.attached()) {
            return info.simulated() ? Outage.absent(device) : Outage.removed(device);
        }
        if (!linked) {
            return Outage.linkDown(device);
        }
        if (!clocked) {
            return Outage.noAdcClock(device);
        }
        return failed != null || configured ? failed : Outage.reset(device);
    }
}
