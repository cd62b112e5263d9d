package org.tuneioc.config;

import java.util.Map;
import java.util.Optional;
import org.tuneioc.Internal;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.Words;

/** The search range against the design tune. The signal cannot tell q from 1 - q, so the range's side decides. */
@Internal
public final class SearchRange {
    private static final Map<Parameter, Double> LOWER = Map.of(Parameter.TUNE_MIN, 0.01, Parameter.TUNE_MAX, 0.49);
    private static final Map<Parameter, Double> UPPER = Map.of(Parameter.TUNE_MIN, 0.51, Parameter.TUNE_MAX, 0.99);

    private SearchRange() {}

    /** What to tell the user if the range and the design tune are on different sides of the half integer. */
    public static Optional<String> disagreement(Plane plane, PlaneSettings settings, Machine machine) {
        double design = machine.optics(plane).tune();
        double min = settings.get(Parameter.TUNE_MIN);
        if (side(design) != (min < 0.5 ? 1 : -1)) {
            return Optional.empty();
        }
        return Optional.of("plane " + plane + ": the search range " + Words.number(min) + " to "
                + Words.number(settings.get(Parameter.TUNE_MAX)) + " and DESIGN_TUNE " + Words.number(design)
                + " are on different sides of the half integer, so a tune q may be shown as 1 - q;"
                + " correct one of them");
    }

    /**
     * The settings that the given values change: the defaults, with the range on the design tune's side. One end that
     * is given on the other side keeps the plane's own default for its partner.
     */
    static PlaneSettings defaults(Plane plane, double designTune, Map<Parameter, Double> given) {
        PlaneSettings standard = PlaneSettings.defaults(plane);
        double side = side(designTune);
        boolean opposed = side > 0
                ? given.getOrDefault(Parameter.TUNE_MIN, 1.0) < 0.5
                        || given.getOrDefault(Parameter.TUNE_MAX, 1.0) <= 0.5
                : given.getOrDefault(Parameter.TUNE_MIN, 0.0) >= 0.5
                        || given.getOrDefault(Parameter.TUNE_MAX, 0.0) > 0.5;
        return opposed || side == 0 ? standard : standard.with(side > 0 ? UPPER : LOWER);
    }

    /** 1 above the half integer, -1 below, and 0 for a design tune that names no side. */
    private static double side(double designTune) {
        double fraction = designTune - Math.floor(designTune);
        return fraction == 0 ? 0 : Math.signum(fraction - 0.5);
    }
}
