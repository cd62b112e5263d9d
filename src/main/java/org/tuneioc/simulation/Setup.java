package org.tuneioc.simulation;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** What to simulate. Setters return the set-up itself, and {@link #start} checks it as a whole. */
public final class Setup {
    public static final int DEFAULT_PARTICLES = 1000;
    public static final int MOST_PARTICLES = 1_000_000;
    public static final int MOST_SIDEBANDS = 64;
    public static final double MOST_SAMPLES = 2e9;

    private static final int PROBES = 10_007;

    private final Programme programme;
    private final Band band;
    private final double sampleRateHz;
    private Machine machine = Machine.SAPT;
    private double seconds = 0.35;
    private double snrDb = -20;
    private int channels = 1;
    private int particles = DEFAULT_PARTICLES;
    private double coherentShare;
    private double harmonicsDb = Double.NEGATIVE_INFINITY;
    private DoubleUnaryOperator noiseGain = t -> 1;
    private Defects defects = Defects.NONE;
    private boolean gated;
    private @Nullable RecordedNoise noise;
    private @Nullable Adc adc;

    public Setup(Programme programme, Band band, double sampleRateHz) {
        this.programme = programme;
        this.band = band;
        this.sampleRateHz =
                Range.of(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ).check("the sample rate in Hz", sampleRateHz);
    }

    /** The lowest sample rate that holds the passband in one Nyquist zone. */
    public static double lowestSampleRateHz(Band band) {
        return 2 * band.highHz() / Math.floor(band.highHz() / (band.highHz() - band.lowHz()) + 1e-9);
    }

    public Setup machine(Machine value) {
        Range.of(0, 0.1).check("the momentum spread", value.momentumSpread());
        Range.of(0, 0.1).check("the synchrotron tune", value.synchrotronTune());
        machine = value;
        return this;
    }

    public Setup seconds(double value) {
        seconds = Range.aboveZeroTo(MOST_SAMPLES / sampleRateHz).check("at this rate, the length in seconds", value);
        return this;
    }

    /** One sideband's power, its coherent line included, over the noise power of the samples. */
    public Setup snrDb(double value) {
        snrDb = Range.of(-200, 60).check("the SNR in dB", value);
        return this;
    }

    public Setup channels(int value) {
        channels = (int) Range.whole(1, 2).check("the number of planes", value);
        return this;
    }

    public Setup particles(int value) {
        particles = (int) Range.whole(1, MOST_PARTICLES).check("the number of particles", value);
        return this;
    }

    /** The share of a sideband's power that is a coherent line. */
    public Setup coherentShare(double value) {
        coherentShare = Range.of(0, 1).check("the coherent share", value);
        return this;
    }

    /** Adds revolution harmonics, each with this power over a sideband's. */
    public Setup harmonicsDb(double value) {
        harmonicsDb = Range.of(-200, 80).check("the harmonics' power in dB", value);
        return this;
    }

    /** A factor on the noise's amplitude, by the time in seconds. */
    public Setup noiseGain(DoubleUnaryOperator value) {
        noiseGain = value;
        return this;
    }

    /** In place of white noise. */
    public Setup noise(RecordedNoise value) {
        noise = value;
        return this;
    }

    public Setup adc(Adc value) {
        adc = value;
        return this;
    }

    public Setup defects(Defects value) {
        defects = value;
        return this;
    }

    /** Whether the blocks say when there is no beam. */
    public Setup gated(boolean value) {
        gated = value;
        return this;
    }

    /** The same seed gives the same samples. Leave the set-up unchanged while they are read. */
    public Simulation start(long seed) {
        double zoneHz = sampleRateHz / 2;
        if (band.highHz() > (Math.floor(band.lowHz() / zoneHz + 1e-9) + 1 + 1e-9) * zoneHz) {
            throw new BadInputException("at " + Words.number(sampleRateHz) + " samples a second the passband spans two"
                    + " Nyquist zones; choose another rate, such as " + Words.number(lowestSampleRateHz(band)));
        }
        if (adc != null && adc.decimation() < Adc.leastDecimation(band, sampleRateHz)) {
            throw new BadInputException("the ADC must sample faster than twice the passband's upper edge;"
                    + " choose a decimation of at least " + Adc.leastDecimation(band, sampleRateHz));
        }
        if (noise != null && adc != null) {
            throw new BadInputException("recorded noise has been through a front end already; leave out one of them");
        }
        if (noise != null && Math.abs(noise.sampleRateHz() / sampleRateHz - 1) > 1e-6) {
            throw new BadInputException("the noise was recorded at " + Words.number(noise.sampleRateHz())
                    + " samples a second, not " + Words.number(sampleRateHz) + "; simulate at its rate");
        }
        double lowestHz = probeTimes().map(programme.revolutionHz()).min().orElseThrow();
        if (!(lowestHz >= 2 * (band.highHz() - band.lowHz()) / MOST_SIDEBANDS)) {
            throw new BadInputException("the passband holds more than " + MOST_SIDEBANDS
                    + " sidebands; narrow it, or check that f0 is in Hz");
        }
        return new Simulation(this, seed);
    }

    public Programme programme() {
        return programme;
    }

    public Band band() {
        return band;
    }

    public Machine machine() {
        return machine;
    }

    public double seconds() {
        return seconds;
    }

    /** Times from start to end, close enough together to find a programme's extremes. */
    DoubleStream probeTimes() {
        return IntStream.rangeClosed(0, PROBES).mapToDouble(probe -> seconds * probe / PROBES);
    }

    double sampleRateHz() {
        return sampleRateHz;
    }

    double snrDb() {
        return snrDb;
    }

    int channels() {
        return channels;
    }

    int particles() {
        return particles;
    }

    double coherentShare() {
        return coherentShare;
    }

    double harmonicsDb() {
        return harmonicsDb;
    }

    DoubleUnaryOperator noiseGain() {
        return noiseGain;
    }

    Defects defects() {
        return defects;
    }

    boolean gated() {
        return gated;
    }

    @Nullable
    RecordedNoise noise() {
        return noise;
    }

    @Nullable
    Adc adc() {
        return adc;
    }
}
