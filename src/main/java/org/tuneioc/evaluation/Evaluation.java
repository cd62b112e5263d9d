package org.tuneioc.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.tuneioc.settings.Range;

/** The results of rerunning the paper's scenarios, and of measuring known optics. */
public final class Evaluation {
    public static final int MOST_RUNS = 1000;
    public static final String OVERVIEW = "overview.png";

    /** A case of each scenario, for the overview. */
    private static final List<String> TYPICAL = List.of("1c", "2b", "3a", "4a", "5", "6");

    private final List<Outcome> outcomes;

    /** The optics' table, with its headings; empty if they were not asked for. */
    private final List<List<String>> optics;

    private Evaluation(List<Outcome> outcomes, List<List<String>> optics) {
        this.outcomes = outcomes;
        this.optics = optics;
    }

    /** Throws {@link BadInputException} where {@link #run} would. */
    public static void check(List<String> scenarios, int runs, int particles) {
        Range.whole(1, MOST_RUNS).check("the number of seeds", runs);
        ofThePaper(scenarios);
        Scenarios.ALL.get(0).setup().apply(0).particles(particles);
    }

    private static List<Case> ofThePaper(List<String> scenarios) {
        List<String> ids = scenarios.stream()
                .filter(id -> !id.equalsIgnoreCase(OpticsCase.SCENARIO))
                .toList();
        return ids.isEmpty() && !scenarios.isEmpty() ? List.of() : Scenarios.select(ids);
    }

    /**
     * Simulates and scores. No two runs share a seed, in one case or across cases.
     *
     * @param scenarios such as "4", "1b" or "optics"; all if empty
     * @param progress is told the share that is done
     */
    public static Evaluation run(List<String> scenarios, int runs, long seed, int particles, DoubleConsumer progress) {
        check(scenarios, runs, particles);
        List<Case> cases = ofThePaper(scenarios);
        boolean withOptics = scenarios.isEmpty() || scenarios.stream().anyMatch(OpticsCase.SCENARIO::equalsIgnoreCase);
        int all = cases.size() + (withOptics ? OpticsCase.ALL.size() : 0);
        var outcomes = new ArrayList<Outcome>();
        for (Case scenario : cases) {
            var trials = new ArrayList<Trial>();
            for (int run = 0; run < runs; run++) {
                long ownSeed = (seed + run) * Scenarios.ALL.size() + Scenarios.ALL.indexOf(scenario);
                trials.add(Trial.run(scenario.setup().apply(run).particles(particles), ownSeed));
                progress.accept((outcomes.size() + (run + 1.0) / runs) / all);
            }
            outcomes.add(Outcome.of(scenario, trials));
        }
        var optics = new ArrayList<List<String>>(withOptics ? List.of(OpticsCase.HEADINGS) : List.of());
        for (int number = 0; number < all - cases.size(); number++) {
            var results = new ArrayList<AnalysisRun.Row>();
            for (int run = 0; run < runs; run++) {
                results.add(
                        OpticsCase.ALL.get(number).run(~((seed + run) * OpticsCase.ALL.size() + number), particles));
                progress.accept((cases.size() + number + (run + 1.0) / runs) / all);
            }
            optics.addAll(OpticsCase.ALL.get(number).score(results));
        }
        return new Evaluation(outcomes, optics);
    }

    /** In Markdown, aligned. */
    public String table() {
        String ofThePaper = outcomes.isEmpty() ? "" : Tables.markdown(outcomes);
        return optics.isEmpty() ? ofThePaper : (ofThePaper + "\n" + Tables.aligned(optics)).stripLeading();
    }

    /** Writes {@code results.csv}, and {@code optics.csv} if the optics were measured. */
    public void writeCsv(Path directory) throws IOException {
        Files.writeString(directory.resolve("results.csv"), Tables.csv(outcomes));
        if (!optics.isEmpty()) {
            Files.write(
                    directory.resolve("optics.csv"),
                    optics.stream()
                            .map(row -> String.join(",", row)
                                    .toLowerCase(Locale.ROOT)
                                    .replace(' ', '_'))
                            .toList());
        }
    }

    /** Writes a plot of each case, and {@value #OVERVIEW}. The optics have none. */
    public void writePlots(Path directory) throws IOException {
        if (outcomes.isEmpty()) {
            return;
        }
        for (Outcome outcome : outcomes) {
            Plots.write(
                    List.of(outcome),
                    directory.resolve("case-" + outcome.scenario().id() + ".png"));
        }
        boolean few = outcomes.size() <= TYPICAL.size();
        Plots.write(
                outcomes.stream()
                        .filter(outcome ->
                                few || TYPICAL.contains(outcome.scenario().id()))
                        .toList(),
                directory.resolve(OVERVIEW));
    }
}
