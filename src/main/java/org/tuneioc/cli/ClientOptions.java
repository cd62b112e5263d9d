package org.tuneioc.cli;

import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.net.Variable;
import org.tuneioc.pva.client.PvaClient;
import org.tuneioc.pva.client.Received;
import org.tuneioc.pva.client.SearchPath;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;
import picocli.CommandLine.Option;

/** The flags that get, put and monitor share, and the line that each prints for a PV. */
final class ClientOptions {
    private static final int LONGEST_NAME = 500;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Option(
            names = "--address",
            paramLabel = "HOST[:PORT]",
            description = "Search this host or broadcast address, over UDP. Without this flag and --server, the"
                    + " EPICS_PVA_* variables say where to search; without those, only this machine is asked.")
    private List<String> addresses = new ArrayList<>();

    @Option(names = "--server", paramLabel = "HOST[:PORT]", description = "Ask this server, over TCP.")
    private List<String> servers = new ArrayList<>();

    @Option(
            names = {"-w", "--timeout"},
            paramLabel = "SECONDS",
            description = "How long to wait for an answer (default 5).")
    private String timeout = "5";

    @Option(
            names = {"-t", "--terse"},
            description = "Print only the value.")
    private boolean terse;

    PvaClient client() {
        double seconds = Numbers.parse("--timeout", timeout);
        if (seconds < 0.01 || seconds > 3600) {
            throw new BadInputException("--timeout is " + Words.quote(timeout) + "; give from 0.01 to 3600 seconds");
        }
        SearchPath path = SearchPath.of(
                System.getenv(),
                new Variable("--address", String.join(" ", addresses).strip()),
                new Variable("--server", String.join(" ", servers).strip()));
        return new PvaClient(path, Duration.ofMillis(Math.round(seconds * 1000)));
    }

    /** A name as typed, or as copied from Phoebus with its scheme. */
    static String pvName(String typed) {
        String name = typed.strip().replaceFirst("^pva://", "");
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.contains("://")) {
            throw new BadInputException(Words.quote(typed) + " is not a PVAccess name; write it like TUNE:X:Q_PRED");
        }
        return name;
    }

    static List<String> pvNames(List<String> typed) {
        return typed.stream().map(ClientOptions::pvName).toList();
    }

    String line(Received pv) {
        if (terse) {
            return Words.printable(pv.value());
        }
        return Words.printable(Stream.of(
                        pv.name(),
                        TIME.format(pv.time()),
                        (pv.value() + " " + pv.units()).strip(),
                        pv.alarm(),
                        pv.overrun() ? "(updates skipped)" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  ")));
    }
}
