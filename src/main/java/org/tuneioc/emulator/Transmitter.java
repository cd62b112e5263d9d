package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.tuneioc.source.board.FrameFormat;
import org.tuneioc.source.board.FrameHeader;

/** Puts frames into the pipe, whole or spoilt. What does not fit at once is the one frame that the card holds back. */
final class Transmitter {
    static final int BUFFER_BYTES = FrameFormat.frameBytes(2, FrameFormat.MAX_SAMPLES);

    private static final int MOST_GARBAGE_BYTES = 600;

    private final ByteBuffer held = ByteBuffer.allocateDirect(BUFFER_BYTES + MOST_GARBAGE_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .limit(0);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Faults faults;

    Transmitter(Faults faults) {
        this.faults = faults;
    }

    /** Sends what was held back, and says whether there is room for another frame. */
    boolean flush(Fifo fifo) throws IOException {
        if (held.hasRemaining()) {
            fifo.write(held, held.remaining());
        }
        return !held.hasRemaining();
    }

    /** What was held back belongs to a stream that has ended. */
    void forget() {
        held.limit(0);
    }

    /** Returns false if a fault spoilt the frame. Only after {@link #flush} has found room. */
    boolean send(Fifo fifo, FrameHeader header, ByteBuffer frame, long nowNanos) throws IOException {
        header.seal(frame);
        boolean good = !spoil(header, frame, nowNanos);
        held.clear();
        if (faults.strikes(Fault.GARBAGE, nowNanos)) {
            for (int i = random.nextInt(1, MOST_GARBAGE_BYTES); i > 0; i--) {
                held.put((byte) random.nextInt());
            }
        } else if (faults.strikes(Fault.SPLIT, nowNanos)) {
            sendPiece(fifo, frame, random.nextInt(1, FrameFormat.HEADER_BYTES));
            sendPiece(fifo, frame, random.nextInt(frame.remaining() + 1) | 1);
        } else {
            fifo.write(frame, frame.remaining());
        }
        held.put(frame).flip();
        flush(fifo);
        return good;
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

    /** The pause lets the host's read return with this piece alone. */
    private static void sendPiece(Fifo fifo, ByteBuffer frame, int bytes) throws IOException {
        fifo.write(frame, bytes);
        LockSupport.parkNanos(20_000);
    }
}
