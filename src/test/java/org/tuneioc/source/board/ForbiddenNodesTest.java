package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.source.SourceState;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.Tools;

/** Nothing is forbidden to root, so there the test runs in a process that has given up that power. */
final class ForbiddenNodesTest {
    private static final String DROP = "-dac_override,-dac_read_search";
    private static final List<String> POWERLESS = List.of("setpriv", "--bounding-set=" + DROP, "--inh-caps=" + DROP);

    @Test
    void forbiddenNodesAreAStateUntilTheyAreAllowed(@TempDir Path directory) throws IOException {
        Path user = Files.write(directory.resolve("xdma0_user"), new byte[4096]);
        Files.setPosixFilePermissions(user, Set.of());
        var program = new ArrayList<>(Product.java(ForbiddenNodesTest.class, "-XX:TieredStopAtLevel=1"));
        if (Files.isReadable(user)) {
            Product.Ended tried = Product.run(Product.command(POWERLESS, List.of("true")));
            Tools.require(tried.exitCode() == 0, "setpriv, to give up root's powers: " + tried.err());
            program.addAll(0, POWERLESS);
        }

        Product.Ended ended = Product.run(Product.command(program, List.of(directory.toString())));

        assertThat(ended.exitCode()).as(ended.out() + ended.err()).isZero();
    }

    public static void main(String[] arguments) {
        try (var rig = new Rig(Path.of(arguments[0]))) {
            rig.awaitState(SourceState.NO_PERMISSION);
            rig.awaitFault("udev rule");
            rig.plugIn(Rig.LOSSLESS).awaitFlow();
        }
    }
}
