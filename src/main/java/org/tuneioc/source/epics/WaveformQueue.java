package org.tuneioc.source.epics;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.text.Words;

/** Checks each channel's waveforms, pairs them by their timestamps, and queues them. This object's lock guards it. */
final class WaveformQueue {
    static final int SHORTEST = 8;
    static final int LONGEST = 4_000_000;

    private static final int MOST_WAITING = 4096;
    private static final long MOST_WAITING_SAMPLES = 2L * LONGEST;
    private static final long PARTNER_PATIENCE_NANOS = 5_000_000_000L;

    private final WaveformSettings settings;
    private final InputHealth health;
    private final List<Channel> channels;
    private final Line ready = new Line();

    WaveformQueue(WaveformSettings settings, InputHealth health) {
        this.settings = settings;
        this.health = health;
        channels = settings.waveforms().stream().map(Channel::new).toList();
    }

    List<? extends Input> inputs() {
        return channels;
    }

    /** Null if none came, which may be before the time is up. */
    synchronized @Nullable Waveform take(long timeoutNanos) throws InterruptedException {
        Waveform next = ready.waveforms.peek();
        TimeUnit.NANOSECONDS.timedWait(this, next == null ? timeoutNanos : Math.min(timeoutNanos, unripeNanos(next)));
        return waiting(1) == 0 ? null : ready.take();
    }

    /** How many could be taken now, up to a limit. */
    synchronized int waiting(int most) {
        return (int) ready.waveforms.stream()
                .limit(most)
                .filter(waveform -> unripeNanos(waveform) <= 0)
                .count();
    }

    /** A ramp of f0 is known at the time of the last sample only once its next values have come. */
    private long unripeNanos(Waveform waveform) {
        return waveform.arrivalNanos() + (settings.followsRamp() ? History.RAMP_NANOS : 0) - System.nanoTime();
    }

    private void pair() {
        Line x = channels.get(0).line;
        Line y = channels.get(channels.size() - 1).line;
        while (!x.waveforms.isEmpty() && !y.waveforms.isEmpty()) {
            Waveform first = x.waveforms.element();
            Waveform second = y.waveforms.element();
            long apart = second.stampNanos() - first.stampNanos();
            long half = Math.round(first.length() * 0.5e9 / settings.nominalRateHz());
            long tolerance = settings.timing().backToBack()
                    ? half
                    : Math.max(half, settings.timing().jitterNanos());
            if (channels.size() == 1) {
                ready.add(x.take());
            } else if (Math.abs(apart) > tolerance) {
                (apart > 0 ? x : y).drop();
                unpaired("they have no common timestamp; they must come from one trigger, or raise INPUT_JITTER_MS");
            } else if (first.length() != second.length()) {
                x.drop();
                y.drop();
                unpaired("they have " + first.length() + " and " + second.length() + " samples; make them equal");
            } else {
                health.clear(this);
                float[][] both = {first.samples()[0], second.samples()[0]};
                long missed = Math.max(x.take().missed(), y.take().missed());
                ready.add(new Waveform(both, first.stampNanos(), missed, System.nanoTime()));
            }
        }
        notifyAll();
    }

    private void unpaired(String why) {
        health.add(SourceCounter.BAD_FRAMES, 1);
        health.raise(this, SourceState.BAD_FRAMES, "the two planes' waveforms do not match: " + why);
    }

    /** A bounded queue that remembers what it dropped. */
    private final class Line {
        private final Deque<Waveform> waveforms = new ArrayDeque<>();
        private long samples;
        private long dropped;

        void add(Waveform waveform) {
            waveforms.add(waveform);
            samples += waveform.length();
            while (waveforms.size() > MOST_WAITING || samples > MOST_WAITING_SAMPLES) {
                drop();
                health.add(SourceCounter.OVERRUNS, 1);
            }
        }

        Waveform take() {
            Waveform next = waveforms.remove().after(dropped);
            samples -= next.length();
            dropped = 0;
            return next;
        }

        void drop() {
            dropped = take().missed() + 1;
        }
    }

    private final class Channel extends Input {
        private final Line line = new Line();
        private float[] last = new float[0];
        private long lastStampNanos;
        private long missed;

        Channel(String name) {
            super(name, WaveformQueue.this.health);
        }

        @Override
        void take(RemotePvs.Update update) {
            double[] numbers = update.numbers();
            float[] samples = new float[numbers.length];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) numbers[i];
            }
            synchronized (WaveformQueue.this) {
                // What a new connection finds is of any age, and an alarm is posted with the old samples.
                boolean repeated = !update.first() && update.timeNanos() == lastStampNanos;
                boolean usable = check(update, repeated && !Arrays.equals(samples, last));
                last = samples;
                lastStampNanos = update.timeNanos();
                if (update.first() || repeated) {
                    return;
                }
                missed += update.overrun() ? 1 : 0;
                if (usable) {
                    queue(new Waveform(new float[][] {samples}, update.timeNanos(), missed, System.nanoTime()));
                } else {
                    health.add(SourceCounter.BAD_FRAMES, 1);
                }
                missed = usable ? 0 : missed + 1;
            }
        }

        private boolean check(RemotePvs.Update update, boolean unstamped) {
            int length = update.numbers().length;
            if (update.invalid()) {
                health.invalid(this, name);
            } else if (unstamped) {
                refuse("has new samples under an old timestamp, so gaps cannot be seen; give it timestamps");
            } else if (length > LONGEST || (length < SHORTEST && !(update.first() && length == 0))) {
                refuse("has " + length + " samples; a waveform has from " + SHORTEST + " to " + LONGEST);
            } else {
                health.clear(this);
                return true;
            }
            return false;
        }

        private void refuse(String why) {
            health.raise(this, SourceState.BAD_FRAMES, "the input " + Words.quote(name) + " " + why);
        }

        private void queue(Waveform waveform) {
            line.add(waveform);
            while (waveform.arrivalNanos() - line.waveforms.element().arrivalNanos() > PARTNER_PATIENCE_NANOS) {
                line.drop();
                unpaired("only " + Words.quote(name) + " updates; check the other's trigger");
            }
            pair();
        }
    }
}
