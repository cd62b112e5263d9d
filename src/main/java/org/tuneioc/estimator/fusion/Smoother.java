package org.tuneioc.estimator.fusion;

import java.util.Arrays;
import org.tuneioc.kernel.Convolution;
import org.tuneioc.kernel.Sums;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Vectors;

/** Gaussian smoothing of the folded spectrum, over one rms width of the sideband. */
final class Smoother {
    /** At this many line widths the sidelobes of a line merge into one slope. */
    private static final double MIN_LINE_WIDTHS = 1.5;

    private static final double KERNEL_WIDTHS = 3.5;

    /** The tune of point 0. */
    double firstTune;

    double spacing;
    int points;

    /** The folded spectrum's cells in a point. */
    int group;

    /** The kernel's rms width, in points. */
    double width;

    /** The rms width of a pure line before smoothing, in points. */
    double lineWidth;

    private final float[] excess = new float[Profile.MAX_POINTS];
    private final float[] looks = new float[Profile.MAX_POINTS];
    private final float[] kernel = new float[Convolution.MAX_REACH + 1];
    private final Convolution convolution = new Convolution();

    /** Adopts the spectrum's axis, and returns true if that is a change. */
    boolean align(FoldedSpectrum spectrum) {
        group = spectrum.cells > Profile.MAX_POINTS ? 2 : 1;
        double first = spectrum.tuneAt((group - 1) / 2.0);
        boolean changed =
                first != firstTune || spacing != group * spectrum.cellWidth || points != spectrum.cells / group;
        firstTune = first;
        spacing = group * spectrum.cellWidth;
        points = spectrum.cells / group;
        return changed;
    }

    double tuneAt(double point) {
        return firstTune + point * spacing;
    }

    /** Whether the latest window saw this tune itself, and not just through the kernel's tail. */
    boolean covers(int point) {
        return looks[point] > 0;
    }

    double pointAt(double tune) {
        return (tune - firstTune) / spacing;
    }

    void smooth(FoldedSpectrum spectrum, Profile result) {
        double sideband = Math.max(spectrum.sidebandWidth, spectrum.smoothingWidth);
        width = Math.max(1, Math.max(sideband, MIN_LINE_WIDTHS * spectrum.lineWidth) / spacing);
        lineWidth = spectrum.lineWidth / spacing;
        result.looksPerKernel = 2 * Math.sqrt(Math.PI * (width * width + lineWidth * lineWidth));
        int reach = buildKernel();
        gather(spectrum);
        convolution.run(excess, points, kernel, reach, result.excess);
        convolution.run(looks, points, kernel, reach, result.looks);
        result.points = points;
        result.updateScore();
    }

    /** Blends the latest window's excess, as it was before smoothing, into an average. */
    void blendUnsmoothed(float[] average, double share) {
        Vectors.blend(average, (float) (1 - share), (float) share, excess, points);
    }

    private void gather(FoldedSpectrum spectrum) {
        if (spectrum.fault != null) {
            Arrays.fill(excess, 0);
            Arrays.fill(looks, 0);
            return;
        }
        Sums.groups(spectrum.power, group * points, group, excess);
        Sums.groups(spectrum.looks, group * points, group, looks);
        Vectors.addScaled(excess, -1, looks, points);
    }

    private int buildKernel() {
        int reach = (int) Math.min(Convolution.MAX_REACH, Math.ceil(KERNEL_WIDTHS * width));
        double ratio = Math.exp(-0.5 / (width * width));
        double ratioStep = ratio * ratio;
        double weight = 1 / (width * Math.sqrt(2 * Math.PI));
        for (int tap = 0; tap <= reach; tap++) {
            kernel[tap] = (float) weight;
            weight *= ratio;
            ratio *= ratioStep;
        }
        return reach;
    }
}
