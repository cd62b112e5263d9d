package org.tuneioc.records;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The fields of one record, and what follows from them. Immutable. */
final class Fields {
    private final RecordType recordType;
    private final Map<Field, Value> values;

    /** By field, because each update of a record reads several. */
    private final double[] numbers = new double[Field.values().length];

    private final boolean hasLimits;
    private final Metadata metadata;
    private final List<Alarm> stateAlarms = new ArrayList<>();

    Fields(RecordType recordType, Map<Field, Value> declared) {
        this.recordType = recordType;
        values = new EnumMap<>(Field.class);
        values.put(Field.ASG, new Value.Text("DEFAULT"));
        values.put(Field.DTYP, new Value.Text("Soft Channel"));
        values.put(Field.SIZV, new Value.Whole(41));
        values.put(Field.NELM, new Value.Whole(1));
        values.putAll(declared);
        values.forEach((field, value) -> numbers[field.ordinal()] = value.number());
        hasLimits = Stream.of(Field.HHSV, Field.LLSV, Field.HSV, Field.LSV).anyMatch(field -> number(field) != 0);
        boolean binary = recordType == RecordType.BI || recordType == RecordType.BO;
        List<String> labels = labels(binary ? List.of(Field.ZNAM, Field.ONAM) : Field.STATE_LABELS, binary ? 2 : 0);
        List<Field> severities = binary ? List.of(Field.ZSV, Field.OSV) : Field.STATE_SEVERITIES;
        for (int state = 0; state < labels.size(); state++) {
            stateAlarms.add(new Alarm(severity(severities.get(state)), AlarmStatus.STATE, labels.get(state)));
        }
        metadata = describe(labels);
    }

    Fields with(Field field, Value value) {
        var changed = new EnumMap<>(values);
        changed.put(field, value);
        return new Fields(recordType, changed);
    }

    Value get(Field field) {
        Value value = values.get(field);
        return value == null ? field.initial() : value;
    }

    double number(Field field) {
        return numbers[field.ordinal()];
    }

    Metadata metadata() {
        return metadata;
    }

    ValueType valueType() {
        return switch (recordType) {
            case AI, AO -> ValueType.DOUBLE;
            case LONGIN, LONGOUT -> ValueType.INT;
            case BI, BO, MBBI, MBBO -> ValueType.ENUM;
            case STRINGIN, STRINGOUT, LSI, LSO -> ValueType.STRING;
            case WAVEFORM, AAI, AAO -> elementType().equals("LONG") ? ValueType.INT_ARRAY : ValueType.DOUBLE_ARRAY;
        };
    }

    String elementType() {
        return Field.FTVL.menu().get((int) number(Field.FTVL));
    }

    /** The alarm that the record's own limits or states give to a value, after the alarm that it had. */
    Alarm alarmOf(double value, AlarmStatus previous) {
        if (!stateAlarms.isEmpty()) {
            return value >= 0 && value < stateAlarms.size() ? Alarm.NONE.or(stateAlarms.get((int) value)) : Alarm.NONE;
        }
        if (!hasLimits) {
            return Alarm.NONE;
        }
        return beyond(value, Field.HIHI, Field.HHSV, AlarmStatus.HIHI, previous)
                .or(beyond(value, Field.LOLO, Field.LLSV, AlarmStatus.LOLO, previous))
                .or(beyond(value, Field.HIGH, Field.HSV, AlarmStatus.HIGH, previous))
                .or(beyond(value, Field.LOW, Field.LSV, AlarmStatus.LOW, previous));
    }

    private Alarm beyond(double value, Field limit, Field severity, AlarmStatus status, AlarmStatus previous) {
        boolean upper = status == AlarmStatus.HIHI || status == AlarmStatus.HIGH;
        double excess = upper ? value - number(limit) : number(limit) - value;
        boolean raised = number(severity) != 0 && excess >= (previous == status ? -number(Field.HYST) : 0);
        return raised ? new Alarm(severity(severity), status, status.name()) : Alarm.NONE;
    }

    private Metadata describe(List<String> labels) {
        var display = new Metadata.Limits(number(Field.LOPR), number(Field.HOPR));
        var drive = new Metadata.Limits(number(Field.DRVL), number(Field.DRVH));
        return new Metadata(
                get(Field.DESC).show(),
                get(Field.EGU).show(),
                (int) number(Field.PREC),
                display,
                drive.high() > drive.low() ? drive : display,
                new Metadata.Limits(limit(Field.LOW, Field.LSV), limit(Field.HIGH, Field.HSV)),
                new Metadata.Limits(limit(Field.LOLO, Field.LLSV), limit(Field.HIHI, Field.HHSV)),
                new Metadata.AlarmSeverities(
                        severity(Field.LLSV), severity(Field.LSV), severity(Field.HSV), severity(Field.HHSV)),
                number(Field.HYST),
                labels);
    }

    private List<String> labels(List<Field> fields, int atLeast) {
        int count = fields.size();
        while (count > atLeast && get(fields.get(count - 1)).show().isEmpty()) {
            count--;
        }
        return fields.stream().limit(count).map(field -> get(field).show()).toList();
    }

    private double limit(Field limit, Field severity) {
        return number(severity) == 0 ? Double.NaN : number(limit);
    }

    private Severity severity(Field field) {
        return Severity.values()[(int) number(field)];
    }
}
