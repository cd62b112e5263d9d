package org.tuneioc.cycle;

import static org.tuneioc.analysis.Outlet.VALID;

import java.util.Arrays;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Reason;

/** What is held of a cycle, for operators and the archive. All of it is stamped at the cycle's end. */
final class CycleSummary {
    private static final String UNRELIABLE = "No reliable result";

    private CycleSummary() {}

    static void post(Outlet outlet, Kind kind, Cycle cycle, Measured.Departure departure, PlaneSettings settings) {
        long end = cycle.endNanos();
        F0Programme programme = cycle.programme();
        double top = cycle.tune().mean(programme.topStartNanos, programme.topEndNanos);
        double[] at = new double[CycleOutputs.Q_AT.size()];
        for (int i = 0; i < at.length; i++) {
            double ms = settings.get(Parameter.valueOf("CYCLE_AT" + (i + 1) + "_MS"));
            at[i] = cycle.tune().at((long) (ms * 1e6));
            post(outlet, CycleOutputs.Q_AT.get(i), at[i], UNRELIABLE, end);
        }
        post(outlet, CycleOutputs.F0, programme.topHz, Reason.BAD_F0.label(), end);
        post(outlet, CycleOutputs.Q_TOP, top, UNRELIABLE, end);
        post(outlet, CycleOutputs.RELIABLE, cycle.reliablePercent(), Reason.NO_BEAM.label(), end);
        post(outlet, CycleOutputs.DEPARTURE_AT, departure.atMs(), "No departure", end);
        outlet.number(CycleOutputs.DEPARTURE, departure.size(), VALID, end);
        outlet.number(CycleOutputs.START, cycle.startNanos() / 1e9, VALID, end);
        outlet.number(CycleOutputs.STEP, cycle.tune().stepNanos / 1e6, VALID, end);
        double[] curve = new double[cycle.tune().values.length];
        Arrays.setAll(curve, i -> Float.isNaN(cycle.tune().values[i]) ? 0 : cycle.tune().values[i]);
        outlet.curve(CycleOutputs.CURVE, curve, VALID, end);
        // Last, so that whoever hears of it finds the others in place.
        outlet.number(CycleOutputs.KIND, (double) kind.number, VALID, end);
        outlet.row(
                CycleOutputs.CYCLE_ROWS,
                cycle.startNanos() / 1e9,
                kind.number,
                programme.topHz,
                cycle.reliablePercent(),
                top,
                at[0],
                at[1],
                at[2],
                at[3],
                departure.size(),
                departure.atMs() / 1e3);
    }

    /** An archive cannot give NaN back, so what is not known is 0 and INVALID. */
    private static void post(Outlet outlet, Output output, double value, String ifUnknown, long nanos) {
        boolean known = Double.isFinite(value);
        outlet.number(output, known ? value : 0, known ? VALID : ifUnknown, nanos);
    }
}
