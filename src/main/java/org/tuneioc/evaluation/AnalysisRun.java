package org.tuneioc.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Hindsight;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.analysis.Site;
import org.tuneioc.analysis.Table;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.spectrum.Spectra;

/** Runs one analysis on the plane X of a signal, as {@code replay} does, and keeps its rows. */
@Internal
public final class AnalysisRun implements Outlet {
    private final List<Row> rows = new ArrayList<>();
    private final PlaneSettings settings;
    private final Analysis analysis;
    private final Hindsight hindsight;
    private @Nullable PlanePipeline pipeline;

    public record Row(Map<String, Object> cells) {
        public Object cell(String column) {
            return Objects.requireNonNull(cells.get(column), column);
        }

        public double number(String column) {
            return ((Number) cell(column)).doubleValue();
        }

        public boolean reliable() {
            return (Boolean) cell("reliable");
        }
    }

    private AnalysisRun(AnalysisKind kind, Site site, PlaneSettings settings) {
        this.settings = settings;
        analysis = kind.factory().apply(new Context(site, Plane.X, this));
        hindsight = new Hindsight(analysis::add);
    }

    /** The machine is what the analysis is told, which need not be what made the signal. */
    public static List<Row> of(
            AnalysisKind kind, BlockReader signal, double seconds, Machine machine, PlaneSettings settings) {
        var site = new Site(machine, signal.info().band(), false, Shelf.NONE);
        var run = new AnalysisRun(kind, site, settings);
        var pipeline = new PlanePipeline(
                Plane.X, machine, site.band(), () -> settings, List.of(EstimatorKind.SMOOTH.create()), run::take);
        run.pipeline = pipeline;
        var block = new SampleBlock(signal.info().channels());
        while (signal.read(block) && block.timeNanos < 1e9 * seconds) {
            pipeline.accept(block);
        }
        run.hindsight.flush();
        run.analysis.finish();
        return run.rows;
    }

    private void take(WindowResult result) {
        Spectra spectra = hindsight.spareSpectra();
        Objects.requireNonNull(pipeline).describe(spectra);
        hindsight.add(result, settings, spectra);
    }

    @Override
    public void row(Table table, Object... cells) {
        var named = new HashMap<String, Object>();
        for (int i = 0; i < cells.length; i++) {
            named.put(table.columns().get(i), cells[i]);
        }
        rows.add(new Row(named));
    }
}
