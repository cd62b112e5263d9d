package org.tuneioc.source.board;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.tuneioc.signal.SampleBlock;

/** Holds the blocks of a {@link CountingFeed} to the promises of a live source. Written by one thread. */
final class Audit {
    final List<String> complaints = new CopyOnWriteArrayList<>();

    /** The feed's position after the latest sample. */
    volatile long position;

    volatile long delivered;

    /** All that was reported, and the part of it that lies before {@link #position}. */
    volatile long reported;

    volatile long lost;
    volatile long gaps;
    volatile long cycles;
    volatile long withoutF0;
    volatile long clipped;
    volatile long timeNanos;
    volatile int longest;
    volatile double highestRateHz;
    volatile int stride = 1;

    synchronized void accept(SampleBlock block) {
        check(block.timeNanos > timeNanos, "time went back");
        check(block.gap || block.lostSamples == 0, "a loss without a gap");
        timeNanos = block.timeNanos;
        reported += block.lostSamples;
        if (block.count == 0) {
            return;
        }
        long first = position;
        if (block.clippedChannels == 0) {
            first = CountingFeed.positionOf(block, 0);
            checkSamples(block, first);
        } else {
            clipped++;
        }
        withoutF0 += Double.isNaN(block.revolutionHz) ? 1 : 0;
        gaps += block.gap ? 1 : 0;
        cycles += block.cycleStart ? 1 : 0;
        longest = Math.max(longest, block.count);
        highestRateHz = Math.max(highestRateHz, block.sampleRateHz);
        lost = reported;
        delivered += block.count;
        position = first + (long) block.count * stride;
    }

    private void checkSamples(SampleBlock block, long first) {
        check(first >= position, "samples came twice");
        check(block.gap || first == position || delivered == 0, "samples were joined across a gap");
        for (int i = 0; i < block.count; i++) {
            check(CountingFeed.positionOf(block, i) == first + (long) i * stride, "a wrong sample");
            check(block.noBeam == CountingFeed.emptyAt(first + (long) i * stride), "a wrong beam gate");
        }
        check(block.cycleStart == (first % CountingFeed.CYCLE == 0), "a wrong cycle start");
        check(block.cycleId == CountingFeed.cycleIdAt(first), "a wrong cycle number");
        if (!Double.isNaN(block.revolutionHz)) {
            double tolerance = block.sampleRateHz > CountingFeed.RATE_HZ ? 10 : 1e-6;
            check(Math.abs(block.revolutionHz - CountingFeed.revolutionHzAt(first)) < tolerance, "a wrong f0");
            check(Math.abs(block.revolutionSlopeHzPerS - CountingFeed.SLOPE_HZ_PER_S) < 1e-6, "a wrong slope");
        }
        if (block.sampleRateHz > CountingFeed.RATE_HZ) {
            check(Math.abs(block.sampleRateHz - CountingFeed.lockedRateHzAt(first)) < 1e-6, "a wrong rate");
        }
    }

    private void check(boolean holds, String complaint) {
        if (!holds && complaints.size() < 10) {
            complaints.add(complaint + " near sample " + position);
        }
    }
}
