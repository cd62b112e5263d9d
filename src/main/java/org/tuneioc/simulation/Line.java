package org.tuneioc.simulation;

/** A carrier whose complex envelope is known once per segment of samples, and interpolated by a cubic in between. */
final class Line {
    private final double[] re = new double[4];
    private final double[] im = new double[4];
    private boolean begun;

    void push(double newRe, double newIm) {
        for (int i = 0; i < 3; i++) {
            re[i] = begun ? re[i + 1] : newRe;
            im[i] = begun ? im[i + 1] : newIm;
        }
        re[3] = newRe;
        im[3] = newIm;
        begun = true;
    }

    /** Adds one segment. The carrier's phase is in turns, and its frequency in turns per sample. */
    void addTo(float[] segment, double amplitude, double phase, double frequency) {
        double carrierRe = amplitude * Math.cos(2 * Math.PI * (phase % 1));
        double carrierIm = amplitude * Math.sin(2 * Math.PI * (phase % 1));
        double stepRe = Math.cos(2 * Math.PI * frequency);
        double stepIm = Math.sin(2 * Math.PI * frequency);
        double perSample = 1.0 / segment.length;
        for (int i = 0; i < segment.length; i++) {
            segment[i] += (float) (spline(re, i * perSample) * carrierRe - spline(im, i * perSample) * carrierIm);
            double turned = carrierRe * stepRe - carrierIm * stepIm;
            carrierIm = carrierIm * stepRe + carrierRe * stepIm;
            carrierRe = turned;
        }
    }

    /** Catmull-Rom, between the two middle values. */
    private static double spline(double[] v, double x) {
        double cubic = 3 * (v[1] - v[2]) + v[3] - v[0];
        double square = 2 * v[0] - 5 * v[1] + 4 * v[2] - v[3];
        return v[1] + 0.5 * x * (v[2] - v[0] + x * (square + x * cubic));
    }
}
