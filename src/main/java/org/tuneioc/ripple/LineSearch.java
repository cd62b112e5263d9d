package org.tuneioc.ripple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Finds the lines in some stretches, strongest first, and subtracts each before it looks for the next. Stretches add in
 * power, because the mains' phase wanders between them. Frequencies are in cycles per slot unless they say Hz.
 */
final class LineSearch {
    static final int MOST_LINES = 16;

    /** Anything slower is the tune's programme; and a line needs some periods in a stretch. */
    private static final double LOWEST = 0.01;

    private static final double LEAST_PERIODS = 3;

    /** The chance of a false line anywhere, and the same again at a harmonic of the mains. */
    private static final double FALSE_ALARM = 0.003;

    private static final double[] MAINS_HZ = {50, 60};
    private static final double MAINS_TOLERANCE = 0.002;

    /** A peak is compared with the spectrum so many resolutions to each side. */
    private static final int NEIGHBOURHOOD = 30;

    /** What a strong line leaves beside itself, if it wavers: within so many resolutions, up to this share of it. */
    private static final double SKIRT_REACH = 2;

    private static final double SKIRT_SHARE = 0.3;

    /** How well the response to ripple is known. */
    private static final double GAIN_SIGMA = 0.03;

    private static final int SHOWN_POINTS = 1024;

    private final List<Series> stretches;
    private final double rateHz;

    /** The weighted mean of the stretches' squared amplitudes, less the lines so far. */
    private final double[] power = new double[Series.POINTS];

    private final double[] weights;
    private final List<Found> found = new ArrayList<>();
    private double resolution;
    private int first;

    /** The mean of {@link #power} in white noise, and its median, threshold and threshold at the mains over that. */
    private double white;

    private double median;
    private double threshold;
    private double mainsThreshold;
    private double averaged;

    private record Found(double frequency, double squared, double colour) {}

    private LineSearch(Collection<Series> series, double rateHz) {
        stretches = series.stream().map(Series::copy).toList();
        weights = new double[stretches.size()];
        this.rateHz = rateHz;
    }

    /** There must be a stretch, and none that is empty. */
    static Ripple of(Collection<Series> stretches, double slotsPerSecond) {
        return new LineSearch(stretches, slotsPerSecond).run();
    }

    private Ripple run() {
        transform();
        double[] whole = power.clone();
        while (found.size() < MOST_LINES && takeStrongest()) {
            transform();
        }
        int group = Series.POINTS / SHOWN_POINTS;
        double[] hz = new double[SHOWN_POINTS - first / group];
        double[] amplitudes = new double[hz.length];
        for (int i = 0; i < hz.length; i++) {
            int from = (first / group + i) * group;
            double frequency = (from + (group - 1) / 2.0) / Series.SIZE;
            double highest = Arrays.stream(whole, from, from + group).max().orElseThrow();
            hz[i] = frequency * rateHz;
            amplitudes[i] = Math.sqrt(highest) / response(frequency);
        }
        List<Ripple.Line> lines = found.stream()
                .map(this::line)
                .sorted(Comparator.comparingDouble(line -> -line.amplitude()))
                .toList();
        return new Ripple(hz, amplitudes, lines, Math.sqrt(white * (threshold - 1)));
    }

    /** A window averages the tune over its length, and the trend takes some of a slow line. */
    private static double response(double frequency) {
        return Math.sin(Math.PI * frequency) / (Math.PI * frequency) * Trend.passed(frequency);
    }

    private Ripple.Line line(Found line) {
        double noise = white * line.colour;
        double squared = Math.max(line.squared - noise * (1 - 0.5 / averaged), noise / averaged);
        double amplitude = Math.sqrt(squared) / response(line.frequency);
        double sigma = Math.sqrt(noise / (2 * averaged) * (1 + noise / (2 * squared))) / response(line.frequency);
        return new Ripple.Line(line.frequency * rateHz, amplitude, Math.hypot(sigma, GAIN_SIGMA * amplitude));
    }

