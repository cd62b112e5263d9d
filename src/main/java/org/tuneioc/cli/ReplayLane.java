package org.tuneioc.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Hindsight;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Site;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.report.Report;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.Spectra;
import org.tuneioc.spectrum.SpectrumView;

/** One plane of a replay: its pipeline, its analyses, and where the results go. Only what is asked for runs. */
final class ReplayLane {
    private final Plane plane;
    private final PlaneSettings settings;
    private final @Nullable CsvWriter csv;
    private final @Nullable Report report;
    private final SpectrumView view = new SpectrumView();
    private final List<Analysis> analyses = new ArrayList<>();
    private final Hindsight hindsight = new Hindsight(window -> analyses.forEach(each -> each.add(window)));
    private final PlanePipeline pipeline;

    ReplayLane(
            Plane plane,
            Site site,
            PlaneSettings settings,
            @Nullable CsvWriter csv,
            @Nullable TableWriter table,
            boolean writesRows,
            @Nullable Report report) {
        this.plane = plane;
        this.settings = settings;
        this.csv = csv;
        this.report = report;
        // The other plane's analysis runs too, since it shows what is crosstalk.
        Outlet rows = table != null && writesRows ? table : new Outlet() {};
        for (AnalysisKind kind : Analyses.ALL) {
            if (report != null) {
                Outlet outlet = report.outlet(plane, rows);
                analyses.add(kind.factory().apply(new Context(site, plane, outlet)));
            } else if (table != null && table.isOf(kind)) {
                analyses.add(kind.factory().apply(new Context(site, plane, rows)));
            }
        }
        List<Estimator> forCsv = csv == null ? List.of() : List.of(csv.kind().create());
        List<Estimator> estimators = report == null && table == null ? forCsv : EstimatorKind.createAll();
        pipeline = new PlanePipeline(plane, site.machine(), site.band(), () -> settings, estimators, this::take);
    }

    PlanePipeline pipeline() {
        return pipeline;
    }

    /** The recording has ended. */
    void endCycles() {
        hindsight.flush();
        analyses.forEach(Analysis::endOfCycles);
    }

    /** Once the cycles of every plane have ended. */
    void finish() {
        analyses.forEach(Analysis::finish);
    }

    private void take(WindowResult result) {
        if (csv != null) {
            csv.add(result);
        }
        if (report != null) {
            report.add(plane, result);
            if (report.wantsSpectrum(plane, result) && pipeline.describe(view)) {
                report.addSpectrum(plane, view);
            }
        }
        if (!analyses.isEmpty()) {
            Spectra spectra = hindsight.spareSpectra();
            pipeline.describe(spectra);
            hindsight.add(result, settings, spectra);
        }
    }
}
