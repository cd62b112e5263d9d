package org.tuneioc.optics;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Whittle's fit of one sideband: a sloping floor, the shape with its area, tilt and variance, and a line at the tune.
 * The line is a coherent oscillation or a bunch's central satellite, and says nothing of the momentum spread.
 */
final class ShapeFit {
    private static final int FLOOR = 0;
    private static final int SLOPE = 1;
    private static final int AREA = 2;
    private static final int TILT = 3;
    private static final int VARIANCE = 4;
    private static final int LINE = 5;
    private static final int PARAMETERS = 6;
    private static final int MOST_STEPS = 12;

    /** How well the whitening knows the floor. */
    private static final double FLOOR_SIGMA = 0.1;

    /** By this share a beam may differ from the Gaussian, group by group; and a satellite beside that. */
    private static final double SHAPE_TOLERANCE = 0.03;

    private static final double SATELLITE_TOLERANCE = 0.1;

    /** The relative spread of the synchrotron frequency, which sets how often a satellite's strength is drawn anew. */
    private static final double DETUNING = 0.03;

    final Groups groups;

    /** By group: the data less the model, and its variance, which is infinite without looks. */
    final double[] residual;

    final double[] noise;

    double variance;
    double varianceSigma;
    double area;
    double areaSigma;

    /** The uncertainty of the central satellite, as a share of the area. */
    double central;

    private final Profile profile;
    private final Shapes shapes;
    private final double spacing;
    private final Comb comb;
    private final boolean freeLine;
    private final double[] data;
    private final double[] lineByCell;
    private final double[] lineByGroup;
    private final double[] value = {1, 0, 0, 0, 0, 0};
    private double[] shapeByCell = new double[0];

    /** The fit starts from the given variance. */
    ShapeFit(Profile profile, Groups groups, Shapes shapes, Comb comb, boolean freeLine, double start) {
        this.profile = profile;
        this.groups = groups;
        this.shapes = shapes;
        spacing = comb.spacing();
        this.comb = comb;
        this.freeLine = freeLine;
        data = groups.mean(profile.level());
        lineByCell = shapes.withSlope(0)[0];
        lineByGroup = groups.mean(lineByCell);
        residual = new double[groups.count];
        noise = new double[groups.count];
        variance = start;
        for (int g = 0; g < groups.count; g++) {
            boolean core = Math.abs(groups.offset(g)) < 3 * Math.sqrt(start) + groups.width;
            area += core && groups.looks[g] > 0 ? (data[g] - 1) * groups.width : 0;
        }
        area = Math.max(area, 1e-3 * groups.width);
        double moved = step();
        for (int steps = 1; steps < MOST_STEPS && moved > 0.05; steps++) {
            moved = step();
        }
    }

    double floor() {
        return value[FLOOR];
    }

    /** The line's power over the rest of the sideband's. */
    double lineRatio() {
        return value[LINE] / area;
    }

    /** The model at a cell of the profile, but for the tilt. */
    double modelAt(int cell) {
        return value[FLOOR] + area * shapeByCell[cell] + value[LINE] * lineByCell[cell];
    }

    /** One of Gauss and Newton's, in units of the present area and variance. Returns its length in error bars. */
    private double step() {
        double[][] both = shapes.withSlope(variance);
        shapeByCell = both[0];
        double[] shape = groups.mean(both[0]);
        double[] slope = groups.mean(both[1]);
        double unit = variance + profile.lineWidth() * profile.lineWidth();
        double[][] normal = new double[PARAMETERS][PARAMETERS];
        double[] right = new double[PARAMETERS];
        for (int g = 0; g < groups.count; g++) {
            double signal = area * shape[g];
            double along = (g - groups.middle) / (groups.middle + 0.5);
            double odd = signal * groups.offset(g) / Math.sqrt(unit + spacing * spacing);
            double[] basis = {1, along, signal, odd, area * unit * slope[g], area * lineByGroup[g]};
            double line = value[LINE] * lineByGroup[g];
            double model = value[FLOOR] + value[SLOPE] * along + signal + value[TILT] * odd + line;
            residual[g] = data[g] - model;
            noise[g] = noiseAt(g, Math.max(0.5, model), signal);
            for (int i = 0; i < PARAMETERS && groups.looks[g] > 0; i++) {
                right[i] += basis[i] * residual[g] / noise[g];
                for (int j = 0; j < PARAMETERS; j++) {
                    normal[i][j] += basis[i] * basis[j] / noise[g];
                }
            }
        }
        central = Math.max(1e-4, comb.central() * shape[groups.middle] * groups.width);
        constrain(normal, right, LINE, value[LINE] / area, freeLine ? 1e3 : central);
        constrain(normal, right, FLOOR, value[FLOOR] - 1, FLOOR_SIGMA);
        constrain(normal, right, SLOPE, value[SLOPE], FLOOR_SIGMA);
        constrain(normal, right, TILT, value[TILT], 1);
        constrain(normal, right, AREA, 0, 10);
        constrain(normal, right, VARIANCE, 0, 10);
        return move(
                new LUDecomposition(new Array2DRowRealMatrix(normal, false), 0)
                        .getSolver()
                        .getInverse(),
                right,
                unit);
    }

    private double move(RealMatrix covariance, double[] right, double unit) {
        double[] change = covariance.operate(right);
        double length = 0;
        for (int i = 0; i < PARAMETERS; i++) {
            length += change[i] * right[i];
        }
        double share = Math.min(1, 0.6 / Math.max(Math.abs(change[AREA]), Math.abs(change[VARIANCE])));
        value[FLOOR] += share * change[FLOOR];
        value[SLOPE] += share * change[SLOPE];
        value[TILT] += share * change[TILT];
        value[LINE] += share * change[LINE] * area;
        varianceSigma = unit * Math.sqrt(covariance.getEntry(VARIANCE, VARIANCE));
        areaSigma = area * Math.sqrt(covariance.getEntry(AREA, AREA));
        area *= 1 + share * change[AREA];
        variance = Math.max(0, variance + share * change[VARIANCE] * unit);
        return Math.sqrt(length);
    }

    private double noiseAt(int group, double model, double signal) {
        double total = model * model / groups.looks[group] + Math.pow(SHAPE_TOLERANCE * signal, 2);
        int order = Math.abs(group - groups.middle);
        if (spacing > 0 && order > 0) {
            double draws = 1 + DETUNING * order * spacing * profile.turns();
            total += signal * signal * (1 / draws + SATELLITE_TOLERANCE * SATELLITE_TOLERANCE);
            total += order == 1 ? Math.pow(comb.spill() * (data[groups.middle] - 1), 2) : 0;
        }
        return total;
    }

    private static void constrain(double[][] normal, double[] right, int parameter, double off, double sigma) {
        normal[parameter][parameter] += 1 / (sigma * sigma);
        right[parameter] -= off / (sigma * sigma);
    }
}
