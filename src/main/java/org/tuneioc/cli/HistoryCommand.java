package org.tuneioc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.history.Archiver;
import org.tuneioc.history.PlaneHistory;
import org.tuneioc.history.Span;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.report.Report;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Gives what an archiver has kept in the forms of {@code replay}. */
@Command(name = "history", description = "Fetches a time or one cycle from an archiver, and writes CSV to stdout.")
final class HistoryCommand implements Callable<Integer> {
    private static final long LONGEST_NANOS = 86_400_000_000_000L;

    @Option(
            names = "--archiver",
            paramLabel = "URL",
            required = true,
            defaultValue = "${env:TUNE_IOC_ARCHIVER}",
            description = "Its retrieval service, like http://archiver:17668 (default: TUNE_IOC_ARCHIVER).")
    private String address;

    @Option(
            names = "--cycle",
            paramLabel = "TIME",
            description = "The cycle that was running then: 14:03:07, '2026-03-01 14:03:07', or Unix seconds.")
    private @Nullable String cycle;

    @Option(names = "--from", paramLabel = "TIME", description = "In place of --cycle: the start of a day at most.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Its end (default: now).")
    private @Nullable String to;

    @Option(
            names = "--estimator",
            paramLabel = "fusion|peak|track|smooth",
            description = "Whose tune to write (default: smooth).")
    private EstimatorKind kind = EstimatorKind.SMOOTH;

    @Option(names = "--channel", paramLabel = "N", description = "0 or X (the default), 1 or Y.")
    private String channel = "0";

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write every plane's plots, as one file.")
    private @Nullable Path reportFile;

    @Option(names = "--unix-time", description = "Give times in Unix seconds, not from --from or the cycle's start.")
    private boolean unixTime;

    @Option(names = "--prefix", paramLabel = "PREFIX", description = "Default: the configuration's.")
    private @Nullable String prefix;

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = configurationOptions.fromFile().with(configurationOptions.overrides());
        if (prefix != null) {
            configuration = configuration.with(List.of(Assignment.of("--prefix", Key.PREFIX.name(), prefix)));
        }
        if (reportFile != null) {
            ReportFile.check(reportFile);
        }
        var archiver = new Archiver(address);
        String chosen = configuration.text(Key.PREFIX);
        var told = new HashSet<String>();
        Function<Plane, PlaneHistory> planes = plane -> new PlaneHistory(archiver, chosen + plane + ":", warning -> {
            if (told.add(warning)) {
                tell("warning: " + warning);
            }
        });
        Span span = span(planes.apply(plane()));
        if (!writeCsv(planes.apply(plane()), span)) {
            throw new BadInputException(archiver + " has no windows in " + chosen + plane() + ":"
                    + PlaneHistory.tableName(kind) + " from " + span + "; check --prefix and the time, and that the"
                    + " archiver has the request of `pvs --format archiver --full-rate`");
        }
        if (reportFile != null) {
            report(archiver, configuration, planes, span).write(reportFile);
        }
        return 0;
    }

    /** Returns whether there was any row. */
    private boolean writeCsv(PlaneHistory history, Span span) throws IOException {
        PrintWriter out = Terminal.out();
        var csv = new CsvWriter(kind, out);
        boolean fullRate;
        try {
            fullRate = history.read(
                    span, List.of(kind), result -> csv.add(shifted(result, unixTime ? 0 : span.fromNanos())));
        } finally {
            out.flush();
        }
        if (out.checkError()) {
            throw new IOException("the CSV could not be written in full: the disk is full, or its reader has gone");
        }
        if (csv.rows() > 0) {
            tell(csv.rows() + (fullRate ? " windows" : " points of the cycles' curves") + " from " + span);
        }
        return csv.rows() > 0;
    }

    private static Report report(
            Archiver archiver, Configuration configuration, Function<Plane, PlaneHistory> planes, Span span)
            throws IOException {
        var settings = new EnumMap<Plane, PlaneSettings>(Plane.class);
        for (Plane plane : Plane.values()) {
            settings.put(plane, planes.apply(plane).settingsAt(span.toNanos(), configuration.settings(plane)));
        }
        String prefix = configuration.text(Key.PREFIX);
        boolean simulated = archiver.valueAt(prefix + "SIMULATED", span.toNanos()) == 1;
        var report = new Report(prefix + " " + span, archiver.toString(), simulated, configuration.machine(), settings);
        for (Plane plane : Plane.values()) {
            planes.apply(plane)
                    .read(span, EstimatorKind.shown(), result -> report.add(plane, shifted(result, span.fromNanos())));
        }
        return report;
    }

    private Span span(PlaneHistory history) throws IOException {
        ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault());
        if (cycle != null && from == null && to == null) {
            return history.cycleAt(Span.parseTime("--cycle", cycle, now));
        }
        if (cycle != null || from == null) {
            throw new BadInputException("give either --cycle TIME, or --from TIME with or without --to TIME");
        }
        Span span = Span.parse(from, to, now);
        if (span.toNanos() <= span.fromNanos() || span.toNanos() - span.fromNanos() > LONGEST_NANOS) {
            throw new BadInputException(
                    "the time from " + span + " cannot be fetched; give a --to after --from, by a day at most");
        }
        return span;
    }

    private Plane plane() {
        String word = Words.choose("channel", channel, List.of("0", "1", "X", "Y"));
        return word.equals("0") || word.equals("X") ? Plane.X : Plane.Y;
    }

    private static WindowResult shifted(WindowResult result, long originNanos) {
        for (EstimatorKind each : EstimatorKind.values()) {
            each.pick(result).timeNanos -= originNanos;
        }
        result.startNanos -= originNanos;
        result.endNanos -= originNanos;
        result.cycleStartNanos -= result.cycleStartNanos == Long.MIN_VALUE ? 0 : originNanos;
        return result;
    }

    private static void tell(String message) {
        System.err.println("tune-ioc: " + Words.printable(message));
    }
}
