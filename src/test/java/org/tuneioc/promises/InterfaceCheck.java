package org.tuneioc.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.NotFoundException;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The classes, commands and PV names of the release; and that a build which lacks one is found out. */
@Timeout(600)
class InterfaceCheck {
    /** The new public classes that users may build on, and that later releases must therefore keep. */
    private static final List<String> FOR_USERS = List.of("org.tuneioc.Internal");

    private final Build release = Build.release();
    private final Build today = Build.today();

    @Test
    void publicClassesAndMembersAreKept() {
        assertThat(new JavaApi(release.jar(), today.jar()).breaks()).isEmpty();
    }

    @Test
    void aNewPublicClassIsInternalOrMeantForUsers() {
        assertThat(new JavaApi(release.jar(), today.jar()).newForUsers())
                .as("make a new class package-private, mark it @Internal, or add it to FOR_USERS")
                .containsExactlyInAnyOrderElementsOf(FOR_USERS);
    }

    @Test
    void commandsAndFlagsAreKept() {
        List<String> promised = Surface.commands(release);

        assertThat(promised)
                .contains("tune-ioc run --config takes 1 values", "tune-ioc replay --estimator may be TRACK");
        assertThat(Surface.lost(promised, Surface.commands(today))).isEmpty();
    }

    @Test
    void aRemovedMethodAndAnUnmarkedClassAreNoticed(@TempDir Path folder)
            throws IOException, NotFoundException, CannotCompileException {
        var pool = new ClassPool(true);
        pool.insertClassPath(today.jar().toString());
        CtClass band = pool.get("org.tuneioc.signal.Band");
        band.removeMethod(band.getDeclaredMethod("contains"));
        List<CtClass> changed = List.of(
                band, pool.makeClass("org.tuneioc.signal.Stray"), pool.makeClass("org.tuneioc.pva.wire.Covered"));
        Path jar = Files.copy(today.jar(), folder.resolve("changed.jar"));
        try (var contents = FileSystems.newFileSystem(jar)) {
            for (CtClass type : changed) {
                Files.write(contents.getPath(type.getName().replace('.', '/') + ".class"), type.toBytecode());
            }
        }

        var api = new JavaApi(today.jar(), jar);

        assertThat(api.breaks()).containsExactly("org.tuneioc.signal.Band.contains(double): METHOD_REMOVED");
        assertThat(api.newForUsers()).containsExactly("org.tuneioc.signal.Stray");
    }

    @Test
    void aRemovedPvIsNoticed(@TempDir Path home) throws IOException {
        FileUtils.copyDirectory(
                today.home().resolve("db").toFile(), home.resolve("db").toFile());
        Path launcher = Files.createDirectory(home.resolve("ioc")).resolve("tune-ioc");
        Files.copy(today.home().resolve("ioc/tune-ioc"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(home.resolve("jar"), today.jar().getParent());
        Path records = home.resolve("db/ioc-stats.template");
        Files.writeString(records, Files.readString(records).replace("$(P)UPTIME", "$(P)RENAMED"));

        assertThat(Surface.lost(Surface.pvNames(release), Surface.pvNames(new Build(home, today.jar()))))
                .containsExactly("TUNE:UPTIME");
    }
}
