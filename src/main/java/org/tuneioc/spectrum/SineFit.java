package org.tuneioc.spectrum;

/** Fits a sine of known frequency and chirp to samples by least squares, and subtracts it. */
final class SineFit {
    /** The sample number is split at this, which keeps a float's phase good to 1e-4 cycles in long windows. */
    private static final int ROW = 256;

    /** Below this share of full rank, sine and cosine are one wave: the line is at an edge of the Nyquist zone. */
    private static final double MIN_RANK = 1e-3;

    private float[] time = new float[0];
    private float[] row = new float[0];
    private float[] column = new float[0];
    private float[] cos = new float[0];
    private float[] sin = new float[0];
    private float[] work = new float[0];
    private float[] spare = new float[0];

    private float cosAmplitude;
    private float sinAmplitude;

    void reserve(int length) {
        if (time.length >= length) {
            return;
        }
        int size = Vectors.ceilPowerOfTwo(length);
        time = new float[size];
        row = new float[size];
        column = new float[size];
        cos = new float[size];
        sin = new float[size];
        work = new float[size];
        spare = new float[size / 2];
        for (int i = 0; i < size; i++) {
            time[i] = (float) i;
            column[i] = (float) (i % ROW);
            row[i] = (time[i] - column[i]) / ROW;
        }
    }

    /** Subtracts the straight line that fits best: an ADC's offset, or the orbit and its drift. */
    void removeTrend(float[] x, int length) {
        // The first sample goes first, so that a large offset does not cost the sums their precision.
        Vectors.addConstant(x, -x[0], length);
        System.arraycopy(x, 0, work, 0, length);
        double mean = Vectors.sum(work, spare, length) / length;
        double middle = (length - 1) / 2.0;
        double slope = (dot(x, time, length) / length - mean * middle) * 12 / ((double) length * length - 1);
        Vectors.addScaled(x, (float) -slope, time, length);
        Vectors.addConstant(x, (float) (slope * middle - mean), length);
    }

    /**
     * Subtracts the sine that fits best.
     *
     * @param frequency in cycles per sample at the first sample, in any Nyquist zone
     * @param chirp its growth per sample
     */
    void remove(float[] x, int length, double frequency, double chirp) {
        Vectors.combine(work, wrap(frequency * ROW), row, wrap(frequency), column, length);
        Vectors.chirpAndWrap(work, (float) (chirp / 2), time, length);
        Vectors.cosine(cos, work, length);
        Vectors.sine(sin, work, length);
        double xc = dot(x, cos, length);
        double xs = dot(x, sin, length);
        double cc = dot(cos, cos, length);
        double cs = dot(cos, sin, length);
        double ss = length - cc;
        double determinant = cc * ss - cs * cs;
        boolean fullRank = determinant > MIN_RANK * length * length / 4;
        cosAmplitude = (float) (fullRank ? (xc * ss - xs * cs) / determinant : xc / length);
        sinAmplitude = (float) (fullRank ? (xs * cc - xc * cs) / determinant : xs / length);
        Vectors.addScaled(x, -cosAmplitude, cos, -sinAmplitude, sin, length);
    }

    /**
     * Subtracts a steady line whose frequency is known to a tenth of a bin, after one Gauss-Newton step on it, and then
     * what a steady change of its amplitude and phase explains. Returns its mean square.
     */
    double refineAndRemove(float[] x, int length, double frequency) {
        remove(x, length, frequency, 0);
        Vectors.combine(work, sinAmplitude, cos, -cosAmplitude, sin, length);
        Vectors.multiply(work, work, time, length);
        double pull = dot(x, work, length);
        double power = ((double) cosAmplitude * cosAmplitude + (double) sinAmplitude * sinAmplitude) / 2;
        double step = pull / (2 * Math.PI * power * Math.pow(length, 3) / 12);
        if (Math.abs(step) * length < 0.5) {
            Vectors.addScaled(x, cosAmplitude, cos, sinAmplitude, sin, length);
            remove(x, length, frequency + step, 0);
        }
        Vectors.combine(work, 1f / length, time, 0, time, length);
        Vectors.addConstant(work, -0.5f, length);
        Vectors.multiply(cos, cos, work, length);
        Vectors.multiply(sin, sin, work, length);
        float perSquare = 24f / length;
        Vectors.addScaled(
                x,
                (float) -dot(x, cos, length) * perSquare,
                cos,
                (float) -dot(x, sin, length) * perSquare,
                sin,
                length);
        return ((double) cosAmplitude * cosAmplitude + (double) sinAmplitude * sinAmplitude) / 2;
    }

    /** Multiplies by the Hann window. */
    void taper(float[] x, int length) {
        Vectors.combine(work, 1f / length, time, 0, time, length);
        Vectors.chirpAndWrap(work, 0, time, length);
        Vectors.cosine(cos, work, length);
        Vectors.multiply(cos, cos, x, length);
        Vectors.blend(x, 0.5f, -0.5f, cos, length);
    }

    private double dot(float[] u, float[] v, int length) {
        Vectors.multiply(work, u, v, length);
        return Vectors.sum(work, spare, length);
    }

    private static float wrap(double cycles) {
        return (float) (cycles - Math.rint(cycles));
    }
}
