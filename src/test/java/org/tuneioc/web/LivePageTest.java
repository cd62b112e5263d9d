package org.tuneioc.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.records.Value;

/** The page's controls and warnings, on data whose every value the test knows. */
class LivePageTest {
    private static final String TUNE = "#plane-X .tune";
    private static Chromium browser;

    private final PostedIoc ioc = new PostedIoc();
    private WebServer server;

    @BeforeAll
    static void launch(@TempDir Path folder) throws IOException {
        browser = new Chromium(folder);
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void open() throws IOException {
        server = ioc.serve(0, Limits.STANDARD);
        browser.open(server.address());
        feedUntil(() -> browser.text("#state").equals("LIVE") && browser.points(TUNE) >= 400);
    }

    @AfterEach
    void close() {
        server.close();
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void unreliableTunesAreShadedInsteadOfDrawnAndAStandstillIsStale() {
        assertThat(browser.points(TUNE) % 80).isZero();
        assertThat(browser.painted(TUNE, "r > 240 && b < 60")).as("amber").isPositive();
        feedUntil(() -> browser.text("#plane-X .readouts").contains("Q_SMOOTH\n0.68000\n± 0.00100"));
        assertThat(browser.text("#origin")).isEmpty();
        assertThat(browser.text("#working-point")).isEmpty();

        browser.eventually().until(() -> browser.text("#notice").contains("no windows are being processed"));
        assertThat(browser.text("#state")).isEqualTo("STALE");
        assertThat(browser.text("#plane-X .readouts")).doesNotContain("0.68");
    }

    @Test
    void pauseHoldsThePlotsAndTheCsvHasJustWhatIsVisible() throws IOException {
        browser.find("#pause").click();
        List<List<String>> paused = browser.downloadCsv();
        ioc.set("X:WLC_K", new Value.Real(0.125));
        feedUntil(() -> browser.text("#parameters").contains("WLC_K 0.125")
                && browser.text("#state").equals("PAUSED"));
        assertThat(browser.downloadCsv()).isEqualTo(paused);
        assertThat(paused.stream().map(row -> row.get(1) + " " + String.join(",", row.subList(3, 9))))
                .containsOnly(
                        "fusion 0.9,nan,0,No sideband,0.75,0.25", "fusion 0.68,nan,1,Locked,0.75,0.25",
                        "track 0.9,0.002,0,No sideband,nan,nan", "track 0.68,0.002,1,Locked,nan,nan",
                        "smooth 0.9,0.001,0,No sideband,nan,nan", "smooth 0.68,0.001,1,Locked,nan,nan");

        browser.find("#zoom-in").click();
        int before = browser.downloadCsv().size();
        browser.drag(TUNE, 0.25);
        assertThat(browser.downloadCsv().size()).isCloseTo(before / 4, within(before / 20));

        browser.find("#pause").click();
        feedUntil(() -> browser.text("#state").equals("LIVE") && browser.points(TUNE) > paused.size() / 3);
    }

    @Test
    void saysWhenItIsDisconnectedAndComesBackByItself() throws IOException {
        int port = server.address().getPort();
        server.close();
        browser.eventually().until(() -> browser.text("#state").equals("DISCONNECTED"));
        assertThat(browser.text("#plane-X .readouts")).doesNotContain("0.68");
        server = ioc.serve(port, Limits.STANDARD);
        feedUntil(() -> browser.text("#state").equals("LIVE"));
    }

    @Test
    void textFromTheIocStaysTextAndThePageFitsAPhone() {
        String markup = "<b id=\"bold\">" + "x".repeat(200) + "</b>";
        ioc.set("LAST_ERROR", new Value.Text(markup));
        ioc.set("SOURCE_KIND", new Value.Whole(1));
        feedUntil(() -> browser.text("#health").contains(markup)
                && browser.text("#origin").equals("REPLAYED RECORDING"));
        browser.eventually().until(() -> !browser.overflowsAt(360));
        browser.eventually().until(() -> !browser.overflowsAt(1500));
    }

    private void feedUntil(Callable<Boolean> condition) {
        browser.eventually().until(() -> {
            ioc.step(PostedIoc.BLOCK);
            return condition.call();
        });
    }
}
