package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.handoff.LockFile;
import org.tuneioc.handoff.Threads;
import org.tuneioc.source.BlockReader;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Presents {@code DIR/xdma0_c2h_0} and {@code DIR/xdma0_user} from its construction until it is closed, and obeys
 * {@link EmulatorControl} from other processes. Its methods are for any thread.
 */
public final class BoardEmulator implements AutoCloseable {
    public static final String DEVICE = "xdma0";

    /** Names no file: failed reads are emulated without a preloaded library. Kept for programs that mention it. */
    public static final String READ_ERRORS_LIBRARY = "read-errors.so";

    private static final Logger LOG = LogManager.getLogger(BoardEmulator.class);

    private final Path directory;
    private final Faults faults = new Faults();
    private final FileChannel lock;
    private final Nodes nodes;
    private final Card card;
    private final ControlServer control;
    private final CompletableFuture<Void> ended = new CompletableFuture<>();

    /** The feed stays the caller's to close, after this. Throws {@link BadInputException} if the directory is unfit. */
    public BoardEmulator(Path directory, BlockReader feed, EmulatorSettings settings) {
        this(directory, feed, settings, Hardware.DEFAULT);
    }

    public BoardEmulator(Path directory, BlockReader feed, EmulatorSettings settings, Hardware hardware) {
        this.directory = directory;
        var registers = new RegisterFile(
                feed.info(), settings.decimation(), hardware.minorVersion(), hardware.features(settings));
        try {
            nodes = new Nodes(
                    Files.createDirectories(directory),
                    registers,
                    hardware.bufferBytes(feed.info()),
                    Math.round(hardware.readSeconds() * 1e9));
            card = new Card(feed, settings, registers, nodes, faults);
            lock = lock(directory);
            nodes.plug();
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot make the board's nodes in " + Words.printable(directory + " (" + e + ")")
                            + "; name a writable directory on a local file system",
                    e);
        }
        control = new ControlServer(directory, faults, card::counts);
        Threads.daemon("emulator").newThread(this::run).start();
    }

    /** What follows {@code xdma:} in the IOC's source. */
    public Path device() {
        return directory.resolve(DEVICE);
    }

    /** From the next frame on. 0 seconds spoil one frame, and infinity lasts until {@link #clear}. */
    public void inject(Fault fault, double seconds) {
        faults.inject(fault, seconds);
    }

    public void clear() {
        faults.clear();
    }

    public EmulatorCounts counts() {
        return card.counts();
    }

    public DriverCounts driverCounts() {
        return nodes.driverCounts();
    }

    /** Waits until the emulator is closed, and throws what ended it otherwise, such as a damaged recording. */
    public void await() throws InterruptedException {
        try {
            ended.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e.getCause());
        }
    }

    @Override
    public void close() {
        card.stop();
        ended.exceptionally(failure -> null).join();
    }

    private void run() {
        try (lock;
                nodes;
                control) {
            card.run();
        } catch (IOException | RuntimeException | InternalError e) {
            LOG.debug("The emulator failed", e);
            ended.completeExceptionally(e);
        } finally {
            ended.complete(null);
        }
    }

    private static FileChannel lock(Path directory) throws IOException {
        return LockFile.take(directory.resolve(".emulator-lock"))
                .orElseThrow(() -> new BadInputException("an emulator already runs in "
                        + Words.printable(directory.toString()) + "; stop it, or name another directory"));
    }
}
