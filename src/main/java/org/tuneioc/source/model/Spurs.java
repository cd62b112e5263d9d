package org.tuneioc.source.model;

import java.util.Arrays;
import java.util.List;

/** Drifting lines. Within a block each has one frequency, so that a short table, turned in phase, gives all of it. */
final class Spurs {
    private static final int PIECE = 128;

    private final Defects.Spur[] lines;
    private final double rateHz;
    private final double[] amplitudes;
    private final double[] turns;
    private final float[] cosines = new float[PIECE];
    private final float[] sines = new float[PIECE];
    private final float[] piece = new float[PIECE];

    Spurs(List<Defects.Spur> spurs, double sampleRateHz) {
        lines = spurs.toArray(new Defects.Spur[0]);
        rateHz = sampleRateHz;
        amplitudes = spurs.stream()
                .mapToDouble(spur -> Math.sqrt(2) * Math.pow(10, spur.db() / 20))
                .toArray();
        turns = new double[lines.length];
    }

    /** Over the rms of the white noise. */
    double peak() {
        return Arrays.stream(amplitudes).sum();
    }

    void addTo(float[] out, int count, double startS, float noiseRms) {
        for (int n = 0; n < lines.length; n++) {
            double frequency = lines[n].frequencyHzAt(startS + count / rateHz / 2) / rateHz % 1;
            addLine(out, count, noiseRms * amplitudes[n], 2 * Math.PI * turns[n], 2 * Math.PI * frequency);
            turns[n] = (turns[n] + count * frequency) % 1;
        }
    }

    private void addLine(float[] out, int count, double amplitude, double phase, double step) {
        tabulate(step);
        double re = amplitude * Math.cos(phase);
        double im = amplitude * Math.sin(phase);
        double leapRe = Math.cos(step * PIECE);
        double leapIm = Math.sin(step * PIECE);
        for (int at = 0; at < count; at += PIECE) {
            int length = Math.min(PIECE, count - at);
            System.arraycopy(out, at, piece, 0, length);
            Mixer.addMultiples(piece, (float) re, cosines, (float) -im, sines, PIECE);
            System.arraycopy(piece, 0, out, at, length);
            double turned = re * leapRe - im * leapIm;
            im = im * leapRe + re * leapIm;
            re = turned;
        }
    }

    private void tabulate(double step) {
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        double re = 1;
        double im = 0;
        for (int i = 0; i < PIECE; i++) {
            cosines[i] = (float) re;
            sines[i] = (float) im;
            double turned = re * stepRe - im * stepIm;
            im = im * stepRe + re * stepIm;
            re = turned;
        }
    }

    void rewind() {
        Arrays.fill(turns, 0);
    }
}
