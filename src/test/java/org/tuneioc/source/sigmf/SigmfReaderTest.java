package org.tuneioc.source.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.model.Samples;
import org.tuneioc.text.BadInputException;

class SigmfReaderTest {
    private static final String BAND = "'tune:band_low_hz':0,'tune:band_high_hz':5e5";
    private static final String GLOBAL = "'core:datatype':'ri16_le','core:sample_rate':1e6," + BAND;
    private static final String CAPTURE = "{'core:sample_start':0,'tune:f0_hz':4e6}";

    @TempDir
    Path directory;

    private record Seen(int count, long nanos, double f0, double slope, boolean cycleStart, boolean gap, long lost) {}

    private static String json(String global, String captures) {
        return ("{'global':{" + global + "},\n'captures':[" + captures + "]}").replace('\'', '"');
    }

    private Path save(String json, byte[] data) throws IOException {
        Files.write(directory.resolve("r.sigmf-data"), data);
        return Files.writeString(directory.resolve("r.sigmf-meta"), json);
    }

    private static List<Seen> blocks(Path path, RecordingHints hints) {
        var seen = new ArrayList<Seen>();
        try (Recording reader = Recordings.open(path, hints)) {
            for (var b = new SampleBlock(2); reader.read(b); ) {
                seen.add(new Seen(
                        b.count,
                        b.timeNanos,
                        Math.rint(b.revolutionHz),
                        Math.rint(b.revolutionSlopeHzPerS),
                        b.cycleStart,
                        b.gap,
                        b.lostSamples));
            }
        }
        return seen;
    }

    private List<Seen> blocks(String captures, int samples) throws IOException {
        return blocks(save(json(GLOBAL, captures), new byte[2 * samples]), RecordingHints.NONE);
    }

    private static SampleBlock first(Path path, RecordingHints hints) {
        var block = new SampleBlock(2);
        try (Recording reader = Recordings.open(path, hints)) {
            reader.read(block);
        }
        return block;
    }

    @ParameterizedTest
    @CsvSource({
        "ri8, fe, -2, 0",
        "ru8, 7e, -2, 0",
        "ri16_le, feff, -2, 0",
        "ri16_be, fffe, -2, 0",
        "ru16_le, fe7f, -2, 0",
        "ru16_be, 8102, 258, 0",
        "ri32_le, feffffff, -2, 0",
        "ri32_be, 00010002, 65538, 0",
        "ru32_le, 02000080, 2, 0",
        "ru32_be, 7ffffffe, -2, 0",
        "rf32_le, 000000c0, -2, 0",
        "rf32_be, c0000000, -2, 0",
        "rf64_le, 00000000000000c0, -2, 0",
        "RF64_BE, c000000000000000, -2, 0",
        "ri8, 7f, 127, 1",
        "ru8, 00, -128, 1",
        "ri16_be, 8000, -32768, 1",
        "ri16_be, 7ffe, 32766, 0",
        "ru16_le, ffff, 32767, 1",
        "ri32_be, 7fffffff, 2147483648, 1",
        "rf32_be, 7fc00000, 0, 1",
        "rf32_be, ff800000, 0, 1",
        "rf64_be, 7fe0000000000000, 0, 1"
    })
    void everyRealTypeIsDecodedAndFullScaleFlagged(String type, String hex, float value, int clipped)
            throws IOException {
        SampleBlock block = first(
                save(
                        json(GLOBAL.replace("ri16_le", type), CAPTURE),
                        HexFormat.of().parseHex(hex)),
                RecordingHints.NONE);

        assertThat(List.of(block.count, block.samples[0][0], block.clippedChannels))
                .isEqualTo(List.of(1, value, clipped));
    }

    @Test
    void channelsAreInterleavedAndOneOfManyCanBeChosen() throws IOException {
        byte[] data = HexFormat.of().parseHex("0100ff7f0300040005000600");
        SampleBlock two = first(save(json(GLOBAL + ",'core:num_channels':2", CAPTURE), data), RecordingHints.NONE);
        Path three = save(json(GLOBAL + ",'core:num_channels':3", CAPTURE), data);

        assertThat(two.samples[0]).startsWith(1, 3, 5);
        assertThat(two.samples[1]).startsWith(32767, 4, 6);
        assertThat(two.clippedChannels).isEqualTo(2);
        assertThat(first(three, RecordingHints.NONE.withColumn("3")).samples[0]).startsWith(3, 6);
        assertThatThrownBy(() -> SigmfReader.open(three)).hasMessageContaining("--column 1 to 3");
    }

