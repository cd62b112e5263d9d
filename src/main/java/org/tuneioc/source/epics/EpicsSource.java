package org.tuneioc.source.epics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.handoff.Threads;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.Words;

/**
 * Another server's waveforms. Each is played at its own speed from its arrival, so that results flow as evenly as from
 * the board, with the times at which the samples were taken.
 */
@Internal
public final class EpicsSource implements LiveSource {
    private static final int SLOTS = 64;
    private static final long LOOK_NANOS = 100_000_000;
    private static final long FIRST_SEARCH_NANOS = 5_000_000_000L;

    /** Beyond two waveforms' time, how late one may be played, and how long a regular one may stay away. */
    private static final long PATIENCE_NANOS = 2_000_000_000;

    /** One waveform that waits is a cushion against jitter, and is used up slowly. More are a backlog. */
    private static final double[] SPEEDS = {1, 1.02, 2};

    private static final class Slot {
        final SampleBlock block;
        long arrivalNanos;

        Slot(int channels) {
            block = new SampleBlock(channels);
        }
    }

    private final WaveformSettings settings;
    private final RemotePvs client;
    private final StreamInfo info;
    private final InputHealth health = new InputHealth();
    private final WaveformQueue queue;
    private final WaveformCutter cutter;
    private final List<Input> inputs = new ArrayList<>();
    private final SlotRing<Slot> ring;
    private final Thread thread = Threads.daemon("acquisition").newThread(this::run);
    private volatile boolean closing;

    /** The acquisition thread's. */
    private long dueNanos;

    /** The signal thread's. */
    private @Nullable Slot held;

    /** Takes over the client, which has not been started. */
    public EpicsSource(WaveformSettings settings, RemotePvs client) {
        this.settings = settings;
        this.client = client;
        int channels = settings.waveforms().size();
        info = new StreamInfo(
                Words.printable(settings.protocol() + ":" + String.join(",", settings.waveforms())),
                channels,
                settings.nominalRateHz(),
                settings.band(),
                false);
        ring = new SlotRing<>(SLOTS, () -> new Slot(channels));
        queue = new WaveformQueue(settings, health);
        var beam = new BeamInputs(settings, health);
        cutter = new WaveformCutter(settings.timing(), beam, health);
        inputs.addAll(beam.inputs());
        inputs.addAll(queue.inputs());
        inputs.forEach(input -> client.follow(input.name, input));
    }

    @Override
    public StreamInfo info() {
        return info;
    }

    @Override
    public boolean isTriggered() {
        return !settings.timing().backToBack();
    }

    @Override
    public void start() {
        client.start();
        thread.start();
    }

    private void run() {
        long startNanos = System.nanoTime();
        dueNanos = startNanos;
        try {
            while (!closing) {
                Waveform next = queue.take(LOOK_NANOS);
                if (next != null) {
                    play(next);
                }
                if (System.nanoTime() - startNanos > FIRST_SEARCH_NANOS) {
                    inputs.forEach(
                            input -> input.requireAnswer(settings.protocol().toUpperCase(Locale.ROOT)));
                    watchSilence();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void watchSilence() {
        long period = isTriggered() ? settings.timing().periodNanos() : cutter.durationNanos();
        boolean regular = !isTriggered() || period > 0;
        if (regular && System.nanoTime() - dueNanos > PATIENCE_NANOS + 2 * period && !health.hasFault()) {
            health.add(SourceCounter.TIMEOUTS, 1);
            health.raise(
                    this, SourceState.NO_DATA, "no new waveform has come; check the trigger of " + info.description());
        }
    }

    private void play(Waveform waveform) {
        long now = System.nanoTime();
        long waitedNanos = now - waveform.arrivalNanos();
        cutter.begin(waveform, UnixTime.nanos() - waitedNanos);
        health.clear(this);
        health.running();
        dueNanos = now - dueNanos > 0 ? now : dueNanos;
        if (waitedNanos > PATIENCE_NANOS + 2 * cutter.durationNanos()) {
            health.add(SourceCounter.OVERRUNS, 1);
            health.note("waveforms come faster than they can be measured; check the sample rate, and the host's load");
            cutter.abandon();
        }
        while (cutter.hasMore() && !closing) {
            long earlyNanos = dueNanos - System.nanoTime();
            Slot slot = earlyNanos > 0 ? null : ring.claim();
            if (slot == null) {
                LockSupport.parkNanos(earlyNanos > 0 ? earlyNanos : 1_000_000);
                continue;
            }
            cutter.cut(slot.block);
            dueNanos += Math.round(slot.block.durationNanos() / SPEEDS[queue.waiting(SPEEDS.length - 1)]);
            slot.arrivalNanos = System.nanoTime();
            ring.publish(slot);
        }
    }

    @Override
    public @Nullable SampleBlock poll(long timeoutNanos) {
        if (held != null) {
            ring.release(held);
        }
        held = ring.take(timeoutNanos);
        return held == null ? null : held.block;
    }

    @Override
    public long backlogNanos() {
        return held == null ? 0 : ring.backlog() * held.block.durationNanos();
    }

    @Override
    public long mostBacklogNanos() {
        return SLOTS * (held == null ? 1_000_000 : Math.max(1_000_000, held.block.durationNanos()));
    }

    @Override
    public long arrivalNanos() {
        return held == null ? 0 : held.arrivalNanos;
    }

    @Override
    public SourceState state() {
        return closing ? SourceState.STOPPED : health.state();
    }

    @Override
    public String lastFault() {
        return health.lastFault();
    }

    @Override
    public long faults() {
        return health.faults();
    }

    @Override
    public long count(SourceCounter counter) {
        return health.count(counter);
    }

    @Override
    public void close() {
        closing = true;
        client.close();
        Threads.awaitEnd(thread);
    }
}
