package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorCounts;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;

/** An emulator, the real driver on its nodes, and a signal thread that checks every block against the feed. */
final class Rig implements AutoCloseable {
    static final EmulatorSettings LOSSLESS = new EmulatorSettings(1, 0, 1, true, true, Pace.LOSSLESS);

    final Path directory;
    final CountingFeed feed = new CountingFeed();
    final BoardSource source;
    final Audit audit = new Audit();

    private final Thread signal = new Thread(this::poll, "signal");
    private @Nullable BoardEmulator emulator;
    private volatile boolean stopping;
    volatile boolean paused;

    /** With a backlog long enough for a busy machine. */
    Rig(Path directory) {
        this(directory, settings(directory, 1, 0, 2));
    }

    Rig(Path directory, BoardSettings settings) {
        this(directory, settings, ReadMode.AUTOMATIC);
    }

    Rig(Path directory, BoardSettings settings, ReadMode mode) {
        this.directory = directory;
        source = new BoardSource(settings, mode);
        source.start();
        signal.start();
    }

    static BoardSettings settings(Path directory, int decimation, int frameSamples, double backlogSeconds) {
        return new BoardSettings(
                directory.resolve("xdma0"),
                2,
                CountingFeed.RATE_HZ,
                decimation,
                CountingFeed.BAND,
                frameSamples,
                1e6,
                1e7,
                backlogSeconds);
    }

    static void eventually(String what, Callable<Boolean> condition) {
        await(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    Rig plugIn(EmulatorSettings settings) {
        return plugIn(settings, Hardware.DEFAULT);
    }

    Rig plugIn(EmulatorSettings settings, Hardware hardware) {
        emulator = new BoardEmulator(directory, feed, settings, hardware);
        return this;
    }

    BoardEmulator emulator() {
        return Objects.requireNonNull(emulator);
    }

    int register(int offset) {
        return register(directory, offset);
    }

    static int register(Path directory, int offset) {
        try {
            return Frames.wrap(Files.readAllBytes(directory.resolve("xdma0_user")))
                    .getInt(offset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long count(SourceCounter counter) {
        return source.count(counter);
    }

    void awaitState(SourceState state) {
        eventually(state.label(), () -> source.state() == state);
    }

    void awaitFault(String words) {
        eventually(words, () -> source.lastFault().contains(words));
    }

    /** Until frames that the emulator has yet to make have come through. */
    void awaitFlow() {
        long frames = Math.max(emulator().counts().frames(), count(SourceCounter.FRAMES));
        eventually("frames are sent", () -> emulator().counts().frames() > frames + 40);
        long produced = feed.position();
        eventually("frames arrive", () -> audit.position >= produced && source.state() == SourceState.RUNNING);
    }

    /** Ends the feed and returns the emulator's last word, when the IOC has seen the last sample. */
    EmulatorCounts finish() {
        feed.end();
        eventually("the feed ends", () -> emulator().counts().finished());
        eventually("the last sample arrives", () -> audit.position == feed.position());
        assertThat(audit.complaints).isEmpty();
        return emulator().counts();
    }

    private void poll() {
        while (!stopping) {
            if (paused) {
                LockSupport.parkNanos(1_000_000);
                continue;
            }
            SampleBlock block = source.poll(10_000_000);
            if (block != null) {
                audit.accept(block);
            }
        }
    }

    @Override
    public void close() {
        stopping = true;
        eventually("the signal thread ends", () -> !signal.isAlive());
        source.close();
        if (emulator != null) {
            emulator.close();
        }
    }
}
