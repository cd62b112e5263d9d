package org.tuneioc.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.tuneioc.jni.Library;

/** Another copy of the project's classes in this JVM, with its own choice of kernels. */
final class Twin extends ClassLoader {
    private final Map<Class<?>, LongFunction<?>> trials = new HashMap<>();

    /** Chooses as a start of the IOC does, among the libraries in a directory. */
    Twin(String build, Path libraries) throws ReflectiveOperationException {
        super(Twin.class.getClassLoader());
        var before = (Properties) System.getProperties().clone();
        try {
            System.setProperty(Kernels.PROPERTY, build);
            System.setProperty(Library.PROPERTY, libraries.toString());
            Class.forName(Kernels.class.getName(), true, this);
        } finally {
            System.setProperties(before);
        }
    }

    /** Calls a static method of this copy's {@link Kernels}. */
    @Nullable
    Object ask(String method) throws ReflectiveOperationException {
        return loadClass(Kernels.class.getName()).getMethod(method).invoke(null);
    }

    /** A trial keeps its buffers from one seed to the next, as the signal code does. */
    @SuppressWarnings("unchecked") // the trial's own type is another class in each copy
    Map<String, double[]> run(Class<? extends Trial> trial, long seed) throws ReflectiveOperationException {
        if (!trials.containsKey(trial)) {
            trials.put(trial, (LongFunction<?>)
                    loadClass(trial.getName()).getConstructor().newInstance());
        }
        return (Map<String, double[]>) trials.get(trial).apply(seed);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> known = name.startsWith("org.tuneioc.") ? findLoadedClass(name) : super.loadClass(name, resolve);
        if (known != null) {
            return known;
        }
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] bytes = file.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
