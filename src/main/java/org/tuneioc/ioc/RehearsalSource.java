package org.tuneioc.ioc;

import java.util.List;
import java.util.stream.DoubleStream;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;

/**
 * The beam model as fast as it is asked for, for {@link WarmUp}. The JIT throws code away when it first meets a case
 * that it has not seen, so this plays whole cycles of a strong and a weak beam, with lost and clipped blocks.
 */
final class RehearsalSource implements LiveSource {
    private static final long TURN_NANOS = 1_500_000_000;
    private static final int BLOCKS_PER_FAULT = 397;
    private static final Band BAND = new Band(32e6, 40e6);
    private static final double RATE_HZ = 16e6;

    private final List<BeamModel> models;
    private final SampleBlock block;
    private long blocks;
    private volatile long playedNanos;

    RehearsalSource(StreamInfo real) {
        // The model plays SAPT, so another machine's geometry may hold no sideband, or too many.
        boolean likeSapt = real.band().highHz() <= 2 * BAND.highHz() && real.sampleRateHz() <= RATE_HZ;
        Band band = likeSapt ? real.band() : BAND;
        double rateHz = likeSapt ? real.sampleRateHz() : RATE_HZ;
        models = DoubleStream.of(-10, -20)
                .mapToObj(snrDb -> BeamModel.cycles(Machine.SAPT, band, rateHz, real.channels(), snrDb, 0))
                .toList();
        block = new SampleBlock(real.channels());
    }

    /** Whether each beam has had its turn. For any thread. */
    boolean hasPlayedAll() {
        return playedNanos >= models.size() * TURN_NANOS;
    }

    @Override
    public StreamInfo info() {
        return models.get(0).info();
    }

    @Override
    public void start() {}

    @Override
    public SampleBlock poll(long timeoutNanos) {
        long played = playedNanos;
        models.get((int) (played / TURN_NANOS % models.size())).read(block);
        block.timeNanos = played;
        playedNanos = played + block.durationNanos();
        long phase = ++blocks % (2 * BLOCKS_PER_FAULT);
        if (phase == 0) {
            block.gap = true;
            block.lostSamples = block.count;
            block.count = 0;
        } else if (phase == BLOCKS_PER_FAULT) {
            block.clippedChannels = 1;
        }
        return block;
    }

    @Override
    public long backlogNanos() {
        return 0;
    }

    @Override
    public long arrivalNanos() {
        return System.nanoTime();
    }

    @Override
    public SourceState state() {
        return SourceState.RUNNING;
    }

    @Override
    public String lastFault() {
        return "";
    }

    @Override
    public long count(SourceCounter counter) {
        return 0;
    }

    @Override
    public void close() {
        models.forEach(BeamModel::close);
    }
}
