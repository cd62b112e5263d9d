package org.tuneioc.pipeline;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.SampleWindow;

/**
 * Cuts one channel's blocks into windows, on a grid that carries on through lost samples. Every window of the grid is
 * either handed on or counted as dropped, once the stream has passed its end.
 */
final class WindowCutter {
    private final int channel;
    private final Supplier<PlaneSettings> source;
    private final BiConsumer<SampleWindow, PlaneSettings> sink;
    private final SampleWindow window = new SampleWindow();
    private final RevolutionWatch revolution = new RevolutionWatch();

    private PlaneSettings settings;

    /** The present window's length, and how far the stream is into it; at 0 none has begun. */
    private int length;

    private int position;

    /** The present window has lost samples. */
    private boolean spoiled;

    /** Loss has been reported and no sample has come since, so a gap flag is about that loss. */
    private boolean losing;

    private double startHz;
    private double sampleRateHz = Double.NaN;
    private long cycleStartNanos = Long.MIN_VALUE;
    private long dropped;

    WindowCutter(int channel, Supplier<PlaneSettings> source, BiConsumer<SampleWindow, PlaneSettings> sink) {
        this.channel = channel;
        this.source = source;
        this.sink = sink;
        this.settings = source.get();
    }

    long dropped() {
        return dropped;
    }

    int position() {
        return position;
    }

    long cycleStartNanos() {
        return cycleStartNanos;
    }

    double windowSeconds() {
        return length > 0 && sampleRateHz > 0 ? length / sampleRateHz : settings.get(Parameter.WINDOW_MS) * 1e-3;
    }

    void accept(SampleBlock block) {
        boolean knownRate = block.sampleRateHz > 0 && Double.isFinite(block.sampleRateHz);
        sampleRateHz = knownRate ? block.sampleRateHz : sampleRateHz;
        if (block.lostSamples > 0) {
            lose(block.lostSamples, block);
        } else if (block.gap && !losing) {
            interrupt();
            abandon();
        }
        if (block.cycleStart) {
            startCycle(block.timeNanos);
        }
        if (block.count > 0 && !knownRate) {
            lose(block.count, block);
        } else if (block.count > 0) {
            losing = false;
            revolution.take(block);
            for (int offset = 0; offset < block.count; ) {
                offset += take(block, offset);
            }
        }
    }

    /** Takes samples up to the end of the block or of the window, and says how many. */
    private int take(SampleBlock block, int offset) {
        double revolutionHz = block.revolutionHz + block.revolutionSlopeHzPerS * offset / sampleRateHz;
        long nanos = timeOf(block, offset);
        if (position == 0) {
            begin(revolutionHz);
            window.startNanos = nanos;
        }
        boolean badF0 = revolution.isBadAt(nanos);
        if (WindowLength.isAutomatic(settings) && !spoiled && !badF0) {
            double left = WindowLength.samplesLeft(revolutionHz - startHz, block.revolutionSlopeHzPerS, sampleRateHz);
            if (left <= Math.min(length - position, block.count - offset)) {
                length = WindowLength.limited(position + (long) left);
            }
        }
        int count = Math.min(block.count - offset, length - position);
        if (!spoiled && count > 0) {
            double turnsPerSample = revolution.turnsPerSample + revolution.growth * offset;
            window.append(block.samples[channel], offset, count, sampleRateHz, turnsPerSample, revolution.growth);
            window.endNanos = timeOf(block, offset + count);
            window.emptySamples += block.noBeam ? count : 0;
            if (badF0 && window.fault != Reason.BAD_WINDOW) {
                window.fault = Reason.BAD_F0;
            } else if ((block.clippedChannels >> channel & 1) != 0 && window.fault == null) {
                window.fault = Reason.CLIPPED;
            }
        }
        position += count;
        if (position == length) {
            finish();
        }
        return count;
    }

    private void begin(double revolutionHz) {
        settings = source.get();
        long wanted = WindowLength.wanted(settings, sampleRateHz, revolutionHz);
        length = WindowLength.limited(wanted);
        startHz = revolutionHz;
        window.begin(length);
        window.fault = wanted == length ? null : Reason.BAD_WINDOW;
    }

    private void finish() {
        if (spoiled) {
            abandon();
            return;
        }
        position = 0;
        sink.accept(window, settings);
        window.cycleStart = false;
        window.afterGap = false;
    }

    private void abandon() {
        dropped += position > 0 ? 1 : 0;
        position = 0;
        spoiled = false;
    }

    private void interrupt() {
        window.afterGap = true;
        revolution.restart();
    }

    private void lose(long samples, SampleBlock block) {
        interrupt();
        losing = true;
        long left = samples;
        if (position > 0 && left >= length - position) {
            left -= length - position;
            abandon();
        }
        if (position == 0 && left > 0) {
            begin(block.revolutionHz);
            if (WindowLength.isAutomatic(settings)) {
                double ramp = WindowLength.samplesLeft(0, block.revolutionSlopeHzPerS, sampleRateHz);
                length = ramp < length ? WindowLength.limited((long) ramp) : length;
            }
            dropped += left / length;
            left %= length;
        }
        position += (int) left;
        spoiled = position > 0;
    }

    /** The old cycle's last window ends early. Nothing was lost, so it is handed on, as unusable if under half. */
    private void startCycle(long timeNanos) {
        if (position > 0) {
            if (2 * position < length && !WindowLength.isAutomatic(settings)) {
                window.fault = Reason.BAD_WINDOW;
            }
            finish();
        }
        revolution.restart();
        window.cycleStart = true;
        cycleStartNanos = timeNanos;
    }

    private long timeOf(SampleBlock block, int offset) {
        return block.timeNanos + Math.round(offset * 1e9 / sampleRateHz);
    }
}
