package org.tuneioc.publish;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.tuneioc.live.Controls;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** One plane's writable PVs. Writes come one at a time; each swaps in a whole new snapshot, or changes nothing. */
public final class ParameterPvs {
    private final Plane plane;
    private final Controls controls;
    private final DoubleSupplier sampleRateHz;
    private final BiConsumer<String, String> onChange;
    private final Map<Parameter, PvRecord> parameters = new EnumMap<>(Parameter.class);
    private final PvRecord range;
    private final PvRecord reset;

    /** {@code onChange} hears each written parameter's name and value, as {@code --set} would give them. */
    public ParameterPvs(
            Records records,
            Plane plane,
            Controls controls,
            DoubleSupplier sampleRateHz,
            BiConsumer<String, String> onChange) {
        this.plane = plane;
        this.controls = controls;
        this.sampleRateHz = sampleRateHz;
        this.onChange = onChange;
        range = records.reals("TUNE_RANGE");
        PlaneSettings settings = controls.settings(plane);
        for (Parameter parameter : Parameter.values()) {
            PvRecord record =
                    records.get(parameter.name(), parameter.range().wholeOnly() ? ValueType.INT : ValueType.DOUBLE);
            record.checkDriveLimits(settings.get(parameter));
            parameters.put(parameter, record);
        }
        reset = records.choice("RESET");
        show(settings);
    }

    public void acceptWrites() {
        parameters.forEach((parameter, record) -> record.onWrite(value -> write(Map.of(parameter, value.number()))));
        range.onWrite(this::writeRange);
        Buttons.bind(reset, () -> controls.requestReset(plane));
    }

    private void writeRange(Value value) {
        if (!(value instanceof Value.Reals ends) || ends.values().length != 2) {
            throw new BadInputException("two elements needed: " + range.name() + " takes TUNE_MIN and TUNE_MAX");
        }
        write(Map.of(Parameter.TUNE_MIN, ends.values()[0], Parameter.TUNE_MAX, ends.values()[1]));
    }

    private void write(Map<Parameter, Double> changes) {
        changes.forEach((parameter, value) ->
                Objects.requireNonNull(parameters.get(parameter)).checkDriveLimits(value));
        PlaneSettings settings = controls.settings(plane).with(changes);
        PlanePipeline.check(settings, sampleRateHz.getAsDouble());
        controls.set(plane, settings);
        show(settings);
        Set<Parameter> changed = EnumSet.copyOf(changes.keySet());
        // Either end alone could be restored beside a default that it does not suit.
        if (changed.contains(Parameter.TUNE_MIN) || changed.contains(Parameter.TUNE_MAX)) {
            changed.addAll(List.of(Parameter.TUNE_MIN, Parameter.TUNE_MAX));
        }
        changed.forEach(parameter -> onChange.accept(plane + ":" + parameter, Words.number(settings.get(parameter))));
    }

    private void show(PlaneSettings settings) {
        parameters.forEach((parameter, record) -> record.update(
                record.type() == ValueType.INT
                        ? new Value.Whole(settings.getInt(parameter))
                        : new Value.Real(settings.get(parameter)),
                Alarm.NONE));
        double[] ends = {settings.get(Parameter.TUNE_MIN), settings.get(Parameter.TUNE_MAX)};
        range.update(new Value.Reals(ends), Alarm.NONE);
    }
}
