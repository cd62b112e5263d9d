package org.tuneioc.ioc;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Site;
import org.tuneioc.autosave.FolderShelf;
import org.tuneioc.background.BackgroundKeeper;
import org.tuneioc.capture.CaptureService;
import org.tuneioc.capture.CaptureSettings;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.live.Controls;
import org.tuneioc.live.PlaneLane;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.publish.AnalysisService;
import org.tuneioc.publish.BackgroundPvs;
import org.tuneioc.publish.BlindPvs;
import org.tuneioc.publish.CapturePvs;
import org.tuneioc.publish.ClockPvs;
import org.tuneioc.publish.GatePvs;
import org.tuneioc.publish.HealthPvs;
import org.tuneioc.publish.LastError;
import org.tuneioc.publish.ParameterPvs;
import org.tuneioc.publish.Publisher;
import org.tuneioc.publish.RangePvs;
import org.tuneioc.publish.Records;
import org.tuneioc.publish.SourcePvs;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;

/** Everything between the source and the records: the signal thread, the publisher, the parameters and captures. */
final class Measurement implements AutoCloseable {
    private final LiveSource source;
    private final Machine machine;
    private final Controls controls;
    private final CaptureService captures;
    private final SignalLoop signal;
    private final Publisher publisher;
    private final AnalysisService analyses;
    private final CapturePvs capturePvs;
    private final SourcePvs sourcePvs;
    private final GatePvs gatePvs;
    private final BackgroundKeeper backgrounds;
    private final BackgroundPvs backgroundPvs;
    private final BlindPvs blindPvs;
    private final RangePvs rangePvs;
    private final ClockPvs clockPvs;
    private final HealthPvs healthPvs;
    private @Nullable WarmUp warmUp;

    Measurement(
            Records records,
            Configuration configuration,
            ChosenSource chosen,
            RecordingHints hints,
            StateDirectory state,
            SavedSettings saved,
            LastError lastError) {
        source = chosen.live();
        machine = configuration.machine();
        StreamInfo info = source.info();
        controls = new Controls(plane -> startingSettings(configuration, plane, info));
        var captureSettings = new CaptureSettings(
                state.path().resolve("captures"),
                configuration.number(Key.CAPTURE_SECONDS),
                Math.round(configuration.number(Key.CAPTURE_QUOTA_MB) * 1e6));
        captures = new CaptureService(captureSettings, source::info, () -> {
            Map<String, String> inForce = controls.assignments();
            inForce.putAll(configuration.machineAssignments());
            return inForce;
        });
        signal = new SignalLoop(source, machine, controls, captures::accept);
        capturePvs = new CapturePvs(records, captures, configuration.isOn(Key.CAPTURE_ON_LOSS), saved::put, lastError);
        publisher = new Publisher(records, machine, controls, signal, () -> {
            // The end of a trigger's waveform is no loss.
            if (!source.isTriggered() || signal.silenceNanos() <= 0) {
                capturePvs.lockLost();
            }
        });
        var files = new BackgroundFiles(configuration, chosen, state);
        var site = new Site(machine, info.band(), true, new FolderShelf(files.cycles(), Map.of(), lastError::report));
        analyses = new AnalysisService(records, site, controls, signal, publisher, lastError);
        sourcePvs = new SourcePvs(records, chosen.kind(), source, signal, publisher, lastError);
        gatePvs = new GatePvs(records, controls.gate(), publisher);
        backgrounds = new BackgroundKeeper(
                signal.lanes().stream().map(PlaneLane::background).toList(),
                source::info,
                files.given(hints, controls),
                files.saved(),
                records.database().clock(),
                lastError::report);
        captures.onSaved(backgrounds::saveBeside);
        backgroundPvs = new BackgroundPvs(
                records, backgrounds, signal.lanes(), gatePvs, publisher, configuration.number(Key.BACKGROUND_LEARN_S));
        blindPvs = new BlindPvs(records);
        rangePvs = new RangePvs(records, machine, controls, Plane.first(info.channels()), lastError);
        clockPvs = new ClockPvs(records, lastError);
        healthPvs = new HealthPvs(records, source, signal, lastError);
        for (Plane plane : Plane.values()) {
            new ParameterPvs(records.of(plane), plane, controls, signal::sampleRateHz, saved::put).acceptWrites();
        }
    }

    /** Begins to warm up in the background, and {@link #start} waits for that. */
    void warmUp(Records records) {
        if (WarmUp.isNeeded(source.info())) {
            warmUp = new WarmUp(
                    source.info(),
                    machine,
                    controls,
                    new Records(records.database().blankCopy(), records.prefix()));
        }
    }

    private void endWarmUp() {
        if (warmUp != null) {
            warmUp.close();
            warmUp = null;
        }
    }

    void start() {
        if (warmUp != null) {
            warmUp.await();
            endWarmUp();
            // Otherwise the rehearsal's remains would bring on a full collection while the IOC serves.
            System.gc();
        }
        publisher.start();
        analyses.start();
        signal.startUrgently();
        source.start();
    }

    /** For the housekeeping thread, ten times a second. */
    void update() {
        sourcePvs.update();
        gatePvs.update();
        blindPvs.update();
        backgroundPvs.update();
        rangePvs.update();
        clockPvs.update();
        healthPvs.update();
        capturePvs.update();
    }

    /** For when the housekeeping thread has ended. */
    void showSource() {
        sourcePvs.update();
    }

    @Override
    public void close() {
        endWarmUp();
        signal.close();
        publisher.close();
        analyses.close();
        backgrounds.close();
        captures.close();
    }

    /** Settings meant for the only plane need not suit the other, which then keeps its defaults. */
    private static PlaneSettings startingSettings(Configuration configuration, Plane plane, StreamInfo info) {
        try {
            PlaneSettings settings = configuration.settings(plane);
            configuration.check(plane, Parameter.WINDOW_MS, () -> PlanePipeline.check(settings, info.sampleRateHz()));
            return settings;
        } catch (BadInputException e) {
            if (plane.channel() < info.channels()) {
                throw e;
            }
            return PlaneSettings.defaults(plane);
        }
    }
}
