package org.tuneioc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.source.board.BoardCheck;
import org.tuneioc.source.board.BoardCheck.Check;
import org.tuneioc.source.board.Finding;
import org.tuneioc.source.board.Finding.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check-board",
        description = {
            "Checks a board, from the kernel module to the signal, and prints a pass or a remedy for each step.",
            "Stop the IOC first, and give the configuration that it will have. The exit code is 1 if a check fails."
        })
final class CheckBoardCommand implements Callable<Integer> {
    private static final String SCHEME = "xdma:";

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "DEVICE",
            arity = "0..1",
            description = "What the nodes' names begin with (default: the board in SOURCE, or else /dev/xdma0).")
    private @Nullable String device;

    @Mixin
    private ConfigurationOptions configuration;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to watch the signal, 0.5 to 3600; cover a machine cycle (default: 3).")
    private double seconds = 3;

    @Override
    public Integer call() {
        Configuration chosen = configuration.fromFile().with(configuration.overrides());
        Map<Check, Finding> findings = new BoardCheck(chosen.board(device(chosen)), seconds).run();
        PrintWriter out = spec.commandLine().getOut();
        findings.forEach((check, finding) -> out.printf(
                "%s  %-10s  %s%n", finding.verdict(), check.name().toLowerCase(Locale.ROOT), finding.text()));
        out.flush();
        return findings.values().stream().anyMatch(finding -> finding.verdict() == Verdict.FAIL) ? 1 : 0;
    }

    private Path device(Configuration chosen) {
        if (device != null) {
            return Path.of(device.startsWith(SCHEME) ? device.substring(SCHEME.length()) : device);
        }
        String source = chosen.text(Key.SOURCE);
        return source.startsWith(SCHEME)
                ? chosen.resolve(Key.SOURCE, source.substring(SCHEME.length()))
                : Path.of("/dev/xdma0");
    }
}
