package org.tuneioc.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/** One version of the product, used through its launcher. */
record Build(Path home, Path jar) {
    static Build today() {
        return checkout(Path.of(""));
    }

    static Build release() {
        return checkout(Path.of(Objects.requireNonNull(System.getProperty("tuneioc.release"), "run .ci/promises")));
    }

    private static Build checkout(Path home) {
        return new Build(home.toAbsolutePath(), home.toAbsolutePath().resolve("target/tune-ioc.jar"));
    }

    /** The stdout of a command that must succeed. */
    String run(String... arguments) {
        return succeed(command(arguments));
    }

    ProcessBuilder command(String... arguments) {
        return brief(Product.command(launcher(), List.of(arguments)));
    }

    RunningIoc start(Path stateDirectory, String... arguments) {
        return new RunningIoc(brief(RunningIoc.command(launcher(), stateDirectory, arguments)));
    }

    static String succeed(ProcessBuilder command) {
        Product.Ended ended = Product.run(command);
        assertThat(ended.exitCode())
                .as("%s: %s", command.command(), ended.err())
                .isZero();
        return ended.out();
    }

    private List<String> launcher() {
        return List.of(home.resolve("ioc/tune-ioc").toString());
    }

    /** None of these processes lives long enough to repay the optimising compiler. */
    private static ProcessBuilder brief(ProcessBuilder command) {
        command.environment().put("TUNE_IOC_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return command;
    }
}
