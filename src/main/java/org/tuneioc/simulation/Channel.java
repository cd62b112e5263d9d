package org.tuneioc.simulation;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One plane's samples: the pickup's signal and noise, through the front end if there is one. The noise's rms is 1. */
final class Channel {
    private final DoubleSupplier signal;
    private final DoubleSupplier noise;
    private final double signalRms;
    private final @Nullable Decimator decimator;
    private final float[] group;
    private final double noiseRms;
    private final double step;
    private final double highestCode;
    private boolean clipped;

    /** The signal and the noise come at the ADC's rate. The noise and each sideband have unit power. */
    Channel(Setup setup, DoubleSupplier signal, DoubleSupplier noise) {
        Adc adc = setup.adc();
        this.signal = signal;
        this.noise = noise;
        group = new float[adc == null ? 1 : adc.decimation()];
        signalRms = Math.pow(10, setup.snrDb() / 20);
        decimator = adc == null ? null : new Decimator(setup.band(), setup.sampleRateHz(), group.length);
        noiseRms = decimator == null ? 1 : 1 / Math.sqrt(decimator.noiseGain());
        step = adc == null ? 0 : 2 * adc.range() * noiseRms / (1 << adc.bits());
        highestCode = adc == null ? 0 : (1 << adc.bits()) / 2.0 - 0.5;
        for (int i = 0; decimator != null && i < Decimator.DELAY; i++) {
            next(setup.noiseGain().applyAsDouble(0));
        }
    }

    double next(double noiseGain) {
        if (decimator == null) {
            return analogue(noiseGain);
        }
        for (int i = 0; i < group.length; i++) {
            double code = Math.floor(analogue(noiseGain) / step) + 0.5;
            clipped |= Math.abs(code) > highestCode;
            group[i] = (float) (step * Math.max(-highestCode, Math.min(highestCode, code)));
        }
        return decimator.decimate(group);
    }

    private double analogue(double noiseGain) {
        return signalRms * signal.getAsDouble() + noiseGain * noiseRms * noise.getAsDouble();
    }

    /** Whether the ADC's range was exceeded since this was last asked. */
    boolean takeClipped() {
        boolean was = clipped;
        clipped = false;
        return was;
    }
}
