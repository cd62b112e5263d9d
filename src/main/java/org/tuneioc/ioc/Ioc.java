package org.tuneioc.ioc;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.config.Configurator;
import org.tuneioc.access.AccessRules;
import org.tuneioc.access.PutLog;
import org.tuneioc.autosave.Autosave;
import org.tuneioc.ca.client.CaRemotePvs;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Installation;
import org.tuneioc.config.Key;
import org.tuneioc.console.Shell;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.publish.LastError;
import org.tuneioc.publish.Records;
import org.tuneioc.publish.SourcePvs;
import org.tuneioc.publish.StatsPvs;
import org.tuneioc.publish.StatusPv;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Database;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.WriteAttempt;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.Words;

/** A running IOC. */
public final class Ioc implements AutoCloseable {
    /** The threads without which the IOC cannot do its job. */
    public static final Set<String> VITAL_THREADS =
            Set.of("acquisition", "board-acquisition", "board-supervisor", "signal", "publisher", "analysis");

    private static final Logger LOG = LogManager.getLogger(Ioc.class);

    /** What has been started, the latest first. Filled before the IOC is shared; {@code this} guards it after. */
    private final Deque<AutoCloseable> parts;

    private final List<String> banner = new ArrayList<>();
    private final Records records;
    private final PvDirectory directory;
    private final Servers servers;

    /**
     * Checks everything, warms up, and starts serving. Settings come from the file, then a recording, then what was
     * saved, then the overrides. Throws {@link BadInputException} for a fault in any of them.
     */
    public static Ioc start(
            Configuration fromFile, List<Assignment> overrides, RecordingHints hints, Map<String, String> environment)
            throws IOException {
        var parts = new ArrayDeque<AutoCloseable>();
        try {
            return new Ioc(parts, fromFile, overrides, hints, environment);
        } catch (IOException | RuntimeException e) {
            closeAll(parts);
            throw e;
        }
    }

    private Ioc(
            Deque<AutoCloseable> parts,
            Configuration fromFile,
            List<Assignment> overrides,
            RecordingHints hints,
            Map<String, String> environment)
            throws IOException {
        this.parts = parts;
        Configuration early = fromFile.with(overrides);
        String prefix = early.text(Key.PREFIX);
        records =
                new Records(Database.load(early.databaseFile(), Installation.database(), Map.of("P", prefix)), prefix);
        Optional<AccessRules> rules = early.path(Key.ACCESS_FILE).map(AccessRules::load);
        ChosenSource source = ChosenSource.open(early, hints, environment);
        parts.push(source.live());
        var networks = Servers.Networks.parse(early, environment, !source.isBeam());
        StateDirectory state = keep(StateDirectory.open(early, environment));
        SavedSettings saved = keep(new SavedSettings(early, state));
        Configuration configuration =
                fromFile.with(source.recorded()).with(saved.settings()).with(overrides);

        var lastError = new LastError(records);
        Measurement measurement = keep(new Measurement(records, configuration, source, hints, state, saved, lastError));
        measurement.warmUp(records);
        var stats = new StatsPvs(records, configuration);
        var autosave = new StatusPv(records, "AUTOSAVE_STATE", lastError);
        Runnable update = () -> {
            measurement.update();
            Autosave.Status status = saved.status();
            autosave.show(status.state(), status.message());
            lastError.update();
            records.database().sendOwedLogEvents();
        };
        update.run();
        records.database().startSoftRecords();
        saved.restoreFields(records, lastError);
        AccessPolicy policy = rules.isPresent() ? rules.get() : AccessPolicy.OPEN;
        directory = new PvDirectory(records.database(), policy, observer(state, lastError), saved.store(records));

        servers = new Servers(directory, prefix, networks, lastError);
        // Last to close, so that clients hear that the results have turned INVALID, and the source has stopped.
        parts.addLast(measurement::showSource);
        parts.addLast(records.database()::sendLastLogEvents);
        parts.addLast(servers);
        rules.ifPresent(access -> keep(access.follow(records.database(), new CaRemotePvs(environment))));
        servers.countClientsIn(stats);
        stats.update();
        keep(new Housekeeping(update, stats::update));
        measurement.start();

        describe(configuration, source, state, saved, rules.isEmpty() && !networks.loopbackOnly());
    }

    /** Logs what is running, and where. */
    public void announce() {
        banner.forEach(line -> LOG.info("{}", Words.printable(line)));
    }

    public Shell shell(PrintWriter out) {
        return new Shell(records.database(), directory, servers::report, out);
    }

    @Override
    public synchronized void close() {
        closeAll(parts);
        LOG.info("Stopped");
    }

    private Consumer<WriteAttempt> observer(StateDirectory state, LastError lastError) {
        if (state.usable()) {
            System.setProperty("tuneioc.state", state.path().toString());
            Configurator.reconfigure();
        }
        return new PutLog().andThen(attempt -> {
            if (attempt.refusal() != null) {
                lastError.show(attempt.refusal());
            }
        });
    }

    private void describe(
            Configuration configuration,
            ChosenSource source,
            StateDirectory state,
            SavedSettings saved,
            boolean unprotected) {
        StreamInfo info = source.live().info();
        banner.add("tune-ioc " + Installation.version() + ", "
                + records.database().records().size() + " records under " + records.prefix());
        banner.add("Source: " + info.description());
        if (info.simulated()) {
            banner.add("SIMULATED DATA: no beam is being measured");
        } else if (source.kind() == SourcePvs.Kind.RECORDING) {
            banner.add("RECORDED DATA: no beam is being measured now");
        }
        source.warnings().forEach(warning -> banner.add("Warning: " + warning));
        for (Plane plane : Plane.first(info.channels())) {
            configuration.warnings(plane).forEach(warning -> banner.add("Warning: " + warning));
        }
        String slow = Kernels.problem();
        banner.add(
                slow == null
                        ? "Signal kernels: " + Kernels.name()
                        : "Warning: the signal code runs in plain Java, at about half its speed: " + slow);
        if (unprotected) {
            banner.add("Warning: every host that can connect may write; set ACCESS_FILE");
        }
        if (state.usable()) {
            banner.add("State: " + state.path() + ", with " + saved.settings().size() + " saved settings");
        }
        banner.addAll(servers.addresses());
        banner.add("Ready. Try: tune-ioc get " + records.prefix() + "X:Q_PRED");
    }

    private <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    private static void closeAll(Deque<AutoCloseable> parts) {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("{} did not close cleanly", part.getClass().getSimpleName(), e);
            }
        }
    }
}
