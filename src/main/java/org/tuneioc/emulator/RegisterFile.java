package org.tuneioc.emulator;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.board.Registers;

/** The card's registers, in a file that the host maps. Their values outlast the file, as a card's outlast its node. */
final class RegisterFile {
    private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int WORDS = Registers.ADC_RATE_HZ / 4 + 1;
    private static final long LARGEST = 0xFFFFFFFEL;

    private final int[] values = new int[WORDS];
    private final StreamInfo feed;
    private final int decimation;
    private final int lastWritable;
    private ByteBuffer map = ByteBuffer.allocateDirect(Registers.MAP_BYTES);
    private boolean linked;
    private int stuckTokenBits;

    RegisterFile(StreamInfo feed, int decimation, int minorVersion, int features) {
        this.feed = feed;
        this.decimation = decimation;
        lastWritable = minorVersion > 0 ? Registers.CONTROL : Registers.TOKEN;
        values[Registers.ID / 4] = Registers.ID_VALUE;
        values[Registers.VERSION / 4] = Registers.MAJOR_VERSION << 16 | minorVersion;
        values[Registers.FEATURES / 4] = features;
        values[Registers.ADC_CHANNELS / 4] = feed.channels();
        reset();
    }

    /** To the values at power-up. */
    void reset() {
        values[Registers.OVERFLOWS / 4] = 0;
        Arrays.fill(values, Registers.ENABLE / 4, lastWritable / 4 + 1, 0);
        values[Registers.DECIMATION / 4] = decimation;
        values[Registers.CHANNELS / 4] = values[Registers.ADC_CHANNELS / 4];
        stateBand();
    }

    /** Moves to a new file. */
    void create(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.allocate(Registers.MAP_BYTES));
            map = channel.map(FileChannel.MapMode.READ_WRITE, 0, Registers.MAP_BYTES);
        }
        linked = false;
        link(true);
    }

    /** Takes in what the host wrote, and undoes any write to a read-only register. The host writes ENABLE last. */
    void exchange() {
        if (!linked) {
            return;
        }
        for (int offset = Registers.ENABLE; offset <= lastWritable; offset += 4) {
            values[offset / 4] = (int) WORD.getVolatile(map, offset);
        }
        if ((get(Registers.TOKEN) & stuckTokenBits) != stuckTokenBits) {
            force(Registers.TOKEN, get(Registers.TOKEN) | stuckTokenBits);
        }
        stateBand();
        for (int offset = 0; offset < 4 * WORDS; offset += 4) {
            boolean writable = offset >= Registers.ENABLE && offset <= lastWritable;
            if (!writable && (int) WORD.getVolatile(map, offset) != get(offset)) {
                WORD.setVolatile(map, offset, get(offset));
            }
        }
    }

    /** The ID goes first and returns last, so that the host never sees a good one beside bad values. */
    void link(boolean up) {
        if (up != linked) {
            for (int i = 0; i < WORDS; i++) {
                int word = up ? WORDS - 1 - i : i;
                WORD.setVolatile(map, 4 * word, up ? values[word] : Registers.LINK_DOWN);
            }
            linked = up;
        }
    }

    int get(int offset) {
        return values[offset / 4];
    }

    /** The card keeps every so many samples of the feed. */
    int stride() {
        return Math.max(1, Math.min(65_535, get(Registers.DECIMATION)) / decimation);
    }

    /** Whether the host has set a bit of CONTROL that the card announces. */
    boolean asked(int feature, int controlBit) {
        return (get(Registers.FEATURES) & feature) != 0 && (get(Registers.CONTROL) & controlBit) != 0;
    }

    void countOverflow() {
        values[Registers.OVERFLOWS / 4]++;
    }

    /** With the rate of the feed, which is 0 without an ADC clock. */
    void reportClocks(double feedRateHz, boolean turnClock, boolean timeLocked) {
        if ((get(Registers.FEATURES) & Registers.FEATURE_STATUS) != 0) {
            values[Registers.STATUS / 4] = (feedRateHz > 0 ? Registers.STATUS_ADC_CLOCK : 0)
                    | (turnClock ? Registers.STATUS_TURN_CLOCK : 0)
                    | (timeLocked ? Registers.STATUS_TIME_LOCKED : 0);
            values[Registers.ADC_RATE_HZ / 4] = (int) Math.min(LARGEST, Math.round(feedRateHz * decimation));
        }
    }

    void stickToken(int bits) {
        stuckTokenBits = bits;
    }

    /** Changes a register that is otherwise the host's to write. */
    void force(int offset, int value) {
        values[offset / 4] = value;
        if (linked) {
            WORD.setVolatile(map, offset, value);
        }
    }

    /** Decimated further, the card states no more of the feed's band than its sample rate spans. */
    private void stateBand() {
        double lowHz = feed.band().lowHz();
        double highHz = feed.band().highHz();
        if (highHz <= LARGEST) {
            double spanHz = stride() > 1 ? feed.sampleRateHz() / stride() : Double.POSITIVE_INFINITY;
            values[Registers.BAND_LOW_HZ / 4] = (int) (long) lowHz;
            values[Registers.BAND_HIGH_HZ / 4] = (int) (long) Math.ceil(Math.min(highHz, lowHz + spanHz));
        }
    }
}
