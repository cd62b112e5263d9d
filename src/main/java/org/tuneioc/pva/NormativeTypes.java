package org.tuneioc.pva;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.epics.pvdata.pv.PVBoolean;
import org.epics.pvdata.pv.PVDouble;
import org.epics.pvdata.pv.PVDoubleArray;
import org.epics.pvdata.pv.PVIntArray;
import org.epics.pvdata.pv.PVLong;
import org.epics.pvdata.pv.ScalarType;
import org.tuneioc.pva.Leaf.Part;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;

/** How each kind of PV looks over PVAccess: the fields that a C IOC serves, in its order. */
final class NormativeTypes {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final List<String> FORMS =
            List.of("Default", "String", "Binary", "Decimal", "Hex", "Exponential", "Engineering");
    private static final Map<String, String> MEMBER_IDS = Map.of(
            "value", "enum_t",
            "alarm", "alarm_t",
            "timeStamp", "time_t",
            "display", "display_t",
            "display.form", "enum_t",
            "control", "control_t",
            "valueAlarm", "valueAlarm_t");

    private static final List<Leaf> ALARM_AND_TIME = List.of(
            Leaf.readingInt(
                    "alarm.severity",
                    Part.ALARM,
                    reading -> reading.alarm().severity().code()),
            Leaf.readingInt("alarm.status", Part.ALARM, reading -> status(reading.alarm())),
            Leaf.readingText("alarm.message", Part.ALARM, reading -> message(reading.alarm())),
            Leaf.scalar(
                    "timeStamp.secondsPastEpoch",
                    ScalarType.pvLong,
                    Part.SAMPLE,
                    (field, reading, metadata) ->
                            ((PVLong) field).put(Math.floorDiv(reading.timeNanos(), NANOS_PER_SECOND))),
            Leaf.readingInt("timeStamp.nanoseconds", Part.SAMPLE, reading ->
                    (int) Math.floorMod(reading.timeNanos(), NANOS_PER_SECOND)),
            Leaf.whole("timeStamp.userTag", metadata -> 0));

    private static final Leaf DESCRIPTION = Leaf.text("display.description", Metadata::description);
    private static final Leaf UNITS = Leaf.text("display.units", Metadata::units);
    private static final List<Leaf> NUMERIC = List.of(
            Leaf.real("display.limitLow", metadata -> metadata.display().low()),
            Leaf.real("display.limitHigh", metadata -> metadata.display().high()),
            DESCRIPTION,
            UNITS,
            Leaf.whole("display.precision", Metadata::precision),
            Leaf.whole("display.form.index", metadata -> 0),
            Leaf.texts("display.form.choices", metadata -> FORMS),
            Leaf.real("control.limitLow", metadata -> metadata.control().low()),
            Leaf.real("control.limitHigh", metadata -> metadata.control().high()),
            Leaf.real("control.minStep", metadata -> 0),
            Leaf.scalar(
                    "valueAlarm.active",
                    ScalarType.pvBoolean,
                    Part.METADATA,
                    (field, reading, metadata) -> ((PVBoolean) field).put(hasAlarmLimits(metadata))),
            Leaf.real("valueAlarm.lowAlarmLimit", metadata -> metadata.alarm().low()),
            Leaf.real(
                    "valueAlarm.lowWarningLimit", metadata -> metadata.warning().low()),
            Leaf.real(
                    "valueAlarm.highWarningLimit",
                    metadata -> metadata.warning().high()),
            Leaf.real("valueAlarm.highAlarmLimit", metadata -> metadata.alarm().high()),
            Leaf.whole(
                    "valueAlarm.lowAlarmSeverity",
                    metadata -> metadata.severities().lolo().code()),
            Leaf.whole(
                    "valueAlarm.lowWarningSeverity",
                    metadata -> metadata.severities().low().code()),
            Leaf.whole(
                    "valueAlarm.highWarningSeverity",
                    metadata -> metadata.severities().high().code()),
            Leaf.whole(
                    "valueAlarm.highAlarmSeverity",
                    metadata -> metadata.severities().hihi().code()),
            Leaf.real("valueAlarm.hysteresis", Metadata::hysteresis));

    private NormativeTypes() {}

    static String id(ValueType type) {
        return switch (type) {
            case DOUBLE, INT, STRING, CHARS -> "epics:nt/NTScalar:1.0";
            case ENUM -> "epics:nt/NTEnum:1.0";
            case DOUBLE_ARRAY, INT_ARRAY -> "epics:nt/NTScalarArray:1.0";
        };
    }

    /** Of the structure at a path. */
    static String memberId(String path) {
        return Objects.requireNonNull(MEMBER_IDS.get(path));
    }

    static List<Leaf> leaves(ValueType type) {
        List<Leaf> properties = switch (type) {
            case DOUBLE, INT, DOUBLE_ARRAY, INT_ARRAY -> NUMERIC;
            case STRING, CHARS -> List.of(DESCRIPTION, UNITS);
            case ENUM -> List.of(DESCRIPTION);
        };
        return Stream.of(value(type), ALARM_AND_TIME, properties)
                .flatMap(List::stream)
                .toList();
    }

    private static List<Leaf> value(ValueType type) {
        return switch (type) {
            case DOUBLE ->
                List.of(Leaf.scalar(
                        "value",
                        ScalarType.pvDouble,
                        Part.SAMPLE,
                        (field, reading, metadata) ->
                                ((PVDouble) field).put(reading.value().number())));
            case INT ->
                List.of(Leaf.readingInt(
                        "value", Part.SAMPLE, reading -> (int) reading.value().number()));
            case ENUM ->
                List.of(
                        Leaf.readingInt("value.index", Part.SAMPLE, reading ->
                                (int) reading.value().number()),
                        Leaf.texts("value.choices", Metadata::labels));
            case STRING, CHARS ->
                List.of(Leaf.readingText(
                        "value", Part.SAMPLE, reading -> reading.value().show()));
            case DOUBLE_ARRAY ->
                List.of(Leaf.array(
                        "value",
                        ScalarType.pvDouble,
                        Part.SAMPLE,
                        (field, reading, metadata) ->
                                ((PVDoubleArray) field).shareData(((Value.Reals) reading.value()).values())));
            case INT_ARRAY ->
                List.of(Leaf.array(
                        "value",
                        ScalarType.pvInt,
                        Part.SAMPLE,
                        (field, reading, metadata) ->
                                ((PVIntArray) field).shareData(((Value.Wholes) reading.value()).values())));
        };
    }

    /** PVAccess names only the origin of an alarm: 1 device, 2 driver, 3 record. The condition goes in the message. */
    private static int status(Alarm alarm) {
        return switch (alarm.status()) {
            case NO_ALARM -> 0;
            case COMM, UDF -> 2;
            case SOFT -> 3;
            default -> 1;
        };
    }

    private static String message(Alarm alarm) {
        return alarm.message().isEmpty() && alarm.status() != AlarmStatus.NO_ALARM
                ? alarm.status().name()
                : alarm.message();
    }

    private static boolean hasAlarmLimits(Metadata metadata) {
        return Stream.of(metadata.warning(), metadata.alarm())
                .anyMatch(limits -> !Double.isNaN(limits.low()) || !Double.isNaN(limits.high()));
    }
}
