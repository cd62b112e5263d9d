package org.tuneioc.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.tuneioc.settings.Range;

/** The results of rerunning the paper's scenarios. */
public final class Evaluation {
    public static final int MOST_RUNS = 1000;
    public static final String OVERVIEW = "overview.png";

    /** A case of each scenario, for the overview. */
    private static final List<String> TYPICAL = List.of("1c", "2b", "3a", "4a", "5", "6");

    private final List<Outcome> outcomes;

    private Evaluation(List<Outcome> outcomes) {
        this.outcomes = outcomes;
    }

    /** Throws {@link BadInputException} where {@link #run} would. */
    public static void check(List<String> scenarios, int runs, int particles) {
        Range.whole(1, MOST_RUNS).check("the number of seeds", runs);
        Scenarios.select(scenarios).get(0).setup().apply(0).particles(particles);
    }

    /**
     * Simulates and scores. No two runs share a seed, in one case or across cases.
     *
     * @param scenarios such as "4" or "1b"; all if empty
     * @param progress is told the share that is done
     */
    public static Evaluation run(List<String> scenarios, int runs, long seed, int particles, DoubleConsumer progress) {
        check(scenarios, runs, particles);
        List<Case> cases = Scenarios.select(scenarios);
        var outcomes = new ArrayList<Outcome>();
        for (Case scenario : cases) {
            var trials = new ArrayList<Trial>();
            for (int run = 0; run < runs; run++) {
                long ownSeed = (seed + run) * Scenarios.ALL.size() + Scenarios.ALL.indexOf(scenario);
                trials.add(Trial.run(scenario.setup().apply(run).particles(particles), ownSeed));
                progress.accept((outcomes.size() + (run + 1.0) / runs) / cases.size());
            }
            outcomes.add(Outcome.of(scenario, trials));
        }
        return new Evaluation(outcomes);
    }

    /** In Markdown, aligned. */
    public String table() {
        return Tables.markdown(outcomes);
    }

    /** Writes {@code results.csv}. */
    public void writeCsv(Path directory) throws IOException {
        Files.writeString(directory.resolve("results.csv"), Tables.csv(outcomes));
    }

    /** Writes a plot of each case, and {@value #OVERVIEW}. */
    public void writePlots(Path directory) throws IOException {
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
