package org.tuneioc.settings;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Every parameter of one plane: immutable, and valid as a whole. Reading it allocates nothing. */
public final class PlaneSettings {
    /** The narrowest search range. */
    public static final double MIN_TUNE_SPAN = 0.005;

    /** How many ranges of frequency an operator can mask. */
    public static final int MASKS = 4;

    private static final Parameter[] PARAMETERS = Parameter.values();

    private final Map<Parameter, Double> values;

    private PlaneSettings(Map<Parameter, Double> values) {
        this.values = values;
    }

    public static PlaneSettings defaults(Plane plane) {
        var values = new EnumMap<Parameter, Double>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            values.put(parameter, parameter.defaultValue(plane));
        }
        return new PlaneSettings(values);
    }

    public double get(Parameter parameter) {
        return Objects.requireNonNull(values.get(parameter));
    }

    public int getInt(Parameter parameter) {
        return (int) get(parameter);
    }

    /** Masks count from 0 here. */
    public double maskLowHz(int mask) {
        return get(maskEnd(mask, 0));
    }

    /** 0 if the mask is off. */
    public double maskHighHz(int mask) {
        return get(maskEnd(mask, 1));
    }

    private static Parameter maskEnd(int mask, int end) {
        return PARAMETERS[Parameter.MASK1_LOW_HZ.ordinal() + 2 * mask + end];
    }

    /** A copy with one change. Throws {@link BadInputException} if that is not valid. */
    public PlaneSettings with(Parameter parameter, double value) {
        return with(Map.of(parameter, value));
    }

    /** A copy with several changes, validated together. Throws {@link BadInputException} if they are not valid. */
    public PlaneSettings with(Map<Parameter, Double> changes) {
        var changed = new EnumMap<>(values);
        changes.forEach(
                (parameter, value) -> changed.put(parameter, parameter.range().check(parameter.name(), value)));
        var settings = new PlaneSettings(changed);
        settings.checkSearchRange();
        settings.checkMasks();
        return settings;
    }

    private void checkMasks() {
        for (int mask = 0; mask < MASKS; mask++) {
            if (maskHighHz(mask) > 0 && maskHighHz(mask) <= maskLowHz(mask)) {
                throw new BadInputException("mask is empty: " + maskEnd(mask, 1) + " " + Words.number(maskHighHz(mask))
                        + " must be above " + maskEnd(mask, 0) + " " + Words.number(maskLowHz(mask))
                        + ", or 0 to turn the mask off");
            }
        }
    }

    private void checkSearchRange() {
        double min = get(Parameter.TUNE_MIN);
        double max = get(Parameter.TUNE_MAX);
        String range = "TUNE_MIN " + Words.number(min) + " and TUNE_MAX " + Words.number(max);
        if (min < 0.5 && max > 0.5) {
            throw new BadInputException(
                    "range crosses the half integer: " + range + " must both be below 0.5 or both above");
        }
        if (max - min < MIN_TUNE_SPAN - 1e-12) {
            throw new BadInputException(
                    "range is empty or too narrow: of " + range + ", the second must be larger by " + MIN_TUNE_SPAN);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlaneSettings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
