package org.tuneioc.access;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** An expression in the language of EPICS' calc record, over the inputs A to U. Immutable once parsed. */
final class Calc {
    static final int INPUTS = 21;

    private static final int LONGEST = 160;
    private static final Pattern TOKEN = Pattern.compile("0X\\p{XDigit}{1,8}|(?:\\d+\\.?\\d*|\\.\\d+)(?:E[+-]?\\d+)?"
            + "|ISNAN|ISINF|FINITE|FLOOR|SQRT|SQR|CEIL|NINT|NOT|NAN|INF|ABS|AND|XOR|MAX|MIN|EXP|LOGE|LOG|LN|OR|PI"
            + "|>>>|<<|>>|[<>=!]=|&&|\\|\\||\\*\\*|\\S");

    /** From the loosest to the tightest. All group from the left. */
    private static final List<List<String>> OPERATORS = List.of(
            List.of("||", "|", "OR", "XOR"),
            List.of("&&", "&", "AND", "<<", ">>", ">>>"),
            List.of("<", "<=", ">", ">=", "=", "==", "#", "!="),
            List.of("+", "-"),
            List.of("*", "/", "%"),
            List.of("^", "**"));

    private static final Map<String, Double> CONSTANTS =
            Map.of("PI", Math.PI, "NAN", Double.NaN, "INF", Double.POSITIVE_INFINITY);
    private static final Map<String, DoubleUnaryOperator> UNARY = Map.ofEntries(
            Map.entry("-", x -> -x),
            Map.entry("!", x -> truth(x == 0)),
            Map.entry("~", x -> ~bits(x)),
            Map.entry("NOT", x -> ~bits(x)),
            Map.entry("ABS", Math::abs),
            Map.entry("SQR", Math::sqrt),
            Map.entry("SQRT", Math::sqrt),
            Map.entry("EXP", Math::exp),
            Map.entry("LOG", Math::log10),
            Map.entry("LN", Math::log),
            Map.entry("LOGE", Math::log),
            Map.entry("CEIL", Math::ceil),
            Map.entry("FLOOR", Math::floor),
            Map.entry("NINT", x -> (int) (x + Math.copySign(0.5, x))),
            Map.entry("ISINF", x -> truth(Double.isInfinite(x))));

    private final Deque<String> tokens = new ArrayDeque<>();
    private final ToDoubleFunction<double[]> expression;
    private int used;

    /** Throws {@link BadInputException} for what it cannot evaluate. */
    Calc(String text) {
        if (text.length() > LONGEST) {
            throw new BadInputException("CALC is too long; the limit is " + LONGEST + " characters");
        }
        TOKEN.matcher(text.toUpperCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .forEach(tokens::add);
        expression = conditional();
        if (!tokens.isEmpty()) {
            throw unexpected("an operator");
        }
    }

    /** Bit 0 is set if it reads A, and so on. */
    int usedInputs() {
        return used;
    }

    double evaluate(double[] inputs) {
        return expression.applyAsDouble(inputs);
    }

    private ToDoubleFunction<double[]> conditional() {
        ToDoubleFunction<double[]> test = binary(0);
        if (!take("?")) {
            return test;
        }
        ToDoubleFunction<double[]> yes = conditional();
        expect(":");
        ToDoubleFunction<double[]> no = conditional();
        return inputs -> (test.applyAsDouble(inputs) != 0 ? yes : no).applyAsDouble(inputs);
    }

    private ToDoubleFunction<double[]> binary(int level) {
        if (level == OPERATORS.size()) {
            return operand();
        }
        ToDoubleFunction<double[]> result = binary(level + 1);
        while (OPERATORS.get(level).contains(next())) {
            String operator = tokens.remove();
            ToDoubleFunction<double[]> left = result;
            ToDoubleFunction<double[]> right = binary(level + 1);
            result = inputs -> apply(operator, left.applyAsDouble(inputs), right.applyAsDouble(inputs));
        }
        return result;
    }

    private ToDoubleFunction<double[]> operand() {
        String token = next();
        DoubleUnaryOperator unary = UNARY.get(token);
        if (unary != null) {
            tokens.remove();
            ToDoubleFunction<double[]> argument = operand();
            return inputs -> unary.applyAsDouble(argument.applyAsDouble(inputs));
        }
        if (token.matches("[A-U]")) {
            int index = tokens.remove().charAt(0) - 'A';
            used |= 1 << index;
            return inputs -> inputs[index];
        }
        if (token.matches("MAX|MIN|ISNAN|FINITE")) {
            return function(tokens.remove());
        }
        if (take("(")) {
            ToDoubleFunction<double[]> inner = conditional();
            expect(")");
            return inner;
        }
        if (!CONSTANTS.containsKey(token) && !token.matches("\\.?\\d.*")) {
            throw unexpected("a number, an input from A to U, or a supported function");
        }
        double constant = constant(tokens.remove());
        return inputs -> constant;
    }

    private ToDoubleFunction<double[]> function(String name) {
        List<ToDoubleFunction<double[]>> arguments = new ArrayList<>();
        expect("(");
        do {
            arguments.add(conditional());
        } while (take(","));
        expect(")");
        return inputs -> {
            DoubleStream values = arguments.stream().mapToDouble(argument -> argument.applyAsDouble(inputs));
            return switch (name) {
                case "MAX" -> values.max().orElseThrow();
                case "MIN" -> values.min().orElseThrow();
                case "ISNAN" -> truth(values.anyMatch(Double::isNaN));
                default -> truth(values.allMatch(Double::isFinite));
            };
        };
    }

    private static double constant(String token) {
        Double named = CONSTANTS.get(token);
        if (named != null) {
            return named;
        }
        return token.startsWith("0X") ? Long.decode(token).intValue() : Double.parseDouble(token);
    }

    private static double apply(String operator, double x, double y) {
        return switch (operator) {
            case "||" -> truth(x != 0 || y != 0);
            case "&&" -> truth(x != 0 && y != 0);
            case "|", "OR" -> bits(x) | bits(y);
            case "&", "AND" -> bits(x) & bits(y);
            case "XOR" -> bits(x) ^ bits(y);
            case "<<" -> bits(x) << bits(y);
            case ">>" -> bits(x) >> bits(y);
            case ">>>" -> (double) Integer.toUnsignedLong(bits(x) >>> bits(y));
            case "<" -> truth(x < y);
            case "<=" -> truth(x <= y);
            case ">" -> truth(x > y);
            case ">=" -> truth(x >= y);
            case "=", "==" -> truth(x == y);
            case "#", "!=" -> truth(x != y);
            case "+" -> x + y;
            case "-" -> x - y;
            case "*" -> x * y;
            case "/" -> x / y;
            case "%" -> bits(y) == 0 ? Double.NaN : bits(x) % bits(y);
            default -> Math.pow(x, y);
        };
    }

    private static int bits(double value) {
        return (int) (long) value;
    }

    private static double truth(boolean value) {
        return value ? 1 : 0;
    }

    private String next() {
        return tokens.isEmpty() ? "" : tokens.element();
    }

    private boolean take(String mark) {
        return next().equals(mark) && tokens.remove().equals(mark);
    }

    private void expect(String mark) {
        if (!take(mark)) {
            throw unexpected("'" + mark + "'");
        }
    }

    private BadInputException unexpected(String wanted) {
        String found = tokens.isEmpty() ? "its end" : Words.quote(String.join("", tokens));
        return new BadInputException("CALC needs " + wanted + " at " + found);
    }
}
