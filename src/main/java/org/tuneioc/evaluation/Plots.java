package org.tuneioc.evaluation;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.tuneioc.chart.Charts;
import org.tuneioc.signal.Plane;

/** Tune against time. A line is drawn only where its estimator calls it reliable. */
final class Plots {
    private static final double TUNE_MARGIN = 0.012;

    /** Told apart with any colour vision. */
    private static final Color[] COLOURS = {
        Color.BLACK, new Color(0x009E73), new Color(0x0072B2), new Color(0xD55E00), new Color(0xA0A0A0)
    };

    private static final List<Method> DRAWN = List.of(Method.SMOOTH, Method.TRACK, Method.FUSION, Method.PEAK);

    private Plots() {}

    /** One panel for each outcome. */
    static void write(List<Outcome> outcomes, Path file) throws IOException {
        Charts.write(outcomes.stream().map(Plots::chart).toList(), file);
    }

    private static JFreeChart chart(Outcome outcome) {
        Trial trial = outcome.example();
        var truth = new XYSeries("true tune");
        for (int ms = 0; ms <= 1e3 * trial.setup().seconds(); ms++) {
            truth.add(ms, trial.setup().programme().tuneAt(Plane.X, ms * 1e-3));
        }
        var data = new XYSeriesCollection(truth);
        for (Method method : DRAWN) {
            var series = new XYSeries(method.label);
            for (Trial.Point point : trial.of(method)) {
                series.add(1e3 * point.timeS(), point.reliable() || method == Method.PEAK ? point.tune() : Double.NaN);
            }
            data.addSeries(series);
        }
        var time = new NumberAxis("Time (ms)");
        time.setRange(0, truth.getMaxX());
        var tune = new NumberAxis("Fractional tune");
        tune.setRange(truth.getMinY() - TUNE_MARGIN, truth.getMaxY() + TUNE_MARGIN);
        var plot = new XYPlot(data, time, tune, renderer());
        Case.Disturbance disturbance = outcome.scenario().disturbance();
        if (disturbance != null) {
            var shade = new IntervalMarker(1e3 * disturbance.startS(), 1e3 * disturbance.endS(), new Color(0xE8E8E8));
            plot.addDomainMarker(shade, Layer.BACKGROUND);
        }
        String title = outcome.scenario().id() + "  " + outcome.scenario().title() + " (simulated)";
        return Charts.of(title, plot);
    }

    private static XYLineAndShapeRenderer renderer() {
        var renderer = new XYLineAndShapeRenderer(true, false);
        for (int series = 0; series < COLOURS.length; series++) {
            renderer.setSeriesPaint(series, COLOURS[series]);
            renderer.setSeriesStroke(series, new BasicStroke(series == 0 ? 0.8f : 1.5f));
        }
        int peak = DRAWN.indexOf(Method.PEAK) + 1;
        renderer.setSeriesLinesVisible(peak, false);
        renderer.setSeriesShapesVisible(peak, true);
        renderer.setSeriesShape(peak, new Ellipse2D.Double(-1, -1, 2, 2));
        return renderer;
    }
}
