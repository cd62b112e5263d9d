package org.tuneioc.cli;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tuneioc.evaluation.Evaluation;
import org.tuneioc.evaluation.ResultsPage;
import org.tuneioc.simulation.Setup;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The paper's experiments. */
@Command(
        name = "evaluate",
        sortOptions = false,
        description = "Reruns the paper's scenarios on simulated beams, and prints the results beside its figures.")
final class EvaluateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "SCENARIO", description = "1 to 6, a case such as 1b, or optics (default: all).")
    private List<String> scenarios = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each case (default: 12).")
    private int seeds = 12;

    @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
    private long firstSeed = 1;

    @Option(names = "--particles", paramLabel = "N", description = "Macro-particles (default: 1000).")
    private int particles = Setup.DEFAULT_PARTICLES;

    @Option(names = "--out", paramLabel = "DIR", description = "For the plots and results.csv (default: evaluation).")
    private Path directory = Path.of("evaluation");

    @Option(
            names = "--page",
            paramLabel = "FILE.md",
            description = "Also renews the table in this Markdown page, and the plot FILE.png beside it.")
    private @Nullable Path pageFile;

    @Override
    public Integer call() throws IOException {
        Evaluation.check(scenarios, seeds, particles);
        ResultsPage page = pageFile == null ? null : ResultsPage.read(pageFile);
        createDirectory();
        Evaluation evaluation;
        try (var progress = new Progress("evaluate")) {
            evaluation = Evaluation.run(scenarios, seeds, firstSeed, particles, progress::update);
        }
        System.out.print(evaluation.table());
        System.out.println("\nSimulated, " + seeds + " run(s) of each case. mu and sigma are of the absolute error."
                + " 'fusion, late' has no latency compensation, as in the paper's tables.");
        evaluation.writeCsv(directory);
        try {
            evaluation.writePlots(directory);
        } catch (LinkageError | InternalError | AWTError e) {
            throw new IOException("this Java cannot draw the plots (" + e + "); install fontconfig and a font", e);
        }
        if (page != null) {
            page.renew(evaluation.table(), directory.resolve(Evaluation.OVERVIEW));
        }
        System.err.println("tune-ioc: the plots and results.csv are in " + Words.printable(directory.toString()));
        return 0;
    }

    private void createDirectory() {
        try {
            if (!Files.isWritable(Files.createDirectories(directory))) {
                throw new AccessDeniedException(directory.toString());
            }
        } catch (IOException e) {
            throw new BadInputException(directory + " is not a writable directory; choose another with --out DIR", e);
        }
    }
}
