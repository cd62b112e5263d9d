package org.tuneioc.pva.client;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.epics.pvdata.pv.PVInt;
import org.epics.pvdata.pv.PVLong;
import org.epics.pvdata.pv.PVString;
import org.epics.pvdata.pv.PVStructure;

/**
 * A PV as it came, in words. What a server leaves out is empty or zero.
 *
 * @param overrun the server left out updates before this one
 */
public record Received(
        String name, Instant time, String value, String units, int severity, String message, boolean overrun) {
    private static final List<String> SEVERITIES = List.of("", "MINOR", "MAJOR", "INVALID", "UNDEFINED");

    static Received of(String name, PVStructure data, boolean overrun) {
        return new Received(
                name,
                Instant.ofEpochSecond(seconds(data), whole(data, "timeStamp.nanoseconds")),
                ValueText.show(Objects.requireNonNullElse(data.getSubField("value"), data)),
                text(data, "display.units"),
                whole(data, "alarm.severity"),
                text(data, "alarm.message"),
                overrun);
    }

    /** The severity's name and the message; empty if there is no alarm. */
    public String alarm() {
        String level = SEVERITIES.get(Math.min(Math.max(severity, 0), SEVERITIES.size() - 1));
        return level.isEmpty() ? "" : (level + " " + message).strip();
    }

    /** Since the Unix epoch. */
    static long nanos(PVStructure data) {
        return seconds(data) * 1_000_000_000 + whole(data, "timeStamp.nanoseconds");
    }

    private static long seconds(PVStructure data) {
        return data.getSubField("timeStamp.secondsPastEpoch") instanceof PVLong field ? field.get() : 0;
    }

    static int whole(PVStructure data, String path) {
        return data.getSubField(path) instanceof PVInt field ? field.get() : 0;
    }

    private static String text(PVStructure data, String path) {
        return data.getSubField(path) instanceof PVString field ? Objects.requireNonNullElse(field.get(), "") : "";
    }
}
