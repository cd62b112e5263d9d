package org.tuneioc.source.model;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToIntFunction;
import org.tuneioc.Internal;
import org.tuneioc.signal.SampleBlock;

/**
 * Cycles that stop their ramp at different flat tops.
 *
 * @param order which energy each cycle plays, counted from 1; it repeats
 * @param numbered whether a cycle's start carries that number
 */
@Internal
public record Energies(List<Energy> energies, List<Integer> order, boolean numbered) {
    /** About 250, 200 and 175 MeV. SAPT's band holds one sideband of each plane at the first two, and two at the last. */
    public static final Energies SAPT = new Energies(
            List.of(new Energy(7.5e6, 0), new Energy(6.9e6, 0.002), new Energy(6.55e6, 0.004)),
            List.of(1, 3, 2, 3, 1, 2, 2, 1, 3),
            true);

    /** The offset is added to both planes' tunes. */
    public record Energy(double flatTopHz, double tuneOffset) {}

    /** The programme must have cycles. */
    public Programme applyTo(Programme cycles) {
        int[] indices = order.stream().mapToInt(number -> number - 1).toArray();
        LongToIntFunction index = cycle -> indices[Math.floorMod(cycle, indices.length)];
        double cycleS = cycles.cycleSeconds();
        DoubleUnaryOperator topHz = t -> energyAt(index, t / cycleS).flatTopHz;
        DoubleUnaryOperator offset = t -> energyAt(index, t / cycleS).tuneOffset;
        return new Programme(
                        t -> Math.min(cycles.revolutionHzAt(t), topHz.applyAsDouble(t)),
                        cycles.tuneX(),
                        cycles.tuneY(),
                        cycles.intensity(),
                        cycleS,
                        cycle -> numbered ? index.applyAsInt(cycle) + 1 : SampleBlock.NO_CYCLE_ID)
                .withTunesPlus(offset);
    }

    private Energy energyAt(LongToIntFunction index, double cycles) {
        return energies.get(index.applyAsInt((long) Math.floor(cycles + Programme.EARLY_CYCLES)));
    }
}
