package org.tuneioc.evaluation;

import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tuneioc.simulation.Setup;

/**
 * One row of the paper's experiments.
 *
 * @param id the scenario's number in the paper, and a letter where it has several cases
 * @param setup by the run's number
 * @param disturbance null if there is none
 */
record Case(
        String id,
        String title,
        IntFunction<Setup> setup,
        @Nullable Disturbance disturbance,
        Map<Method, Figures> paper) {

    /** Recovery is timed from its end. A tune jump has no length. */
    record Disturbance(double startS, double endS) {}
}
