package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;

/** Makes blocks of the board's bytes, with their times, gaps and losses, and counts the faults. For one thread. */
final class BlockAssembler implements FrameParser.Listener {
    private static final long REPORT_NANOS = 20_000_000;

    private final BoardSettings settings;
    private final BoardHealth health;
    private final IntPredicate ownToken;
    private final LongUnaryOperator unixNanos;
    private final SampleBlock block;

    /** Apart from {@link #block}, which may hold half a frame. */
    private final SampleBlock lossReport;

    private final FrameParser parser;
    private final SampleLedger ledger;
    private final BoardClock clock = new BoardClock();

    private long arrivalNanos;
    private long reportNanos = System.nanoTime();
    private long reportedSamples;
    private int nextSequence;

    /** A good frame has come since the last break; until then, remains of old ones are to be expected. */
    private boolean inStep;

    /** The fault that will cost samples has been named already. */
    private boolean explained;

    /** A read has failed since the last frame, and is the cause if the next is bad. */
    private boolean damageExpected;

    BlockAssembler(BoardSettings settings, BoardHealth health, IntPredicate ownToken, LongUnaryOperator unixNanos) {
        this.settings = settings;
        this.health = health;
        this.ownToken = ownToken;
        this.unixNanos = unixNanos;
        block = new SampleBlock(settings.channels());
        lossReport = new SampleBlock(settings.channels());
        parser = new FrameParser(block.samples, this);
        ledger = new SampleLedger(settings.backlogNanos());
    }

    /** Gives the bytes of one read, which stay in use until {@link #next} returns null. */
    void feed(ByteBuffer bytes, int offset, int length, long readNanos) {
        arrivalNanos = readNanos;
        parser.feed(bytes, offset, length);
    }

    /** The next bytes do not continue the last, for a reason that has been reported. */
    void breakOff() {
        parser.reset();
        inStep = false;
        explained = true;
    }

    /** Bytes may be missing before the next, for a reason that has been reported. The checksums will tell. */
    void expectDamage() {
        damageExpected = true;
        explained = true;
    }

    @Nullable
    SampleBlock next() {
        while (parser.next()) {
            if (accept(parser.header())) {
                return block;
            }
        }
        health.noFrameBy(arrivalNanos);
        return null;
    }

    int remainingBytes() {
        return parser.remainingBytes();
    }

    /** An empty block with the samples that are overdue, if any are. Only when no bytes are waiting. */
    @Nullable
    SampleBlock overdue(long nowNanos) {
        long lost = nowNanos - reportNanos < REPORT_NANOS ? 0 : ledger.overdue(nowNanos);
        if (lost == 0) {
            return null;
        }
        reportNanos = nowNanos;
        reportedSamples += lost;
        explained = true;
        lossReport.gap = true;
        lossReport.lostSamples = lost;
        lossReport.sampleRateHz = block.sampleRateHz;
        lossReport.revolutionHz = Double.NaN;
        lossReport.timeNanos = clock.afterLastFrame((long) (reportedSamples * 1e9 / block.sampleRateHz));
        return lossReport;
    }

    @Override
    public void rejected(StreamFault why) {
        health.add(SourceCounter.BAD_FRAMES, 1);
        if (!damageExpected) {
            health.report(why);
        }
        damageExpected = false;
        explained = true;
    }

    @Override
    public void skipped(int bytes) {
        health.add(SourceCounter.SKIPPED_BYTES, bytes);
        if (inStep ? !explained : health.state(arrivalNanos) == SourceState.BAD_FRAMES && noFrameYet()) {
            health.report(StreamFault.GARBAGE);
            explained = true;
        }
    }

    private boolean noFrameYet() {
        return health.count(SourceCounter.BAD_FRAMES) == 0;
    }

