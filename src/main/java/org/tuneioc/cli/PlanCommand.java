package org.tuneioc.cli;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Configuration;
import org.tuneioc.plan.Plan;
import org.tuneioc.plan.Ramp;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The first step on another ring. */
@Command(
        name = "plan",
        sortOptions = false,
        description = "Shows, against f0, which sidebands are in the band, where each plane is blind, and which sample"
                + " rates avoid aliasing.",
        footer = "%nExample: tune-ioc plan --config ring.conf --f0 1.2e6:2.9e6")
final class PlanCommand implements Callable<Integer> {
    private static final String SAPT_RAMP = "4e6:7.5e6";

    @Option(
            names = "--f0",
            paramLabel = "LOW[:HIGH]",
            description = "The revolution frequencies in Hz (default, for SAPT's circumference: " + SAPT_RAMP + ").")
    private @Nullable String revolution;

    @Option(
            names = "--tune",
            paramLabel = "Q[:Q]",
            description = "The fractional tune of X, or those at the lowest and highest f0 (default: DESIGN_TUNE's).")
    private @Nullable String tuneX;

    @Option(names = "--tune-y", paramLabel = "Q[:Q]", description = "The same for Y.")
    private @Nullable String tuneY;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Is replaced if it exists (default: plan.png).")
    private Path plot = Path.of("plan.png");

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = configurationOptions.fromFile().with(configurationOptions.overrides());
        Machine machine = configuration.machine();
        var plan = new Plan(
                configuration,
                new Ramp(
                        revolution(machine), tune("--tune", tuneX, machine.x()), tune("--tune-y", tuneY, machine.y())));
        if (!plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new BadInputException("--plot is " + Words.quote(plot.toString()) + "; end the name with .png");
        }
        System.out.print(plan.text());
        plan.warnings().forEach(warning -> System.err.println("tune-ioc: warning: " + Words.printable(warning)));
        if (Files.isDirectory(plot) || !Files.isWritable(plot.toAbsolutePath().resolveSibling(""))) {
            throw new BadInputException("cannot write " + Words.quote(plot.toString())
                    + "; give --plot a file name in a directory that exists and is writable");
        }
        try {
            plan.plot(plot);
        } catch (LinkageError | InternalError | AWTError e) {
            throw new IOException("this Java cannot draw the plot (" + e + "); install fontconfig and a font", e);
        }
        System.err.println("tune-ioc: the plot is in " + Words.printable(plot.toString()));
        return 0;
    }

    private Ramp.Ends revolution(Machine machine) {
        if (revolution == null && machine.circumferenceM() != Machine.SAPT.circumferenceM()) {
            throw new BadInputException(
                    "this ring is not SAPT, so its ramp is unknown; add --f0 LOW:HIGH, or one frequency, in Hz");
        }
        Ramp.Ends hz = ends(
                "--f0",
                revolution == null ? SAPT_RAMP : revolution,
                Range.of(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ));
        if (hz.last() < hz.first()) {
            throw new BadInputException("--f0 falls; give the lower frequency first, even for a ring that decelerates");
        }
        return hz;
    }

    private static Ramp.Ends tune(String flag, @Nullable String text, Machine.Optics design) {
        return text == null ? new Ramp.Ends(design.tune() % 1, design.tune() % 1) : ends(flag, text, Range.of(0, 1));
    }

    private static Ramp.Ends ends(String flag, String text, Range range) {
        String[] ends = text.split(":", 2);
        return new Ramp.Ends(
                range.check(flag, Numbers.parse(flag, ends[0])),
                range.check(flag, Numbers.parse(flag, ends[ends.length - 1])));
    }
}
