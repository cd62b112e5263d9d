package org.tuneioc.records;

import java.util.List;

/**
 * What a client needs to show and set a PV.
 *
 * @param control the drive limits, or the display limits of a record that has none
 * @param warning LOW and HIGH; NaN where the severity is NO_ALARM, as in a C IOC
 * @param alarm LOLO and HIHI, likewise
 * @param labels of an enum; otherwise empty
 */
public record Metadata(
        String description,
        String units,
        int precision,
        Limits display,
        Limits control,
        Limits warning,
        Limits alarm,
        AlarmSeverities severities,
        double hysteresis,
        List<String> labels) {

    public record Limits(double low, double high) {}

    public record AlarmSeverities(Severity lolo, Severity low, Severity high, Severity hihi) {}

    static Metadata plain(String units, int precision, List<String> labels) {
        var zero = new Limits(0, 0);
        var unset = new Limits(Double.NaN, Double.NaN);
        Severity none = Severity.NO_ALARM;
        return new Metadata(
                "", units, precision, zero, zero, unset, unset, new AlarmSeverities(none, none, none, none), 0, labels);
    }
}
