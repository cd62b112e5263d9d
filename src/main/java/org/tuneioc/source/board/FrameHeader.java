package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** The fields of a frame's header, reused from frame to frame by one thread. Its buffers are little-endian. */
public final class FrameHeader {
    private static final double HZ = 1L << FrameFormat.HZ_FRACTION_BITS;
    private static final double HZ_PER_S = 1L << FrameFormat.SLOPE_FRACTION_BITS;

    public int version = FrameFormat.VERSION;
    public int channels;
    public int flags;
    public int samples;
    public int sequence;
    public int token;
    public long sampleIndex;
    public long timeNanos;
    public double sampleRateHz;

    /** 0 when the board does not know it. */
    public double revolutionHz;

    public double revolutionSlopeHzPerS;

    /** Unsigned, and only with {@link FrameFormat#FLAG_CYCLE_ID}. */
    public int cycleNumber;

    private final CRC32 crc = new CRC32();

    /** Takes the fields from the start of the buffer, unless their checksum is wrong. */
    boolean read(ByteBuffer header) {
        if (header.getInt(FrameFormat.AT_HEADER_CRC) != checksum(header, 0, FrameFormat.AT_HEADER_CRC)) {
            return false;
        }
        version = header.getChar(FrameFormat.AT_VERSION);
        channels = header.getChar(FrameFormat.AT_CHANNELS);
        flags = header.getInt(FrameFormat.AT_FLAGS);
        samples = header.getInt(FrameFormat.AT_SAMPLES);
        sequence = header.getInt(FrameFormat.AT_SEQUENCE);
        token = header.getInt(FrameFormat.AT_TOKEN);
        sampleIndex = header.getLong(FrameFormat.AT_SAMPLE_INDEX);
        timeNanos = header.getLong(FrameFormat.AT_TIME_NS);
        sampleRateHz = header.getLong(FrameFormat.AT_SAMPLE_RATE) / HZ;
        revolutionHz = header.getLong(FrameFormat.AT_F0) / HZ;
        revolutionSlopeHzPerS = header.getLong(FrameFormat.AT_F0_SLOPE) / HZ_PER_S;
        cycleNumber = header.getInt(FrameFormat.AT_CYCLE_NUMBER);
        return true;
    }

    /** Writes the header, with its checksum, at the start of the buffer, and clears the position and limit. */
    public void write(ByteBuffer frame) {
        frame.clear()
                .putInt(FrameFormat.AT_SYNC, FrameFormat.SYNC)
                .putChar(FrameFormat.AT_VERSION, (char) version)
                .putChar(FrameFormat.AT_CHANNELS, (char) channels)
                .putInt(FrameFormat.AT_FLAGS, flags)
                .putInt(FrameFormat.AT_SAMPLES, samples)
                .putInt(FrameFormat.AT_SEQUENCE, sequence)
                .putInt(FrameFormat.AT_TOKEN, token)
                .putLong(FrameFormat.AT_SAMPLE_INDEX, sampleIndex)
                .putLong(FrameFormat.AT_TIME_NS, timeNanos)
                .putLong(FrameFormat.AT_SAMPLE_RATE, Math.round(sampleRateHz * HZ))
                .putLong(FrameFormat.AT_F0, Math.round(revolutionHz * HZ))
                .putLong(FrameFormat.AT_F0_SLOPE, Math.round(revolutionSlopeHzPerS * HZ_PER_S))
                .putInt(FrameFormat.AT_CYCLE_NUMBER, has(FrameFormat.FLAG_CYCLE_ID) ? cycleNumber : 0);
        zero(frame, FrameFormat.AT_RESERVED, FrameFormat.AT_HEADER_CRC);
        frame.putInt(FrameFormat.AT_HEADER_CRC, checksum(frame, 0, FrameFormat.AT_HEADER_CRC));
    }

    /** Completes a frame whose samples are in place, and leaves the buffer's position and limit around it. */
    public void seal(ByteBuffer frame) {
        write(frame);
        int checksumAt = FrameFormat.frameBytes(channels, samples) - FrameFormat.CRC_BYTES;
        zero(frame, FrameFormat.HEADER_BYTES + 2 * channels * samples, checksumAt);
        frame.putInt(checksumAt, checksum(frame, FrameFormat.HEADER_BYTES, checksumAt));
        frame.limit(checksumAt + FrameFormat.CRC_BYTES);
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** What the sample at this place in the frame is with {@link FrameFormat#FLAG_TEST_PATTERN}. */
    public short testPattern(int channel, int index) {
        return (short) ((sampleIndex + index) ^ -channel);
    }

    public long durationNanos() {
        return Math.round(samples * 1e9 / sampleRateHz);
    }

    private int checksum(ByteBuffer bytes, int from, int to) {
        crc.reset();
        crc.update(bytes.limit(to).position(from));
        bytes.clear();
        return (int) crc.getValue();
    }

    private static void zero(ByteBuffer bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            bytes.put(i, (byte) 0);
        }
    }
}
