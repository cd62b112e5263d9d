package org.tuneioc.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Plot;
import org.tuneioc.estimator.Figure;
import org.tuneioc.estimator.Tune;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;

/**
 * Which PVs the live page shows.
 *
 * @param status small values, of which only the latest counts
 * @param curves arrays, of which only the latest counts
 * @param streams arrays, of which every update counts
 */
record Topics(List<Topic> status, List<Topic> curves, List<Topic> streams) {
    private static final List<String> HEALTH = List.of(
            "SOURCE_STATE",
            "GATE_STATE",
            "F0",
            "SAMPLE_RATE",
            "WINDOWS",
            "DROPPED",
            "DROPPED_RECENTLY",
            "LOAD_STATE",
            "ANALYSIS_STATE",
            "DELAY_MEDIAN",
            "DELAY_P99",
            "CLOCK_STATE",
            "X:RANGE_STATE",
            "Y:RANGE_STATE",
            "CAPTURE_STATE",
            "AUTOSAVE_STATE",
            "UPTIME",
            "LAST_ERROR");
    private static final List<String> DETAILS = List.of(
            "BACKLOG",
            "ANALYSIS_SKIPPED",
            "TIME_SPECTRUM",
            "TIME_FUSION",
            "TIME_TRACKER",
            "TIME_PUBLISH",
            "IOC_CPU_LOAD",
            "MEM_USED",
            "PVA_CLNT_CNT",
            "CA_CLNT_CNT",
            "HOSTNAME",
            "APP_VERS");
    private static final List<String> PLACED =
            List.of("SOURCE", "SOURCE_KIND", "SIMULATED", "PLANES", "RESONANCE", "RESONANCE_DISTANCE");
    private static final List<String> PLACED_PER_PLANE = List.of(
            "SNR_MEAN",
            "WIDTH_MEAN",
            "SLOPE_MEAN",
            "WINDOW_USED",
            "CYCLES",
            "BACKGROUND_STATE",
            "BACKGROUND_AGE",
            "BACKGROUND_LINES",
            "IMPULSES");

