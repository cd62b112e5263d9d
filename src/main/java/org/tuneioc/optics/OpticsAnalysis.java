package org.tuneioc.optics;

import java.util.Arrays;
import java.util.List;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Table;
import org.tuneioc.settings.Parameter;

/** Cuts the windows into intervals of {@code OPTICS_MS}, counted from each cycle's start, and posts what each says. */
public final class OpticsAnalysis implements Analysis {
    private static final Output SPREAD = Output.number("OPTICS_SPREAD", "Momentum spread, rms", "", 6);
    private static final Output SPREAD_SIGMA = Output.number("OPTICS_SPREAD_SIGMA", "Momentum spread σ", "", 6);
    private static final Output CHROMA = Output.number("OPTICS_CHROMA", "Chromaticity", "", 3);
    private static final Output CHROMA_SIGMA = Output.number("OPTICS_CHROMA_SIGMA", "Chromaticity σ", "", 3);
    private static final Output QS = Output.number("OPTICS_QS", "Synchrotron tune", "", 6);
    private static final Output QS_SIGMA = Output.number("OPTICS_QS_SIGMA", "Synchrotron tune σ", "", 6);
    private static final Output SIDEBANDS = Output.number("OPTICS_SIDEBANDS", "Sidebands used", "", 0);
    private static final Output REASON = Output.choice(
            "OPTICS_REASON",
            "Reason",
            Arrays.stream(Finding.values()).map(finding -> finding.label).toList());

    public static final Table TABLE = new Table(
            "optics",
            List.of(
                    "t_s",
                    "momentum_spread",
                    "momentum_spread_sigma",
                    "chromaticity",
                    "chromaticity_sigma",
                    "synchrotron_tune",
                    "synchrotron_tune_sigma",
                    "reliable",
                    "reason",
                    "sidebands"));

    public static final AnalysisKind KIND = AnalysisKind.of("optics", "Optics", OpticsAnalysis::new)
            .outputs(SPREAD, SPREAD_SIGMA, CHROMA, CHROMA_SIGMA, QS, QS_SIGMA, SIDEBANDS, REASON)
            .tables(TABLE);

    private final Context context;
    private Gathering gathering;
    private int windows;
    private long startNanos;
    private long endNanos;
    private double intervalNanos;
    private double tolerance;
    private boolean posted;

    /** The sum of the times of the windows that were gathered, from the interval's start. */
    private double gatheredNanos;

    private OpticsAnalysis(Context context) {
        this.context = context;
        gathering = new Gathering(context.machine(), context.plane());
    }

    @Override
    public void add(Observation window) {
        long start = window.result.startNanos;
        if (window.folded().cycleStart || start - startNanos >= intervalNanos || start < startNanos) {
            close(gathering.windows >= Optics.LEAST_WINDOWS || isHalfOver());
        }
        if (windows++ == 0) {
            startNanos = start;
        }
        endNanos = window.result.endNanos;
        intervalNanos = 1e6 * window.settings.get(Parameter.OPTICS_MS);
        tolerance = window.settings.get(Parameter.OPTICS_CHROMA_TOL);
        if (window.smooth.present && window.smooth.reliable() && window.whitened().bins > 0) {
            gathering.add(window.whitened(), window.folded(), window.smooth, window.result.sidebandWidth);
            gatheredNanos += window.folded().centreNanos() - startNanos;
        }
        if (endNanos - startNanos + (endNanos - start) / 2.0 >= intervalNanos) {
            close(true);
        }
    }

    /** What was gathered stays: a sum of windows does not need them all. */
    @Override
    public void interrupt() {}

    @Override
    public void reset() {
        close(false);
    }

    @Override
    public void finish() {
        close(!posted || isHalfOver());
    }

    private boolean isHalfOver() {
        return endNanos - startNanos >= intervalNanos / 2;
    }

    private void close(boolean wanted) {
        if (wanted && windows > 0) {
            double middle = gathering.windows > 0 ? gatheredNanos / gathering.windows : (endNanos - startNanos) / 2.0;
            post(Optics.of(gathering, context.machine(), context.plane(), tolerance), startNanos + Math.round(middle));
        }
        gathering = new Gathering(context.machine(), context.plane());
        gatheredNanos = 0;
        windows = 0;
    }

    private void post(Optics optics, long timeNanos) {
        Finding finding = optics.finding();
        String fault = finding.reliable() ? Outlet.VALID : finding.label;
        String withoutSatellites = finding == Finding.NO_TUNE ? fault : "No satellites";
        Measured synchrotron = optics.synchrotronTune();
        Outlet outlet = context.outlet();
        post(SPREAD, SPREAD_SIGMA, optics.spread(), fault, timeNanos);
        post(CHROMA, CHROMA_SIGMA, optics.chromaticity(), fault, timeNanos);
        post(QS, QS_SIGMA, synchrotron, synchrotron.exists() ? Outlet.VALID : withoutSatellites, timeNanos);
        outlet.number(SIDEBANDS, optics.sidebands(), Outlet.VALID, timeNanos);
        outlet.number(REASON, finding.ordinal(), Outlet.VALID, timeNanos);
        outlet.row(
                TABLE,
                1e-9 * timeNanos,
                optics.spread().value(),
                optics.spread().sigma(),
                optics.chromaticity().value(),
                optics.chromaticity().sigma(),
                synchrotron.value(),
                synchrotron.sigma(),
                finding.reliable(),
                finding,
                optics.sidebands());
        posted = true;
    }

    private void post(Output value, Output sigma, Measured measured, String fault, long timeNanos) {
        context.outlet().number(value, measured.value(), fault, timeNanos);
        context.outlet().number(sigma, measured.sigma(), fault, timeNanos);
    }
}
