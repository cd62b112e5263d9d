package org.tuneioc.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.tuneioc.analysis.Context;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.analysis.Site;
import org.tuneioc.analysis.Table;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Spectra;

/** Gives the analysis made-up windows, too faint for any one to be reliable, and keeps what it posts. */
final class MadeUpRing implements Outlet {
    static final long MS = 1_000_000;
    private static final float LOOKS = 8;

    final Map<Output, Double> numbers = new HashMap<>();
    final Map<Output, double[]> curves = new HashMap<>();
    final List<Object[]> stackRows = new ArrayList<>();
    final CycleAnalysis analysis = new CycleAnalysis(
            new Context(new Site(Machine.SAPT, new Band(39e6, 41e6), false, Shelf.NONE), Plane.X, this));

    PlaneSettings settings = PlaneSettings.defaults(Plane.X);
    long id = SampleBlock.NO_CYCLE_ID;
    long windowNanos = 4 * MS;
    double height = 0.2;

    /** Against the time in the cycle in ms. Windows for which f0 is NaN are missing. */
    DoubleUnaryOperator revolutionHz = ms -> 7.5e6;

    DoubleUnaryOperator tune = ms -> 0.68;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Observation window = new Observation();
    private final Spectra spectra = new Spectra();
    private long nanos;

    void play(int cycles, long lengthMs) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            long start = nanos;
            for (; nanos < start + lengthMs * MS; nanos += windowNanos) {
                double ms = (nanos - start + windowNanos / 2.0) / MS;
                window.result.cycleStartNanos = start;
                window.result.cycleId = id;
                window.result.startNanos = nanos;
                window.result.endNanos = nanos + windowNanos;
                window.result.revolutionHz = revolutionHz.applyAsDouble(ms);
                window.result.track.reason = Reason.NO_SIDEBAND;
                window.settings = settings;
                window.spectra = spectra;
                if (!Double.isNaN(window.result.revolutionHz)) {
                    fill(spectra.folded, tune.applyAsDouble(ms));
                    analysis.add(window);
                }
            }
        }
    }

    private void fill(FoldedSpectrum folded, double at) {
        folded.cells = 120;
        folded.firstTune = 0.6305;
        folded.cellWidth = 0.001;
        folded.sidebandWidth = 0.003;
        float looks = LOOKS * windowNanos / MS;
        Arrays.fill(folded.looks, 0, folded.cells, looks);
        for (int cell = 0; cell < folded.cells; cell++) {
            double x = (folded.tuneAt(cell) - at) / 0.003;
            double level = 1 + (Math.abs(x) < 4 ? height * Math.exp(-x * x / 2) : 0);
            folded.power[cell] = (float) (level * (looks + Math.sqrt(looks) * random.nextGaussian()));
        }
    }

    /** Ends the recording, and returns the stack's rows. */
    List<Object[]> finish() {
        analysis.endOfCycles();
        analysis.finish();
        return stackRows;
    }

    double number(Output output) {
        return numbers.getOrDefault(output, Double.NaN);
    }

    @Override
    public void number(Output output, double value, String fault, long timeNanos) {
        numbers.put(output, value);
    }

    @Override
    public void curve(Output output, double[] values, String fault, long timeNanos) {
        curves.put(output, values);
    }

    @Override
    public void row(Table table, Object... cells) {
        if (table.equals(CycleOutputs.STACK_ROWS)) {
            stackRows.add(cells);
        }
    }
}
