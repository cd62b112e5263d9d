package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.Tools;

/** The two ways in which people get the IOC, each run from another folder and, under root, as an unprivileged user. */
@Timeout(600)
class PackagesIT {
    private static final String NOBODY = "65534";

    @TempDir
    Path folder;

    private static void run(String... command) {
        Product.Ended ended = Product.run(new ProcessBuilder(command));
        assertThat(ended.exitCode()).as(ended.out() + ended.err()).isZero();
    }

    @Test
    void theUnpackedArchiveRuns() throws IOException {
        Path home = Files.createDirectory(folder.resolve("tune ioc"));
        try (var archives = Files.newDirectoryStream(Path.of("target"), "tune-ioc-*.tar.gz")) {
            run("tar", "-xzf", archives.iterator().next().toString(), "-C", home.toString(), "--strip-components=1");
        }
        Path link = Files.createSymbolicLink(folder.resolve("tune-ioc"), home.resolve("ioc/tune-ioc"));

        checkRuns(link, home);
    }

    @Test
    void aCloneBuildsItselfAndRuns() throws IOException {
        Tools.require(Files.exists(Path.of(".git")), "a git checkout");
        Path home = folder.resolve("clone");
        run(
                "git",
                "clone",
                "-q",
                "--depth=1",
                Path.of("").toAbsolutePath().toUri().toString(),
                home.toString());

        // Its owner builds it, because the libraries are in that user's Maven repository.
        var first = Product.command(List.of(home.resolve("ioc/tune-ioc").toString()), List.of("--version"));
        Product.Ended built = Product.run(first.directory(folder.toFile()));
        assertThat(built.out()).as(built.err()).matches("tune-ioc \\d+\\.\\d+\\.\\d+\n");
        assertThat(built.err()).contains("building");

        checkRuns(home.resolve("ioc/tune-ioc"), home);
    }

    private void checkRuns(Path launcher, Path home) throws IOException {
        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        var program = new ArrayList<>(List.of(launcher.toString()));
        if (System.getProperty("user.name").equals("root")) {
            run("chmod", "-R", "a+rX", folder.toString());
            run("chown", NOBODY, elsewhere.toString());
            program.addAll(0, List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups"));
        }
        ProcessBuilder command =
                Product.command(program, List.of("--http-port", "0")).directory(elsewhere.toFile());
        command.environment().put("HOME", elsewhere.toString());
        command.environment().remove("XDG_STATE_HOME");

        try (var ioc = new RunningIoc(command)) {
            ioc.awaitNumber("X:Q_PRED_MEAN", tune -> tune > 0.66 && tune < 0.71);
            ioc.put("X:WLC_K", 0.6);

            assertThat(ioc.text("APP_DIR")).isEqualTo(home.toRealPath().toString());
            assertThat(ioc.process().info().user().orElse("")).isNotEqualTo("root");
            assertThat(ioc.stop()).isZero();
            assertThat(ioc.log()).doesNotContain("building").containsPattern("Signal kernels: (avx|sse|neon)");
            assertThat(elsewhere.resolve(".local/state/tune-ioc/TUNE/settings.sav"))
                    .content()
                    .contains("X:WLC_K = 0.6");
        }
    }
}
