package org.tuneioc.spectrum;

import static org.tuneioc.spectrum.BandAverage.POINTS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of the empty ring. They are found only without beam, but followed with it too, since spurs drift. */
final class LearnedLines {
    /** In standard deviations: a line anywhere, a known one where it is expected, and one that stands on a sideband. */
    private static final double FOUND = 5.5;

    private static final double KEPT = 3.5;
    private static final double ON_SIDEBAND = 8;

    /** All in looks: where a line's surroundings begin and end, and how far from its place it is sought. */
    private static final double NEAR = 2.5;

    private static final int SIDE_LOOKS = 12;
    private static final double MOST_SEARCH = 40;
    private static final double MOST_DOUBT = 4;

    /** An unseen line is assumed to wander by this many looks a second, besides its measured drift. */
    private static final double WANDER = 1;

    /** The factor by which a line's power may differ from the learned one when it is found away from its place. */
    private static final double POWER_CHANGE = 3;

    /** A line goes once the empty ring has lacked it this many times as long as it showed it, or for this long. */
    private static final double ABSENCE = 3;

    private static final double MOST_ABSENT_SECONDS = 5;

    /** The drift is averaged over this long. */
    private static final double DRIFT_SECONDS = 0.1;

    /** One line. */
    static final class Line {
        double frequencyHz;
        double power;
        double driftHzPerS;

        /** Of empty ring: with it, and without it since then. */
        double seenSeconds;

        double absentSeconds;

        /** Of any time, since it was last located. */
        double unseenSeconds;

        boolean believed;
    }

    final Line[] lines = new Line[Background.MAX_LINES];
    int count;

    private final Medians medians = new Medians(SIDE_LOOKS);
    private final double[] side = new double[SIDE_LOOKS];
    private final double[] sums = new double[POINTS + 1];
    private final boolean[] taken = new boolean[POINTS];

    // Of the point that was last measured.
    private double baseline;
    private double power;
    private double frequencyHz;

    LearnedLines() {
        Arrays.setAll(lines, i -> new Line());
    }

    Line add(double lineHz, double linePower, double seenSeconds) {
        Line line = lines[count++];
        line.frequencyHz = lineHz;
        line.power = linePower;
        line.driftHzPerS = 0;
        line.seenSeconds = seenSeconds;
        line.absentSeconds = 0;
        line.unseenSeconds = 0;
        line.believed = false;
        return line;
    }

    void passTime(double seconds) {
        for (int i = 0; i < count; i++) {
            lines[i].unseenSeconds += seconds;
        }
    }

    /** How far from its last place a line may be by now, for a mask. */
    static double doubtHz(Line line, double resolutionHz, double lagSeconds) {
        double driftHz = Math.abs(line.driftHzPerS) * lagSeconds;
        return driftHz + Math.min(MOST_DOUBT * resolutionHz, wanderHz(line, resolutionHz));
    }

    private static double wanderHz(Line line, double resolutionHz) {
        return line.unseenSeconds * (1.5 * Math.abs(line.driftHzPerS) + WANDER * resolutionHz);
    }

    /**
     * Locates the known lines: in the latest spectrum or, if they are too faint for that, in the slow one.
     *
     * @param floor the learned floor if there is beam, which raises it; else null
     */
    void follow(BandAverage latest, BandAverage slow, @Nullable LearnedFloor floor) {
        for (int i = count - 1; i >= 0; i--) {
            Line line = lines[i];
            boolean seen = locate(line, latest, floor) || (isFaint(line, latest) && locate(line, slow, floor));
            if (floor == null) {
                line.seenSeconds += seen ? latest.seconds : 0;
                line.absentSeconds = seen ? 0 : line.absentSeconds + latest.seconds;
            }
            double patience = Math.min(MOST_ABSENT_SECONDS, Math.max(slow.seconds / 2, ABSENCE * line.seenSeconds));
            if (line.absentSeconds > patience) {
                lines[i] = lines[--count];
                lines[count] = line;
            }
        }
    }

    /** Adds the lines of an empty ring's spectrum that are not yet known. A slow one gives only what is faint. */
    void discover(BandAverage spectrum, BandAverage latest) {
        double look = spectrum.lookPoints();
        Arrays.fill(taken, false);
        for (int i = 0; i < count; i++) {
            take(spectrum, lines[i].frequencyHz);
        }
        float[] density = spectrum.density;
        BandAverage.accumulate(density, sums);
        int reach = (int) Math.round(look / 2 + 0.1);
        int wide = (int) (SIDE_LOOKS * look);
        double least = Noise.limit(FOUND - 2, spectrum.looks(2.0 * reach + 1));
        for (int point = 1; point < POINTS - 1 && count < lines.length; point++) {
            if (!taken[point]
                    && density[point] >= density[point - 1]
                    && BandAverage.around(sums, point, reach) > least * lowerSide(point, wide)
                    && highest(density, point, NEAR * look) == point
                    && measure(spectrum, point) > FOUND) {
                Line line = add(frequencyHz, power, spectrum.seconds);
                count -= spectrum == latest || isFaint(line, latest) ? 0 : 1;
                take(spectrum, frequencyHz);
            }
        }
    }

    /** Believes the lines that have lasted, given how much empty ring has been seen in all. */
    void judge(double emptySeconds) {
        for (int i = 0; i < count; i++) {
            Line line = lines[i];
            line.believed |= Patience.believes(line.seenSeconds, emptySeconds - line.seenSeconds);
        }
    }

