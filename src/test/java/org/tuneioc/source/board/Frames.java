package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Builds frames as bytes. */
final class Frames {
    private Frames() {}

    static FrameHeader header(int channels, int samples, int number) {
        var header = new FrameHeader();
        header.channels = channels;
        header.samples = samples;
        header.sequence = number;
        header.sampleIndex = (long) number * samples;
        header.sampleRateHz = CountingFeed.RATE_HZ;
        header.timeNanos = header.sampleIndex * 1000;
        header.revolutionHz = 4e6;
        return header;
    }

    static short sample(int sequence, int channel, int index) {
        return (short) (sequence * 7919 + channel * 104_729 + index * 2503);
    }

    static byte[] bytes(FrameHeader header) {
        ByteBuffer frame = wrap(new byte[FrameFormat.frameBytes(header.channels, header.samples)]);
        frame.position(FrameFormat.HEADER_BYTES);
        for (int i = 0; i < header.samples; i++) {
            for (int channel = 0; channel < header.channels; channel++) {
                frame.putShort(sample(header.sequence, channel, i));
            }
        }
        header.seal(frame);
        return frame.array();
    }

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static boolean samplesAreOf(int sequence, float[][] samples, int count) {
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < count; i++) {
                if (samples[channel][i] != sample(sequence, channel, i)) {
                    return false;
                }
            }
        }
        return true;
    }
}
