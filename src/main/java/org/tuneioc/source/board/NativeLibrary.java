package org.tuneioc.source.board;

import java.io.IOException;
import java.nio.file.Path;
import org.tuneioc.jni.Library;

/** A {@link Library} of the board's driver or emulator. */
public final class NativeLibrary {
    public static final String PROPERTY = Library.PROPERTY;
    public static final String VARIABLE = Library.VARIABLE;

    private final Library library;

    public NativeLibrary(String name) {
        library = new Library(name);
    }

    public void load() {
        library.load();
    }

    public void copyTo(Path target) throws IOException {
        library.copyTo(target);
    }

    void loadFrom(Path directory) {
        library.loadFrom(directory);
    }
}
