package org.tuneioc.evaluation;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A case's scores, and its first run for the plots. */
record Outcome(Case scenario, Map<Method, Score> scores, Trial example) {
    static Outcome of(Case scenario, List<Trial> trials) {
        var scores = new EnumMap<Method, Score>(Method.class);
        for (Method method : Method.values()) {
            scores.put(
                    method,
                    Score.of(trials.stream().map(trial -> trial.of(method)).toList(), scenario.disturbance()));
        }
        return new Outcome(scenario, scores, trials.get(0));
    }
}
