package org.tuneioc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Site;
import org.tuneioc.background.Backgrounds;
import org.tuneioc.background.GivenBackground;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePair;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.report.Report;
import org.tuneioc.settings.Parameter;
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

/** Puts a file through the IOC's signal code, unpaced. */
@Command(name = "replay", description = "Runs the pipeline on a recording, and writes CSV to stdout.")
final class ReplayCommand implements Callable<Integer> {
    private static final int BLOCKS_PER_OUTPUT_CHECK = 256;
    private static final String WINDOWS = "windows";

    static final class OutputNames implements Iterable<String> {
        static List<String> all() {
            return Stream.concat(Stream.of(WINDOWS), TableWriter.names().stream())
                    .toList();
        }

        @Override
        public Iterator<String> iterator() {
            return all().iterator();
        }
    }

    static final class EstimatorNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(EstimatorKind.values()).map(EstimatorKind::word).iterator();
        }
    }

    @Parameters(paramLabel = "FILE", description = "A SigMF recording, or a turn-by-turn table.")
    private Path file;

    @Option(
            names = "--output",
            paramLabel = "NAME",
            completionCandidates = OutputNames.class,
            description = "What to write: ${COMPLETION-CANDIDATES} (default: windows).")
    private String output = WINDOWS;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            completionCandidates = EstimatorNames.class,
            description = "Whose tune the windows have: ${COMPLETION-CANDIDATES} (default: fusion).")
    private EstimatorKind kind = EstimatorKind.FUSION;

    @Option(names = "--channel", paramLabel = "N", description = "0 or X (the default), 1 or Y.")
    private String channel = "0";

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write every plane's plots, as one file.")
    private @Nullable Path reportFile;

    @Mixin
    private RecordingOptions recordingOptions;

    @Mixin
    private BackgroundOption backgroundOption;

    @Mixin
    private ReferenceOptions referenceOptions;

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Override
    public Integer call() throws IOException {
        Configuration fromFile = configurationOptions.fromFile();
        List<Assignment> overrides = backgroundOption.addedTo(configurationOptions.overrides());
        if (reportFile != null) {
            ReportFile.check(reportFile);
        }
        output = Words.choose("--output", output, OutputNames.all());
        try (Recording recording = Recordings.open(file, recordingOptions.hints())) {
            Configuration configuration = fromFile.with(
                            Configuration.ofSignalPath(file.toString(), recording.parameters()))
                    .with(overrides);
            StreamInfo info = recording.info();
            Plane chosen = plane(info);
            var settings = new EnumMap<Plane, PlaneSettings>(Plane.class);
            for (Plane plane : reportFile == null ? List.of(chosen) : Plane.first(info.channels())) {
                PlaneSettings given = configuration.settings(plane);
                configuration.check(plane, Parameter.WINDOW_MS, () -> PlanePipeline.check(given, info.sampleRateHz()));
                configuration.warnings(plane).forEach(ReplayCommand::warn);
                settings.put(plane, given);
            }
            recording.warnings().forEach(ReplayCommand::warn);
            Report report = reportFile == null
                    ? null
                    : new Report(String.valueOf(file.getFileName()), info, configuration.machine(), settings);
            write(recording, configuration, settings, chosen, report);
            if (report != null && reportFile != null) {
                report.write(reportFile);
            }
        }
        return 0;
    }

    private void write(
            Recording recording,
            Configuration configuration,
            Map<Plane, PlaneSettings> settings,
            Plane chosen,
            @Nullable Report report)
            throws IOException {
        StreamInfo info = recording.info();
        PrintWriter out = Terminal.out();
        CsvWriter csv = output.equals(WINDOWS) ? new CsvWriter(kind, out) : null;
        TableWriter table = csv == null ? new TableWriter(output, out) : null;
        var site = new Site(configuration.machine(), info.band(), false, referenceOptions.shelf(chosen));
        var lanes = new ArrayList<ReplayLane>();
        for (Plane plane : Plane.first(info.channels())) {
            PlaneSettings given = settings.getOrDefault(plane, witnessSettings(configuration, plane));
            lanes.add(new ReplayLane(plane, site, given, plane == chosen ? csv : null, table, plane == chosen, report));
        }
        giveBackground(configuration, info, lanes);
        try {
            if (table != null) {
                table.begin();
            }
            play(recording, lanes, out);
            lanes.forEach(ReplayLane::endCycles);
            lanes.forEach(ReplayLane::finish);
        } finally {
            out.flush();
        }
        checkOutput(out);
        PlanePipeline pipeline = lanes.get(chosen.channel()).pipeline();
        conclude(csv == null ? pipeline.windows() : csv.rows(), pipeline);
        if (table != null && table.rows() == 0) {
            warn("the recording gave no rows for --output " + output);
        }
    }

    private void giveBackground(Configuration configuration, StreamInfo info, List<ReplayLane> lanes) {
        GivenBackground.find(configuration, Optional.of(file)).ifPresent(given -> {
            Backgrounds backgrounds = given.load(
                    info,
                    false,
                    recordingOptions.hints(),
                    configuration.machine(),
                    plane -> witnessSettings(configuration, plane));
            System.err.println("tune-ioc: the background is that of "
                    + Words.printable(given.file().toString()));
            for (Plane plane : Plane.first(info.channels())) {
                if (!lanes.get(plane.channel()).pipeline().background().use(backgrounds.of(plane))) {
                    warn(given.file() + " has no background for plane " + plane);
                }
            }
        });
    }

    /** A plane that only shows its crosstalk to the other need not have valid settings. */
    private static PlaneSettings witnessSettings(Configuration configuration, Plane plane) {
        try {
            return configuration.settings(plane);
        } catch (BadInputException e) {
            return PlaneSettings.defaults(plane);
        }
    }

    private void conclude(long results, PlanePipeline pipeline) {
        if (results == 0) {
            throw new BadInputException(file + ": too short for one result with windows of "
                    + Words.number(pipeline.windowSeconds() * 1e3) + " ms; set a smaller WINDOW_MS"
                    + (kind == EstimatorKind.SMOOTH ? " or SMOOTH_LAG" : ""));
        }
        if (pipeline.impulses() > 0) {
            warn("blanked " + pipeline.impulses() + " impulses or wild readings, " + pipeline.blankedSamples()
                    + " samples in all");
        }
        if (pipeline.droppedWindows() > 0) {
            warn("gaps in the recording cost " + pipeline.droppedWindows() + " windows");
        }
    }

    private static void warn(String message) {
        System.err.println("tune-ioc: warning: " + Words.printable(message));
    }

    private void play(Recording recording, List<ReplayLane> lanes, PrintWriter out) throws IOException {
        var block = new SampleBlock(recording.info().channels());
        // Rows on the same terminal are progress enough, and a progress line would garble them.
        boolean quiet = Terminal.isTerminal(1);
        try (var progress = new Progress("replay")) {
            for (long blocks = 1; recording.read(block); blocks++) {
                if (lanes.size() == 1) {
                    lanes.get(0).pipeline().begin(block);
                } else {
                    PlanePair.begin(lanes.get(0).pipeline(), lanes.get(1).pipeline(), block);
                }
                lanes.forEach(lane -> lane.pipeline().finish());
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
