package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameParserTest {
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();

    /** What a parser made of a stream. */
    private static final class Outcome implements FrameParser.Listener {
        final List<Integer> sequences = new ArrayList<>();
        final List<StreamFault> faults = new ArrayList<>();
        long skippedBytes;

        Outcome(byte[] bytes, int channels, IntSupplier pieces) {
            float[][] samples = new float[channels][FrameFormat.MAX_SAMPLES];
            var parser = new FrameParser(samples, this);
            for (int at = 0; at < bytes.length; ) {
                int length = Math.min(pieces.getAsInt(), bytes.length - at);
                parser.feed(Frames.wrap(bytes), at, length);
                while (parser.next()) {
                    FrameHeader header = parser.header();
                    assertThat(Frames.samplesAreOf(header.sequence, samples, header.samples))
                            .isTrue();
                    sequences.add(header.sequence);
                }
                at += length;
            }
        }

        @Override
        public void rejected(StreamFault why) {
            faults.add(why);
        }

        @Override
        public void skipped(int bytes) {
            skippedBytes += bytes;
        }
    }

    @Property(tries = 300, seed = "1")
    void everyFrameIsFoundHoweverTheBytesAreSplitAndWhateverLiesBetween(
            @ForAll @IntRange(min = 1, max = 2) int channels,
            @ForAll @Size(min = 1, max = 6) List<@IntRange(min = 1, max = FrameFormat.MAX_SAMPLES) Integer> lengths,
            @ForAll @IntRange(min = 1, max = 3000) int longestPiece,
            @ForAll long seed) {
        stream.reset();
        var random = new SplittableRandom(seed);
        long garbage = 0;
        for (int i = 0; i < lengths.size(); i++) {
            byte[] frame = Frames.bytes(Frames.header(channels, lengths.get(i), i));
            int before = stream.size();
            for (int scraps = random.nextInt(4); scraps > 0; scraps--) {
                // The hardest garbage is the beginning of a header.
                stream.write(frame, 0, random.nextInt(FrameFormat.AT_HEADER_CRC));
                random.ints(random.nextInt(3)).forEach(stream::write);
            }
            garbage += stream.size() - before;
            stream.writeBytes(frame);
        }

        var outcome = new Outcome(stream.toByteArray(), channels, () -> 1 + random.nextInt(longestPiece));

        assertThat(outcome.sequences)
                .isEqualTo(IntStream.range(0, lengths.size()).boxed().toList());
        assertThat(outcome.skippedBytes).isEqualTo(garbage);
    }

    @Property(tries = 500, seed = "2")
    void anyFlippedBitCostsItsFrameAndNoOther(
            @ForAll @IntRange(min = 1, max = 40) int samples,
            @ForAll @IntRange(max = 1 << 20) int bit,
            @ForAll @IntRange(min = 1, max = 600) int piece) {
        stream.reset();
        byte[] spoilt = Frames.bytes(Frames.header(2, samples, 1));
        spoilt[bit / 8 % spoilt.length] ^= (byte) (1 << bit % 8);
        stream.writeBytes(Frames.bytes(Frames.header(2, samples, 0)));
        stream.writeBytes(spoilt);
        stream.writeBytes(Frames.bytes(Frames.header(2, samples, 2)));

        var outcome = new Outcome(stream.toByteArray(), 2, () -> piece);

        assertThat(outcome.sequences).containsExactly(0, 2);
        assertThat(outcome.skippedBytes).isEqualTo(spoilt.length);
    }

    @Property(tries = 200, seed = "3")
    void aFrameCutShortDoesNotSwallowTheNextInTheSameRead(@ForAll @IntRange(min = 1, max = 480) int kept) {
        stream.reset();
        stream.write(Frames.bytes(Frames.header(2, 100, 0)), 0, kept);
        stream.writeBytes(Frames.bytes(Frames.header(2, 100, 1)));

        assertThat(new Outcome(stream.toByteArray(), 2, () -> 1000).sequences).containsExactly(1);
    }

    @Property(tries = 200, seed = "5")
    void aFrameCutShortDoesNotSwallowTheNextReadsFrame(@ForAll @IntRange(min = 1, max = 480) int kept) {
        stream.reset();
        stream.write(Frames.bytes(Frames.header(2, 100, 0)), 0, kept);
        stream.writeBytes(Frames.bytes(Frames.header(2, 100, 1)));
        var pieces = IntStream.iterate(kept, any -> 100).iterator();

        var outcome = new Outcome(stream.toByteArray(), 2, pieces::nextInt);

        assertThat(outcome.sequences).containsExactly(1);
        assertThat(outcome.skippedBytes).isEqualTo(kept);
    }

    @Property(tries = 300, seed = "4")
    void noStreamBreaksThePromisesOfABlock(@ForAll @Size(max = 600) byte[] script) {
        FrameFuzzTarget.fuzzerTestOneInput(script);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 2, 0, BAD_LENGTH",
        "1, 2, 16385, BAD_LENGTH",
        "1, 2, -1, BAD_LENGTH",
        "2, 2, 8, WRONG_VERSION",
        "1, 3, 8, WRONG_CHANNELS"
    })
    void aHeaderThatCannotBeIsRefusedAtOnce(int version, int channels, int samples, StreamFault why) {
        FrameHeader header = Frames.header(channels, samples, 0);
        header.version = version;
        ByteBuffer bytes = Frames.wrap(new byte[FrameFormat.HEADER_BYTES]);
        header.write(bytes);
        stream.writeBytes(bytes.array());
        stream.writeBytes(Frames.bytes(Frames.header(2, 8, 1)));

        var outcome = new Outcome(stream.toByteArray(), 2, () -> 1);

        assertThat(outcome.faults).containsExactly(why);
        assertThat(outcome.sequences).containsExactly(1);
    }
}
