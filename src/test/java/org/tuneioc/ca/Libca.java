package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.net.Interfaces;
import org.tuneioc.testing.Namespaces;
import org.tuneioc.testing.Tools;

/** The C client library, under pyepics in a process of its own. */
final class Libca implements AutoCloseable {
    private static final String PYTHON = "/usr/bin/python3";

    /** libca starts a repeater only if nothing has the repeater's port. */
    private final @Nullable DatagramSocket repeater;

    private final Process process;
    private final BufferedReader output;

    /** Searches one loopback port. {@code variable} is EPICS_CA_ADDR_LIST or EPICS_CA_NAME_SERVERS. */
    Libca(String variable, int port) throws IOException {
        repeater = new DatagramSocket(0, Interfaces.LOOPBACK);
        var builder = new ProcessBuilder(command()).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("EPICS_"));
        environment.put("EPICS_CA_AUTO_ADDR_LIST", "NO");
        environment.put("EPICS_CA_SERVER_PORT", Integer.toString(port));
        environment.put("EPICS_CA_REPEATER_PORT", Integer.toString(repeater.getLocalPort()));
        environment.put(variable, "127.0.0.1:" + port);
        process = builder.start();
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Runs in a network namespace, with no EPICS variables but these, and hears the beacons there. */
    Libca(Namespaces.Host host, Map<String, String> environment) throws IOException {
        repeater = null;
        process = host.start(environment, command());
        output = process.inputReader(StandardCharsets.UTF_8);
        assertThat(ask("hear_beacons()")).isEqualTo("None");
    }

    private static List<String> command() throws IOException {
        try (InputStream script = Libca.class.getResourceAsStream("libca_client.py")) {
            return List.of(PYTHON, "-X", "utf8", "-c", new String(script.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    static void require() throws IOException, InterruptedException {
        Tools.require(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import epics")
                                        .start()
                                        .waitFor()
                                == 0,
                "the libca tests need Debian's python3-pyepics");
    }

    /** The value of a Python expression; libca_client.py has the functions. */
    String ask(String expression) throws IOException {
        process.getOutputStream().write((expression + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        var other = new StringBuilder();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith("=")) {
                return line.substring(1);
            }
            other.append(line).append('\n');
        }
        throw new IOException("Python ended: " + other);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        if (repeater != null) {
            repeater.close();
        }
    }
}
