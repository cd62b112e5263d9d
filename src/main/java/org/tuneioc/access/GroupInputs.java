package org.tuneioc.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One ASG's {@code INPA} to {@code INPU}, and the {@code CALC}s that read them. Once parsed, its lock guards it. */
final class GroupInputs {
    /** A CALC. As in a C IOC, it holds while it gives 1 and no input that it reads is disconnected or INVALID. */
    static final class Condition {
        private final Calc calc;
        private volatile boolean holds;

        private Condition(Calc calc) {
            this.calc = calc;
        }

        boolean holds() {
            return holds;
        }
    }

    /** By the input's index, 0 for A. */
    final Map<Integer, String> names = new TreeMap<>();

    private final List<Condition> conditions = new ArrayList<>();
    private final double[] values = new double[Calc.INPUTS];
    private int known;

    synchronized Condition add(Calc calc) {
        var condition = new Condition(calc);
        conditions.add(condition);
        review();
        return condition;
    }

    /** Returns whether any condition has changed. */
    synchronized boolean set(int index, double value, boolean valid) {
        values[index] = value;
        known = valid ? known | (1 << index) : known & ~(1 << index);
        return review();
    }

    private boolean review() {
        boolean changed = false;
        for (Condition condition : conditions) {
            double result = (condition.calc.usedInputs() & ~known) == 0 ? condition.calc.evaluate(values) : 0;
            boolean holds = result > 0.99 && result < 1.01;
            changed |= holds != condition.holds;
            condition.holds = holds;
        }
        return changed;
    }
}
