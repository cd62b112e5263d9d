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
    private static final int WORDS = Registers.TOKEN / 4 + 1;

    private final int[] values = new int[WORDS];
    private final int decimation;
    private ByteBuffer map = ByteBuffer.allocateDirect(Registers.MAP_BYTES);
    private boolean linked;

    RegisterFile(StreamInfo feed, int decimation) {
        this.decimation = decimation;
        values[Registers.ID / 4] = Registers.ID_VALUE;
        values[Registers.VERSION / 4] = Registers.MAJOR_VERSION << 16;
        values[Registers.FEATURES / 4] = Registers.FEATURE_EMULATED;
        values[Registers.ADC_CHANNELS / 4] = feed.channels();
        if (feed.band().highHz() < 0xFFFFFFFFL) {
            values[Registers.BAND_LOW_HZ / 4] = (int) (long) feed.band().lowHz();
            values[Registers.BAND_HIGH_HZ / 4] =
                    (int) (long) Math.ceil(feed.band().highHz());
        }
        reset();
    }

    /** To the values at power-up. */
    void reset() {
        Arrays.fill(values, Registers.OVERFLOWS / 4, WORDS, 0);
        values[Registers.DECIMATION / 4] = decimation;
        values[Registers.CHANNELS / 4] = values[Registers.ADC_CHANNELS / 4];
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
        for (int word = 0; linked && word < WORDS; word++) {
            if (4 * word >= Registers.ENABLE) {
                values[word] = (int) WORD.getVolatile(map, 4 * word);
            } else if ((int) WORD.getVolatile(map, 4 * word) != values[word]) {
                WORD.setVolatile(map, 4 * word, values[word]);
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

    void countOverflow() {
        values[Registers.OVERFLOWS / 4]++;
    }
}