    private void transform() {
        Arrays.setAll(weights, i -> stretches.get(i).information());
        double total = Arrays.stream(weights).sum();
        Arrays.fill(power, 0);
        double length = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
            stretches.get(i).addSpectrum(power, weights[i]);
            length += weights[i] * stretches.get(i).values().length;
        }
        resolution = 1 / length;
        first = (int) (Series.SIZE * Math.max(LOWEST, LEAST_PERIODS * resolution));
        // With these weights each stretch adds the same noise, so the sum has a gamma distribution.
        averaged = weights.length;
        var noise = new GammaDistribution(null, averaged, 1 / averaged, 1e-4);
        median = noise.inverseCumulativeProbability(0.5);
        white = new Median().evaluate(power, first, Series.POINTS - first) / median;
        double anywhere = 3 * length / 2;
        double atMains = Math.min(anywhere, 0.03 * rateHz + 3);
        threshold = noise.inverseCumulativeProbability(1 - FALSE_ALARM / anywhere);
        mainsThreshold = noise.inverseCumulativeProbability(1 - FALSE_ALARM / atMains);
    }

    private boolean takeStrongest() {
        int best = 0;
        double bestColour = 1;
        int end = (int) (Series.POINTS - 2 * Series.SIZE * resolution);
        for (int point = first; point < end; point++) {
            double own = power[point];
            if (own > power[best]
                    && own > white * mainsThreshold
                    && own >= Math.max(power[point - 1], power[point + 1])) {
                double colour = colour(point);
                // A programme that repeats leaves the same fringes in every stretch, so its part does not average.
                double needed =
                        (isMains(point) ? mainsThreshold : threshold) - (colour - 1) * Math.log(FALSE_ALARM / end);
                if (own > white * needed && !isSkirt(point)) {
                    best = point;
                    bestColour = colour;
                }
            }
        }
        if (best == 0) {
            return false;
        }
        double bend = 2 * power[best] - power[best - 1] - power[best + 1];
        double frequency = (best + (bend > 0 ? (power[best + 1] - power[best - 1]) / (2 * bend) : 0)) / Series.SIZE;
        double squared = 0;
        for (int i = 0; i < weights.length; i++) {
            squared += weights[i] * stretches.get(i).removeSine(frequency);
        }
        found.add(new Found(frequency, squared, bestColour));
        return true;
    }

    /** The spectrum around a point over the white noise; 1 unless it is clearly higher. */
    private double colour(int point) {
        int reach = (int) Math.min(point - first / 3.0, NEIGHBOURHOOD * resolution * Series.SIZE);
        double[] around = Arrays.copyOfRange(power, point - reach, Math.min(Series.POINTS, point + reach + 1));
        int lobe = (int) (resolution * Series.SIZE);
        for (int i = 0; i < around.length; i++) {
            double passed = Trend.passed((double) (point - reach + i) / Series.SIZE);
            around[i] = Math.abs(i - reach) < lobe ? Double.NaN : around[i] / (passed * passed);
        }
        double ratio = new Median().evaluate(around) / (median * white);
        double independent = averaged * around.length / (resolution * Series.SIZE);
        return ratio > 1 + 3 / Math.sqrt(independent) ? ratio : 1;
    }

    private boolean isMains(int point) {
        double hz = rateHz * point / Series.SIZE;
        double tolerance = MAINS_TOLERANCE * hz + rateHz * resolution / 2;
        return Arrays.stream(MAINS_HZ).anyMatch(mains -> Math.abs(Math.IEEEremainder(hz, mains)) < tolerance);
    }

    private boolean isSkirt(int point) {
        for (Found line : found) {
            double apart = Math.abs((double) point / Series.SIZE - line.frequency) / resolution;
            if (apart < SKIRT_REACH || power[point] < line.squared * Math.pow(SKIRT_SHARE / apart, 2)) {
                return true;
            }
        }
        return false;
    }
}