    private boolean accept(FrameHeader frame) {
        if (!ownToken.test(frame.token)) {
            // Frames that an earlier program left in the card are no fault, unless nothing else comes.
            if (inStep || health.state(arrivalNanos) == SourceState.BAD_FRAMES) {
                rejected(StreamFault.WRONG_TOKEN);
            }
            return false;
        }
        if (frame.has(FrameFormat.FLAG_TEST_PATTERN)) {
            rejected(StreamFault.TEST_PATTERN);
            return false;
        }
        double ratio = frame.sampleRateHz / settings.sampleRateHz();
        if (ratio > BoardSettings.RATE_TOLERANCE || ratio * BoardSettings.RATE_TOLERANCE < 1) {
            rejected(StreamFault.WRONG_RATE);
            return false;
        }
        health.frameArrived(arrivalNanos);
        inStep = true;
        long lost = ledger.admit(frame, arrivalNanos);
        if (lost == SampleLedger.ALREADY_COUNTED) {
            return false;
        }
        place(frame, lost);
        describe(frame);
        health.add(SourceCounter.FRAMES, 1);
        explained = false;
        damageExpected = false;
        return true;
    }

    /** Sets the block's time, and its relation to the one before. */
    private void place(FrameHeader frame, long lost) {
        boolean first = health.count(SourceCounter.FRAMES) == 0;
        long missing = lost + reportedSamples;
        boolean continues = missing == 0 && !ledger.restarted();
        long skippedFrames = Integer.toUnsignedLong(frame.sequence - nextSequence);
        if (missing > 0) {
            boolean counted = !ledger.restarted() && skippedFrames <= missing;
            health.add(SourceCounter.LOST_FRAMES, counted ? skippedFrames : (missing - 1) / frame.samples + 1);
            if (!explained) {
                health.report(StreamFault.GAP);
            }
        }
        boolean flagged = frame.has(FrameFormat.FLAG_DISCONTINUITY);
        block.timeNanos =
                clock.stamp(frame, missing, ledger.restarted(), arrivalNanos, unixNanos.applyAsLong(arrivalNanos));
        if (clock.stepped()) {
            health.add(SourceCounter.CLOCK_STEPS, 1);
            health.report(StreamFault.CLOCK_STEP);
        }
        // When both the sequence and the clock speak against the index, it is not believed.
        boolean doubted = clock.stepped() && skippedFrames != 0;
        block.gap = !first && (!continues || flagged || doubted || clock.jumped());
        block.lostSamples = lost;
        reportedSamples = 0;
        nextSequence = frame.sequence + 1;
    }

    private void describe(FrameHeader frame) {
        block.count = frame.samples;
        block.sampleRateHz = frame.sampleRateHz;
        block.cycleStart = frame.has(FrameFormat.FLAG_CYCLE_START);
        boolean numbered = block.cycleStart && frame.has(FrameFormat.FLAG_CYCLE_ID);
        block.cycleId = numbered ? Integer.toUnsignedLong(frame.cycleNumber) : SampleBlock.NO_CYCLE_ID;
        block.noBeam = frame.has(FrameFormat.FLAG_NO_BEAM);
        block.clippedChannels = frame.flags & ((1 << frame.channels) - 1);
        if (block.clippedChannels != 0) {
            health.add(SourceCounter.CLIPPED, 1);
            health.report(StreamFault.CLIPPED);
        }
        double lastHz = frame.revolutionHz + frame.revolutionSlopeHzPerS * frame.samples / frame.sampleRateHz;
        boolean sane = settings.isPossibleF0(frame.revolutionHz) && settings.isPossibleF0(lastHz);
        block.revolutionHz = sane ? frame.revolutionHz : Double.NaN;
        block.revolutionSlopeHzPerS = sane ? frame.revolutionSlopeHzPerS : 0;
        // The RF may be off while the ring is empty.
        if (!sane && !block.noBeam) {
            health.add(SourceCounter.BAD_F0, 1);
            health.report(StreamFault.BAD_F0);
        }
    }
}
