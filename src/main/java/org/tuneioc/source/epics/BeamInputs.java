package org.tuneioc.source.epics;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.text.Words;

/** Gives blocks their f0, beam gate and cycle, from PVs or constants. For the acquisition thread. */
final class BeamInputs {
    private static final double HIGHEST_F0_MARGIN = 1.01;
    private static final double LOWEST_F0_SHARE = 0.01;
    private static final double WORST_TUNE_ERROR = 0.001;

    private final WaveformSettings settings;
    private final InputHealth health;
    private final Map<String, History> histories = new HashMap<>();
    private final @Nullable History revolution;
    private final @Nullable History gate;
    private final @Nullable History cycle;
    private double rateHz;
    private boolean wasEmpty;
    private long describedNanos = Long.MAX_VALUE;

    BeamInputs(WaveformSettings settings, InputHealth health) {
        this.settings = settings;
        this.health = health;
        rateHz = settings.nominalRateHz();
        revolution = history(settings.revolution().pv());
        gate = history(settings.gatePv());
        cycle = history(settings.cyclePv());
    }

    Collection<History> inputs() {
        return histories.values();
    }

    /** With one sample per turn, the last that was known stands in for an unknown f0. */
    double sampleRateHz(long nanos) {
        double hz = settings.adc() == null ? revolutionHz(nanos) : Double.NaN;
        rateHz = Double.isNaN(hz) ? rateHz : hz;
        return rateHz;
    }

    /** For a block with its time and length. Returns false if an input was disconnected or INVALID at that time. */
    boolean describe(SampleBlock block, boolean beginsWaveform) {
        long start = block.timeNanos;
        long end = start + Math.max(1, block.durationNanos());
        for (History history : histories.values()) {
            if (Double.isNaN(history.at(start)) || Double.isNaN(history.at(end))) {
                return false;
            }
        }
        block.noBeam = gate != null && gate.isZeroThroughout(start, end);
        block.revolutionHz = revolutionHz(start);
        double slope = (revolutionHz(end) - block.revolutionHz) * 1e9 / (end - start);
        block.revolutionSlopeHzPerS = Double.isNaN(slope) ? 0 : slope;
        if (revolution != null && Double.isNaN(block.revolutionHz) && !block.noBeam) {
            health.add(SourceCounter.BAD_F0, 1);
            health.note("the input " + Words.quote(revolution.name)
                    + " gives no possible f0; check INPUT_F0_SCALE, and that INPUT_F0_HZ is the highest f0");
        } else if (revolution != null && settings.followsRamp() && isDoubtful(revolution, block, end)) {
            block.revolutionHz = Double.NaN;
            block.revolutionSlopeHzPerS = 0;
            if (!block.noBeam) {
                health.add(SourceCounter.BAD_F0, 1);
                health.note("the input " + Words.quote(revolution.name) + " does not give the changing f0 closely"
                        + " enough; post it more often, or lower INPUT_JITTER_MS if its timestamps allow");
            }
        }
        if (!settings.timing().backToBack()) {
            block.cycleStart = beginsWaveform;
        } else if (gate != null) {
            block.cycleStart = wasEmpty && !block.noBeam;
        } else {
            long from = block.gap ? start : Math.min(describedNanos, end);
            block.cycleStart = cycle != null && !Double.isNaN(cycle.postedIn(from, end));
        }
        wasEmpty = block.noBeam;
        describedNanos = end;
        if (block.cycleStart) {
            // A trigger and its cycle's kind may be stamped a little apart.
            double id = cycle == null
                    ? settings.cycleId()
                    : cycle.at(end + settings.timing().jitterNanos());
            block.cycleId = id >= 0 ? (long) id : SampleBlock.NO_CYCLE_ID;
        }
        return true;
    }

    /** An error of f0 reaches the tune multiplied by the harmonic number. */
    private boolean isDoubtful(History input, SampleBlock block, long end) {
        long jitter = settings.timing().jitterNanos();
        double doubt = Math.max(input.doubt((block.timeNanos + end) / 2, jitter), input.doubt(block.timeNanos, jitter));
        double harmonic = settings.band().highHz() / block.revolutionHz;
        return harmonic * doubt * settings.revolution().scale() > WORST_TUNE_ERROR * block.revolutionHz;
    }

    /** NaN if it is unknown or impossible. */
    private double revolutionHz(long nanos) {
        double highest = settings.revolution().hz();
        if (revolution == null) {
            return highest;
        }
        double hz = revolution.interpolated(nanos) * settings.revolution().scale();
        boolean possible = highest == 0 ? hz > 0 : hz >= LOWEST_F0_SHARE * highest && hz <= HIGHEST_F0_MARGIN * highest;
        return possible ? hz : Double.NaN;
    }

    private @Nullable History history(String name) {
        return name.isEmpty() ? null : histories.computeIfAbsent(name, key -> new History(key, health));
    }
}