    @Test
    void f0IsLinearBetweenCapturesHeldAfterTheLastAndNotInterpolatedIntoACycle() throws IOException {
        assertThat(blocks(
                        CAPTURE + ",{'core:sample_start':500},{'core:sample_start':2000,'tune:f0_hz':4.02e6},"
                                + "{'core:sample_start':2500,'tune:f0_hz':3e6,'tune:cycle_start':true}",
                        4000))
                .containsExactly(
                        new Seen(500, 0, 4e6, 1e7, false, false, 0),
                        new Seen(1000, 500_000, 4.005e6, 1e7, false, false, 0),
                        new Seen(500, 1_500_000, 4.015e6, 1e7, false, false, 0),
                        new Seen(500, 2_000_000, 4.02e6, 0, false, false, 0),
                        new Seen(1000, 2_500_000, 3e6, 0, true, false, 0),
                        new Seen(500, 3_500_000, 3e6, 0, false, false, 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'core:global_index':70 | 'core:global_index':51070",
                "'core:datetime':'2026-01-01T00:00:00.000Z' | 'core:datetime':'2026-01-01T00:00:00.051Z'"
            })
    void anotherToolsPauseIsAGap(String first, String second) throws IOException {
        assertThat(blocks("{'tune:f0_hz':4e6," + first + "},{'core:sample_start':1000," + second + "}", 2000))
                .endsWith(new Seen(1000, 51_000_000, 4e6, 0, false, true, 50_000));
    }

    @Test
    void aRecordingWithoutTuneKeysAsksForWhatItLacks() throws IOException {
        Path path = save(json("'core:datatype':'ri16_be','other:gain':{'db':[3]},'core:hw':'scope'", ""), new byte[21]);
        RecordingHints rate = RecordingHints.NONE.withSampleRateHz(1e6);

        assertThatThrownBy(() -> SigmfReader.open(path)).hasMessageContaining("--sample-rate HZ");
        assertThatThrownBy(() -> SigmfReader.open(path, rate)).hasMessageContaining("--f0 HZ");
        assertThatThrownBy(() -> SigmfReader.open(path, rate.withRevolutionHz(2e5)))
                .hasMessageContaining("--band LOW:HIGH (0:500000");
        try (var reader = SigmfReader.open(path, rate.withRevolutionHz(1e6))) {
            assertThat(reader.info().band()).isEqualTo(new Band(0, 5e5));
            assertThat(reader.warnings()).singleElement().asString().contains("last sample is cut short");
        }
        assertThat(blocks(path, rate.withRevolutionHz(2e5).withBand(new Band(1e6, 1.5e6))))
                .containsExactly(new Seen(10, 0, 2e5, 0, false, false, 0));
    }

    @Test
    void aDatasetInAnotherFormatIsReadBetweenItsHeaderAndTrailer() throws IOException {
        Files.write(directory.resolve("scope.bin"), HexFormat.of().parseHex("aaaaaa01000200bb"));
        Path path = save(
                json(
                        GLOBAL + ",'core:dataset':'scope.bin','core:trailing_bytes':1,'core:offset':90",
                        "{'core:sample_start':90,'core:header_bytes':3,'tune:f0_hz':4e6}"),
                new byte[0]);

        SampleBlock block = first(path, RecordingHints.NONE);

        assertThat(Arrays.copyOf(block.samples[0], block.count)).containsExactly(1, 2);
        assertThat(block.revolutionHz).isEqualTo(4e6);
    }

    @Test
    void anyOfItsNamesOrAnArchiveOpensIt() throws IOException {
        Path meta = save(json(GLOBAL, CAPTURE), HexFormat.of().parseHex("07000800"));
        Path archive = directory.resolve("a.sigmf");
        try (var tar = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("._r.sigmf-meta", "r.sigmf-data", "r.sigmf-meta")) {
                Path file = directory.resolve(name.replace("._", ""));
                tar.putArchiveEntry(tar.createArchiveEntry(file, "r/" + name));
                Files.copy(file, tar);
                tar.closeArchiveEntry();
            }
        }

        for (Path path : List.of(meta, directory.resolve("r"), directory.resolve("r.sigmf-data"), archive)) {
            SampleBlock block = first(path, RecordingHints.NONE);
            assertThat(Arrays.copyOf(block.samples[0], block.count))
                    .as(path.toString())
                    .containsExactly(7, 8);
        }
        Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), 2600));
        assertThatThrownBy(() -> SigmfReader.open(archive)).hasMessageContaining("not a whole tar archive");
        assertThatThrownBy(() -> Recordings.open(directory.resolve("a.sigmf.gz"), RecordingHints.NONE))
                .hasMessageContaining("unpack it");
        Files.delete(directory.resolve("r.sigmf-data"));
        assertThatThrownBy(() -> SigmfReader.open(meta)).hasMessageContaining("keep the two files together");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
    void metadataMayBeSavedByAnyEditor(String charset) throws IOException {
        Path path = save("", new byte[20]);
        String text = "{'Captures':[{'TUNE:F0_HZ':'4e6',},],\r\n\r\n// by hand\r\n'GLOBAL':{" + GLOBAL + "}}";
        Files.writeString(
                path, (charset.equals("UTF-16") ? "" : "\uFEFF") + text.replace('\'', '"'), Charset.forName(charset));

        assertThat(blocks(path, RecordingHints.NONE)).containsExactly(new Seen(10, 0, 4e6, 0, false, false, 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "tune:f0_hz | tune:f0 | r.sigmf-meta:2: unknown key 'tune:f0'; did you mean tune:f0_hz?",
                "sample_rate | samplerate | r.sigmf-meta:1: unknown key 'core:samplerate'; did you mean core:sample_rate?",
                "captures | capture | did you mean captures?",
                "tune:band_low_hz | tune:f0_hz | move it into an entry of",
                "tune:band_low_hz | tune:band_high_hz | given twice",
                "ri16_le | ri16 | add _le or _be",
                "ri16_le | int16 | is not a SigMF type",
                "ri16_le | ci16_le | add core:frequency",
                "1e6 | 0 | core:sample_rate must be a number from 1",
                "4e6 | NaN | :2: tune:f0_hz must be a number",
                "4e6 | 4,5 | :2: not valid JSON",
                "5e5 | 0 | the second above the first",
                "]} | `` | cut short",
                "4e6} | 4e6},{'core:sample_start':5},{'core:sample_start':4} | sort them",
                "4e6} | 4e6},{'core:sample_start':1.5} | a whole number",
                "5e5 | 5e5,'core:dataset':'../x' | not a plain file name",
                "5e5 | 5e5,'core:metadata_only':true | no samples",
                "5e5 | 5e5,'core:version':'2.0.0' | upgrade tune-ioc",
                "5e5 | 5e5,'core:extensions':[{'name':'tune','version':'2.0.0'}] | version '2.0.0' of the tune extension is newer"
            })
    void aFaultIsNamedOnOpening(String from, String to, String message) throws IOException {
        Path path = save(json(GLOBAL, CAPTURE).replace(from, to.replace('\'', '"')), new byte[20]);

        assertThatThrownBy(() -> SigmfReader.open(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void aLaterMinorVersionMayAddKeys() throws IOException {
        Path path = save(
                json("'tune:gain_db':3," + GLOBAL + ",'core:extensions':[{'name':'tune','version':'1.4.0'}]", CAPTURE),
                new byte[20]);

        assertThat(blocks(path, RecordingHints.NONE)).hasSize(1);
    }

    @Test
    void randomDamageGivesSamplesOrOneLine() throws IOException {
        byte[] whole = json(
                        GLOBAL + ",'core:extensions':[{'name':'tune','version':'1.0.0'}],'tune:parameters':{'A':1}",
                        CAPTURE + ",{'core:sample_start':5,'tune:lost_samples':9,'tune:f0_hz':5e6}")
                .getBytes(StandardCharsets.UTF_8);
        Path path = save("", new byte[40]);
        var random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) "{}[],:\"-9e\0 ".charAt(random.nextInt(12));
            Files.write(path, trial % 10 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : damaged);
            try {
                assertThat(blocks(path, RecordingHints.NONE).stream()
                                .mapToInt(Seen::count)
                                .sum())
                        .isEqualTo(20);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).contains("r.sigmf-meta").doesNotContain("\n");
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 599);
    }

    @ParameterizedTest
    @CsvSource({"39.6e6, 250e3", "39.6e6, -390e3", "36e6, 100e3", "1.1e6, -100e3", "300e3, 200e3"})
    void complexSamplesBecomeRealOnesAtThePickupsFrequency(double centreHz, double offsetHz) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(8 * 20_000).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 20_000; i++) {
            double phase = 2 * Math.PI * offsetHz * i / 1e6;
            data.putFloat((float) Math.cos(phase)).putFloat((float) Math.sin(phase));
        }
        Path path = save(
                json("'core:datatype':'cf32_le','core:sample_rate':1e6", "{'core:frequency':" + centreHz + "}"),
                data.array());

        try (var reader = SigmfReader.open(path, RecordingHints.NONE.withRevolutionHz(7.5e6))) {
            Samples samples = Samples.read(reader, 0, 1);
            Samples.Moments line = samples.spectrum(8192).near(centreHz + offsetHz, 2000);

            assertThat(samples.values().length / samples.rateHz()).isEqualTo(0.02);
            assertThat(line.power()).isCloseTo(0.5, within(0.01)).isGreaterThan(0.999 * samples.power());
            assertThat(reader.info().band()).isEqualTo(new Band(Math.max(0, centreHz - 4e5), centreHz + 4e5));
        }
    }

    @Test
    void readingCapturesAllocatesNextToNothing() throws IOException {
        int captures = 20_000;
        Path path = save(
                json(
                        GLOBAL,
                        IntStream.range(0, captures)
                                .mapToObj(i -> "{'core:sample_start':" + i + ",'tune:f0_hz':" + (4e6 + i / 3.0) + "}")
                                .collect(Collectors.joining(","))),
                new byte[2 * captures]);
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        var block = new SampleBlock(1);

        try (var reader = SigmfReader.open(path)) {
            Samples.read(reader, 0, 1);
            reader.rewind();
            long before = threads.getCurrentThreadAllocatedBytes();
            int blocks = 0;
            while (reader.read(block)) {
                blocks++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * captures);
            assertThat(blocks).isEqualTo(captures);
        }
    }
}
