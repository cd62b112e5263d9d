package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;

/**
 * Reads its input as a script for a hostile board, which can also put good checksums on any header, and checks the
 * blocks that come of it. Run by {@code fpga-driver/fuzz}, and briefly by {@link FrameParserTest}.
 */
public final class FrameFuzzTarget {
    private static final long UNIX_NANOS = 1_800_000_000_000_000_000L;
    private static final long SECOND = 1_000_000_000;

    private final ByteBuffer script;
    private final BoardSettings settings;
    private final BlockAssembler assembler;
    private final FrameHeader header;
    private final long startNanos = System.nanoTime();

    private long elapsedNanos;
    private long timeNanos;
    private int blocks;

    private FrameFuzzTarget(byte[] input) {
        script = Frames.wrap(Arrays.copyOf(input, input.length + 600));
        int channels = 1 + (script.get() & 1);
        settings = new BoardSettings(Path.of("xdma0"), channels, CountingFeed.RATE_HZ, 1, CountingFeed.BAND);
        assembler = new BlockAssembler(
                settings,
                new BoardHealth(System::nanoTime),
                token -> token < 4,
                nanos -> nanos - startNanos + UNIX_NANOS);
        header = Frames.header(channels, 16, 0);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        var target = new FrameFuzzTarget(input);
        while (target.script.position() < input.length) {
            target.step();
        }
    }

    private void step() {
        switch (next() % 10) {
            case 0 -> send(take(next()));
            case 1 -> send(Arrays.copyOf(frame(), next()));
            case 2 -> changeHeader();
            case 3 -> header.samples = 1 + next();
            case 4 -> assembler.breakOff();
            case 5 -> {
                elapsedNanos += next() * 10_000_000L;
                check(assembler.overdue(startNanos + elapsedNanos));
            }
            case 6 -> frame();
            default -> send(frame());
        }
    }

    /** Overwrites some bytes of the header and mends its checksum. */
    private void changeHeader() {
        ByteBuffer bytes = Frames.wrap(new byte[FrameFormat.HEADER_BYTES]);
        header.write(bytes);
        bytes.put(FrameFormat.AT_VERSION + next() % 60, take(1 + next() % 8));
        var crc = new CRC32();
        crc.update(bytes.array(), 0, FrameFormat.AT_HEADER_CRC);
        bytes.putInt(FrameFormat.AT_HEADER_CRC, (int) crc.getValue());
        int samples = header.samples;
        header.read(bytes);
        if (header.version != FrameFormat.VERSION
                || header.channels != settings.channels()
                || header.samples != samples) {
            send(bytes.array());
        }
        header.version = FrameFormat.VERSION;
        header.channels = settings.channels();
        header.samples = samples;
    }

    private byte[] frame() {
        byte[] bytes = Frames.bytes(header);
        header.sequence++;
        header.sampleIndex += header.samples;
        header.timeNanos += header.samples * 1000L;
        elapsedNanos += header.samples * 1000L;
        return bytes;
    }

    private void send(byte[] bytes) {
        int piece = 1 + next();
        for (int at = 0; at < bytes.length; at += piece) {
            assembler.feed(Frames.wrap(bytes), at, Math.min(piece, bytes.length - at), startNanos + elapsedNanos);
            for (SampleBlock block = assembler.next(); block != null; block = assembler.next()) {
                check(block);
            }
        }
    }

    private void check(@Nullable SampleBlock block) {
        if (block == null) {
            return;
        }
        blocks++;
        assertThat(block.count).isBetween(0, SampleBlock.CAPACITY);
        assertThat(block.sampleRateHz).isBetween(CountingFeed.RATE_HZ / 4, CountingFeed.RATE_HZ * 4);
        assertThat(block.lostSamples).isBetween(0L, block.gap ? 50_000_000 + elapsedNanos / 50 : 0);
        assertThat(Double.isNaN(block.revolutionHz) || (block.revolutionHz >= 1e3 && block.revolutionHz <= 1e8))
                .isTrue();
        assertThat(block.clippedChannels).isBetween(0, 2 * settings.channels() - 1);
        assertThat(block.timeNanos)
                .isGreaterThan(timeNanos)
                .isBetween(UNIX_NANOS - 2 * SECOND, UNIX_NANOS + 16 * elapsedNanos + (blocks + 1) * SECOND);
        timeNanos = block.timeNanos;
    }

    private int next() {
        return script.get() & 0xFF;
    }

    private byte[] take(int count) {
        byte[] bytes = new byte[count];
        script.get(bytes);
        return bytes;
    }
}
