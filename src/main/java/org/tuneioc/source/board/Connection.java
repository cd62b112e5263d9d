package org.tuneioc.source.board;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;

/** An open board: its set-up, and the start and the end of its stream. For one thread. */
final class Connection implements AutoCloseable {
    /** For a read to end: by itself, and then again after a signal. */
    private static final long PATIENCE_NANOS = 700_000_000;

    private static final long LOOK_NANOS = 2_000_000;

    private final BoardSettings settings;
    private final int pageBytes = Xdma.load();
    private final long board;
    private final Identity identity;

    private int readBytes;
    private @Nullable Acquisition acquisition;

    /** Writes to no register. */
    Connection(BoardSettings settings) throws OutageException {
        this.settings = settings;
        long[] handle = new long[1];
        int result = Xdma.open(settings.device().toString(), handle);
        if (result < 0) {
            throw new OutageException(Outage.ofOpen(settings.device(), -result));
        }
        board = handle[0];
        identity = Identity.read(board);
    }

    /** As it was when the board was opened. */
    Identity identity() {
        return identity;
    }

    int get(int offset) {
        return Xdma.get(board, offset);
    }

    void set(int offset, int value) {
        Xdma.set(board, offset, value);
    }

    boolean attached() {
        return Xdma.attached(board);
    }

    boolean linked() {
        return get(Registers.ID) == Registers.ID_VALUE;
    }

    /** True unless the board says that a bit of its STATUS register is clear. */
    boolean mayHave(int statusBit) {
        return !identity.has(Registers.FEATURE_STATUS) || (get(Registers.STATUS) & statusBit) != 0;
    }

    /**
     * The part of the configured band in which this board's samples may be believed. A board with a filter of its own is
     * taken to do no better than ours at a Nyquist edge; the emulator's feed holds no aliases. Writes to no register.
     */
    Band band() throws OutageException {
        refuse(identity.refusal(settings));
        if (identity.has(Registers.FEATURE_FILTER)) {
            return new FilterLoader(this, settings).band();
        }
        return identity.has(Registers.FEATURE_EMULATED) ? settings.band() : settings.filteredBand();
    }

    /** Tells a board which second its next pulse begins; only in mid-second, when the host's clock cannot mistake it. */
    void nameNextSecond(long unixNanos) {
        long millis = unixNanos / 1_000_000;
        if (identity.has(Registers.FEATURE_PPS) && Math.abs(millis % 1000 - 500) < 100) {
            set(Registers.NEXT_SECOND, (int) (millis / 1000 + 1));
        }
    }

    /** Disables the board and writes all settings but the token. The test pattern is only for a board that has one. */
    void configure(ReadMode mode, boolean testPattern) throws OutageException {
        Band band = band();
        set(Registers.ENABLE, 0);
        set(Registers.DECIMATION, settings.decimation());
        set(Registers.CHANNELS, settings.channels());
        set(Registers.FRAME_SAMPLES, settings.frameSamples());
        boolean unframed = identity.has(Registers.FEATURE_UNFRAMED) && mode.unframed(settings, pageBytes);
        if (identity.has(Registers.FEATURE_UNFRAMED | Registers.FEATURE_TEST_PATTERN)) {
            set(
                    Registers.CONTROL,
                    (unframed ? Registers.CONTROL_NO_TLAST : 0) | (testPattern ? Registers.CONTROL_TEST_PATTERN : 0));
        }
        readBytes = unframed ? ReadMode.unframedReadBytes(settings, pageBytes) : pageBytes;
        if (!mayHave(Registers.STATUS_ADC_CLOCK)) {
            refuse(Outage.noAdcClock(settings.device()));
        }
        if (identity.has(Registers.FEATURE_FILTER)) {
            new FilterLoader(this, settings).load();
        }
        // Only now, because the band follows the decimation.
        refuse(Identity.read(board).bandRefusal(settings, band));
    }

    /** After {@link #configure}: starts the reads, and then the board. */
    Acquisition start(ReadRing ring, IntConsumer survived) {
        var started = new Acquisition(board, ring, readBytes, survived);
        acquisition = started;
        started.start();
        set(Registers.ENABLE, 1);
        return started;
    }

    /**
     * Lets the pending read complete, and then disables the board. Only a read that a silent board would never complete
     * is ended by a signal, and never while the link is down.
     *
     * @return false if a read is still pending, in which case this may be called again
     */
    boolean stop() {
        Acquisition reader = acquisition;
        if (reader == null) {
            return true;
        }
        reader.askToEnd();
        waitWhile(() -> !reader.hasEnded() && reachable() && get(Registers.ENABLE) == 1);
        if (reachable()) {
            set(Registers.ENABLE, 0);
        }
        waitWhile(() -> !reader.hasEnded() && interrupt());
        return reader.hasEnded();
    }

    /** With a read still pending, the nodes stay open until the process ends. */
    @Override
    public void close() {
        if (acquisition == null || acquisition.hasEnded()) {
            Xdma.close(board);
        }
    }

    private boolean reachable() {
        return attached() && linked();
    }

    private boolean interrupt() {
        boolean safe = reachable();
        if (safe) {
            Xdma.interrupt(board);
        }
        return safe;
    }

    private static void waitWhile(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (condition.getAsBoolean() && System.nanoTime() - start < PATIENCE_NANOS) {
            LockSupport.parkNanos(LOOK_NANOS);
        }
    }

    private static void refuse(@Nullable Outage outage) throws OutageException {
        if (outage != null) {
            throw new OutageException(outage);
        }
    }
}
