package org.tuneioc.optics;

import java.util.Arrays;

/**
 * A sideband's second moment, without what the transform adds.
 *
 * @param variance in tune squared
 * @param lineRatio the power of a line at the tune over the rest; NaN if the sideband is too narrow to tell
 * @param finding {@link Finding#MEASURED}, or why this sideband is of no use
 */
record Width(Measured variance, double lineRatio, Finding finding) {
    /** In rms widths: how far the fit reaches, how far the beam and its last tails do, and how much must be in band and unmasked. */
    private static final double REACH = 7;

    private static final double BEAM_REACH = 3.5;
    private static final double TAIL_REACH = 4.5;
    private static final double NEEDED_REACH = 2.5;
    private static final double LEAST_UNMASKED = 0.7;

    /** In standard deviations. */
    private static final double LEAST_SIGNIFICANCE = 8;

    private static final double SPUR_SIGMAS = 5.5;

    /** Within the beam, a line with less than this share of its power is left to the fit, whose error bar it widens. */
    private static final double LEAST_SPUR = 0.005;

    /** The most that the floor may be off, and the most chi-square per group where no beam can explain a misfit. */
    private static final double MOST_FLOOR_ERROR = 0.25;

    private static final double MOST_MISFIT = 2;

    /** By this share of the variance a Gaussian fit may miss the second moment of a plausible distribution. */
    private static final double SHAPE_SIGMA = 0.06;

    /** The tracker leans towards whichever satellite is strong, which moves up to this share of one to the centre. */
    private static final double DRAWN_IN = 0.5;

    /** A taper changes the tails that the transform gives a sideband: by this much of its width times a look's. */
    private static final double TAIL_SIGMA = 0.1;

    /** The pickup's response and the floor are not flat. They are taken to bend on this scale in tune, up to a share. */
    private static final double BEND_WIDTH = 0.035;

    private static final double MOST_BEND = 0.25;

    static Width of(Outline outline, Comb comb) {
        double spacing = comb.spacing();
        Profile profile = outline.profile();
        if (outline.significance() < LEAST_SIGNIFICANCE) {
            return unusable(isCut(profile, profile.lineWidth()) ? Finding.CUT : Finding.WEAK);
        }
        var shapes = new Shapes(profile, spacing);
        double[] looks = profile.looks().clone();
        boolean freeLine = outline.wide() && outline.width() > 1.5 * spacing;
        double start = Math.pow(Math.max(0.8 * outline.width(), spacing / 2), 2);
        ShapeFit fit = fit(profile, looks, shapes, comb, freeLine, start);
        int passes = 0;
        do {
            boolean hidden = hideSpurs(profile, looks, fit, spacing);
            fit = fit(profile, looks, shapes, comb, freeLine, fit.variance);
            passes += hidden ? 1 : 3;
        } while (passes < 3);
        double width = rms(profile, fit.variance);
        if (isCut(profile, width)) {
            return unusable(Finding.CUT);
        }
        if (isMasked(profile, looks, width) || Math.abs(fit.floor() - 1) > MOST_FLOOR_ERROR || isLopsided(fit, width)) {
            return unusable(Finding.INTERFERENCE);
        }
        if (!(fit.area > 2 * fit.areaSigma || !freeLine)) {
            return unusable(Finding.WEAK);
        }
        return new Width(moment(profile, fit, width), freeLine ? fit.lineRatio() : Double.NaN, Finding.MEASURED);
    }

    private static Width unusable(Finding why) {
        return new Width(Measured.NONE, Double.NaN, why);
    }

    private static double rms(Profile profile, double variance) {
        return Math.sqrt(variance + profile.lineWidth() * profile.lineWidth());
    }

    private static ShapeFit fit(
            Profile profile, double[] looks, Shapes shapes, Comb comb, boolean freeLine, double start) {
        double spacing = comb.spacing();
        double width = rms(profile, start);
        double cells = Math.max(width / 3, profile.resolution()) / profile.cellWidth();
        double group = spacing > 0 ? spacing : (2 * Math.floor(cells / 2) + 1) * profile.cellWidth();
        var groups = new Groups(profile, looks, group, Math.max(REACH * width, (spacing > 0 ? 6 : 12) * group));
        return new ShapeFit(profile, groups, shapes, comb, freeLine, start);
    }

