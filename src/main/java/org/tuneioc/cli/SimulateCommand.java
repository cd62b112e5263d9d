package org.tuneioc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.simulation.Adc;
import org.tuneioc.simulation.Curves;
import org.tuneioc.simulation.RecordedNoise;
import org.tuneioc.simulation.Setup;
import org.tuneioc.simulation.SimulatedRecording;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.model.Programme;
import org.tuneioc.source.sigmf.SigmfWriter;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A macro-particle simulation, saved as a recording. */
@Command(
        name = "simulate",
        description = "Writes a simulated recording and its true tune. The machine is the configuration's.",
        sortOptions = false,
        footer = {
            "%nA CURVE is a function of the time in seconds: VALUE, or T:VALUE,T:VALUE,... joined by straight lines,"
                    + " or sine:MEAN,AMPLITUDE,PERIOD, or @FILE with a time and a value on each line.",
            "%nExample: tune-ioc simulate ramp --f0 0:4e6,0.35:7.5e6 --band 32e6:40e6"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final Range TUNES = Range.of(0, 1);

    @Parameters(
            paramLabel = "STEM",
            arity = "0..1",
            description = "Names STEM.sigmf-meta, STEM.sigmf-data and STEM.truth.csv (default: simulated).")
    private String stemText = "simulated";

    @Option(names = "--tune", paramLabel = "CURVE", description = "The fractional tune of X (default: DESIGN_TUNE's).")
    private @Nullable String tuneX;

    @Option(names = "--tune-y", paramLabel = "CURVE", description = "Adds the plane Y, with this tune.")
    private @Nullable String tuneY;

    @Option(names = "--f0", paramLabel = "CURVE", description = "The revolution frequency in Hz (default: 7.5e6).")
    private @Nullable String revolution;

    @Option(names = "--intensity", paramLabel = "CURVE", description = "Scales the beam's power; 0 is no beam.")
    private @Nullable String intensity;

    @Option(names = "--cycle", paramLabel = "SECONDS", description = "Repeats the four curves above as machine cycles.")
    private @Nullable Double cycleSeconds;

    @Option(names = "--sapt", description = "Starts from SAPT's cycle in both planes, at its top energy.")
    private boolean sapt;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "The length (default: 0.35, or a cycle of each energy).")
    private @Nullable Double seconds;

    @Mixin
    private CycleOptions cycleOptions;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "One sideband's power over that of the white noise (default: -20).")
    private double snrDb = -20;

    @Option(names = "--coasting", description = "The same as --set BUNCHED=no.")
    private boolean coasting;

    @Option(
            names = "--coherent",
            paramLabel = "SHARE",
            description = "How much of a sideband's power is a coherent line (default: 0).")
    private double coherentShare;

    @Option(
            names = "--harmonics",
            paramLabel = "DB",
            description = "Adds revolution harmonics, so far above a sideband.")
    private @Nullable Double harmonicsDb;

    @Mixin
    private DefectOptions defectOptions;

    @Option(names = "--no-gate", description = "Leaves out the beam gate, which marks where there is no beam.")
    private boolean ungated;

    @Option(
            names = "--band",
            paramLabel = "LOW:HIGH",
            description = "The pickup's passband in Hz (default: the configuration's).")
    private @Nullable String bandText;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "Default: the configuration's, or with --band the lowest that holds it.")
    private @Nullable Double sampleRateHz;

    @Option(names = "--noise", paramLabel = "FILE", description = "A recording without beam, in place of white noise.")
    private @Nullable Path noiseFile;

    @Option(names = "--noise-gain", paramLabel = "CURVE", description = "Scales the noise's amplitude.")
    private String noiseGain = "1";

    @Option(
            names = "--adc-bits",
            paramLabel = "N",
            description = "Adds the front end: an oversampling ADC of this resolution, and a bandpass decimator.")
    private @Nullable Integer adcBits;

    @Option(
            names = "--decimation",
            paramLabel = "N",
            description = "The ADC's rate over the recording's (default: the least that oversamples).")
    private @Nullable Integer decimation;

    @Option(
            names = "--adc-range",
            paramLabel = "RMS",
            description = "The ADC's full scale over the rms noise at its input (default: 8).")
    private @Nullable Double adcRange;

    @Option(names = "--particles", paramLabel = "N", description = "Macro-particles (default: 1000).")
    private int particles = Setup.DEFAULT_PARTICLES;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Option(names = "--force", description = "Replaces files of the same name.")
    private boolean force;

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = configurationOptions.fromFile().with(configurationOptions.overrides());
        if (coasting) {
            configuration = configuration.with(List.of(Assignment.parseFlag(Key.BUNCHED + "=no")));
        }
        Setup setup = setup(configuration);
        Path stem = stem();
        try (var progress = new Progress("simulate")) {
            SimulatedRecording.write(setup, seed, stem, configuration.machineAssignments(), progress::update)
                    .forEach(warning -> System.err.println("tune-ioc: warning: " + warning));
        }
        System.out.println(Words.printable(SigmfWriter.metaFile(stem).toString()));
        return 0;
    }

    private Path stem() {
        Path stem = Path.of(stemText.replaceFirst("\\.sigmf(-meta|-data)?$", ""));
        Path directory = SigmfWriter.metaFile(stem).toAbsolutePath().resolveSibling("");
        if (stemText.isEmpty()
                || stemText.endsWith("/")
                || !Files.isDirectory(directory)
                || !Files.isWritable(directory)) {
            throw new BadInputException("cannot write " + Words.quote(stemText)
                    + "; give a file name in a directory that exists and is writable");
        }
        for (Path file :
                List.of(SigmfWriter.metaFile(stem), SigmfWriter.dataFile(stem), SimulatedRecording.truthFile(stem))) {
            if (!force && Files.exists(file)) {
                throw new BadInputException(file + " exists; choose another name, or replace it with --force");
            }
        }
        return stem;
    }

    private Setup setup(Configuration configuration) {
        Band band = bandText == null ? configuration.band() : RecordingOptions.parseBand(bandText);
        double rateHz = Objects.requireNonNullElse(
                sampleRateHz,
                bandText == null ? configuration.number(Key.SAMPLE_RATE_HZ) : Setup.lowestSampleRateHz(band));
        Programme programme = cycleOptions.applyTo(programme(configuration.machine()));
        var setup = new Setup(programme, band, rateHz)
                .machine(configuration.machine())
                .channels(sapt || tuneY != null ? 2 : 1)
                .snrDb(snrDb)
                .coherentShare(coherentShare)
                .particles(particles)
                .defects(defectOptions.defects(band))
                .gated(!ungated)
                .noiseGain(Curves.parse("--noise-gain", noiseGain, Range.of(0, 1000)));
        setup.seconds(cycleOptions.seconds(seconds, programme.cycleSeconds(), setup.seconds()));
        if (harmonicsDb != null) {
            setup.harmonicsDb(harmonicsDb);
        }
        if (adcBits != null) {
            int factor = Objects.requireNonNullElse(decimation, Adc.leastDecimation(band, rateHz));
            setup.adc(new Adc(factor, adcBits, Objects.requireNonNullElse(adcRange, 8.0)));
        } else if (decimation != null || adcRange != null) {
            throw new BadInputException("--decimation and --adc-range belong to the front end; add --adc-bits N");
        }
        if (noiseFile != null) {
            RecordingHints hints = RecordingHints.NONE.withRevolutionHz(rateHz).withBand(band);
            try (Recording recording = Recordings.open(noiseFile, hints)) {
                setup.noise(RecordedNoise.read(recording));
            }
        }
        return setup;
    }

    private Programme programme(Machine machine) {
        Programme base = sapt
                ? Programme.sapt()
                : Programme.steady(7.5e6, machine.x().tune() % 1, machine.y().tune() % 1);
        Programme programme = Programme.of(
                        curve(
                                "--f0",
                                revolution,
                                Range.of(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ),
                                base.revolutionHz()),
                        curve("--tune", tuneX, TUNES, base.tuneX()),
                        curve("--tune-y", tuneY, TUNES, base.tuneY()))
                .withIntensity(curve("--intensity", intensity, Range.of(0, 1000), base.intensity()));
        double cycleS =
                cycleSeconds == null ? base.cycleSeconds() : Range.of(1e-3, 1e6).check("--cycle", cycleSeconds);
        return Double.isFinite(cycleS) ? programme.repeatedEvery(cycleS) : programme;
    }

    private static DoubleUnaryOperator curve(
            String flag, @Nullable String text, Range range, DoubleUnaryOperator standard) {
        return text == null ? standard : Curves.parse(flag, text, range);
    }
}
