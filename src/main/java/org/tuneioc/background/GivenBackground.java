package org.tuneioc.background;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.live.BackgroundScope;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.spectrum.Background;
import org.tuneioc.text.BadInputException;

/** A background that the user gives: a saved one, or a recording of the empty ring. */
public record GivenBackground(Path file) {
    /** What BACKGROUND names, or else what lies beside the recording that is played, as it does beside a capture. */
    public static Optional<GivenBackground> find(Configuration configuration, Optional<Path> played) {
        if (configuration.text(Key.BACKGROUND).equalsIgnoreCase("none")) {
            return Optional.empty();
        }
        return configuration
                .path(Key.BACKGROUND)
                .or(() -> played.map(GivenBackground::beside).filter(Files::exists))
                .map(GivenBackground::new);
    }

    static Path beside(Path recording) {
        String stem = String.valueOf(recording.getFileName()).replaceFirst("\\.sigmf(-meta|-data)?$", "");
        return recording.resolveSibling(stem + ".background.json");
    }

    /**
     * Reads or learns it. Throws {@link BadInputException} if there is none in the file, or it is not of the stream's
     * band and rate.
     *
     * @param mayNarrow the stream's band is an upper bound, as a board's is until it has been met
     */
    public Backgrounds load(
            StreamInfo info,
            boolean mayNarrow,
            RecordingHints hints,
            Machine machine,
            Function<Plane, PlaneSettings> settings) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json") && !SigmfReader.recognises(file)) {
            Backgrounds saved = read();
            return notEmpty(new Backgrounds(check(saved.scope(), info, mayNarrow), saved.channels()));
        }
        try (Recording recording = Recordings.open(file, hints)) {
            BackgroundScope scope = check(BackgroundScope.of(recording.info()), info, mayNarrow);
            List<Background> channels = learn(recording, machine, settings, false);
            if (channels.isEmpty()) {
                recording.rewind();
                channels = learn(recording, machine, settings, true);
            }
            long writtenNanos = writtenNanos();
            channels.forEach(background -> background.learnedNanos = writtenNanos);
            return notEmpty(new Backgrounds(scope, channels));
        }
    }

    private Backgrounds read() {
        try {
            return BackgroundFile.read(file);
        } catch (BackgroundFile.DamagedException e) {
            throw new BadInputException(
                    file + " is no usable background: " + e.getMessage() + "; give another, or --background none", e);
        }
    }

    private BackgroundScope check(BackgroundScope own, StreamInfo info, boolean mayNarrow) {
        var scope = new BackgroundScope(own.band(), own.sampleRateHz(), null);
        boolean inside = info.band().contains(own.band().lowHz())
                && info.band().contains(own.band().highHz());
        if (!scope.covers(info) && !(mayNarrow && inside && scope.hasRateOf(info))) {
            throw new BadInputException("the background " + file + " does not fit: " + scope.contrast(info)
                    + "; give one of the same band and rate, or --background none");
        }
        return scope;
    }

    private Backgrounds notEmpty(Backgrounds backgrounds) {
        if (backgrounds.isEmpty()) {
            throw new BadInputException(
                    file + " holds no background; a recording needs at least 10 unclipped windows of the empty ring");
        }
        return backgrounds;
    }

    private long writtenNanos() {
        Path dated = Files.exists(file) ? file : Path.of(file + ".sigmf-meta");
        return dated.toFile().lastModified() * 1_000_000;
    }

    /** Gives no channels if no block was without beam. */
    private static List<Background> learn(
            Recording recording, Machine machine, Function<Plane, PlaneSettings> settings, boolean allEmpty) {
        StreamInfo info = recording.info();
        List<PlanePipeline> pipelines = Plane.first(info.channels()).stream()
                .map(plane -> {
                    PlaneSettings own = settings.apply(plane);
                    return new PlanePipeline(plane, machine, info.band(), () -> own, List.of(), result -> {});
                })
                .toList();
        var block = new SampleBlock(info.channels());
        boolean marked = false;
        while (recording.read(block)) {
            block.noBeam |= allEmpty;
            marked |= block.noBeam;
            if (marked) {
                pipelines.forEach(pipeline -> pipeline.accept(block));
            }
        }
        var channels = new ArrayList<Background>();
        for (PlanePipeline pipeline : marked ? pipelines : List.<PlanePipeline>of()) {
            var background = new Background();
            pipeline.background().finish();
            pipeline.background().describe(background);
            channels.add(background);
        }
        return channels;
    }
}
