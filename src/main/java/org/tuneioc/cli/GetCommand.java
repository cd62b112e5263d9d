package org.tuneioc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "get", description = "Prints PVs, over PVAccess: name, time, value and any alarm.")
final class GetCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClientOptions options;

    @Parameters(arity = "1..*", paramLabel = "PV", description = "A name such as TUNE:X:Q_PRED.")
    private List<String> names = List.of();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        options.client().get(ClientOptions.pvNames(names), pv -> out.println(options.line(pv)));
        return 0;
    }
}
