package org.tuneioc.emulator;

import java.nio.ByteBuffer;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.board.FrameFormat;
import org.tuneioc.source.board.FrameHeader;
import org.tuneioc.source.board.Registers;

/**
 * Cuts the feed into frames of 16-bit samples. A frame ends early where one header cannot describe what follows: at a
 * cycle's start, a gap, a change of the beam gate, a new sample rate or a bend in f0.
 */
final class Digitiser {
    private static final double DEFAULT_FRAME_SECONDS = 0.5e-3;
    private static final double LONGEST_FRAME_SECONDS = 20e-3;
    private static final int SURVEY_BLOCKS = 50;
    private static final double SCALED_PEAK_COUNTS = 8000;

    private final BlockReader feed;
    private final EmulatorSettings settings;
    private final SampleBlock block;
    private final short[] counts = new short[2 * FrameFormat.MAX_SAMPLES];
    private final float gain;

    /** The next sample to take from the block; beyond its end after a decimating stride. */
    private int position;

    private int pendingFlags;
    private long pendingLost;
    private long lost;
    private long cycleId = SampleBlock.NO_CYCLE_ID;

    Digitiser(BlockReader feed, EmulatorSettings settings) {
        this.feed = feed;
        this.settings = settings;
        block = new SampleBlock(feed.info().channels());
        gain = (float) (settings.gain() > 0 ? settings.gain() : chooseGain());
    }

    /** Fills in a frame's samples and all that the header says of the signal. False at the end of the feed. */
    boolean next(RegisterFile registers, float overdrive, FrameHeader header, ByteBuffer frame) {
        if (!ensureSamples()) {
            return false;
        }
        int stride = registers.stride();
        header.channels = Math.max(1, Math.min(block.samples.length, registers.get(Registers.CHANNELS)));
        header.flags = pendingFlags | (block.noBeam ? FrameFormat.FLAG_NO_BEAM : 0);
        header.flags |= cycleId >>> Integer.SIZE == 0 ? FrameFormat.FLAG_CYCLE_ID : 0;
        header.cycleNumber = (int) cycleId;
        header.sampleRateHz = block.sampleRateHz / stride;
        header.revolutionHz = revolutionHz();
        header.revolutionSlopeHzPerS = header.revolutionHz > 0 ? block.revolutionSlopeHzPerS : 0;
        header.samples = 0;
        lost = pendingLost / stride;
        pendingFlags = 0;
        pendingLost = 0;
        int length = frameLength(registers.get(Registers.FRAME_SAMPLES), header.sampleRateHz);
        do {
            int count = Math.min(length - header.samples, (block.count - position + stride - 1) / stride);
            for (int channel = 0; channel < header.channels; channel++) {
                boolean clipped = quantise(channel, count, stride, gain * overdrive, header);
                header.flags |= (clipped ? 1 << channel : 0) | (block.clippedChannels & (1 << channel));
            }
            header.samples += count;
            position += count * stride;
        } while (header.samples < length && ensureSamples() && continues(header, stride));
        frame.clear().position(FrameFormat.HEADER_BYTES);
        frame.asShortBuffer().put(counts, 0, header.samples * header.channels);
        return true;
    }

    /** Replaces the samples of a frame whose index is final. */
    static void putTestPattern(FrameHeader header, ByteBuffer frame) {
        header.flags &= ~(FrameFormat.FLAG_CLIPPED_0 | FrameFormat.FLAG_CLIPPED_1);
        header.flags |= FrameFormat.FLAG_TEST_PATTERN;
        for (int i = 0, at = FrameFormat.HEADER_BYTES; i < header.samples; i++) {
            for (int channel = 0; channel < header.channels; channel++, at += 2) {
                frame.putShort(at, header.testPattern(channel, i));
            }
        }
    }

    static void clearBits(int mask, FrameHeader header, ByteBuffer frame) {
        for (int i = 0, at = FrameFormat.HEADER_BYTES; i < header.samples * header.channels; i++, at += 2) {
            frame.putShort(at, (short) (frame.getShort(at) & ~mask));
        }
    }

    /** Samples that the feed itself lacks before the latest frame. */
    long lostBefore() {
        return lost;
    }

    private int frameLength(int asked, double rateHz) {
        long length = asked > 0 ? asked : settings.frameSamples();
        if (length == 0) {
            length = Math.round(rateHz * DEFAULT_FRAME_SECONDS);
        }
        long longest = Math.min(FrameFormat.MAX_SAMPLES, (long) (rateHz * LONGEST_FRAME_SECONDS));
        return (int) Math.max(1, Math.min(length, longest));
    }

    private boolean quantise(int channel, int count, int stride, float scale, FrameHeader header) {
        float[] from = block.samples[channel];
        int step = header.channels;
        int to = header.samples * step + channel;
        boolean clipped = false;
        for (int i = 0, at = position; i < count; i++, at += stride, to += step) {
            int value = (int) Math.rint(from[at] * scale);
            if (value != (short) value) {
                clipped = true;
                value = value < 0 ? Short.MIN_VALUE : Short.MAX_VALUE;
            }
            counts[to] = (short) value;
        }
        return clipped;
    }

    private boolean continues(FrameHeader header, int stride) {
        double expectedHz = header.revolutionHz + header.revolutionSlopeHzPerS * header.samples / header.sampleRateHz;
        double bend = header.revolutionHz > 0 ? block.revolutionSlopeHzPerS - header.revolutionSlopeHzPerS : 0;
        return pendingFlags == 0
                && block.noBeam == header.has(FrameFormat.FLAG_NO_BEAM)
                && block.sampleRateHz / stride == header.sampleRateHz
                && Math.abs(revolutionHz() - expectedHz) < 1e-3
                && Math.abs(bend) < 1;
    }

    private double revolutionHz() {
        return block.revolutionHz > 0
                ? block.revolutionHz + block.revolutionSlopeHzPerS * position / block.sampleRateHz
                : 0;
    }

    private boolean ensureSamples() {
        boolean rewound = false;
        while (position >= block.count) {
            position -= block.count;
            if (feed.read(block)) {
                pendingFlags |= block.cycleStart ? FrameFormat.FLAG_CYCLE_START : 0;
                pendingFlags |= block.gap || block.lostSamples > 0 ? FrameFormat.FLAG_DISCONTINUITY : 0;
                cycleId = block.cycleStart ? block.cycleId : cycleId;
                pendingLost += block.lostSamples;
                continue;
            }
            block.clear();
            position = 0;
            if (!settings.loop() || rewound) {
                return false;
            }
            feed.rewind();
            rewound = true;
            pendingFlags |= FrameFormat.FLAG_DISCONTINUITY;
        }
        return true;
    }

    private double chooseGain() {
        double peak = 0;
        boolean whole = true;
        for (int blocks = 0; blocks < SURVEY_BLOCKS && feed.read(block); blocks++) {
            for (float[] channel : block.samples) {
                for (int i = 0; i < block.count; i++) {
                    peak = Math.abs(channel[i]) > peak ? Math.abs(channel[i]) : peak;
                    whole &= channel[i] == Math.rint(channel[i]);
                }
            }
        }
        feed.rewind();
        block.clear();
        boolean inCounts = peak <= -Short.MIN_VALUE && (whole || peak > 1000);
        return inCounts || peak == 0 ? 1 : SCALED_PEAK_COUNTS / peak;
    }
}
