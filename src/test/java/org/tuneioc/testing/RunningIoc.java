package org.tuneioc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tuneioc.handoff.Threads;

/** An IOC in a process of its own, with a core-pva client. Its PVs begin with {@link #PREFIX}. */
public final class RunningIoc implements AutoCloseable {
    public static final String PREFIX = "TUNE:";

    private static final Duration DEADLINE = Duration.ofSeconds(90);

    private final Process process;
    private final StringBuffer out = new StringBuffer();
    private final StringBuffer log = new StringBuffer();
    private final PvaTestClient pva;

    /** Starts {@code run} from the classes, with a state folder and further arguments, and waits until it serves. */
    public static RunningIoc start(Path stateDirectory, String... arguments) {
        return new RunningIoc(command(Product.fromClasses(), stateDirectory, arguments));
    }

    /** For a test that changes the environment or the directory before it passes this to the constructor. */
    public static ProcessBuilder command(List<String> program, Path stateDirectory, String... arguments) {
        var words = new ArrayList<>(List.of("run", "--state-dir", stateDirectory.toString()));
        if (!List.of(arguments).contains("--http-port")) {
            words.addAll(List.of("--http-port", "0"));
        }
        words.addAll(List.of(arguments));
        return Product.command(program, words);
    }

    public RunningIoc(ProcessBuilder command) {
        try {
            process = command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        collect(process.getInputStream(), out);
        collect(process.getErrorStream(), log);
        try {
            await().atMost(DEADLINE).until(() -> log().contains("Ready.") || !process.isAlive());
            assertThat(process.isAlive()).as(this::log).isTrue();
            pva = PvaTestClient.udp(pvaUdpPort());
        } catch (RuntimeException | AssertionError e) {
            process.destroyForcibly();
            throw e;
        }
    }

    public PvaTestClient pva() {
        return pva;
    }

    /** Names here and below are without the prefix. */
    public PvaTestClient.Sample get(String name) {
        return pva.get(PREFIX + name);
    }

    public double number(String name) {
        return get(name).number();
    }

    public String text(String name) {
        return get(name).text();
    }

    public void put(String name, Object value) {
        pva.put(PREFIX + name, value);
    }

    public List<PvaTestClient.Sample> monitor(String name) {
        return pva.monitor(PREFIX + name);
    }

    public void awaitNumber(String name, DoublePredicate condition) {
        await(name).atMost(DEADLINE).pollInterval(Duration.ofMillis(20)).until(() -> number(name), condition::test);
    }

    public void awaitText(String name, String text) {
        await(name).atMost(DEADLINE).pollInterval(Duration.ofMillis(20)).until(() -> text(name), text::equals);
    }

    public int pvaUdpPort() {
        return Integer.parseInt(banner("PVAccess: .*UDP port (\\d+)"));
    }

    public int caUdpPort() {
        return Integer.parseInt(banner("Channel Access: .*UDP port (\\d+)"));
    }

    public URI web() {
        return URI.create(banner("Web page: (http\\S+)"));
    }

    /** Its stderr so far. */
    public String log() {
        return log.toString();
    }

    /** Its stdout so far: the console's answers. */
    public String out() {
        return out.toString();
    }

    public Process process() {
        return process;
    }

    /** Gives its JVM a diagnostic command, and returns the answer. */
    public String jcmd(String... words) {
        var command = List.of(Product.jdkTool("jcmd"), "-J-XX:TieredStopAtLevel=1", Long.toString(process.pid()));
        Product.Ended ended = Product.run(Product.command(command, List.of(words)));
        assertThat(ended.exitCode()).as(ended.out() + ended.err()).isZero();
        return ended.out();
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int stop() {
        process.toHandle().destroy();
        await().atMost(DEADLINE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        pva.close();
        process.destroyForcibly().onExit().join();
    }

    private String banner(String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(log());
        assertThat(found.find()).as(this::log).isTrue();
        return found.group(1);
    }

    private static void collect(InputStream stream, StringBuffer text) {
        Threads.daemon("ioc-output")
                .newThread(() -> {
                    try (var lines = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                        lines.lines().forEach(line -> text.append(line + "\n"));
                    } catch (IOException | UncheckedIOException e) {
                        text.append("(output closed)\n");
                    }
                })
                .start();
    }
}
