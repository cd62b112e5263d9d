package org.tuneioc.plan;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.tuneioc.plan.Pickup.Sideband;
import org.tuneioc.plan.Pickup.View;

/** Revolution frequencies over which a plane's view stays the same. */
final class Stretch {
    private static final int STEPS = 20_000;

    /** More sidebands than this are counted, not named. */
    private static final int MOST_NAMED = 3;

    /** The widths of this many whole sidebands fix chromaticity and momentum spread; one fewer may fit two pairs. */
    private static final int DECISIVE = 3;

    final double fromHz;
    final Sight sight;

    /** Of the sidebands that decide the sight. */
    final DoubleSummaryStatistics widths = new DoubleSummaryStatistics();

    double toHz;

    private final IntSummaryStatistics counts = new IntSummaryStatistics();
    private final String names;

    private Stretch(View view) {
        fromHz = view.revolutionHz();
        toHz = fromHz;
        sight = view.sight();
        List<Sideband> best = view.best();
        names = best.size() > MOST_NAMED
                ? ""
                : best.stream().map(Sideband::name).collect(Collectors.joining(" "));
    }

    /** The steps are even in the logarithm of f0, as a sideband's way through the band is. */
    static List<Stretch> scan(Pickup pickup, Ramp ramp) {
        var stretches = new ArrayList<Stretch>();
        double lowHz = ramp.revolutionHz().first();
        Stretch open = null;
        for (int step = 0; step <= (ramp.isSteady() ? 0 : STEPS); step++) {
            View view = pickup.at(lowHz * Math.pow(ramp.revolutionHz().last() / lowHz, (double) step / STEPS));
            var next = new Stretch(view);
            if (open != null) {
                open.toHz = view.revolutionHz();
            }
            if (open == null || open.sight != next.sight || !open.names.equals(next.names)) {
                open = next;
                stretches.add(open);
            }
            open.counts.accept(view.best().size());
            for (Sideband sideband : view.best()) {
                open.widths.accept(sideband.width());
            }
        }
        return stretches;
    }

    String sidebands() {
        if (counts.getMax() <= MOST_NAMED) {
            return names;
        }
        return (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "") + counts.getMax() + " of them";
    }

    String chromaticity() {
        int whole = sight == Sight.SEEN ? counts.getMin() : 0;
        return whole >= DECISIVE ? "Yes" : whole == DECISIVE - 1 ? "Two may fit" : "";
    }
}
