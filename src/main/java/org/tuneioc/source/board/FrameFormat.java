package org.tuneioc.source.board;

/** The layout of a frame, as in fpga-driver/tune_board.h. */
public final class FrameFormat {
    public static final int AT_SYNC = 0;
    public static final int AT_VERSION = 4;
    public static final int AT_CHANNELS = 6;
    public static final int AT_FLAGS = 8;
    public static final int AT_SAMPLES = 12;
    public static final int AT_SEQUENCE = 16;
    public static final int AT_TOKEN = 20;
    public static final int AT_SAMPLE_INDEX = 24;
    public static final int AT_TIME_NS = 32;
    public static final int AT_SAMPLE_RATE = 40;
    public static final int AT_F0 = 48;
    public static final int AT_F0_SLOPE = 56;
    public static final int AT_CYCLE_NUMBER = 64;
    public static final int AT_RESERVED = 68;
    public static final int AT_HEADER_CRC = 76;

    public static final int HEADER_BYTES = 80;
    public static final int CRC_BYTES = 4;
    public static final int ALIGNMENT = 16;
    public static final int MAX_SAMPLES = 16_384;
    public static final int SYNC = 0xB7E1A55A;
    public static final int VERSION = 1;
    public static final int HZ_FRACTION_BITS = 32;
    public static final int SLOPE_FRACTION_BITS = 24;

    public static final int FLAG_CLIPPED_0 = 0x01;
    public static final int FLAG_CLIPPED_1 = 0x02;
    public static final int FLAG_CYCLE_START = 0x04;
    public static final int FLAG_DISCONTINUITY = 0x08;
    public static final int FLAG_UNIX_TIME = 0x10;
    public static final int FLAG_NO_BEAM = 0x20;
    public static final int FLAG_CYCLE_ID = 0x40;
    public static final int FLAG_TEST_PATTERN = 0x80;

    private FrameFormat() {}

    /** A whole frame's length: header, samples, padding and checksum. */
    public static int frameBytes(int channels, int samples) {
        return (HEADER_BYTES + 2 * channels * samples + CRC_BYTES + ALIGNMENT - 1) & -ALIGNMENT;
    }
}
