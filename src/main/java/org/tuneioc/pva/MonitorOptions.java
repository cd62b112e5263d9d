package org.tuneioc.pva;

import java.util.Locale;
import java.util.Map;
import org.epics.pvdata.factory.ConvertFactory;
import org.epics.pvdata.pv.PVScalar;
import org.epics.pvdata.pv.PVStructure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.library.Limits;
import org.tuneioc.records.Events;
import org.tuneioc.records.ValueType;

/** A monitor's {@code record._options}. A value that makes no sense leaves the default, as in a C IOC. */
record MonitorOptions(int queueSize, int mask) {
    private static final Map<String, Integer> EVENTS = Map.of(
            "VALUE", Events.VALUE,
            "ARCHIVE", Events.LOG,
            "LOG", Events.LOG,
            "ALARM", Events.ALARM,
            "PROPERTY", Events.PROPERTY);

    static MonitorOptions of(ValueType type, @Nullable PVStructure request) {
        boolean array = type == ValueType.DOUBLE_ARRAY || type == ValueType.INT_ARRAY;
        int queueSize = Math.min(number(option(request, "queueSize")), Limits.LONGEST_QUEUE);
        int mask = mask(option(request, "DBE").toUpperCase(Locale.ROOT));
        return new MonitorOptions(
                queueSize > 0 ? queueSize : array ? Limits.ARRAY_QUEUE : Limits.SCALAR_QUEUE,
                Events.PROPERTY | (mask != 0 ? mask : Events.VALUE | Events.ALARM));
    }

    private static int mask(String text) {
        return EVENTS.entrySet().stream()
                .filter(event -> text.contains(event.getKey()))
                .mapToInt(Map.Entry::getValue)
                .reduce(number(text) & Events.ALL, (left, right) -> left | right);
    }

    private static int number(String text) {
        return text.matches("\\d{1,20}(\\.0)?") ? (int) Double.parseDouble(text) : 0;
    }

    /** Clients send an option as text or as a number, and one of them in a second {@code record} member. */
    private static String option(@Nullable PVStructure request, String name) {
        if (request == null) {
            return "";
        }
        for (var member : request.getPVFields()) {
            if (member.getFieldName().startsWith("record")
                    && member instanceof PVStructure record
                    && record.getSubField("_options." + name) instanceof PVScalar value) {
                return String.valueOf(ConvertFactory.getConvert().toString(value));
            }
        }
        return "";
    }
}
