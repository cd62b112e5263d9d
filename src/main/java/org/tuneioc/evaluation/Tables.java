package org.tuneioc.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.tuneioc.text.Markdown;

/** The scores beside the paper's, as text. */
final class Tables {
    private static final List<String> HEADINGS = List.of(
            "Case",
            "Estimator",
            "mu",
            "sigma",
            "P 0.001",
            "P 0.01",
            "Paper mu",
            "sigma",
            "P 0.001",
            "P 0.01",
            "Reliable",
            "Covered",
            "Wrong",
            "Recovery");

    private Tables() {}

    static String markdown(List<Outcome> outcomes) {
        var rows = new ArrayList<List<String>>(List.of(HEADINGS));
        for (Outcome outcome : outcomes) {
            String title = outcome.scenario().id() + " " + outcome.scenario().title();
            outcome.scores().forEach((method, score) -> {
                var row = new ArrayList<>(List.of(method == Method.PEAK ? title : "", method.label));
                row.addAll(cells(outcome, method, score));
                rows.add(row);
            });
        }
        return aligned(rows);
    }

    /** The first row has the headings, and the first two columns are text. */
    static String aligned(List<List<String>> rows) {
        return Markdown.table(rows, column -> column >= 2);
    }

    static String csv(List<Outcome> outcomes) {
        var text = new StringBuilder("case,estimator,mu,sigma,within_0.001,within_0.01,paper_mu,paper_sigma,"
                + "paper_within_0.001,paper_within_0.01,reliable,within_2sigma,wrong_reliable,recovery_ms\n");
        for (Outcome outcome : outcomes) {
            outcome.scores()
                    .forEach((method, score) -> text.append(outcome.scenario().id())
                            .append(',')
                            .append(method.label.replace(", ", "-"))
                            .append(',')
                            .append(String.join(",", cells(outcome, method, score)))
                            .append('\n'));
        }
        return text.toString();
    }

    private static List<String> cells(Outcome outcome, Method method, Score score) {
        var cells = new ArrayList<>(cells(score.figures(), 5));
        Figures paper = outcome.scenario().paper().get(method);
        cells.addAll(paper == null ? Collections.nCopies(4, "") : cells(paper, 4));
        cells.add(number(score.reliablePercent(), 1));
        cells.add(number(score.coveredPercent(), 1));
        cells.add(Long.toString(score.wrongReliable()));
        cells.add(number(score.recoveryMs(), 0));
        return cells;
    }

    private static List<String> cells(Figures figures, int decimals) {
        return List.of(
                number(figures.mean(), decimals),
                number(figures.deviation(), decimals),
                number(figures.finePercent(), 1),
                number(figures.coarsePercent(), 1));
    }

    static String number(double value, int decimals) {
        return Double.isNaN(value)
                ? ""
                : Double.isInfinite(value) ? "inf" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
