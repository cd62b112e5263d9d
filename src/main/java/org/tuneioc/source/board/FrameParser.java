package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Finds frames in bytes that arrive in pieces of any size. Samples go straight from the piece to their float arrays;
 * only the header, the checksum and a sample that is cut in two are gathered first. Allocates nothing.
 */
final class FrameParser {
    /** Hears of what is not a good frame. */
    interface Listener {
        void rejected(StreamFault why);

        void skipped(int bytes);
    }

    private enum Part {
        SYNC,
        HEADER,
        SAMPLES,
        TRAILER
    }

    private final FrameHeader header = new FrameHeader();
    private final float[][] samples;
    private final Listener listener;
    private final ByteBuffer gathered =
            ByteBuffer.allocate(FrameFormat.HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32 crc = new CRC32();
    private final CRC32 headerCrc = new CRC32();

    private Part part = Part.SYNC;
    private int gatheredBytes;
    private int converted;

    /** Of the frame in hand, after its header. */
    private int bodyBytes;

    private ByteBuffer piece = gathered;
    private int position;
    private int end;

    /** Where that body begins in this piece, or the piece does. */
    private int bodyFrom;

    FrameParser(float[][] samples, Listener listener) {
        this.samples = samples;
        this.listener = listener;
    }

    /** Gives the next piece, in a little-endian buffer whose position and limit are then the parser's. */
    void feed(ByteBuffer bytes, int offset, int length) {
        piece = bytes;
        position = offset;
        bodyFrom = offset;
        end = offset + length;
        // After TLAST a frame begins a read of its own, so one that was cut short need not swallow it.
        if ((part == Part.SAMPLES || part == Part.TRAILER) && beginsWithHeader()) {
            listener.rejected(StreamFault.BAD_CHECKSUM);
            listener.skipped(FrameFormat.HEADER_BYTES + bodyBytes);
            begin(Part.SYNC);
        }
    }

    /** The next piece does not continue the last: forgets what is left of that, and the frame in hand. */
    void reset() {
        position = end;
        begin(Part.SYNC);
    }

    /** True with a good frame in {@link #header} and the arrays, false when the piece is used up. */
    boolean next() {
        while (position < end) {
            switch (part) {
                case SYNC -> findSync();
                case HEADER -> readHeader();
                case SAMPLES -> readSamples();
                case TRAILER -> {
                    if (readTrailer()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    FrameHeader header() {
        return header;
    }

    int remainingBytes() {
        return end - position;
    }

    private boolean beginsWithHeader() {
        if (end - position < FrameFormat.HEADER_BYTES || piece.getInt(position) != FrameFormat.SYNC) {
            return false;
        }
        headerCrc.reset();
        headerCrc.update(piece.limit(position + FrameFormat.AT_HEADER_CRC).position(position));
        return piece.clear().getInt(position + FrameFormat.AT_HEADER_CRC) == (int) headerCrc.getValue();
    }

    /** The sync word's four bytes all differ, so a failed match never hides the start of another. */
    private void findSync() {
        int examined = gatheredBytes - position;
        while (position < end && gatheredBytes < Integer.BYTES) {
            byte next = piece.get(position++);
            gatheredBytes = next == syncByte(gatheredBytes) ? gatheredBytes + 1 : next == syncByte(0) ? 1 : 0;
        }
        int skipped = examined + position - gatheredBytes;
        if (skipped > 0) {
            listener.skipped(skipped);
        }
        if (gatheredBytes == Integer.BYTES) {
            gathered.putInt(FrameFormat.AT_SYNC, FrameFormat.SYNC);
            part = Part.HEADER;
        }
    }

    private void readHeader() {
        if (!gather(FrameFormat.HEADER_BYTES)) {
            return;
        }
        StreamFault fault = header.read(gathered) ? judgeHeader() : StreamFault.BAD_CHECKSUM;
        if (fault != null) {
            listener.rejected(fault);
            searchGathered();
            return;
        }
        crc.reset();
        converted = 0;
        bodyBytes = 0;
        bodyFrom = position;
        begin(Part.SAMPLES);
    }

    private @Nullable StreamFault judgeHeader() {
        if (header.version != FrameFormat.VERSION) {
            return StreamFault.WRONG_VERSION;
        }
        if (header.samples < 1 || header.samples > FrameFormat.MAX_SAMPLES) {
            return StreamFault.BAD_LENGTH;
        }
        return header.channels == samples.length ? null : StreamFault.WRONG_CHANNELS;
    }

    /** A true header may begin inside a false one. */
    private void searchGathered() {
        int from = 1;
        while (from < gatheredBytes && !syncBeginsAt(from)) {
            from++;
        }
        listener.skipped(from);
        gatheredBytes -= from;
        System.arraycopy(gathered.array(), from, gathered.array(), 0, gatheredBytes);
        part = gatheredBytes < Integer.BYTES ? Part.SYNC : Part.HEADER;
    }

    private boolean syncBeginsAt(int from) {
        for (int i = 0; i < Integer.BYTES && from + i < gatheredBytes; i++) {
            if (gathered.get(from + i) != syncByte(i)) {
                return false;
            }
        }
        return true;
    }

    private void readSamples() {
        int from = position;
        int width = 2 * samples.length;
        if (gatheredBytes == 0 && end - position >= width) {
            int count = Math.min(header.samples - converted, (end - position) / width);
            convert(piece, position, count);
            position += count * width;
        } else if (gather(width)) {
            convert(gathered, 0, 1);
            gatheredBytes = 0;
        }
        crc.update(piece.limit(position).position(from));
        piece.clear();
        bodyBytes += position - from;
        if (converted == header.samples) {
            begin(Part.TRAILER);
        }
    }

    private void convert(ByteBuffer bytes, int offset, int count) {
        int first = converted;
        float[] x = samples[0];
        if (samples.length == 1) {
            for (int i = 0; i < count; i++) {
                x[first + i] = bytes.getShort(offset + 2 * i);
            }
        } else {
            float[] y = samples[1];
            for (int i = 0; i < count; i++) {
                int pair = bytes.getInt(offset + 4 * i);
                x[first + i] = (short) pair;
                y[first + i] = pair >> 16;
            }
        }
        converted += count;
    }

    private boolean readTrailer() {
        int from = position;
        int length = FrameFormat.frameBytes(header.channels, header.samples)
                - FrameFormat.HEADER_BYTES
                - 2 * header.channels * header.samples;
        boolean complete = gather(length);
        bodyBytes += position - from;
        if (!complete) {
            return false;
        }
        begin(Part.SYNC);
        int padding = length - FrameFormat.CRC_BYTES;
        crc.update(gathered.array(), 0, padding);
        if (gathered.getInt(padding) == (int) crc.getValue()) {
            return true;
        }
        // A frame that was cut short has swallowed the start of the next: search what is still at hand again.
        listener.rejected(StreamFault.BAD_CHECKSUM);
        listener.skipped(FrameFormat.HEADER_BYTES + bodyBytes - (position - bodyFrom));
        position = bodyFrom;
        return false;
    }

    private boolean gather(int wanted) {
        int count = Math.min(wanted - gatheredBytes, end - position);
        piece.get(position, gathered.array(), gatheredBytes, count);
        position += count;
        gatheredBytes += count;
        return gatheredBytes == wanted;
    }

    private void begin(Part next) {
        part = next;
        gatheredBytes = 0;
    }

    private static byte syncByte(int index) {
        return (byte) (FrameFormat.SYNC >>> (8 * index));
    }
}
