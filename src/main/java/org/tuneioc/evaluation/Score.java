package org.tuneioc.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one method did on all runs of a case.
 *
 * @param reliablePercent of the results that the figures cover
 * @param coveredPercent of those with an error bar, the share within twice it; NaN if there are none
 * @param wrongReliable results marked reliable but more than 0.01 off, at any time, disturbances included
 * @param recoveryMs the mean over the runs; NaN without a disturbance, and infinite if a run never recovered
 */
record Score(Figures figures, double reliablePercent, double coveredPercent, long wrongReliable, double recoveryMs) {
    /** Left out of the figures after the start and after a disturbance: the paper's bound on convergence. */
    static final double SETTLING_S = 0.05;

    private static final double RECOVERED_ERROR = 0.005;
    private static final int RECOVERED_RESULTS = 10;

    static Score of(List<List<Trial.Point>> runs, Case.@Nullable Disturbance disturbance) {
        List<Trial.Point> all = runs.stream().flatMap(List::stream).toList();
        List<Trial.Point> settled = all.stream()
                .filter(point -> point.timeS() >= SETTLING_S)
                .filter(point -> disturbance == null
                        || point.availableS() <= disturbance.startS()
                        || point.timeS() >= disturbance.endS() + SETTLING_S)
                .toList();
        return new Score(
                Figures.of(settled.stream().mapToDouble(Trial.Point::error).toArray()),
                100.0 * settled.stream().filter(Trial.Point::reliable).count() / settled.size(),
                settled.stream()
                        .filter(point -> point.sigma() >= 0)
                        .mapToDouble(point -> point.error() <= 2 * point.sigma() ? 100 : 0)
                        .average()
                        .orElse(Double.NaN),
                all.stream()
                        .filter(point -> point.reliable() && !(point.error() <= Figures.COARSE))
                        .count(),
                disturbance == null
                        ? Double.NaN
                        : runs.stream()
                                .mapToDouble(run -> recoveryMs(run, disturbance.endS()))
                                .average()
                                .orElseThrow());
    }

    /** Until the first of ten good results in a row is available. */
    private static double recoveryMs(List<Trial.Point> run, double fromS) {
        int good = 0;
        for (int i = 0; i < run.size(); i++) {
            good = run.get(i).timeS() >= fromS && run.get(i).error() <= RECOVERED_ERROR ? good + 1 : 0;
            if (good == RECOVERED_RESULTS) {
                return 1e3 * (run.get(i - good + 1).availableS() - fromS);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
