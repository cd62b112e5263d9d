package org.tuneioc.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Plot;
import org.tuneioc.analysis.Table;
import org.tuneioc.cycle.CycleOutputs;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.web.Parts;

/** What the analyses of one plane have posted last. Their rows pass through. */
final class Panels implements Outlet {
    private final String plane;
    private final Map<Output, String> values = new LinkedHashMap<>();
    private final Map<Output, double[]> arrays = new HashMap<>();
    private Outlet rows = new Outlet() {};

    Panels(String plane) {
        this.plane = plane;
    }

    Outlet passingRowsTo(Outlet next) {
        rows = next;
        return this;
    }

    @Override
    public void number(Output output, double value, String fault, long timeNanos) {
        arrays.put(output, new double[] {value});
        if (!output.choices().isEmpty()) {
            text(output, output.choices().get((int) value), timeNanos);
        } else {
            double shown = fault.isEmpty() ? value : Double.NaN;
            values.put(output, Parts.number(Parts.Group.PLACED, name(output), shown, output.digits(), output.units()));
        }
    }

    @Override
    public void text(Output output, String text, long timeNanos) {
        values.put(output, Parts.text(Parts.Group.PLACED, name(output), text));
    }

    @Override
    public void curve(Output output, double[] points, String fault, long timeNanos) {
        arrays.put(output, fault.isEmpty() ? points : new double[0]);
    }

    @Override
    public void row(Table table, Object... cells) {
        rows.row(table, cells);
    }

    /** Whether the analyses have posted a kind's cycles. */
    boolean hasCycles() {
        return array(CycleOutputs.TIME).length > 0;
    }

    private double[] array(Output output) {
        return arrays.getOrDefault(output, new double[0]);
    }

    void addTo(List<String> parts) {
        parts.add(Parts.cycle(
                plane,
                array(CycleOutputs.TIME),
                array(CycleOutputs.LAST),
                array(CycleOutputs.MEAN),
                array(CycleOutputs.SPREAD)));
        parts.addAll(values.values());
        for (AnalysisKind kind : Analyses.ALL) {
            for (Plot plot : kind.plots()) {
                parts.add(Parts.plot(plane, plot, "", this::array));
            }
        }
    }

    private String name(Output output) {
        return plane + ":" + output.pv();
    }
}
