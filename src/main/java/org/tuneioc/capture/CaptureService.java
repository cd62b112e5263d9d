package org.tuneioc.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.Threads;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.Words;

/**
 * Keeps the last seconds of a stream, and saves them on a thread of its own when triggered. A capture that cannot be
 * saved shows in {@link #status} and has no other effect.
 */
public final class CaptureService implements AutoCloseable {
    /** The least time from one automatic capture to the next. */
    public static final Duration AUTOMATIC_INTERVAL = Duration.ofSeconds(60);

    private static final Logger LOG = LogManager.getLogger(CaptureService.class);
    private static final long SURVEY_NANOS = 5_000_000_000L;

    private final CaptureSettings settings;
    private final Supplier<StreamInfo> info;
    private final Supplier<Map<String, String>> parametersInForce;
    private final @Nullable History history;
    private final CaptureStore store;
    private final Thread saver = Threads.daemon("capture").newThread(this::run);

    private final AtomicReference<@Nullable String> asked = new AtomicReference<>();
    private final AtomicReference<@Nullable String> automatic = new AtomicReference<>();
    private final AtomicLong automaticNanos = new AtomicLong(System.nanoTime() - AUTOMATIC_INTERVAL.toNanos());
    private final AtomicLong failures = new AtomicLong();
    private volatile Consumer<Path> companion = file -> {};
    private volatile boolean closing;

    /** Written by the saver alone. */
    private volatile CaptureStatus status;

    /**
     * Starts the thread. Throws {@link BadInputException} if the buffer is too large.
     *
     * @param info asked again at each capture, because a board may turn out to be emulated
     * @param parametersInForce keyed as for {@code --set}, such as {@code X:EMA_ALPHA}; asked at each capture
     */
    public CaptureService(
            CaptureSettings settings, Supplier<StreamInfo> info, Supplier<Map<String, String>> parametersInForce) {
        this.settings = settings;
        this.info = info;
        this.parametersInForce = parametersInForce;
        history = settings.seconds() > 0 ? new History(settings.seconds(), info.get()) : null;
        store = new CaptureStore(settings.directory(), info.get().channels());
        status = new CaptureStatus(history == null ? CaptureState.OFF : CaptureState.IDLE, 0, "", "", 0);
        saver.start();
    }

    /**
     * Keeps a block. For the signal thread: it allocates nothing, takes no lock and does no I/O.
     *
     * @param openWindowSamples how far the pipeline is into its next window, having taken this block; a capture begins
     *     where a window did, so that its replay cuts the same windows
     */
    public void accept(SampleBlock block, int openWindowSamples) {
        if (history != null) {
            history.append(block, block.count - openWindowSamples);
        }
    }

    /** Saves what is held now, or after the capture under way. For any thread; it allocates nothing. */
    public void trigger(String why) {
        asked.set(why);
        LockSupport.unpark(saver);
    }

    /**
     * As {@link #trigger}, for an event: the last tenth of the capture follows it. It is ignored within {@link
     * #AUTOMATIC_INTERVAL} of the last, and leaves a quarter of the quota for captures that people ask for.
     */
    public void triggerAutomatically(String why) {
        long now = System.nanoTime();
        long last = automaticNanos.get();
        if (now - last >= AUTOMATIC_INTERVAL.toNanos() && automaticNanos.compareAndSet(last, now)) {
            automatic.set(why);
            LockSupport.unpark(saver);
        }
    }

    /** The action gets the metadata file of each capture, before the status names it. */
    public void onSaved(Consumer<Path> action) {
        companion = action;
    }

    public CaptureStatus status() {
        return status;
    }

    /** How many captures were not saved. */
    public long failures() {
        return failures.get();
    }

    /** Waits a while for the captures that have been triggered. */
    @Override
    public void close() {
        closing = true;
        Threads.awaitEnd(saver);
    }

    private void run() {
        while (true) {
            boolean last = closing;
            String why = asked.getAndSet(null);
            if (why != null) {
                save(why, settings.quotaBytes());
            }
            long wait = SURVEY_NANOS;
            if (automatic.get() != null) {
                wait = automaticNanos.get() + Math.round(settings.seconds() * 1e8) - System.nanoTime();
                if (wait <= 0 || last) {
                    save(String.valueOf(automatic.getAndSet(null)), settings.quotaBytes() / 4 * 3);
                }
            }
            if (last) {
                return;
            }
            survey();
            // Saving may have used up the permit of a trigger that came meanwhile.
            if (asked.get() == null && !closing) {
                LockSupport.parkNanos(wait);
            }
        }
    }

    private void save(String why, long allowedBytes) {
        if (history == null) {
            conclude(CaptureState.OFF, "captures are off; set CAPTURE_SECONDS above 0 and restart");
            return;
        }
        conclude(CaptureState.SAVING, "");
        try (History.Snapshot snapshot = history.snapshot()) {
            Map<String, String> parameters = parametersInForce.get();
            if (snapshot.samples() == 0) {
                conclude(CaptureState.FAILED, "nothing to capture: no samples have come yet; see SOURCE_STATE");
            } else if (store.bytesUsed() + store.bytesNeeded(snapshot) > allowedBytes) {
                conclude(CaptureState.QUOTA_FULL, quotaMessage(allowedBytes));
            } else {
                Path file = store.save(snapshot, info.get(), why, parameters);
                companion.accept(file);
                LOG.info("Saved {} ({})", Words.printable(file.toString()), Words.printable(why));
                status = new CaptureStatus(CaptureState.IDLE, status.count() + 1, file.toString(), "", bytesUsed());
            }
        } catch (IOException | RuntimeException e) {
            conclude(
                    CaptureState.FAILED,
                    "cannot save a capture in " + Words.printable(settings.directory() + " (" + e.getMessage() + ")")
                            + "; check the disk's free space and the directory's permissions");
        }
    }

    private String quotaMessage(long allowedBytes) {
        String share = allowedBytes < settings.quotaBytes() ? "the automatic captures' share of " : "";
        return "a capture would exceed " + share + "the quota of " + Words.number(settings.quotaBytes() / 1e6)
                + " MB; move old ones out of "
                + Words.printable(settings.directory().toString())
                + ", or raise CAPTURE_QUOTA_MB";
    }

    private void conclude(CaptureState state, String error) {
        CaptureStatus before = status;
        status = new CaptureStatus(state, before.count(), before.lastFile(), error, before.bytesUsed());
        if (!error.isEmpty()) {
            LOG.warn(error);
            failures.incrementAndGet();
        }
    }

    /** Files that have been moved away lower the alarm of a full quota. */
    private void survey() {
        CaptureStatus before = status;
        long used = bytesUsed();
        boolean freed = before.state() == CaptureState.QUOTA_FULL && used < before.bytesUsed();
        status = freed
                ? new CaptureStatus(CaptureState.IDLE, before.count(), before.lastFile(), "", used)
                : new CaptureStatus(before.state(), before.count(), before.lastFile(), before.lastError(), used);
    }

    private long bytesUsed() {
        try {
            return store.bytesUsed();
        } catch (IOException e) {
            return status.bytesUsed();
        }
    }
}
