package org.tuneioc.pipeline;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
    /** After {@link #next}: the window, and the settings that it began with. */
    final SampleWindow window = new SampleWindow();

    PlaneSettings settings;

    /** Whether the window holds the other channel's samples too. */
    boolean hasOther;

    private final int channel;
    private final Supplier<PlaneSettings> source;
    private final RevolutionWatch revolution = new RevolutionWatch();

    /** The block that is being cut, and how much of it has been; -1 before its flags are read. */
    private @Nullable SampleBlock offered;

    private int taken;

    /** The window is complete, and has been handed on. */
    private boolean complete;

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
    private long cycleId = SampleBlock.NO_CYCLE_ID;
    private long dropped;

    WindowCutter(int channel, Supplier<PlaneSettings> source) {
        this.channel = channel;
        this.source = source;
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

    long cycleId() {
        return cycleId;
    }

    double windowSeconds() {
        return length > 0 && sampleRateHz > 0 ? length / sampleRateHz : settings.get(Parameter.WINDOW_MS) * 1e-3;
    }

    /** The block must stay as it is until {@link #next} has returned false. */
    void offer(SampleBlock block) {
        sampleRateHz = hasRate(block) ? block.sampleRateHz : sampleRateHz;
        if (block.lostSamples > 0) {
            lose(block.lostSamples, block);
        } else if (block.gap && !losing) {
            interrupt();
            abandon();
        }
        hasOther = block.samples.length > 1;
        offered = block;
        taken = -1;
    }

    /** Goes on through the block until a window is complete, and returns false if it ends first. */
    boolean next() {
        SampleBlock block = offered;
        if (complete) {
            complete = false;
            window.cycleStart = false;
            window.afterGap = false;
        }
        if (block != null && taken < 0) {
            if (block.cycleStart && endsCycle()) {
                return true;
            }
            open(block);
        }
        while (block != null && taken < block.count && !complete) {
            taken += take(block, taken);
        }
        offered = complete ? block : null;
        return complete;
    }

    private void open(SampleBlock block) {
        taken = 0;
        if (block.cycleStart) {
            revolution.restart();
            window.cycleStart = true;
            cycleStartNanos = block.timeNanos;
            cycleId = block.cycleId;
        }
        if (block.count > 0 && !hasRate(block)) {
            lose(block.count, block);
            taken = block.count;
        } else if (block.count > 0) {
            losing = false;
            revolution.take(block);
        }
    }

    private static boolean hasRate(SampleBlock block) {
        return block.sampleRateHz > 0 && Double.isFinite(block.sampleRateHz);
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
            if (hasOther) {
                window.appendOther(block.samples[1 - channel], offset, count);
            }
            window.append(block.samples[channel], offset, count, sampleRateHz, turnsPerSample, revolution.growth);
            window.endNanos = timeOf(block, offset + count);
            window.emptySamples += block.noBeam ? count : 0;
            window.clipped |= (block.clippedChannels >> channel & 1) != 0;
            if (badF0 && window.fault != Reason.BAD_WINDOW) {
                window.fault = Reason.BAD_F0;
            } else if (window.clipped && window.fault == null) {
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
        complete = true;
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
    private boolean endsCycle() {
        if (position > 0) {
            if (2 * position < length && !WindowLength.isAutomatic(settings)) {
                window.fault = Reason.BAD_WINDOW;
            }
            finish();
        }
        return complete;
    }

    private long timeOf(SampleBlock block, int offset) {
        return block.timeNanos + Math.round(offset * 1e9 / sampleRateHz);
    }
}
