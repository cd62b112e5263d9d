package org.tuneioc.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Client;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.text.BadInputException;

class WebServerTest {
    private final PostedIoc ioc = new PostedIoc();
    private WebServer server;

    @BeforeEach
    void start() throws IOException {
        server = ioc.serve(0, Limits.STANDARD);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void thePageLoadsNothingFromElsewhere() throws IOException {
        assertThat(RawClient.get(server, "/?from=banner"))
                .startsWith("HTTP/1.1 200")
                .contains("content-security-policy: default-src 'none'; script-src 'sha256-", "frame-ancestors 'none'")
                .contains("var uPlot=", "Permission is hereby granted")
                .doesNotContain("unsafe-inline", " src=", "{{script}}");
    }

    @Test
    void headGetsNoBody() throws IOException {
        assertThat(RawClient.ask(server, "HEAD / HTTP/1.0\r\n\r\n"))
                .startsWith("HTTP/1.1 200")
                .endsWith("\r\n\r\n");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8075, 200",
        "127.0.0.1, 200",
        "[::1]:80, 200",
        "TUNE.example.org:443, 200",
        "ioc-host:8075, 200",
        "other.example.org, 421",
        "localhost.example.org, 421",
        "127.0.0.1.example.org, 421",
        "x@localhost, 421"
    })
    void onlyKnownHostNamesAreServed(String host, int status) throws IOException {
        ioc.set("HOSTNAME", new Value.Text("ioc-host"));
        assertThat(RawClient.ask(server, "GET / HTTP/1.1\r\nHost: " + host + "\r\n\r\n"))
                .startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({
        "http://localhost:1234, 101", "https://tune.example.org, 101", "http://localhost:1235, 403",
        "http://other.example.org, 403", "http://tune.example.org.example.net, 403", "null, 403"
    })
    void onlyItsOwnPageMayOpenTheWebSocket(String origin, int status) throws IOException {
        try (var client = new RawClient(server)) {
            assertThat(client.upgrade(origin)).startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void badRequestsAreRefusedWithTheirCause() throws IOException {
        assertThat(RawClient.get(server, "/../pom.xml")).startsWith("HTTP/1.1 404");
        assertThat(RawClient.get(server, "/%zz")).startsWith("HTTP/1.1 404");
        assertThat(RawClient.get(server, "/live")).startsWith("HTTP/1.1 400").contains("open / instead");
        assertThat(RawClient.get(server, "/" + "a".repeat(Limits.REQUEST_LINE_BYTES)))
                .contains(" 431 ", "2048 bytes");
        assertThat(RawClient.ask(server, "hello\r\n\r\n")).contains(" 400 ", "not an HTTP request");
        assertThat(RawClient.ask(server, "PUT / HTTP/1.1\r\n\r\n")).contains(" 405 ", "read-only");
        assertThat(RawClient.ask(server, "GET / HTTP/1.1\r\nContent-Length: 999999999\r\n\r\n"))
                .contains(" 413 ");
        assertThat(server.clientCount()).isZero();
    }

    @Test
    void aConnectionGetsOneAnswerHoweverOftenItAsks() throws IOException {
        assertThat(RawClient.ask(server, "GET /healthz HTTP/1.1\r\n\r\n".repeat(5)))
                .containsOnlyOnce("HTTP/1.1");
    }

    @Test
    void browsersCannotCrowdOutHealthChecksAndConnectionsAreLimited() throws IOException {
        Duration patient = Duration.ofMinutes(5);
        try (WebServer small = ioc.serve(0, new Limits(2, 1, patient, patient));
                RawClient first = RawClient.browser(small)) {
            try (var second = new RawClient(small)) {
                assertThat(second.upgrade("http://localhost:1234")).startsWith("HTTP/1.1 503");
                assertThat(second.rest()).contains("too many browsers");
            }
            try (var idle = new RawClient(small);
                    var surplus = new RawClient(small)) {
                assertThat(surplus.rest()).isEmpty();
                idle.send("GET /metrics HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.UTF_8));
                assertThat(idle.rest()).contains("tune_ioc_clients{protocol=\"web\"} 1.0");
            }
            assertThat(first.partsUntil(part -> part.has("clock"))).isNotEmpty();
        }
    }

    @Test
    void aSilentConnectionIsClosed() throws IOException {
        try (WebServer hasty = ioc.serve(0, new Limits(2, 1, Duration.ofMillis(100), Duration.ofMinutes(5)));
                var silent = new RawClient(hasty)) {
            assertThat(silent.rest()).isEmpty();
        }
    }

    @Test
    void aTakenPortIsAnIoExceptionThatNamesIt() {
        int port = server.address().getPort();
        assertThatThrownBy(() -> ioc.serve(port, Limits.STANDARD))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("127.0.0.1 port " + port);
    }

    @Test
    void aUrlIsNotTakenForAHostName() {
        assertThatThrownBy(() -> new WebSettings(InetAddress.getLoopbackAddress(), 0, List.of("http://tune:80")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no scheme");
    }

    @Test
    void healthIs200OnlyWhileDataFlows() throws IOException {
        assertThat(RawClient.get(server, "/healthz")).contains(" 503 ", "no windows");
        await().atMost(Duration.ofSeconds(30)).until(() -> {
            ioc.step(PostedIoc.BLOCK);
            return RawClient.get(server, "/healthz").startsWith("HTTP/1.1 200");
        });
        ioc.set("SOURCE_STATE", new Value.Whole(SourceState.LINK_DOWN.ordinal()));
        assertThat(RawClient.get(server, "/healthz")).contains(" 503 ", "Link down");
        ioc.unreadable.add("SOURCE_STATE");
        assertThat(RawClient.get(server, "/healthz")).contains(" 503 ").doesNotContain("Link down");
    }

    @Test
    void healthFailsWhileAPlaneInUseHasNoResults() {
        try (var health = new Health(new Pvs(ioc.directory, PostedIoc.PREFIX), () -> 0)) {
            ioc.step(PostedIoc.BLOCK);
            ioc.database
                    .record(PostedIoc.PREFIX + "Y:TRACK_RELIABLE", ValueType.ENUM)
                    .update(new Value.Whole(0), new Alarm(Severity.INVALID, AlarmStatus.COMM, "No data"));
            assertThat(health.flowing()).isTrue();
            ioc.set("PLANES", new Value.Whole(2));
            assertThat(health.flowing()).isFalse();
            assertThat(health.fault(Client.CONSOLE)).isEqualTo("no results in plane Y");
        }
    }

    @Test
    void healthFailsWhenTheCountStandsStillButWaitsForLongWindows() {
        var clock = new AtomicLong();
        try (var health = new Health(new Pvs(ioc.directory, PostedIoc.PREFIX), clock::get)) {
            ioc.step(PostedIoc.BLOCK);
            clock.set(Health.PATIENCE.toNanos());
            assertThat(health.flowing()).isTrue();
            clock.incrementAndGet();
            assertThat(health.flowing()).isFalse();
            ioc.set("X:WINDOW_USED", new Value.Real(5000));
            assertThat(health.flowing()).isTrue();
        }
    }

    @Test
    void metricsAreInBaseUnitsAndLeaveOutWhatIsUnknownOrUnreadable() throws IOException {
        ioc.set("X:WINDOWS", new Value.Real(1234));
        ioc.set("Y:WINDOWS", new Value.Real(0));
        ioc.set("X:DROPPED", new Value.Real(5));
        ioc.set("TIME_TRACKER", new Value.Real(250));
        ioc.set("DELAY_P99", new Value.Real(2));
        ioc.set("F0", new Value.Real(7.5e6));
        ioc.unreadable.add("F0");
        assertThat(RawClient.get(server, "/metrics"))
                .contains(
                        "text/plain; version=0.0.4",
                        "# TYPE tune_ioc_windows_total counter\ntune_ioc_windows_total{plane=\"X\"} 1234.0\n",
                        "tune_ioc_dropped_windows_total{plane=\"X\"} 5.0\n",
                        "tune_ioc_stage_seconds{stage=\"tracker\"} 2.5E-4\n",
                        "tune_ioc_delay_p99_seconds 0.002\n",
                        "tune_ioc_source_state{state=\"Running\"} 1.0\n",
                        "tune_ioc_source_state{state=\"No data\"} 0.0\n",
                        "jvm_memory_used_bytes{area=\"heap\"}",
                        "jvm_gc_collection_seconds_count")
                .doesNotContain("plane=\"Y\"", "stage=\"fusion\"", "revolution_hertz", "NaN");
    }

    @Test
    void everySourceCounterIsShown() {
        assertThat(Pvs.SOURCE_COUNTERS)
                .isEqualTo(Stream.of(SourceCounter.values())
                        .map(c -> "SOURCE_" + c)
                        .toList());
    }
}
