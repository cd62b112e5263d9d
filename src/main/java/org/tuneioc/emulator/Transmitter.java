package org.tuneioc.emulator;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.tuneioc.source.board.FrameFormat;
import org.tuneioc.source.board.FrameHeader;

/** Puts frames into the card's buffer, whole or spoilt. */
final class Transmitter {
    private static final int MOST_GARBAGE_BYTES = 600;

    /** What one frame can need of the buffer. */
    static final int MOST_BYTES = FrameFormat.frameBytes(2, FrameFormat.MAX_SAMPLES) + MOST_GARBAGE_BYTES;

    private final ByteBuffer garbage = ByteBuffer.allocateDirect(MOST_GARBAGE_BYTES);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Faults faults;

    Transmitter(Faults faults) {
        this.faults = faults;
    }

    static boolean fits(StreamNode stream, FrameHeader header) {
        return stream.room() >= FrameFormat.frameBytes(header.channels, header.samples) + MOST_GARBAGE_BYTES;
    }

    /** Returns false if a fault spoilt the frame, which must fit. */
    boolean send(StreamNode stream, FrameHeader header, ByteBuffer frame, boolean tlast, long nowNanos) {
        header.seal(frame);
        boolean good = !spoil(header, frame, nowNanos);
        if (faults.strikes(Fault.GARBAGE, nowNanos)) {
            garbage.clear();
            for (int i = random.nextInt(1, MOST_GARBAGE_BYTES); i > 0; i--) {
                garbage.put((byte) random.nextInt());
            }
            stream.send(garbage.flip(), garbage.remaining(), false);
        } else if (faults.strikes(Fault.SPLIT, nowNanos)) {
            stream.send(frame, Math.min(frame.remaining(), random.nextInt(1, FrameFormat.HEADER_BYTES)), tlast);
            stream.send(frame, Math.min(frame.remaining(), random.nextInt(frame.remaining() + 1) | 1), tlast);
        }
        return stream.send(frame, frame.remaining(), tlast) && good;
    }

    private boolean spoil(FrameHeader header, ByteBuffer frame, long nowNanos) {
        int length = frame.limit();
        boolean spoilt = false;
        if (faults.strikes(Fault.BAD_CHECKSUM, nowNanos)) {
            int at = random.nextInt(FrameFormat.HEADER_BYTES, length);
            frame.put(at, (byte) (frame.get(at) ^ (1 << random.nextInt(8))));
            spoilt = true;
        }
        if (faults.strikes(Fault.BAD_LENGTH, nowNanos)) {
            int samples = header.samples;
            header.samples = Integer.MAX_VALUE;
            header.write(frame);
            header.samples = samples;
            frame.limit(length);
            spoilt = true;
        }
        if (faults.strikes(Fault.TRUNCATED, nowNanos)) {
            frame.limit(length / 2);
            spoilt = true;
        }
        return spoilt;
    }
}
