package org.tuneioc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Two hosts on a subnet of their own: network namespaces joined by a virtual cable. Nothing sent in them reaches this
 * machine's network. They need no root where user namespaces are allowed.
 */
public final class Namespaces implements AutoCloseable {
    public static final String SERVER_ADDRESS = "10.77.0.1";
    public static final String CLIENT_ADDRESS = "10.77.0.2";

    /** Says when it is in place, and ends with this JVM, when its input does. */
    private static final List<String> HOLDER = List.of("sh", "-c", "echo; exec cat");

    private final List<Process> processes = new ArrayList<>();
    private final Host server;
    private final Host client;

    /** One of the two. */
    public final class Host {
        private final long pid;

        private Host(List<String> unshare) throws IOException {
            Process holder = launch(new ProcessBuilder(join(unshare, HOLDER)));
            if (holder.getInputStream().read() < 0) {
                throw new IOException(new String(holder.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
            }
            pid = holder.pid();
        }

        /** Runs a command there, with no EPICS variables but these, and stderr in stdout. It is killed on close. */
        public Process start(Map<String, String> environment, List<String> command) throws IOException {
            var builder = new ProcessBuilder(join(enter(), command)).redirectErrorStream(true);
            builder.environment().keySet().removeIf(name -> name.startsWith("EPICS_"));
            builder.environment().putAll(environment);
            return launch(builder);
        }

        private List<String> enter() {
            return List.of("nsenter", "--target", Long.toString(pid), "--user", "--net", "--preserve-credentials");
        }

        private void shell(String script) throws IOException {
            Process shell = start(Map.of(), List.of("sh", "-ec", "PATH=$PATH:/usr/sbin:/sbin; " + script));
            String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (shell.onExit().join().exitValue() != 0) {
                throw new IOException(output);
            }
        }
    }

    private Namespaces() throws IOException {
        try {
            server = new Host(List.of("unshare", "--map-root-user", "--net"));
            client = new Host(join(server.enter(), List.of("unshare", "--net")));
            server.shell("ip link add eth0 type veth peer name eth0 netns " + client.pid);
            String up = "ip addr add %s/24 broadcast + dev eth0; ip link set eth0 up; ip link set lo up";
            server.shell(up.formatted(SERVER_ADDRESS));
            client.shell(up.formatted(CLIENT_ADDRESS));
            // The kernel may take a second to report the carrier, and clients pass over a link without one.
            for (Host host : List.of(server, client)) {
                host.shell("timeout 20 sh -c 'until ip link show eth0 | grep -q \"state UP\"; do sleep 0.05; done'");
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Skips the test where namespaces cannot be made. */
    public static Namespaces create() {
        try {
            return new Namespaces();
        } catch (IOException e) {
            Tools.require(false, "network namespaces (unshare, nsenter, ip): " + e.getMessage());
            throw new UncheckedIOException(e);
        }
    }

    /** The command that runs a class of the tests' class path. */
    public static List<String> java(Class<?> main, String... arguments) {
        return join(Product.java(main, "-XX:TieredStopAtLevel=1", "-Xmx128m"), List.of(arguments));
    }

    public Host server() {
        return server;
    }

    public Host client() {
        return client;
    }

    @Override
    public void close() {
        processes.forEach(Process::destroyForcibly);
    }

    private Process launch(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
