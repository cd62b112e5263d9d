package org.tuneioc.cycle;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tuneioc.Internal;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Output;
import org.tuneioc.analysis.Plot;
import org.tuneioc.analysis.Table;

/** What the analysis of cycles gives. docs/cycles.md describes it. */
@Internal
public final class CycleOutputs {
    // Of the last cycle.
    static final Output KIND =
            Output.number("CYCLE_KIND", "Last cycle's kind", "", 0).held();
    static final Output START = Output.number("CYCLE_START", "", "s", 6).held();
    static final Output F0 = Output.number("CYCLE_F0", "Its flat top", "Hz", 0).held();
    static final Output Q_TOP =
            Output.number("CYCLE_Q_TOP", "Its tune there", "", 5).held();
    static final Output RELIABLE =
            Output.number("CYCLE_RELIABLE", "Reliable share", "%", 0).held();
    static final List<Output> Q_AT = IntStream.rangeClosed(1, 4)
            .mapToObj(n ->
                    Output.number("CYCLE_Q" + n, "Tune at time " + n, "", 5).held())
            .toList();
    static final Output DEPARTURE =
            Output.number("CYCLE_DEPARTURE", "Departure", "", 5).standing();
    static final Output DEPARTURE_AT =
            Output.number("CYCLE_DEPARTURE_AT", "Departure at", "ms", 0).held();
    static final Output STEP = Output.number("CYCLE_STEP", "", "ms", 0).held();
    static final Output CURVE = Output.curve("CYCLE_CURVE", "", "", 5).held();

    // Of all kinds.
    static final Output KINDS = Output.number("KINDS", "Kinds seen", "", 0).standing();
    static final Output LIST = Output.curve("KIND_LIST", "", "", 0).standing();
    static final Output LIST_F0 = Output.curve("KIND_LIST_F0", "", "Hz", 0).standing();
    static final Output MEMORY =
            Output.number("STACK_MEMORY", "Stacks' memory", "MB", 1).standing();

    // Of the kind that is shown.
    static final Output PICK = Output.number("KIND_PICK", "", "", 0).writable();
    static final Output SHOWN =
            Output.number("KIND_SHOWN", "Kind in the plots", "", 0).held();
    static final Output SHOWN_F0 = Output.number("KIND_F0", "", "Hz", 0).held();
    static final Output CYCLES = Output.number("CYCLES", "", "", 0).standing();
    public static final Output TIME = Output.curve("CYCLE_TIME", "", "ms", 1).held();
    public static final Output LAST = Output.curve("CYCLE_LAST", "", "", 5).held();
    public static final Output MEAN = Output.curve("CYCLE_MEAN", "", "", 5).held();
    public static final Output SPREAD = Output.curve("CYCLE_SPREAD", "", "", 5).held();
    static final Output BEST = Output.curve("KIND_Q", "Measured", "", 5).held();
    static final Output BEST_SIGMA = Output.curve("KIND_SIGMA", "", "", 5).held();
    static final Output REFERENCE =
            Output.curve("REFERENCE_Q", "Reference", "", 5).held();
    static final Output REFERENCE_STATE =
            Output.text("REFERENCE_STATE", "Its reference").standing();
    static final Output SAVE = Output.button("REFERENCE_SAVE");
    static final Output CLEAR = Output.button("REFERENCE_CLEAR");
    static final Output TARGET = Output.curve("TARGET", "", "", 5).writable();
    static final Output TARGET_Q = Output.curve("TARGET_Q", "Target", "", 5).held();
    static final Output DIFFERENCE =
            Output.curve("TARGET_DIFFERENCE", "Measured less target", "", 5).held();
    static final Output STACK_CYCLES = Output.number("STACK_CYCLES", "Cycles stacked", "", 0);
    static final Output STACK_RELIABLE = Output.number("STACK_RELIABLE", "Stack reliable", "%", 0);
    static final Output STACK_TIME = Output.curve("STACK_TIME", "", "ms", 1).held();
    static final Output STACK_Q = Output.curve("STACK_Q", "Stacked tune", "", 5);
    static final Output STACK_SIGMA = Output.curve("STACK_SIGMA", "", "", 5);
    static final Output STACK_REASON = Output.curve("STACK_REASON", "", "", 0);
    static final Plot.Picture PICTURE = new Plot.Picture(
            Output.image("STACK_IMAGE"),
            Output.number("STACK_SPAN", "", "ms", 0).standing(),
            Output.number("STACK_LOW", "", "", 3).standing(),
            Output.number("STACK_HIGH", "", "", 3).standing());

    static final Table STACK_ROWS =
            new Table("stack", List.of("kind", "t_s", "q", "sigma", "reliable", "cycles", "reason", "f0_hz"));
    static final Table CYCLE_ROWS = new Table(
            "cycles", List.of("t_s,kind,f0_hz,reliable_percent,q_top,q1,q2,q3,q4,departure,departure_t_s".split(",")));
    static final Table DIFFERENCE_ROWS =
            new Table("difference", List.of("kind", "t_s", "q", "sigma", "target", "difference", "f0_hz"));

    public static final AnalysisKind ANALYSIS = AnalysisKind.of("cycles", "Kinds of cycle", CycleAnalysis::new)
            .outputs(Stream.of(
                            List.of(KIND, START, F0, Q_TOP, RELIABLE),
                            Q_AT,
                            List.of(DEPARTURE, DEPARTURE_AT, STEP, CURVE, KINDS, LIST, LIST_F0, MEMORY),
                            List.of(PICK, SHOWN, SHOWN_F0, CYCLES, TIME, LAST, MEAN, SPREAD, BEST, BEST_SIGMA),
                            List.of(STACK_CYCLES, STACK_RELIABLE, STACK_TIME, STACK_Q, STACK_SIGMA, STACK_REASON),
                            List.of(REFERENCE, REFERENCE_STATE, SAVE, CLEAR, TARGET, TARGET_Q, DIFFERENCE),
                            PICTURE.outputs())
                    .flatMap(List::stream)
                    .toArray(Output[]::new))
            .tables(STACK_ROWS, CYCLE_ROWS, DIFFERENCE_ROWS)
            .plots(
                    Plot.of("stack", "Stacked spectra", STACK_TIME, STACK_Q)
                            .withBand(STACK_SIGMA)
                            .over(PICTURE),
                    Plot.of("reference", "Reference and target", TIME, BEST, REFERENCE, TARGET_Q)
                            .withBand(BEST_SIGMA),
                    Plot.of("difference", "Difference from the target", TIME, DIFFERENCE)
                            .withBand(BEST_SIGMA))
            .alsoWithoutSpectra();

    /** The name on the shelf of a plane's targets ends in this. */
    public static final String TARGETS_FILE = "-targets.csv";

    private CycleOutputs() {}
}
