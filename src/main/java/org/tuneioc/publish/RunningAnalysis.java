package org.tuneioc.publish;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Site;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Severity;
import org.tuneioc.signal.Plane;

/** One analysis of one plane in the IOC, with its records. One that throws is replaced, and the others go on. */
final class RunningAnalysis {
    private static final Alarm FAILED = new Alarm(Severity.INVALID, AlarmStatus.SOFT, "The analysis failed");

    private final AnalysisKind kind;
    private final RecordOutlet outlet;
    private final Context context;
    private final Consumer<RuntimeException> onFailure;
    private Analysis analysis;

    /** Why it was last interrupted, until it gets a window again. */
    private @Nullable Alarm stoppedBy = Alarms.NO_DATA;

    RunningAnalysis(AnalysisKind kind, Site site, Plane plane, Records records, Consumer<RuntimeException> onFailure) {
        this.kind = kind;
        this.onFailure = onFailure;
        outlet = new RecordOutlet(records.of(plane), kind.outputs());
        context = new Context(site, plane, outlet);
        analysis = kind.factory().apply(context);
    }

    RecordOutlet outlet() {
        return outlet;
    }

    void add(Observation window) {
        if (window.spectra == null && kind.needsSpectra()) {
            interrupt(Alarms.SHED);
            return;
        }
        stoppedBy = null;
        try {
            analysis.add(window);
        } catch (RuntimeException e) {
            replace(e);
        }
    }

    void interrupt(Alarm why) {
        if (!why.equals(stoppedBy)) {
            stoppedBy = why;
            guarded(analysis::interrupt);
            outlet.invalidate(why);
        }
    }

    void reset() {
        guarded(analysis::reset);
    }

    void write(Output output, double[] values) {
        analysis.write(output, values);
    }

    private void guarded(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            replace(e);
        }
    }

    private void replace(RuntimeException cause) {
        onFailure.accept(cause);
        analysis = kind.factory().apply(context);
        outlet.invalidate(FAILED);
    }
}
