package org.tuneioc.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.cli.Main;

/** Starts the product's commands as processes, confined to loopback, on free ports. */
public final class Product {
    /** What a command left behind. */
    public record Ended(int exitCode, String out, String err) {}

    private Product() {}

    /** The classes under test, in a JVM that checks JNI calls. It ends too soon for the optimising compiler, or a warm-up, to pay. */
    public static List<String> fromClasses() {
        var program = new ArrayList<>(atFullSpeed());
        program.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Dtuneioc.warmUpSeconds=0", "-Xcheck:jni"));
        return program;
    }

    /** The classes under test, compiled and warmed up as by the launcher. */
    static List<String> atFullSpeed() {
        return java(
                Main.class,
                "-XX:MaxDirectMemorySize=4g",
                "-XX:FreqInlineSize=100",
                "-Dtuneioc.home=" + Path.of("").toAbsolutePath());
    }

    /** A JVM that runs a class of the product or the tests. */
    public static List<String> java(Class<?> main, String... options) {
        var command = new ArrayList<>(List.of(
                jdkTool("java"),
                "-XX:+UseSerialGC",
                "-XX:+DisplayVMOutputToStderr",
                "-Dfile.encoding=UTF-8",
                "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of(options));
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        command.addAll(List.of("-cp", classPath, main.getName()));
        return command;
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** The checkout's launcher; for tests that run after packaging. */
    public static List<String> launcher() {
        return List.of(Path.of("ioc/tune-ioc").toAbsolutePath().toString());
    }

    public static ProcessBuilder command(List<String> program, List<String> arguments) {
        var builder = new ProcessBuilder(
                Stream.concat(program.stream(), arguments.stream()).toList());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("EPICS_"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        for (String protocol : List.of("CA", "PVA")) {
            environment.put("EPICS_" + protocol + "_AUTO_ADDR_LIST", "NO");
            environment.put("EPICS_" + protocol + "S_AUTO_BEACON_ADDR_LIST", "NO");
            environment.put("EPICS_" + protocol + "S_INTF_ADDR_LIST", "127.0.0.1");
            environment.put("EPICS_" + protocol + "S_SERVER_PORT", "0");
        }
        environment.put("EPICS_PVAS_BROADCAST_PORT", "0");
        return builder;
    }

    /** Runs a command to its end. */
    public static Ended run(String... arguments) {
        return run(command(fromClasses(), List.of(arguments)));
    }

    public static Ended run(ProcessBuilder command) {
        try {
            Path out = Files.createTempFile("tune-ioc", ".out");
            Path err = Files.createTempFile("tune-ioc", ".err");
            Process process = command.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                int exitCode = process.waitFor();
                return new Ended(exitCode, Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