    /** Takes the looks from narrow lines that the fit does not explain, and their skirts. Satellites are no spurs. */
    private static boolean hideSpurs(Profile profile, double[] looks, ShapeFit fit, double spacing) {
        double width = rms(profile, fit.variance);
        int inner =
                profile.cellsTo(spacing > 0 ? BEAM_REACH * width + spacing : Outline.LINE_REACH * profile.lineWidth());
        int outer = profile.cellsTo(fit.groups.offset(fit.groups.count));
        double cellsPerLook = Math.max(1, profile.resolution() / profile.cellWidth());
        double[] before = looks.clone();
        for (int cell = Profile.CENTRE - outer; cell <= Profile.CENTRE + outer; cell++) {
            double model = fit.modelAt(cell);
            double excess = profile.level()[cell] - model;
            boolean inBeam = Math.abs(profile.offset(cell)) < TAIL_REACH * width;
            double least = inBeam ? Math.max(model, LEAST_SPUR * fit.area / profile.resolution()) : model / 4;
            if (Math.abs(cell - Profile.CENTRE) > inner && before[cell] > 0 && excess > least) {
                // The cube root of a mean of looks is nearly normal.
                double sigmas =
                        (Math.cbrt(profile.level()[cell] / model) - 1) * 3 * Math.sqrt(before[cell] * cellsPerLook);
                int skirt = (int) Math.ceil(cellsPerLook * (1 + Math.sqrt(excess / model)));
                if (sigmas > SPUR_SIGMAS) {
                    Arrays.fill(looks, Math.max(0, cell - skirt), Math.min(Profile.CELLS, cell + skirt + 1), 0);
                }
            }
        }
        return !Arrays.equals(before, looks);
    }

    private static boolean isCut(Profile profile, double width) {
        int reach = profile.cellsTo(NEEDED_REACH * width);
        double[] inBand = profile.inBand();
        double least = Math.min(inBand[Profile.CENTRE - reach], inBand[Profile.CENTRE + reach]);
        return least <= inBand[Profile.CENTRE] / 2 + 1e-6;
    }

    private static boolean isMasked(Profile profile, double[] looks, double width) {
        for (int side = -1; side <= 1; side += 2) {
            double seen = 0;
            double possible = 0;
            for (int d = 0; d <= profile.cellsTo(NEEDED_REACH * width); d++) {
                seen += looks[Profile.CENTRE + side * d];
                possible += profile.inBand()[Profile.CENTRE + side * d];
            }
            if (seen < LEAST_UNMASKED * possible) {
                return true;
            }
        }
        return false;
    }

    /** Whether there is a misfit that no momentum distribution explains: on one side alone, or beyond the beam. */
    private static boolean isLopsided(ShapeFit fit, double width) {
        double[] chiSquare = new double[2];
        int[] terms = new int[2];
        for (int above = fit.groups.middle + 1; above < fit.groups.count; above++) {
            int below = 2 * fit.groups.middle - above;
            if (fit.groups.offset(above) > TAIL_REACH * width + fit.groups.width) {
                for (int group : new int[] {below, above}) {
                    chiSquare[0] += fit.residual[group] * fit.residual[group] / fit.noise[group];
                    terms[0] += fit.groups.looks[group] > 0 ? 1 : 0;
                }
            } else if (fit.groups.looks[above] > 0 && fit.groups.looks[below] > 0) {
                double odd = fit.residual[above] - fit.residual[below];
                chiSquare[1] += odd * odd / (fit.noise[above] + fit.noise[below]);
                terms[1]++;
            }
        }
        return !(chiSquare[0] <= MOST_MISFIT * terms[0] + 16 && chiSquare[1] <= MOST_MISFIT * terms[1] + 16);
    }

    /**
     * The fit is precise but assumes a Gaussian; the plain second moment assumes nothing but is noisy. This weighs them,
     * and leans on the moment where they differ.
     */
    private static Measured moment(Profile profile, ShapeFit fit, double width) {
        double difference = 0;
        double noise = 0;
        double chiSquare = 0;
        int terms = 0;
        for (int g = 0; g < fit.groups.count; g++) {
            double offset = fit.groups.offset(g);
            if (fit.groups.looks[g] > 0) {
                chiSquare += fit.residual[g] * fit.residual[g] / fit.noise[g];
                terms++;
                double lever = (offset * offset - fit.variance) * fit.groups.width / fit.area;
                boolean inside = Math.abs(offset) <= BEAM_REACH * width;
                difference += inside ? lever * fit.residual[g] : 0;
                noise += inside ? lever * lever * fit.noise[g] : 0;
            }
        }
        double shape = Math.pow(SHAPE_SIGMA * width * width, 2) + Math.max(0, difference * difference - 2 * noise);
        double trust = shape / (shape + noise);
        double misfit = Math.max(1, chiSquare / Math.max(1, terms - 5));
        double tails = TAIL_SIGMA * profile.resolution() * width + profile.blur() / 2;
        double total = misfit * (fit.varianceSigma * fit.varianceSigma + trust * noise) + tails * tails;
        total += Math.pow(DRAWN_IN * fit.central * fit.variance, 2);
        total += Math.pow(Math.min(MOST_BEND, Math.pow(width / BEND_WIDTH, 2)) * width * width, 2);
        return new Measured(fit.variance + trust * difference, Math.sqrt(total));
    }
}
