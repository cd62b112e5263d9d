package org.tuneioc.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Key;
import org.tuneioc.handoff.Threads;
import org.tuneioc.ioc.Ioc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the IOC until a signal or the console ends it. */
@Command(name = "run", description = "Runs the IOC.")
final class RunCommand implements Callable<Integer> {
    @Option(
            names = "--source",
            paramLabel = "SOURCE",
            description = "Where samples come from: sim (the beam model, and the default), sigmf:FILE, xdma:DEVICE,"
                    + " or another server's waveforms as pva:NAME[,NAME] or ca:NAME[,NAME].")
    private @Nullable String source;

    @Option(
            names = "--prefix",
            paramLabel = "PREFIX",
            description = "What every PV's name begins with (default: TUNE:).")
    private @Nullable String prefix;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "For saved settings, the put log and captures (default: ~/.local/state/tune-ioc/PREFIX).")
    private @Nullable String stateDirectory;

    @Option(names = "--http-port", paramLabel = "N", description = "The web page's port (default: 8075; 0: any).")
    private @Nullable String httpPort;

    @Mixin
    private BackgroundOption backgroundOption;

    @Mixin
    private ConfigurationOptions configurationOptions;

    @Mixin
    private RecordingOptions recordingOptions;

    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();

    @Override
    public Integer call() throws IOException {
        var overrides = new ArrayList<>(backgroundOption.addedTo(configurationOptions.overrides()));
        addFlag(overrides, "--source", Key.SOURCE, source);
        addFlag(overrides, "--prefix", Key.PREFIX, prefix);
        addFlag(overrides, "--state-dir", Key.STATE_DIR, stateDirectory);
        addFlag(overrides, "--http-port", Key.HTTP_PORT, httpPort);
        Ioc ioc = Ioc.start(configurationOptions.fromFile(), overrides, recordingOptions.hints(), System.getenv());
        Thread.setDefaultUncaughtExceptionHandler(this::threadFailed);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(ioc), "shutdown"));
        ioc.announce();
        Threads.daemon("console").newThread(() -> serveConsole(ioc)).start();
        return exitCode.join();
    }

    /** A signal is an orderly end, so the exit code is 0 rather than the JVM's 128 plus the signal. */
    private void stop(Ioc ioc) {
        ioc.close();
        LogManager.shutdown();
        Runtime.getRuntime().halt(exitCode.getNow(0));
    }

    /** Without one of its vital threads the IOC would serve stale values: better to end and be restarted. */
    private void threadFailed(Thread thread, Throwable cause) {
        LogManager.getLogger(RunCommand.class).error("The thread {} failed", thread.getName(), cause);
        if (Ioc.VITAL_THREADS.contains(thread.getName())) {
            exitCode.complete(1);
        }
    }

    private void serveConsole(Ioc ioc) {
        var in = new InputStreamReader(System.in, StandardCharsets.UTF_8);
        try {
            if (ioc.shell(Terminal.out()).serve(in, Terminal.isTerminal(0) ? "tune-ioc> " : "")) {
                exitCode.complete(0);
            }
        } catch (IOException e) {
            LogManager.getLogger(RunCommand.class).debug("There is no console", e);
        }
    }

    private static void addFlag(List<Assignment> overrides, String flag, Key key, @Nullable String value) {
        if (value != null) {
            overrides.add(Assignment.of(flag, key.name(), value));
        }
    }
}
