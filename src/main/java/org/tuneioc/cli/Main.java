package org.tuneioc.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.config.Installation;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. What the user can mend gets one line and exit code 2; any other failure exits with 1. */
@Command(
        name = "tune-ioc",
        description = "Measures a synchrotron's betatron tune from Schottky sidebands. The default command is run.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        subcommands = {
            RunCommand.class,
            ReplayCommand.class,
            EmulateBoardCommand.class,
            CheckBoardCommand.class,
            GetCommand.class,
            PutCommand.class,
            MonitorCommand.class,
            PvsCommand.class,
            PlanCommand.class,
            HistoryCommand.class,
            SimulateCommand.class,
            EvaluateCommand.class,
        })
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final List<String> ABOUT = List.of("-h", "--help", "-V", "--version");

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("java.util.logging.manager", "org.apache.logging.log4j.jul.LogManager");
        Path logging = Installation.home().resolve("config/log4j2.xml");
        if (Files.exists(logging)) {
            System.getProperties()
                    .putIfAbsent("log4j2.configurationFile", logging.toUri().toString());
        }
        String[] named = withDefaultCommand(arguments);
        // Logging and the parser each take a while to start.
        CompletableFuture<?> logger = named[0].equals("run")
                ? CompletableFuture.supplyAsync(LogManager::getRootLogger)
                : CompletableFuture.completedFuture(null);
        CommandLine commandLine = commandLine();
        logger.join();
        System.exit(commandLine.execute(named));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, arguments) -> refuse(e.getCommandLine(), explain(e)))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof BadInputException) {
                        return refuse(command, String.valueOf(e.getMessage()));
                    }
                    if (e instanceof InvalidPathException path) {
                        return refuse(
                                command,
                                Words.quote(path.getInput()) + " cannot be a file's name in this locale: "
                                        + path.getReason());
                    }
                    if (e instanceof IOException || e instanceof UncheckedIOException) {
                        command.getErr().println("tune-ioc: " + Words.printable(String.valueOf(e.getMessage())));
                        return 1;
                    }
                    throw e;
                });
    }

    private static String[] withDefaultCommand(String[] arguments) {
        boolean named = arguments.length > 0 && (!arguments[0].startsWith("-") || ABOUT.contains(arguments[0]));
        return named
                ? arguments
                : Stream.concat(Stream.of("run"), Stream.of(arguments)).toArray(String[]::new);
    }

    private static String explain(CommandLine.ParameterException e) {
        CommandLine.Model.CommandSpec spec = e.getCommandLine().getCommandSpec();
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            boolean flag = word.startsWith("-");
            Set<String> known =
                    flag ? spec.optionsMap().keySet() : spec.subcommands().keySet();
            if (!known.isEmpty()) {
                return "unknown " + (flag ? "flag " : "command ") + Words.quote(word) + "; did you mean "
                        + Words.nearest(word, known) + "?";
            }
        }
        return e.getMessage() + "; see " + spec.qualifiedName() + " --help";
    }

    private static int refuse(CommandLine command, String message) {
        command.getErr().println("tune-ioc: " + Words.printable(message));
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tune-ioc " + Installation.version()};
        }
    }
}