    static Topics of(Pvs pvs) {
        var topics = new Topics(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Pv reason = pvs.get("X:REASON");
        String about = Parts.about(pvs.prefix(), reason.metadata().labels());
        topics.status.add(new Topic(List.of(pvs.get("PLANES")), readings -> Optional.of(about)));
        topics.addValues(pvs, Parts.Group.PLACED, PLACED);
        topics.addValues(pvs, Parts.Group.HEALTH, HEALTH);
        topics.addValues(pvs, Parts.Group.DETAIL, Pvs.SOURCE_COUNTERS);
        topics.addValues(pvs, Parts.Group.DETAIL, DETAILS);
        topics.curves.add(topic(pvs, "WORKING_POINT_", List.of("Y", "X"), Topics::workingPoints));
        for (String plane : Pvs.PLANES) {
            topics.addPlane(pvs, plane);
        }
        return topics;
    }

    private void addPlane(Pvs pvs, String plane) {
        String stem = plane + ":";
        addValues(
                pvs,
                Parts.Group.PLACED,
                PLACED_PER_PLANE.stream().map(name -> stem + name).toList());
        addValues(pvs, Parts.Group.PARAMETER, pvs.parameters(plane));
        curves.add(topic(pvs, stem + "CYCLE_", List.of("TIME", "LAST", "MEAN", "SPREAD"), r -> cycle(plane, r)));
        streams.add(topic(pvs, stem + "SPECTRUM_", List.of("EMA", "TUNE"), r -> spectrum(plane, r)));
        streams.add(topic(
                pvs,
                stem,
                List.of("BACKGROUND_DB", "BACKGROUND_FREQ", "SPECTRUM_RAW", "SPECTRUM_FREQ"),
                r -> Optional.of(Parts.background(plane, curve(r.get(1), r.get(0)), curve(r.get(3), r.get(2))))));
        EstimatorKind.shown().forEach(kind -> addTrace(pvs, plane, kind));
        for (AnalysisKind kind : Analyses.ALL) {
            addValues(
                    pvs,
                    Parts.Group.PLACED,
                    kind.listed().stream().map(output -> stem + output.pv()).toList());
            kind.plots().forEach(plot -> addPlot(pvs, plane, plot));
        }
    }

    private void addPlot(Pvs pvs, String plane, Plot plot) {
        List<Output> outputs = new ArrayList<>(plot.columns());
        if (plot.picture() != null) {
            outputs.addAll(plot.picture().outputs());
        }
        curves.add(topic(pvs, plane + ":", outputs.stream().map(Output::pv).toList(), readings -> {
            Alarm alarm = readings.get(1).alarm();
            String fault = alarm.severity() == Severity.INVALID ? alarm.message() : "";
            return Optional.of(Parts.plot(
                    plane,
                    plot,
                    fault,
                    output -> numbers(readings.get(outputs.indexOf(output)).value())));
        }));
    }

    private void addValues(Pvs pvs, Parts.Group group, List<String> names) {
        for (String name : names) {
            Pv pv = pvs.get(name);
            status.add(new Topic(List.of(pv), readings -> Optional.of(Parts.value(group, name, pv, readings.get(0)))));
        }
    }

    private void addTrace(Pvs pvs, String plane, EstimatorKind kind) {
        Tune tune = kind.tune();
        List<String> blocks = Stream.concat(
                        Stream.of(tune.flags() + "TIME", tune.flags() + "REASON", tune.pv()),
                        tune.plotted().stream().map(Figure::pv))
                .map(name -> name + "_BLOCK")
                .toList();
        streams.add(topic(pvs, plane + ":", blocks, readings -> trace(plane, kind.word(), readings)));
    }

    private static Topic topic(
            Pvs pvs, String stem, List<String> names, Function<List<Reading>, Optional<String>> encoder) {
        return new Topic(names.stream().map(name -> pvs.get(stem + name)).toList(), encoder);
    }

    private static Optional<String> trace(String plane, String estimator, List<Reading> blocks) {
        return simultaneous(blocks)
                .filter(c -> c.get(0).length > 0)
                .map(c -> Parts.trace(plane, estimator, c.get(0), c.get(1), c.subList(2, c.size())));
    }

    private static Optional<String> spectrum(String plane, List<Reading> readings) {
        double timeS = readings.get(0).timeNanos() / 1e9;
        return columns(readings)
                .filter(c -> c.get(0).length > 1)
                .map(c -> Parts.spectrum(plane, timeS, c.get(1), c.get(0), c.get(0).length));
    }

    /** Empty unless the levels are valid and belong to the axis. */
    private static List<double[]> curve(Reading axis, Reading levels) {
        return columns(List.of(axis, levels))
                .filter(c -> levels.alarm().severity() != Severity.INVALID)
                .orElse(List.of(new double[0], new double[0]));
    }

    private static Optional<String> cycle(String plane, List<Reading> readings) {
        return columns(readings).map(c -> Parts.cycle(plane, c.get(0), c.get(1), c.get(2), c.get(3)));
    }

    private static Optional<String> workingPoints(List<Reading> readings) {
        return simultaneous(readings).map(c -> Parts.workingPoints(c.get(1), c.get(0)));
    }

    /** A tune must never be paired with a flag, or with the other plane's tune, of another update. */
    private static Optional<List<double[]>> simultaneous(List<Reading> readings) {
        long timeNanos = readings.get(0).timeNanos();
        return readings.stream().allMatch(r -> r.timeNanos() == timeNanos) ? columns(readings) : Optional.empty();
    }

    /** Nothing if the lengths differ, as they can while the IOC is halfway through posting them. */
    private static Optional<List<double[]>> columns(List<Reading> readings) {
        List<double[]> columns = readings.stream().map(r -> numbers(r.value())).toList();
        boolean even = columns.stream().allMatch(column -> column.length == columns.get(0).length);
        return even ? Optional.of(columns) : Optional.empty();
    }

    private static double[] numbers(Value value) {
        if (value instanceof Value.Wholes wholes) {
            return Arrays.stream(wholes.values()).asDoubleStream().toArray();
        }
        if (value instanceof Value.Real real) {
            return new double[] {real.value()};
        }
        return value instanceof Value.Reals reals ? reals.values() : new double[0];
    }
}
