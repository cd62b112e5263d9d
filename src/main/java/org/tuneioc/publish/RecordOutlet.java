package org.tuneioc.publish;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;

/** The records of one analysis in one plane. */
final class RecordOutlet implements Outlet {
    private final Records records;
    private final List<Output> outputs;
    private final Map<String, PvRecord> byName = new HashMap<>();

    RecordOutlet(Records records, List<Output> outputs) {
        this.records = records;
        this.outputs = outputs;
        outputs.forEach(output -> byName.put(output.pv(), records.get(output.pv(), typeOf(output))));
        outputs.stream()
                .filter(output -> output.life() != Output.Life.STANDING)
                .forEach(output -> empty(output, Alarms.NO_DATA));
    }

    void acceptWrites(BiConsumer<Output, double[]> writer) {
        for (Output output : outputs) {
            if (output.shape() == Output.Shape.BUTTON) {
                Buttons.bind(record(output), () -> writer.accept(output, new double[] {1}));
            } else if (output.isWritable()) {
                record(output)
                        .onWrite(value -> writer.accept(
                                output,
                                value instanceof Value.Reals reals ? reals.values() : new double[] {value.number()}));
            }
        }
    }

    @Override
    public void number(Output output, double value, String fault, long timeNanos) {
        PvRecord record = record(output);
        post(
                output,
                record.type() == ValueType.DOUBLE ? new Value.Real(value) : new Value.Whole((int) value),
                fault,
                timeNanos);
    }

    @Override
    public void text(Output output, String text, long timeNanos) {
        postIfChanged(output, new Value.Text(text), VALID, timeNanos);
    }

    @Override
    public void curve(Output output, double[] values, String fault, long timeNanos) {
        if (output.life() == Output.Life.HELD) {
            post(output, arrayOf(output, values), fault, timeNanos);
        } else {
            axis(output, values, fault, timeNanos);
        }
    }

    @Override
    public void axis(Output output, double[] values, String fault, long timeNanos) {
        postIfChanged(output, arrayOf(output, values), fault, timeNanos);
    }

    private void postIfChanged(Output output, Value value, String fault, long timeNanos) {
        Reading before = record(output).read();
        if (!value.equals(before.value()) || !alarmOf(fault).equals(before.alarm())) {
            post(output, value, fault, timeNanos);
        }
    }

    private static Value arrayOf(Output output, double[] values) {
        return output.shape() == Output.Shape.IMAGE
                ? new Value.Wholes(
                        Arrays.stream(values).mapToInt(level -> (int) level).toArray())
                : new Value.Reals(values);
    }

    /** The current outputs keep their values, and say why they stand still. */
    void invalidate(Alarm why) {
        for (Output output : outputs) {
            if (output.life() == Output.Life.CURRENT) {
                record(output).update(record(output).read().value(), why);
            }
        }
    }

    /** No copy of what was held is posted, which an archive would take for a second event. */
    void emptyHeld() {
        outputs.stream()
                .filter(output -> output.life() == Output.Life.HELD)
                .forEach(output -> empty(output, Alarms.NO_DATA));
    }

    private void empty(Output output, Alarm why) {
        PvRecord record = record(output);
        record.update(
                switch (record.type()) {
                    // An archive cannot give NaN back.
                    case DOUBLE -> new Value.Real(output.life() == Output.Life.HELD ? 0 : Double.NaN);
                    case DOUBLE_ARRAY -> new Value.Reals(new double[0]);
                    // Always of its full size, or an image widget shows an error.
                    case INT_ARRAY -> new Value.Wholes(new int[record.capacity()]);
                    default -> record.read().value();
                },
                why);
    }

    /** Before the first window an analysis knows no time, and gives 0. */
    private void post(Output output, Value value, String fault, long timeNanos) {
        record(output)
                .post(
                        value,
                        alarmOf(fault),
                        timeNanos > 0 ? timeNanos : records.clock().unixNanos());
    }

    private PvRecord record(Output output) {
        return Objects.requireNonNull(byName.get(output.pv()), "the analysis has not declared this output");
    }

    private ValueType typeOf(Output output) {
        return switch (output.shape()) {
            case NUMBER -> records.numberType(output.pv());
            case TEXT -> ValueType.STRING;
            case CURVE -> ValueType.DOUBLE_ARRAY;
            case IMAGE -> ValueType.INT_ARRAY;
            case BUTTON -> ValueType.ENUM;
        };
    }

    private static Alarm alarmOf(String fault) {
        return fault.isEmpty() ? Alarm.NONE : new Alarm(Severity.INVALID, AlarmStatus.SOFT, fault);
    }
}
