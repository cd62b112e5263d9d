package org.tuneioc.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "put", description = "Writes a PV, over PVAccess, and prints it as it reads back.")
final class PutCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClientOptions options;

    @Parameters(index = "0", paramLabel = "PV", description = "A name such as TUNE:X:EMA_ALPHA.")
    private String name = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "VALUE",
            description = "A number, an enum's label or index, text, or an array's numbers.")
    private List<String> words = List.of();

    @Override
    public Integer call() throws IOException {
        spec.commandLine().getOut().println(options.line(options.client().put(ClientOptions.pvName(name), words)));
        return 0;
    }
}
