package org.tuneioc.ioc;

import java.util.List;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;

/**
 * The beam model as fast as it is asked for, for {@link WarmUp}. The JIT throws code away when it first meets a case
 * that it has not seen, so this plays a short cycle of a strong beam and one of a weak beam with a pickup's defects,
 * with lost and clipped blocks.
 */
final class RehearsalSource implements LiveSource {
    private static final long TURN_NANOS = 600_000_000;
    private static final int BLOCKS_PER_FAULT = 197;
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
        Programme cycle = Programme.of(
                        t -> t < 0.2 ? 4e6 + 1e7 * Math.max(0, t - 0.05) : 7.5e6,
                        t -> 0.7 - 0.05 * t,
                        t -> 0.45 - 0.1 * t)
                .withIntensity(t -> t < 0.4 ? 1 : 0)
                .repeatedEvery(TURN_NANOS * 1e-9);
        models = List.of(
                BeamModel.of(Machine.SAPT, band, rateHz, real.channels(), -10, 0, cycle)
                        .withGate(),
                BeamModel.of(Machine.SAPT, band, rateHz, real.channels(), -20, 0, cycle)
                        .withDefects(Defects.typical(band).withFloor(null))
                        .withGate());
        block = new SampleBlock(real.channels());
    }

    /** Whether each beam has had its turn. For any thread. */
    boolean hasPlayedAll() {
        return playedNanos >= models.size() * TURN_NANOS;
    }

    /** For any thread. */
    long playedNanos() {
        return playedNanos;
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