    /** Replaces each line, and the nearest of its leakage, by a straight line between its surroundings. */
    void cutOut(BandAverage spectrum) {
        double look = spectrum.lookPoints();
        for (int i = 0; i < count; i++) {
            int point = Math.min(POINTS - 1, BandAverage.clamp(spectrum.pointOf(lines[i].frequencyHz)));
            measure(spectrum, point);
            double height = Math.max(0, power / (baseline * look * spectrum.stepHz));
            double reach = look * (1.5 + Math.min(SIDE_LOOKS, Math.sqrt(height) / 2));
            double left = sideMedian(spectrum, point, -1, reach);
            double right = sideMedian(spectrum, point, 1, reach);
            int from = BandAverage.clamp(point - reach);
            int to = BandAverage.clamp(point + reach + 1);
            for (int at = from; at < to; at++) {
                spectrum.density[at] = (float) (left + (right - left) * (at - from + 0.5) / (to - from));
            }
        }
    }

    private double lowerSide(int point, int wide) {
        int half = wide / 2;
        return Math.min(
                BandAverage.around(sums, Math.max(0, point - half - 1), half),
                BandAverage.around(sums, Math.min(POINTS - 1, point + half + 1), half));
    }

    private void take(BandAverage spectrum, double lineHz) {
        double point = spectrum.pointOf(lineHz);
        double reach = NEAR * spectrum.lookPoints();
        Arrays.fill(taken, BandAverage.clamp(point - reach), BandAverage.clamp(point + reach + 1), true);
    }

    /** Whether the latest spectrum cannot be relied on to show it. */
    private boolean isFaint(Line line, BandAverage latest) {
        measure(latest, Math.min(POINTS - 1, BandAverage.clamp(latest.pointOf(line.frequencyHz))));
        double points = 2 * latest.lookPoints();
        return 1 + line.power / (baseline * points * latest.stepHz) < Noise.limit(2 * FOUND, latest.looks(points));
    }

    private boolean locate(Line line, BandAverage spectrum, @Nullable LearnedFloor floor) {
        double look = spectrum.lookPoints();
        double lookHz = look * spectrum.stepHz;
        double place = spectrum.pointOf(line.frequencyHz);
        double search = Math.min(MOST_SEARCH, NEAR + wanderHz(line, lookHz) / lookHz) * look;
        if (!isAt(line, spectrum, highest(spectrum.density, place, 1.5 * look), KEPT, floor)
                && !(isAt(line, spectrum, highest(spectrum.density, place, search), FOUND, floor)
                        && power < POWER_CHANGE * line.power
                        && !isAnother(line, lookHz))) {
            return false;
        }
        double elapsed = Math.max(line.unseenSeconds, 1 / spectrum.resolutionHz);
        double share = Math.min(1, elapsed / DRIFT_SECONDS);
        line.driftHzPerS += share * ((frequencyHz - line.frequencyHz) / elapsed - line.driftHzPerS);
        line.frequencyHz = frequencyHz;
        line.power += (floor == null ? 0.25 : 0.02) * (Math.min(power, POWER_CHANGE * line.power) - line.power);
        line.unseenSeconds = 0;
        return true;
    }

    private boolean isAt(Line line, BandAverage spectrum, int point, double needed, @Nullable LearnedFloor floor) {
        double significance = measure(spectrum, point);
        boolean onSideband = floor != null && baseline > 2 * floor.density[point];
        return significance > (onSideband ? ON_SIDEBAND : needed)
                && (floor == null || power > line.power / POWER_CHANGE)
                && highest(spectrum.density, point, spectrum.lookPoints()) == point;
    }

    private boolean isAnother(Line line, double lookHz) {
        for (int i = 0; i < count; i++) {
            if (lines[i] != line && Math.abs(lines[i].frequencyHz - frequencyHz) < lookHz) {
                return true;
            }
        }
        return false;
    }

    private static int highest(float[] density, double centre, double reach) {
        int best = Math.min(POINTS - 1, BandAverage.clamp(centre - reach));
        for (int point = best + 1; point < BandAverage.clamp(centre + reach + 1); point++) {
            best = density[point] > density[best] ? point : best;
        }
        return best;
    }

    /** Measures a line at this point against the higher of its sides, so that no step is one. Returns its significance. */
    private double measure(BandAverage spectrum, int point) {
        double look = spectrum.lookPoints();
        baseline = Math.max(sideMedian(spectrum, point, -1, NEAR * look), sideMedian(spectrum, point, 1, NEAR * look));
        int from = BandAverage.clamp(point - look);
        int to = BandAverage.clamp(point + look + 1);
        double excess = 0;
        double above = Double.MIN_NORMAL;
        double moment = 0;
        for (int at = from; at < to; at++) {
            double own = spectrum.density[at] - baseline;
            excess += own;
            above += Math.max(0, own);
            moment += Math.max(0, own) * (at - point);
        }
        power = excess * spectrum.stepHz;
        frequencyHz = spectrum.frequencyHz(point + moment / above);
        return Noise.significance(1 + excess / (to - from) / baseline, spectrum.looks(to - from));
    }

    /** Beyond an end of the band, the other side stands in. */
    private double sideMedian(BandAverage spectrum, int point, int direction, double gap) {
        double look = spectrum.lookPoints();
        double far = point + direction * (gap + SIDE_LOOKS * look);
        int towards = far >= 0 && far < POINTS ? direction : -direction;
        for (int i = 0; i < SIDE_LOOKS; i++) {
            side[i] = spectrum.density[Math.min(POINTS - 1, BandAverage.clamp(point + towards * (gap + i * look)))];
        }
        return medians.of(side, 0, SIDE_LOOKS);
    }
}
