package org.tuneioc.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.report.Report;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.spectrum.SpectrumView;

/** One plane of a replay: its pipeline, and where the results go. */
final class ReplayLane {
    private final Plane plane;
    private final @Nullable CsvWriter csv;
    private final @Nullable Report report;
    private final SpectrumView view = new SpectrumView();
    private final PlanePipeline pipeline;

    ReplayLane(
            Plane plane,
            Machine machine,
            StreamInfo info,
            PlaneSettings settings,
            @Nullable CsvWriter csv,
            @Nullable Report report) {
        this.plane = plane;
        this.csv = csv;
        this.report = report;
        List<Estimator> forCsv = csv == null ? List.of() : List.of(csv.kind().create());
        List<Estimator> estimators = report == null ? forCsv : EstimatorKind.createAll();
        pipeline = new PlanePipeline(plane, machine, info.band(), () -> settings, estimators, this::take);
    }

    PlanePipeline pipeline() {
        return pipeline;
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
    }
}
