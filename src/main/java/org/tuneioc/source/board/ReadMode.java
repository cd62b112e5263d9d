package org.tuneioc.source.board;

import org.tuneioc.Internal;

/** How to read a board that can stream without TLAST. Any other is read by {@link #PAGES}. */
@Internal
public enum ReadMode {
    /** {@link #UNFRAMED} only where {@link #PAGES} would need more than 10,000 reads a second for the samples alone. */
    AUTOMATIC,

    /** A page at a time, with TLAST. A longer read would hold several frames, with holes between them. */
    PAGES,

    /** Half a millisecond at a time, without TLAST: fewer reads, but each waits until it is full. */
    UNFRAMED;

    private static final double MOST_READS_PER_SECOND = 10_000;
    private static final double UNFRAMED_READ_SECONDS = 0.5e-3;

    boolean unframed(BoardSettings settings, int pageBytes) {
        return this == UNFRAMED || (this == AUTOMATIC && settings.bytesPerSecond() > MOST_READS_PER_SECOND * pageBytes);
    }

    static int unframedReadBytes(BoardSettings settings, int pageBytes) {
        double pages = Math.ceil(settings.bytesPerSecond() * UNFRAMED_READ_SECONDS / pageBytes);
        return (int) Math.min(ReadRing.LONGEST_READ_BYTES, pages * pageBytes);
    }
}
