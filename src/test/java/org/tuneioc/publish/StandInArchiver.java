package org.tuneioc.publish;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.tuneioc.records.Database;
import org.tuneioc.records.Events;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Value;

/**
 * Keeps and serves samples by the Archiver Appliance's rules, with its mask for Channel Access. It notes how full a
 * buffer would get, in any 10 s and not only between two of its writes.
 */
final class StandInArchiver implements AutoCloseable {
    private static final long WRITE_NANOS = 10_000_000_000L;

    final Map<String, List<Reading>> samples = new ConcurrentHashMap<>();
    final Map<String, Integer> fullest = new HashMap<>();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    StandInArchiver(Database database, String request) throws IOException {
        for (String asked : new ObjectMapper().readTree(request).findValuesAsText("pv")) {
            String pv = asked.replace("pva://", "");
            var kept = new ArrayList<Reading>();
            var arrivals = new ArrayList<Long>();
            samples.put(pv, kept);
            Objects.requireNonNull(database.find(pv))
                    .subscribe(Events.LOG | Events.ALARM, (reading, metadata, mask) -> {
                        if (kept.isEmpty()
                                || reading.timeNanos()
                                        > kept.get(kept.size() - 1).timeNanos()) {
                            kept.add(reading);
                            long now = database.clock().monotonicNanos();
                            arrivals.add(now);
                            arrivals.removeIf(arrival -> now - arrival > WRITE_NANOS);
                            fullest.merge(pv, arrivals.size(), Math::max);
                        }
                    });
        }
        server.createContext("/retrieval/data/getData.json", this::retrieve);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void retrieve(HttpExchange exchange) throws IOException {
        Map<String, String> query = Arrays.stream(
                        exchange.getRequestURI().getQuery().split("&"))
                .collect(Collectors.toMap(pair -> pair.split("=")[0], pair -> pair.split("=")[1]));
        List<Reading> kept = samples.get(query.get("pv"));
        if (kept == null) {
            exchange.sendResponseHeaders(404, -1);
        } else {
            long from = Instant.parse(query.get("from")).toEpochMilli() * 1_000_000;
            long to = Instant.parse(query.get("to")).toEpochMilli() * 1_000_000;
            long before = kept.stream().filter(each -> each.timeNanos() < from).count();
            String data = kept.stream()
                    .skip(Math.max(0, before - 1))
                    .filter(each -> each.timeNanos() <= to)
                    .map(StandInArchiver::json)
                    .collect(Collectors.joining(",\n"));
            String body = "[ { \"meta\": { \"name\": \"%s\" },\n\"data\": [ %s ] } ]".formatted(query.get("pv"), data);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        }
        exchange.close();
    }

    private static String json(Reading reading) {
        return "{ \"secs\": %d, \"val\": %s, \"nanos\": %d, \"severity\":%d, \"status\":0, \"fields\": { \"EGU\": \"\"} }"
                .formatted(
                        reading.timeNanos() / 1_000_000_000,
                        reading.value() instanceof Value.Reals reals
                                ? Arrays.toString(reals.values())
                                : reading.value().show(),
                        reading.timeNanos() % 1_000_000_000,
                        reading.alarm().severity().code());
    }
}
