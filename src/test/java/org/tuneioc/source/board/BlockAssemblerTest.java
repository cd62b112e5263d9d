package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.SourceCounter;

class BlockAssemblerTest {
    private static final int SAMPLES = 100;

    private final BoardHealth health = new BoardHealth(System::nanoTime);
    private final BlockAssembler assembler =
            new BlockAssembler(Rig.settings(Path.of("."), 1, 0, 2), health, token -> true, nanos -> nanos);

    @Test
    void theTestPatternNeverBecomesSamplesAndCountsAsLost() {
        health.opened(System.nanoTime());
        assertThat(send(0, 0, 4e6)).isNotNull();
        assertThat(send(1, FrameFormat.FLAG_TEST_PATTERN, 4e6)).isNull();
        assertThat(health.lastFault()).contains("test pattern");
        assertThat(send(2, 0, 4e6)).extracting("lostSamples").isEqualTo((long) SAMPLES);
    }

    @Test
    void anEmptyRingNeedsNoF0() {
        assertThat(send(0, FrameFormat.FLAG_NO_BEAM, 0)).extracting("noBeam").isEqualTo(true);
        assertThat(health.count(SourceCounter.BAD_F0)).isZero();
        assertThat(send(1, 0, 0)).extracting("noBeam").isEqualTo(false);
        assertThat(health.count(SourceCounter.BAD_F0)).isOne();
    }

    private @Nullable SampleBlock send(int number, int flags, double revolutionHz) {
        FrameHeader header = Frames.header(2, SAMPLES, number);
        header.flags = flags;
        header.revolutionHz = revolutionHz;
        byte[] bytes = Frames.bytes(header);
        assembler.feed(Frames.wrap(bytes), 0, bytes.length, System.nanoTime());
        return assembler.next();
    }
}
