package org.tuneioc.source.board;

/** The board's register map, as in fpga-driver/tune_board.h: byte offsets of 32-bit registers, then their values. */
public final class Registers {
    public static final int ID = 0x00;
    public static final int VERSION = 0x04;
    public static final int FEATURES = 0x08;
    public static final int ADC_CHANNELS = 0x0C;
    public static final int BAND_LOW_HZ = 0x10;
    public static final int BAND_HIGH_HZ = 0x14;
    public static final int OVERFLOWS = 0x18;
    public static final int STATUS = 0x1C;
    public static final int ENABLE = 0x20;
    public static final int DECIMATION = 0x24;
    public static final int CHANNELS = 0x28;
    public static final int FRAME_SAMPLES = 0x2C;
    public static final int TOKEN = 0x30;
    public static final int CONTROL = 0x34;
    public static final int ADC_RATE_HZ = 0x38;
    public static final int FILTER_TAPS = 0x40;
    public static final int FILTER_RATE_HZ = 0x44;
    public static final int FILTER_MIN_DECIMATION = 0x48;
    public static final int FILTER_MAX_DECIMATION = 0x4C;
    public static final int FILTER_SHIFT = 0x50;
    public static final int FILTER_LOW_HZ = 0x54;
    public static final int FILTER_HIGH_HZ = 0x58;
    public static final int FILTER_DATA = 0x5C;
    public static final int FILTER_COUNT = 0x60;
    public static final int NEXT_SECOND = 0x64;

    public static final int MAP_BYTES = 4096;
    public static final int ID_VALUE = 0x54554E45;
    public static final int MAJOR_VERSION = 1;
    public static final int MINOR_VERSION = 1;
    public static final int FEATURE_EMULATED = 0x1;
    public static final int FEATURE_UNFRAMED = 0x2;
    public static final int FEATURE_TEST_PATTERN = 0x4;
    public static final int FEATURE_FILTER = 0x8;
    public static final int FEATURE_STATUS = 0x10;
    public static final int FEATURE_PPS = 0x20;
    public static final int STATUS_ADC_CLOCK = 0x1;
    public static final int STATUS_TURN_CLOCK = 0x2;
    public static final int STATUS_TIME_LOCKED = 0x4;
    public static final int CONTROL_NO_TLAST = 0x1;
    public static final int CONTROL_TEST_PATTERN = 0x2;
    public static final int LINK_DOWN = 0xFFFFFFFF;

    private Registers() {}
}
