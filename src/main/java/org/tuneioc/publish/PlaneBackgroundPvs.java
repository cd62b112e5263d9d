package org.tuneioc.publish;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.spectrum.Background;
import org.tuneioc.spectrum.SpectrumView;

/** Shows one plane's background. */
final class PlaneBackgroundPvs {
    private static final Alarm NONE = new Alarm(Severity.INVALID, AlarmStatus.SOFT, "No background");
    private static final int GROUP = Background.POINTS / SpectrumView.MAX_POINTS;

    private PlaneBackgroundPvs() {}

    static void show(Records records, Background background) {
        boolean exists = background.seconds > 0;
        Alarm alarm = exists ? Alarm.NONE : NONE;
        long now = records.clock().unixNanos();
        double age = Math.floor(Math.max(0, now - background.learnedNanos) / 1e9);
        double[] lineHz = Arrays.copyOf(background.lineHz, exists ? background.lines : 0);
        Arrays.sort(lineHz);
        double[] axis = IntStream.range(0, exists ? SpectrumView.MAX_POINTS : 0)
                .mapToDouble(point -> background.frequencyHz((point + 0.5) * GROUP - 0.5))
                .toArray();
        records.real("BACKGROUND_AGE").update(new Value.Real(exists ? age : Double.NaN), alarm);
        records.set("BACKGROUND_SECONDS", background.seconds);
        records.set("BACKGROUND_LINES", lineHz.length);
        records.reals("BACKGROUND_LINE_FREQ").update(new Value.Reals(lineHz), alarm);
        records.reals("BACKGROUND_FREQ").update(new Value.Reals(axis), alarm);
        records.reals("BACKGROUND_DB").post(new Value.Reals(exists ? decibels(background) : new double[0]), alarm, now);
    }

    /** A line is as high as one window's spectrum shows it. */
    private static double[] decibels(Background background) {
        double[] density = new double[SpectrumView.MAX_POINTS];
        for (int point = 0; point < Background.POINTS; point++) {
            density[point / GROUP] += background.density[point] / GROUP;
        }
        double stepHz = (background.bandHighHz - background.bandLowHz) / density.length;
        for (int i = 0; i < background.lines; i++) {
            int point = (int) ((background.lineHz[i] - background.bandLowHz) / stepHz);
            density[Math.max(0, Math.min(density.length - 1, point))] +=
                    Math.max(0, background.linePower[i]) / Math.max(stepHz, background.resolutionHz);
        }
        return Arrays.stream(density).map(value -> 10 * Math.log10(value)).toArray();
    }
}
