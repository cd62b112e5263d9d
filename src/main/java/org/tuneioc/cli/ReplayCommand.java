package org.tuneioc.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.Recording;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The IOC's pipeline on a recording, as fast as it can go. */
@Command(name = "replay", description = "Runs the pipeline on a recording, and writes CSV to stdout.")
final class ReplayCommand implements Callable<Integer> {
    private static final int BLOCKS_PER_OUTPUT_CHECK = 256;

    @Parameters(paramLabel = "FILE", description = "A SigMF recording, or a text table with one sample per turn.")
    private Path file;

    @Option(
            names = "--estimator",
            paramLabel = "fusion|peak|track|smooth",
            description = "Whose tune to write (default: fusion).")
    private EstimatorKind kind = EstimatorKind.FUSION;

    @Option(names = "--channel", paramLabel = "N", description = "0 or X (the default), 1 or Y.")
    private String channel = "0";

    @Mixin
    private RecordingOptions recordingOptions;

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Override
    public Integer call() throws IOException {
        Configuration fromFile = configurationOptions.fromFile();
        List<Assignment> overrides = configurationOptions.overrides();
        try (Recording recording = Recordings.open(file, recordingOptions.hints())) {
            Configuration configuration = fromFile.with(
                            Configuration.ofSignalPath(file.toString(), recording.parameters()))
                    .with(overrides);
            StreamInfo info = recording.info();
            Plane plane = plane(info);
            PlaneSettings settings = configuration.settings(plane);
            PlanePipeline.check(settings, info.sampleRateHz());
            recording.warnings().forEach(line -> System.err.println("tune-ioc: warning: " + Words.printable(line)));
            var out = new PrintWriter(new BufferedWriter(
                    new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8), 1 << 16));
            var csv = new CsvWriter(kind, out);
            var pipeline = new PlanePipeline(
                    plane, configuration.machine(), info.band(), () -> settings, List.of(kind.create()), csv::add);
            try {
                play(recording, pipeline::accept, out);
            } finally {
                out.flush();
            }
            checkOutput(out);
            if (csv.rows() == 0) {
                throw new BadInputException(file + ": too short for one result with windows of "
                        + Words.number(pipeline.windowSeconds() * 1e3) + " ms; set a smaller WINDOW_MS"
                        + (kind == EstimatorKind.SMOOTH ? " or SMOOTH_LAG" : ""));
            }
            if (pipeline.droppedWindows() > 0) {
                System.err.println(
                        "tune-ioc: warning: gaps in the recording cost " + pipeline.droppedWindows() + " windows");
            }
        }
        return 0;
    }

    private void play(Recording recording, Consumer<SampleBlock> pipelines, PrintWriter out) throws IOException {
        var block = new SampleBlock(recording.info().channels());
        // Rows on the same terminal are progress enough, and a progress line would garble them.
        boolean quiet = Progress.isTerminal(1);
        try (var progress = new Progress("replay")) {
            for (long blocks = 1; recording.read(block); blocks++) {
                pipelines.accept(block);
                progress.update(quiet ? 0 : recording.progress());
                if (blocks % BLOCKS_PER_OUTPUT_CHECK == 0) {
                    checkOutput(out);
                }
            }
        }
    }

    private static void checkOutput(PrintWriter out) throws IOException {
        if (out.checkError()) {
            throw new IOException("the CSV could not be written in full: the disk is full, or its reader has gone");
        }
    }

    private Plane plane(StreamInfo info) {
        for (Plane plane : Plane.first(info.channels())) {
            if (channel.equalsIgnoreCase(plane.name()) || channel.equals(Integer.toString(plane.channel()))) {
                return plane;
            }
        }
        throw new BadInputException(file + " has no channel " + Words.quote(channel) + "; use "
                + (info.channels() == 1 ? "0, its only one" : "0 for X or 1 for Y"));
    }
}
