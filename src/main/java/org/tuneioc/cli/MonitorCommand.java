package org.tuneioc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "monitor", description = "Prints every update of PVs, over PVAccess, until it is stopped.")
final class MonitorCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClientOptions options;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Stop after N lines.")
    private long count = Long.MAX_VALUE;

    @Parameters(arity = "1..*", paramLabel = "PV", description = "A name such as TUNE:X:Q_PRED.")
    private List<String> names = List.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (count < 1) {
            throw new BadInputException("--count is " + count + "; give 1 or more");
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        var left = new AtomicLong(count);
        options.client()
                .monitor(
                        ClientOptions.pvNames(names),
                        pv -> {
                            out.println(options.line(pv));
                            // The writer may wrap System.out, which keeps a closed pipe to itself.
                            return !out.checkError() && !System.out.checkError() && left.decrementAndGet() > 0;
                        },
                        loss -> err.println("tune-ioc: " + Words.printable(loss)));
        return 0;
    }
}
