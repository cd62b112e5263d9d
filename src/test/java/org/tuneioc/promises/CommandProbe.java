package org.tuneioc.promises;

import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Prints what the commands of the jar on its class path accept, a line for each fact. */
final class CommandProbe {
    /** Stands for any number of values above one. */
    private static final int SEVERAL = 2;

    private CommandProbe() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        var main = Class.forName("org.tuneioc.cli.Main").getDeclaredConstructor();
        main.setAccessible(true);
        describe(new CommandLine(main.newInstance()).getCommandSpec());
    }

    private static void describe(CommandSpec command) {
        String name = command.qualifiedName();
        long needed = command.args().stream().filter(ArgSpec::required).count();
        for (long most = needed; most <= SEVERAL; most++) {
            System.out.println(name + " needs at most " + most + " arguments");
        }
        for (OptionSpec option : command.options()) {
            Stream.of(option.names()).forEach(flag -> describe(name + " " + flag, option));
        }
        command.positionalParameters()
                .forEach(word -> describe(name + " argument " + word.index().min(), word));
        command.subcommands().values().forEach(sub -> describe(sub.getCommandSpec()));
    }

    private static void describe(String name, ArgSpec argument) {
        for (int count = 0; count <= SEVERAL; count++) {
            if (argument.arity().contains(count)) {
                System.out.println(name + " takes " + count + " values");
            }
        }
        if (argument.isMultiValue()) {
            System.out.println(name + " may be repeated");
        }
        for (Class<?> type : argument.auxiliaryTypes()) {
            for (Object choice : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
                System.out.println(name + " may be " + choice);
            }
        }
    }
}
