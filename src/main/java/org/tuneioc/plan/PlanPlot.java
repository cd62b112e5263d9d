package org.tuneioc.plan;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.tuneioc.chart.Charts;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.model.Sidebands;
import org.tuneioc.spectrum.Coverage;

/** A panel for each plane, whose sidebands cross the band as f0 rises, and one for the sample rate. */
final class PlanPlot {
    private static final Color UPPER = new Color(0x0072B2);
    private static final Color LOWER = new Color(0xD55E00);
    private static final Color HARMONIC = new Color(0x909090);
    private static final Color BLIND = new Color(0xC8C8C8);
    private static final Color AT_RISK = new Color(0xF0E442);
    private static final int LINE_POINTS = 40;
    private static final int RATE_POINTS = 3000;

    /** The frequency axis goes this share of the band beyond each edge. */
    private static final double MARGIN = 0.15;

    private final Plan plan;
    private final Band band;
    private final Range revolutionHz;
    private final Band shown;

    PlanPlot(Plan plan) {
        this.plan = plan;
        band = plan.band;
        double marginHz = MARGIN * (band.highHz() - band.lowHz());
        shown = new Band(Math.max(0, band.lowHz() - marginHz), band.highHz() + marginHz);
        double lowHz = plan.ramp.revolutionHz().first();
        double highHz = plan.ramp.revolutionHz().last();
        double spreadHz = plan.ramp.isSteady() ? 0.01 * lowHz * (shown.highHz() - shown.lowHz()) / shown.highHz() : 0;
        revolutionHz = new Range(lowHz - spreadHz, highHz + spreadHz);
    }

    void write(Path file) throws IOException {
        var charts = new ArrayList<>(plan.planes.stream().map(this::sidebands).toList());
        charts.add(rates());
        Charts.write(charts, file);
    }

    private JFreeChart sidebands(Plane plane) {
        var upper = new XYSeries("n + q", false);
        var lower = new XYSeries("n - q", false);
        var harmonics = new XYSeries("harmonics", false);
        long last = Sidebands.last(shown, revolutionHz.getLowerBound());
        for (long n = Sidebands.first(shown, revolutionHz.getUpperBound()); n <= last; n++) {
            long number = n;
            trace(Sidebands.side(n) > 0 ? upper : lower, hz -> Sidebands.position(number, plan.ramp.tune(plane, hz)));
            if (Sidebands.side(n) > 0) {
                trace(harmonics, hz -> Sidebands.position(number, 0));
            }
        }
        var revolution = new NumberAxis("f0 (MHz)");
        revolution.setRange(Range.scale(revolutionHz, 1e-6));
        var frequency = new NumberAxis("Frequency at the pickup (MHz)");
        frequency.setRange(shown.lowHz() / 1e6, shown.highHz() / 1e6);
        XYPlot plot = lines(List.of(upper, lower, harmonics), UPPER, LOWER, HARMONIC);
        plot.setDomainAxis(revolution);
        plot.setRangeAxis(frequency);
        plot.addRangeMarker(line(band.lowHz() / 1e6));
        plot.addRangeMarker(line(band.highHz() / 1e6));
        for (Stretch stretch : plan.stretches(plane)) {
            if (stretch.sight != Sight.SEEN) {
                Range hz = plan.ramp.isSteady() ? revolutionHz : new Range(stretch.fromHz, stretch.toHz);
                var shade = new IntervalMarker(
                        hz.getLowerBound() / 1e6, hz.getUpperBound() / 1e6, stretch.sight.isBlind() ? BLIND : AT_RISK);
                shade.setOutlinePaint(null);
                plot.addDomainMarker(shade, Layer.BACKGROUND);
            }
        }
        LegendItemCollection legend = plot.getLegendItems();
        legend.add(new LegendItem("blind", BLIND));
        legend.add(new LegendItem("at risk", AT_RISK));
        plot.setFixedLegendItems(legend);
        return Charts.of("Plane " + plane + ": sidebands, and the band between the black lines", plot);
    }

    /** Adds the line whose place, in units of f0, is this function of f0. */
    private void trace(XYSeries series, DoubleUnaryOperator position) {
        for (int point = 0; point <= LINE_POINTS; point++) {
            double hz = revolutionHz.getLowerBound() + revolutionHz.getLength() * point / LINE_POINTS;
            series.add(hz / 1e6, position.applyAsDouble(hz) * hz / 1e6, false);
        }
        series.add(revolutionHz.getUpperBound() / 1e6, Double.NaN, false);
    }

    private JFreeChart rates() {
        double widthHz = band.highHz() - band.lowHz();
        double fromHz = Math.min(1.5 * widthHz, plan.sampleRateHz / 1.1);
        double toHz = Math.max(6 * widthHz, 1.1 * plan.sampleRateHz);
        var share = new XYSeries("the band's share on which no alias falls");
        for (int point = 0; point <= RATE_POINTS; point++) {
            double rateHz = fromHz * Math.pow(toHz / fromHz, (double) point / RATE_POINTS);
            // With no f0, no clock counts as locked to it.
            double usableHz = Coverage.unaliased(band, rateHz, Double.NaN)
                    .map(part -> part.highHz() - part.lowHz())
                    .orElse(0.0);
            share.add(rateHz / 1e6, 100 * usableHz / widthHz);
        }
        var rate = new NumberAxis("Sample rate (MS/s)");
        rate.setRange(fromHz / 1e6, toHz / 1e6);
        var usable = new NumberAxis("Usable (%)");
        usable.setRange(0, 105);
        XYPlot plot = lines(List.of(share), UPPER);
        plot.setDomainAxis(rate);
        plot.setRangeAxis(usable);
        plot.addDomainMarker(line(plan.sampleRateHz / 1e6));
        return Charts.of("Sample rates; the black line is SAMPLE_RATE_HZ", plot);
    }

    private static XYPlot lines(List<XYSeries> series, Color... colours) {
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        for (int i = 0; i < colours.length; i++) {
            data.addSeries(series.get(i));
            renderer.setSeriesPaint(i, colours[i]);
            renderer.setSeriesStroke(i, new BasicStroke(colours[i].equals(HARMONIC) ? 0.7f : 1.6f));
        }
        return new XYPlot(data, null, null, renderer);
    }

    private static ValueMarker line(double value) {
        return new ValueMarker(value, Color.BLACK, new BasicStroke(1.2f));
    }
}
