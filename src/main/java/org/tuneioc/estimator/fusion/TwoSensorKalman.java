package org.tuneioc.estimator.fusion;

import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;

/** The paper's adaptive Kalman filter: each sensor's noise, and the process noise, are learned from the residuals. */
final class TwoSensorKalman {
    /** Medians repeat values, so residuals reach zero; without a floor one sensor would take all the weight for good. */
    private static final double MIN_VARIANCE = 1e-10;

    double tune = Double.NaN;

    /** The second sensor has the rest. */
    double firstWeight = Double.NaN;

    private double variance;
    private double processNoise;
    private double firstNoise;
    private double secondNoise;

    void clear() {
        tune = Double.NaN;
        firstWeight = Double.NaN;
    }

    void update(double first, double second, PlaneSettings settings) {
        if (Double.isNaN(tune)) {
            tune = (first + second) / 2;
            variance = settings.get(Parameter.KALMAN_P0);
            processNoise = settings.get(Parameter.KALMAN_Q0);
            firstNoise = settings.get(Parameter.KALMAN_R0);
            secondNoise = firstNoise;
        }
        double alpha = settings.get(Parameter.KALMAN_ALPHA);
        double predicted = variance + processNoise;
        firstNoise = adapt(firstNoise, first - tune, alpha);
        secondNoise = adapt(secondNoise, second - tune, alpha);
        firstWeight = secondNoise / (firstNoise + secondNoise);
        double residual = firstWeight * first + (1 - firstWeight) * second - tune;
        double gain = predicted / (predicted + firstWeight * firstNoise);
        tune += gain * residual;
        variance = (1 - gain) * predicted;
        processNoise = adapt(processNoise, residual, alpha);
    }

    private static double adapt(double noise, double residual, double alpha) {
        return Math.max(MIN_VARIANCE, alpha * residual * residual + (1 - alpha) * noise);
    }
}
