package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.text.TextFiles;

/** The C header, the Java constants and the firmware author's page say the same. */
class BoardContractTest {
    private static final Path HEADER = Path.of("fpga-driver/tune_board.h");
    private static final Path README = Path.of("fpga-driver/README.md");

    @Test
    void javaHasTheConstantsOfTheHeaderAndNoOthers() throws IllegalAccessException {
        assertThat(constants(Registers.class)).isEqualTo(find(HEADER, "#define TUNE_REG_(?<name>\\w+) (?<value>\\w+)"));
        assertThat(constants(FrameFormat.class))
                .isEqualTo(find(HEADER, "#define TUNE_FRAME_(?<name>\\w+) (?<value>\\w+)"));
        assertThat(FrameFormat.MAX_SAMPLES).isLessThanOrEqualTo(SampleBlock.CAPACITY);
    }

    @Test
    void theReadmeListsEveryRegisterFieldAndFlag() {
        assertThat(find(README, "(?m)^\\| (?<value>\\d\\w*) \\| `(?<name>\\w+)`"))
                .isEqualTo(
                        find(
                                HEADER,
                                "#define TUNE_(REG_(?!FEATURE_)(?=\\w+ 0x..\\n)|FRAME_AT_|FRAME_FLAG_)(?<name>\\w+) (?<value>\\w+)"));
        assertThat(find(README, "(?m)^\\| `(?<name>\\w+)` \\| (?<value>0x\\w+)"))
                .isEqualTo(find(HEADER, "#define TUNE_REG_FEATURE_(?<name>\\w+) (?<value>\\w+)"));
    }

    /** The example was made apart from this code, with Python's struct and zlib. */
    @Test
    void theReadmesExampleIsWhatWeWrite() {
        String hex = TextFiles.read(README)
                .lines()
                .filter(line -> line.matches("([0-9a-f]{8} ?){4}"))
                .collect(Collectors.joining());
        FrameHeader header = Frames.header(2, 2, 7);
        header.flags = FrameFormat.FLAG_CYCLE_START;
        header.token = 0x1234;
        header.revolutionSlopeHzPerS = -1e7;
        ByteBuffer frame = Frames.wrap(new byte[FrameFormat.frameBytes(2, 2)]);
        frame.position(FrameFormat.HEADER_BYTES).asShortBuffer().put(new short[] {1, -1, 2, -2});
        header.seal(frame);

        assertThat(HexFormat.of().formatHex(frame.array())).isEqualTo(hex.replace(" ", ""));
    }

    private static Map<String, Integer> constants(Class<?> owner) throws IllegalAccessException {
        var values = new TreeMap<String, Integer>();
        for (Field field : owner.getFields()) {
            values.put(field.getName(), field.getInt(null));
        }
        return values;
    }

    /** Keyed by name and value, because a register and a field may share a name. */
    private static Map<String, Integer> find(Path file, String pattern) {
        var values = new TreeMap<String, Integer>();
        for (Matcher match = Pattern.compile(pattern).matcher(TextFiles.read(file)); match.find(); ) {
            String name = match.group("name");
            values.put(
                    values.containsKey(name) ? name + " again" : name,
                    Long.decode(match.group("value")).intValue());
        }
        assertThat(values).isNotEmpty();
        return values;
    }
}
