package org.tuneioc.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.tuneioc.records.Value;
import org.tuneioc.settings.Parameter;

class FeedTest {
    private static final Duration LONG = Duration.ofSeconds(60);

    private final PostedIoc ioc = new PostedIoc();
    private int marks;

    @Test
    void everyWindowArrivesOnceWithItsOwnFlag() throws IOException {
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            catchUp(browser);
            for (int i = 0; i < 5; i++) {
                ioc.step(PostedIoc.BLOCK);
            }
            List<JsonNode> traces =
                    catchUp(browser).stream().filter(has("estimator", "smooth")).toList();
            assertThat(traces).hasSize(5).doesNotHaveDuplicates();
            ByteBuffer tunes = bytes(traces.get(4), "q");
            ByteBuffer reasons = bytes(traces.get(4), "reason");
            assertThat(bytes(traces.get(4), "t").remaining()).isEqualTo(PostedIoc.BLOCK * Double.BYTES);
            assertThat(List.of(tunes.getFloat(4 * 19), tunes.getFloat(4 * 20))).containsExactly(0.9f, 0.68f);
            assertThat(List.of(reasons.get(19), reasons.get(20))).containsExactly((byte) 3, (byte) 0);
        }
    }

    @Test
    void timesAreNeverSentWithTheTunesOfAnEarlierBlock() throws IOException {
        ioc.step(PostedIoc.BLOCK);
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            catchUp(browser);
            ioc.post("X:TIME_BLOCK", new double[PostedIoc.BLOCK]);
            assertThat(catchUp(browser)).noneMatch(has("type", "trace"));
        }
    }

    @Test
    void aWorkingPointWaitsForBothPlanes() throws IOException {
        ioc.post("WORKING_POINT_X", 1.68);
        ioc.post("WORKING_POINT_Y", 1.40);
        ioc.step(PostedIoc.BLOCK);
        ioc.post("WORKING_POINT_X", 1.67);
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            assertThat(catchUp(browser)).noneMatch(has("type", "workingPoints"));
            ioc.post("WORKING_POINT_Y", 1.39);
            assertThat(catchUp(browser)).anyMatch(has("type", "workingPoints"));
        }
    }

    @Test
    void aValueIsSentOnlyWhenItChanges() throws IOException {
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            assertThat(catchUp(browser).stream().filter(has("group", "PARAMETER")))
                    .filteredOn(has("name", "X:KIND_PICK")
                            .or(has("name", "Y:KIND_PICK"))
                            .negate())
                    .hasSize(2 * Parameter.values().length);
            ioc.set("Y:EMA_ALPHA", new Value.Real(0.25));
            assertThat(catchUp(browser).stream().filter(has("group", "PARAMETER")))
                    .singleElement()
                    .matches(has("name", "Y:EMA_ALPHA").and(has("number", "0.25")));
        }
    }

    @Test
    void whatTheClientMayNotReadIsLeftOut() throws IOException {
        ioc.unreadable.addAll(List.of("X:W_EMA_BLOCK", "F0"));
        ioc.step(PostedIoc.BLOCK);
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            assertThat(catchUp(browser))
                    .anyMatch(has("estimator", "track"))
                    .anyMatch(has("name", "SAMPLE_RATE"))
                    .noneMatch(has("estimator", "fusion"))
                    .noneMatch(has("name", "F0"));
        }
    }

    @Test
    void onlyStatusIsSentWhileTheIocShedsLoad() throws IOException {
        ioc.set("LOAD_STATE", new Value.Whole(1));
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            ioc.step(PostedIoc.BLOCK);
            assertThat(catchUp(browser))
                    .extracting(part -> part.path("type").asText())
                    .containsOnly("about", "value", "pulse");
            ioc.set("LOAD_STATE", new Value.Whole(0));
            ioc.step(PostedIoc.BLOCK);
            assertThat(catchUp(browser))
                    .extracting(part -> part.path("type").asText())
                    .contains("trace", "spectrum", "cycle");
        }
    }

    @Test
    void aStalledBrowserLosesItsOwnDataOnlyAndLearnsTheLatestValuesWhenItWakes() throws IOException {
        try (WebServer server = ioc.serve(0, new Limits(8, 4, LONG, LONG));
                RawClient stalled = RawClient.browser(server);
                RawClient healthy = RawClient.browser(server)) {
            int steps = 0;
            long received = 0;
            while (RawClient.get(server, "/metrics").contains("web_dropped_batches_total 0.0")) {
                assertThat(steps).isLessThan(100);
                ioc.step(1000);
                ioc.step(1000);
                steps += 2;
                received += catchUp(healthy).stream()
                        .filter(has("estimator", "track"))
                        .count();
            }
            assertThat(received).isEqualTo(steps);
            ioc.step(1000);
            ioc.set("X:WLC_K", new Value.Real(0.125));
            catchUp(healthy);
            assertThat(stalled.partsUntil(has("number", "0.125")).stream().filter(has("estimator", "track")))
                    .hasSizeBetween(1, steps);
        }
    }

    @Test
    void aBrowserThatStaysStalledIsDisconnected() throws IOException {
        try (WebServer server = ioc.serve(0, new Limits(8, 4, LONG, Duration.ofMillis(200)));
                RawClient stalled = RawClient.browser(server)) {
            assertThat(catchUp(stalled)).isNotEmpty();
            await().atMost(LONG).pollInterval(Duration.ofMillis(20)).until(() -> {
                ioc.step(1000);
                return server.clientCount() == 0;
            });
        }
    }

    @Test
    void aBrowserThatSendsAMessageIsDisconnected() throws IOException {
        try (WebServer server = ioc.serve(0, Limits.STANDARD);
                RawClient browser = RawClient.browser(server)) {
            browser.send(new byte[] {(byte) 0x81, (byte) 0x81, 0, 0, 0, 0, 'x'});
            assertThat(browser.rest()).endsWith("read-only");
            await().atMost(LONG).until(() -> server.clientCount() == 0);
        }
    }

    /** Everything posted so far has been sent once two values, each set after the other arrived, have come. */
    private List<JsonNode> catchUp(RawClient browser) throws IOException {
        List<JsonNode> parts = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            String mark = "mark " + marks++;
            ioc.set("LAST_ERROR", new Value.Text(mark));
            parts.addAll(browser.partsUntil(has("text", mark)));
        }
        return parts;
    }

    private static Predicate<JsonNode> has(String key, String value) {
        return part -> part.path(key).asText().equals(value);
    }

    private static ByteBuffer bytes(JsonNode part, String key) throws IOException {
        return ByteBuffer.wrap(part.get(key).binaryValue()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
