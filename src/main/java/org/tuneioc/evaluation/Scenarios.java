package org.tuneioc.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.simulation.Curves;
import org.tuneioc.simulation.Setup;
import org.tuneioc.source.model.Programme;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The paper's six scenarios, with the figures of its tables (arXiv:2412.19171, section 4). */
final class Scenarios {
    private static final double SECONDS = 0.35;
    private static final double TOP_HZ = 7.5e6;
    private static final Case.Disturbance OUTAGE = new Case.Disturbance(0.15, 0.2);
    private static final double JUMP_S = 0.2;

    /** The paper's peak detection does alike at -20 dB with its coherent line and at -15 dB without. */
    private static final double COHERENT_SHARE = 2.0 / 3;

    /** Four kinds of tune shift, which the runs take in turn. */
    private static final List<DoubleUnaryOperator> SHIFTS = List.of(
            Curves.sine(0.70, 0.02, SECONDS),
            t -> 0.68 + 0.04 * t / SECONDS,
            t -> 0.68 + 0.04 * Math.abs(2 * t / SECONDS - 1),
            t -> 0.68 + 0.04 * Math.pow(Math.sin(Math.PI * t / SECONDS / 2), 4));

    static final List<Case> ALL = List.of(
            steady(
                    "1a",
                    "Ramp",
                    run -> ramp(t -> 0.667),
                    paper(new Figures(0.0229, 0.0588, 30.41, 84.79), new Figures(0.0007, 0.0007, 79.73, 100))),
            steady(
                    "1b",
                    "Tune shift",
                    run -> top(shift(run)),
                    paper(new Figures(0.0775, 0.0929, 5.58, 37.71), new Figures(0.0023, 0.0019, 29.21, 99.83))),
            steady(
                    "1c",
                    "Ramp and tune shift",
                    run -> ramp(shift(run)),
                    paper(new Figures(0.0229, 0.0588, 30.41, 84.79), new Figures(0.0007, 0.0007, 79.73, 100))),
            new Case("2a", "Contamination", run -> top(shift(run)).noiseGain(t -> isOut(t) ? 5 : 1), OUTAGE, Map.of()),
            new Case(
                    "2b",
                    "Signal loss",
                    run -> top(atTop(shift(run)).withIntensity(t -> isOut(t) ? 0 : 1)),
                    OUTAGE,
                    Map.of()),
            steady(
                    "3a",
                    "Coherent line, -15 dB",
                    run -> top(shift(run)).snrDb(-15).coherentShare(COHERENT_SHARE),
                    Map.of()),
            steady(
                    "3b",
                    "Line removed, -15 dB",
                    run -> withoutLine(run, -15),
                    Map.of(
                            Method.PEAK, new Figures(0.0374, 0.0436, 3.98, 36.85),
                            Method.FUSION_UNCOMPENSATED, new Figures(0.0057, 0.0044, 11.45, 85.76),
                            Method.FUSION, new Figures(0.0042, 0.0034, 15.94, 94.72))),
            steady("3c", "Line removed, -20 dB", run -> withoutLine(run, -20), Map.of()),
            steady(
                    "4a",
                    "SNR -20 dB",
                    run -> top(shift(run)),
                    paper(new Figures(0.0764, 0.0900, 4.73, 37.29), new Figures(0.0022, 0.0017, 27.41, 99.66))),
            steady(
                    "4b",
                    "SNR -15 dB",
                    run -> top(shift(run)).snrDb(-15),
                    paper(new Figures(0.0087, 0.0302, 21.22, 91.75), new Figures(0.0010, 0.0007, 54.47, 100))),
            steady(
                    "4c",
                    "SNR -10 dB",
                    run -> top(shift(run)).snrDb(-10),
                    paper(new Figures(0.0022, 0.0018, 30.76, 99.91), new Figures(0.0007, 0.0006, 74.91, 100))),
            new Case(
                    "5",
                    "Tune jump",
                    run -> top(t -> (t < JUMP_S) == (run % 2 == 0) ? 0.68 : 0.73),
                    new Case.Disturbance(JUMP_S, JUMP_S),
                    Map.of()),
            steady(
                    "6",
                    "Coasting beam",
                    run -> top(shift(run)).machine(coasting(Machine.SAPT)),
                    paper(new Figures(0.0547, 0.0868, 15.21, 64.09), new Figures(0.0009, 0.0007, 63.32, 100))));

    private Scenarios() {}

    /** The cases whose id begins with any of these; all if there are none. */
    static List<Case> select(List<String> ids) {
        for (String id : ids) {
            if (id.isBlank() || ALL.stream().noneMatch(c -> c.id().startsWith(id.toLowerCase(Locale.ROOT)))) {
                throw new BadInputException(
                        "no scenario " + Words.quote(id) + "; choose 1 to 6, optics, or one case of "
                                + ALL.stream().map(Case::id).collect(Collectors.joining(", ")));
            }
        }
        return ALL.stream()
                .filter(c ->
                        ids.isEmpty() || ids.stream().anyMatch(id -> c.id().startsWith(id.toLowerCase(Locale.ROOT))))
                .toList();
    }

    private static Case steady(String id, String title, IntFunction<Setup> setup, Map<Method, Figures> paper) {
        return new Case(id, title, setup, null, paper);
    }

    private static Map<Method, Figures> paper(Figures peak, Figures proposed) {
        return Map.of(Method.PEAK, peak, Method.FUSION_UNCOMPENSATED, proposed);
    }

    private static DoubleUnaryOperator shift(int run) {
        return SHIFTS.get(run % SHIFTS.size());
    }

    private static boolean isOut(double seconds) {
        return seconds >= OUTAGE.startS() && seconds < OUTAGE.endS();
    }

    private static Setup ramp(DoubleUnaryOperator tune) {
        var programme = Programme.of(t -> 4e6 + (TOP_HZ - 4e6) * t / SECONDS, tune, tune);
        return new Setup(programme, new Band(32e6, 40e6), 16e6).seconds(SECONDS);
    }

    private static Programme atTop(DoubleUnaryOperator tune) {
        return Programme.of(t -> TOP_HZ, tune, tune);
    }

    private static Setup top(DoubleUnaryOperator tune) {
        return top(atTop(tune));
    }

    private static Setup top(Programme programme) {
        return new Setup(programme, new Band(38e6, 40e6), 4e6).seconds(SECONDS);
    }

    /** The noise is scaled to the signal with its coherent line, which is then taken away. */
    private static Setup withoutLine(int run, double snrDb) {
        return top(shift(run)).snrDb(snrDb + 10 * Math.log10(1 - COHERENT_SHARE));
    }

    private static Machine coasting(Machine m) {
        return new Machine(
                m.circumferenceM(),
                m.momentumCompaction(),
                m.momentumSpread(),
                m.synchrotronTune(),
                false,
                m.x(),
                m.y());
    }
}
