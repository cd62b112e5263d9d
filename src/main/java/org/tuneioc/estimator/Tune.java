package org.tuneioc.estimator;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tuneioc.Internal;

/**
 * Declares one tune and what goes with it. The lanes, PVs, blocks, CSV, report, web feed and metrics follow from it.
 *
 * @param pv its name after the plane's prefix; db/ has its records
 * @param flags what the names of its flags begin with
 * @param label what the page calls it; empty to keep it out of the page, the report and the metrics
 * @param stage when it is posted; its estimator runs in the earliest stage of its tunes
 * @param estimator tunes with the same supplier come from one estimator
 */
@Internal
public record Tune(
        String pv,
        String flags,
        String label,
        Stage stage,
        Supplier<Estimator> estimator,
        Function<WindowResult, Estimate> estimate,
        List<Figure> figures) {
    /** The early results of both planes leave before anything late is begun. */
    public enum Stage {
        EARLY,
        LATE
    }

    /** The figures that have a column in CSV. */
    public List<Figure> columns() {
        return figures.stream().filter(each -> !each.column().isEmpty()).toList();
    }

    /** The figures that the page draws. */
    public List<Figure> plotted() {
        return figures.stream().filter(each -> !each.plotted().isEmpty()).toList();
    }
}
