package org.tuneioc.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.core.ConditionEvaluationListener;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.EvaluatedCondition;
import org.awaitility.core.TimeoutEvent;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.tuneioc.testing.Tools;

/** Headless Chromium from the PATH, which can reach nothing but 127.0.0.1. */
public final class Chromium implements AutoCloseable {
    private final ChromeDriver driver;
    private final Path downloads;

    /** Skips the test if Chromium or its driver is missing. */
    public Chromium(Path folder) throws IOException {
        Optional<File> browser = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<File> chromedriver = onPath("chromedriver");
        Tools.require(browser.isPresent() && chromedriver.isPresent(), "chromium and chromedriver on the PATH");
        downloads = Files.createDirectories(folder.resolve("downloads"));
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server")
                .addArguments("--window-size=1500,1100");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options);
    }

    /** A wait that ends at once on a script error. */
    public ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(60))
                .pollInSameThread()
                .conditionEvaluationListener(new ShowsHeader())
                .failFast(() -> assertThat(errors()).isEmpty())
                .ignoreException(NoSuchElementException.class);
    }

    public void open(URI address) {
        driver.get(address.toString());
    }

    public WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** What is visible of it. */
    public String text(String selector) {
        return find(selector).getText();
    }

    /** How many values a chart's first curve has. */
    public int points(String chart) {
        return Integer.parseInt(Objects.requireNonNullElse(find(chart).getDomAttribute("data-points"), "0"));
    }

    /** The share of a chart's canvas whose red, green and blue, as r, g and b, meet a JavaScript condition. */
    public double painted(String chart, String condition) {
        return ((Number) Objects.requireNonNull(
                        driver.executeScript("""
                const canvas = arguments[0];
                const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
                let count = 0;
                for (let i = 0; i < pixels.length; i += 4) {
                  const [r, g, b] = [pixels[i], pixels[i + 1], pixels[i + 2]];
                  if (pixels[i + 3] > 0 && CONDITION) count++;
                }
                return 4 * count / pixels.length;
                """.replace("CONDITION", condition), find(chart + " canvas"))))
                .doubleValue();
    }

    /** Drags from a chart's middle to the right, over this share of its width. */
    public void drag(String chart, double share) {
        WebElement area = find(chart + " .u-over");
        int pixels = (int) (share * area.getSize().getWidth());
        new Actions(driver)
                .moveToElement(area)
                .clickAndHold()
                .moveByOffset(pixels, 0)
                .release()
                .perform();
    }

    /** Presses the page's button and returns the file's rows, without the header, split into cells. */
    public List<List<String>> downloadCsv() throws IOException {
        find("#csv").click();
        Path file = eventually().until(this::downloaded, Optional::isPresent).orElseThrow();
        List<String> lines = Files.readAllLines(file);
        Files.delete(file);
        assertThat(lines.get(0)).isEqualTo("plane,estimator,t_s,q,sigma,reliable,reason,w_ema,w_wlc");
        return lines.stream().skip(1).map(line -> List.of(line.split(","))).toList();
    }

    /** Script errors and breaches of the content security policy, since the last call. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("ERR_CONNECTION_"))
                .distinct()
                .toList();
    }

    /** Whether the page needs sideways scrolling on a screen of this width. */
    public boolean overflowsAt(int widthPx) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", widthPx, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        return Boolean.TRUE.equals(driver.executeScript("return document.documentElement.scrollWidth > innerWidth"));
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** The header usually says why a wait was in vain. */
    private final class ShowsHeader implements ConditionEvaluationListener<Object> {
        @Override
        public void conditionEvaluated(EvaluatedCondition<Object> condition) {}

        @Override
        public void onTimeout(TimeoutEvent timeout) {
            System.err.println("The page's header said: " + text("header"));
        }
    }

    private Optional<Path> downloaded() throws IOException {
        try (Stream<Path> files = Files.list(downloads)) {
            return files.filter(file ->
                            file.toString().endsWith(".csv") && file.toFile().length() > 0)
                    .findFirst();
        }
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
