package org.tuneioc.ripple;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tuneioc.analysis.Analysis;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Plot;
import org.tuneioc.analysis.Table;
import org.tuneioc.spectrum.FoldedSpectrum;

/** Keeps the latest stretches of beam, and posts their ripple: in the IOC after each, and in a replay at the end. */
public final class RippleAnalysis implements Analysis {
    private static final Output HZ = Output.curve("RIPPLE_HZ", "Frequency", "Hz", 1);
    private static final Output SPECTRUM = Output.curve("RIPPLE_SPECTRUM", "Amplitude", "", 6);
    private static final Output LINE_HZ = Output.curve("RIPPLE_LINE_HZ", "Frequency", "Hz", 2);
    private static final Output LINE_AMPLITUDE = Output.curve("RIPPLE_LINE_AMPL", "Amplitude", "", 6);
    private static final Output LINE_SIGMA = Output.curve("RIPPLE_LINE_SIGMA", "σ", "", 6);
    private static final Output LINES = Output.number("RIPPLE_LINES", "Significant lines", "", 0);
    private static final Output PEAK = Output.number("RIPPLE_PEAK", "Strongest line", "", 6);
    private static final Output PEAK_HZ = Output.number("RIPPLE_PEAK_HZ", "Its frequency", "Hz", 2);
    private static final Output LIMIT = Output.number("RIPPLE_LIMIT", "Weakest that would show", "", 6);
    private static final Output SUMMARY = Output.text("RIPPLE_SUMMARY", "Lines");

    public static final Table TABLE = new Table("ripple", List.of("frequency_hz", "amplitude", "sigma"));

    public static final AnalysisKind KIND = AnalysisKind.of("ripple", "Tune ripple", RippleAnalysis::new)
            .outputs(HZ, SPECTRUM, LINE_HZ, LINE_AMPLITUDE, LINE_SIGMA, LINES, PEAK, PEAK_HZ, LIMIT, SUMMARY)
            .tables(TABLE)
            .plots(Plot.of("ripple", "Spectrum of the tune", HZ, SPECTRUM));

    /** How many stretches are kept. */
    private static final int LIVE_STRETCHES = 8;

    private static final int REPLAYED_STRETCHES = 256;

    /** In windows: a pause this long ends a stretch, and after this long without one, the old ones are dropped. */
    private static final int LONGEST_GAP = 100;

    private static final int LONGEST_WAIT = 30_000;

    /** Windows within this share of one length count as equal. */
    private static final double SAME_LENGTH = 0.002;

    private final Context context;
    private final OwnEstimate own;
    private final Stretch stretch = new Stretch();
    private final Deque<Series> kept = new ArrayDeque<>();
    private double keptSlotNanos = Double.NaN;
    private long keptNanos;
    private double slotNanos = Double.NaN;
    private long latestNanos;

    private RippleAnalysis(Context context) {
        this.context = context;
        own = new OwnEstimate(context.machine().bunched() ? context.machine().synchrotronTune() : 0);
    }

    @Override
    public void add(Observation window) {
        FoldedSpectrum folded = window.folded();
        double length = folded.endNanos - folded.startNanos;
        double steps = Math.rint((folded.centreNanos() - latestNanos) / slotNanos);
        boolean usable = window.smooth.present && window.smooth.reliable() && folded.fault == null;
        boolean fits = steps >= 1 && steps <= LONGEST_GAP && stretch.slots + steps <= Stretch.MOST_SLOTS;
        if (stretch.slots > 0 && (folded.cycleStart || !fits || (usable && !isSame(length, slotNanos)))) {
            endStretch();
        }
        if (context.live() && !kept.isEmpty() && folded.centreNanos() - keptNanos > LONGEST_WAIT * keptSlotNanos) {
            reset();
        }
        if (usable) {
            if (stretch.slots == 0) {
                own.restart();
                slotNanos = length;
            }
            own.take(folded, window.smooth.tune, window.result.sidebandWidth);
            stretch.put(stretch.slots == 0 ? 0 : stretch.slots - 1 + (int) steps, window.smooth.tune, own);
            latestNanos = folded.centreNanos();
        }
    }

    /** Windows that are left out are gaps like any other. */
    @Override
    public void interrupt() {}

    @Override
    public void reset() {
        stretch.clear();
        kept.clear();
        postNone();
    }

    @Override
    public void finish() {
        endStretch();
        if (kept.isEmpty()) {
            postNone();
            return;
        }
        Ripple ripple = LineSearch.of(kept, 1e9 / keptSlotNanos);
        post(ripple, Outlet.VALID);
        ripple.lines().forEach(line -> context.outlet().row(TABLE, line.hz(), line.amplitude(), line.sigma()));
    }

    private static boolean isSame(double nanos, double otherNanos) {
        return Math.abs(nanos / otherNanos - 1) < SAME_LENGTH;
    }

    private void endStretch() {
        Series series = stretch.series();
        stretch.clear();
        if (series.windows() < Stretch.LEAST_WINDOWS) {
            return;
        }
        if (!isSame(slotNanos, keptSlotNanos)) {
            kept.clear();
            keptSlotNanos = slotNanos;
        }
        if (kept.size() == (context.live() ? LIVE_STRETCHES : REPLAYED_STRETCHES)) {
            kept.removeFirst();
        }
        kept.add(series);
        keptNanos = latestNanos;
        if (context.live()) {
            post(LineSearch.of(kept, 1e9 / keptSlotNanos), Outlet.VALID);
        }
    }

    private void postNone() {
        post(new Ripple(new double[0], new double[0], List.of(), Double.NaN), "No reliable tune");
    }

    private void post(Ripple ripple, String fault) {
        Outlet outlet = context.outlet();
        List<Ripple.Line> lines = ripple.lines();
        outlet.curve(HZ, ripple.hz(), fault, latestNanos);
        outlet.curve(SPECTRUM, ripple.amplitudes(), fault, latestNanos);
        outlet.curve(LINE_HZ, column(lines, Ripple.Line::hz), fault, latestNanos);
        outlet.curve(LINE_AMPLITUDE, column(lines, Ripple.Line::amplitude), fault, latestNanos);
        outlet.curve(LINE_SIGMA, column(lines, Ripple.Line::sigma), fault, latestNanos);
        outlet.number(LINES, lines.size(), fault, latestNanos);
        outlet.number(PEAK, lines.isEmpty() ? 0 : lines.get(0).amplitude(), fault, latestNanos);
        outlet.number(PEAK_HZ, lines.isEmpty() ? 0 : lines.get(0).hz(), fault, latestNanos);
        outlet.number(LIMIT, ripple.limit(), fault, latestNanos);
        outlet.text(SUMMARY, fault.isEmpty() ? ripple.summary() : fault, latestNanos);
    }

    private static double[] column(List<Ripple.Line> lines, ToDoubleFunction<Ripple.Line> cell) {
        return lines.stream().mapToDouble(cell).toArray();
    }
}
