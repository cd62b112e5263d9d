package org.tuneioc.jni;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Loads a library of fpga-driver/ from the jar, through a temporary file, or from the directory that the system
 * property {@value #PROPERTY} or the environment variable {@value #VARIABLE} names.
 */
public final class Library {
    public static final String PROPERTY = "tuneioc.native.dir";
    public static final String VARIABLE = "TUNE_IOC_NATIVE_DIR";

    private final String file;

    public Library(String name) {
        file = "lib" + name + ".so";
    }

    /** Each call loads another copy. Throws {@link BadInputException} with the remedy. */
    public void load() {
        String chosen = chosenDirectory();
        if (chosen != null) {
            loadFrom(Path.of(chosen));
            return;
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        String remedy = "; give Java another directory with -Djava.io.tmpdir=DIR, or unpack " + resource()
                + " from the jar and set " + VARIABLE + " to its directory";
        try {
            Path directory = Files.createTempDirectory(temporary, "tune-ioc-");
            Path copy = directory.resolve(file);
            try {
                copyTo(copy);
                link(copy, "; if " + temporary + " is mounted noexec" + remedy.replaceFirst(";", ","));
            } finally {
                Files.deleteIfExists(copy);
                Files.delete(directory);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot unpack " + file + " into " + temporary + " (" + e + ")" + remedy, e);
        }
    }

    /** Writes the library to a file that does not exist yet. */
    public void copyTo(Path target) throws IOException {
        String chosen = chosenDirectory();
        try (InputStream bytes = chosen == null
                ? Library.class.getResourceAsStream("/" + resource())
                : Files.newInputStream(Path.of(chosen, file))) {
            if (bytes == null) {
                throw new BadInputException("this build has no " + resource() + "; run 'mvn package' on Linux with gcc"
                        + " on this kind of processor, or set " + VARIABLE + " to a directory that holds " + file);
            }
            Files.copy(bytes, target);
        }
    }

    public void loadFrom(Path directory) {
        Path library = directory.resolve(file).toAbsolutePath();
        if (!Files.isRegularFile(library)) {
            throw new BadInputException(Words.printable(library.toString()) + " is missing; put it there, or unset "
                    + VARIABLE + " and -D" + PROPERTY + " to use the one in the jar");
        }
        link(library, "; check that it was built for this system and that its directory is not mounted noexec");
    }

    @SuppressWarnings("restricted") // the jar's manifest enables native access
    private static void link(Path library, String remedy) {
        try {
            System.load(library.toAbsolutePath().toString());
        } catch (UnsatisfiedLinkError e) {
            throw new BadInputException("cannot load " + Words.printable(String.valueOf(e.getMessage())) + remedy, e);
        }
    }

    private static @Nullable String chosenDirectory() {
        String chosen = System.getProperty(PROPERTY, System.getenv(VARIABLE));
        return chosen == null || chosen.isEmpty() ? null : chosen;
    }

    private String resource() {
        String processor = System.getProperty("os.arch");
        return "org/tuneioc/native/linux-" + (processor.equals("amd64") ? "x86_64" : processor) + "/" + file;
    }
}
