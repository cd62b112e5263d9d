package org.tuneioc.source.epics;

import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockLength;
import org.tuneioc.source.SourceCounter;

/** Places each waveform in time, counts what is missing before it, and cuts it into blocks. For one thread. */
final class WaveformCutter {
    private final WaveformSettings.Timing timing;
    private final BeamInputs beam;
    private final InputHealth health;

    /** Added to the server's timestamps, where those are not the time of day. */
    private long offsetNanos;

    private Waveform waveform = new Waveform(new float[1][0], 0, 0, 0);
    private long startNanos;
    private long endNanos;
    private int position;
    private double nextNanos;
    private long lastBlockNanos = Long.MIN_VALUE;
    private boolean gap = true;
    private boolean spoilt;
    private long lostSamples;

    WaveformCutter(WaveformSettings.Timing timing, BeamInputs beam, InputHealth health) {
        this.timing = timing;
        this.beam = beam;
        this.health = health;
    }

    /** {@code arrivedNanos} is by the host's clock, since the Unix epoch. */
    void begin(Waveform next, long arrivedNanos) {
        long nominal = Math.round(next.length() * 1e9 / beam.sampleRateHz(arrivedNanos));
        long expected = arrivedNanos - (timing.stampAtStart() ? nominal : 0);
        boolean stepped = Math.abs(next.stampNanos() + offsetNanos - expected) > Input.FAR_NANOS;
        if (stepped) {
            boolean timeOfDay = Math.abs(next.stampNanos() - expected) <= Input.FAR_NANOS;
            offsetNanos = timeOfDay ? 0 : expected - next.stampNanos();
            health.add(SourceCounter.CLOCK_STEPS, 1);
            health.note("the waveforms' timestamps have moved more than 10 s against this host's clock; check NTP");
        }
        long stamp = next.stampNanos() + offsetNanos;
        long duration = duration(stamp, next.length());
        long start = timing.stampAtStart() ? stamp : stamp - duration;
        if (waveform.length() > 0) {
            account(next, start, duration);
        } else {
            lose(next.missed(), next.missed() * next.length());
        }
        gap |= stepped;
        waveform = next;
        startNanos = start;
        endNanos = start + duration;
        position = 0;
        nextNanos = 0;
        spoilt = false;
        health.add(SourceCounter.FRAMES, 1);
    }

    long durationNanos() {
        return endNanos - startNanos;
    }

    boolean hasMore() {
        return position < waveform.length();
    }

    /** Counts the rest of the waveform as lost. */
    void abandon() {
        lose(spoilt ? 0 : 1, waveform.length() - position);
        position = waveform.length();
    }

    /** Fills the block with the next samples. If an input was missing at their time, it only reports their loss. */
    void cut(SampleBlock block) {
        block.clear();
        long time = startNanos + Math.round(nextNanos);
        // Jitter must not look like a clock that was set back.
        block.timeNanos = gap ? time : Math.max(time, lastBlockNanos + 1);
        block.sampleRateHz = beam.sampleRateHz(time);
        block.count = Math.min(BlockLength.at(block.sampleRateHz), waveform.length() - position);
        block.gap = gap;
        int count = block.count;
        boolean described = beam.describe(block, position == 0);
        if (described) {
            copy(block);
        } else {
            block.count = 0;
            lose(spoilt ? 0 : 1, count);
            spoilt = true;
        }
        block.gap = gap;
        block.lostSamples = lostSamples;
        gap = !described;
        lostSamples = 0;
        lastBlockNanos = block.timeNanos;
        position += count;
        nextNanos += count * 1e9 / block.sampleRateHz;
    }

    private void copy(SampleBlock block) {
        for (int channel = 0; channel < waveform.samples().length; channel++) {
            for (int i = 0; i < block.count; i++) {
                float value = waveform.samples()[channel][position + i];
                block.clippedChannels |= Float.isFinite(value) ? 0 : 1 << channel;
                block.samples[channel][i] = Float.isFinite(value) ? value : 0;
            }
        }
        health.add(SourceCounter.CLIPPED, block.clippedChannels == 0 ? 0 : 1);
    }

    private void account(Waveform next, long start, long duration) {
        if (!timing.backToBack()) {
            long period = timing.periodNanos();
            long byTime = period == 0 ? 0 : Math.round((double) (start - startNanos) / period) - 1;
            long missed = Math.max(next.missed(), byTime);
            lose(missed, missed * next.length());
            gap = true;
            return;
        }
        long hole = start - endNanos;
        if (next.missed() > 0 || Math.abs(hole) > Math.min(timing.jitterNanos(), duration / 2)) {
            long samples = Math.round((double) hole / duration * next.length());
            long missed = Math.max(next.missed(), Math.round((double) hole / duration));
            lose(missed, samples > 0 ? samples : missed * next.length());
            gap = true;
            if (missed == 0) {
                health.note("the waveforms' timestamps are not back to back, so they are not joined; check the sample"
                        + " rate and INPUT_JITTER_MS, or set INPUT_TIMING = triggered");
            }
        }
    }

    private void lose(long waveforms, long samples) {
        health.add(SourceCounter.LOST_FRAMES, waveforms);
        lostSamples += samples;
        gap |= samples > 0;
    }

    /** With one sample per turn it follows f0, on from the first sample or back from the last. */
    private long duration(long stampNanos, int length) {
        double nanos = 0;
        for (int left = length; left > 0; ) {
            double rateHz = beam.sampleRateHz(stampNanos + Math.round(timing.stampAtStart() ? nanos : -nanos));
            int count = Math.min(left, BlockLength.at(rateHz));
            nanos += count * 1e9 / rateHz;
            left -= count;
        }
        return Math.max(1, Math.round(nanos));
    }
}
