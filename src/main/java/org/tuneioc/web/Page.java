package org.tuneioc.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tuneioc.Internal;

/** The page as one HTML document that loads nothing else. Its policy lets only its own script and style apply. */
@Internal
public final class Page {
    private static final List<String> SCRIPTS =
            List.of("store", "charts", "waterfall", "diagram", "panels", "analyses", "plane", "link", "main");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private final String template = resource("web/index.html");
    private final String script;
    private final String style;
    private final String policy;

    Page() {
        String uPlot = "META-INF/resources/webjars/uplot/" + uPlotVersion() + "/";
        script = "/* uPlot: " + resource(uPlot + "LICENSE") + "*/\n" + resource(uPlot + "dist/uPlot.iife.min.js") + "\n"
                + Declared.script()
                + SCRIPTS.stream().map(name -> resource("web/" + name + ".js")).collect(Collectors.joining("\n"));
        style = resource(uPlot + "dist/uPlot.min.css") + "\n" + resource("web/page.css");
        policy = "default-src 'none'; script-src " + hash(script) + "; style-src " + hash(style)
                + "; img-src data:; base-uri 'none'; form-action 'none'";
    }

    /** The page that shows these {@link Parts} and connects to nothing. */
    public static String withData(List<String> parts) {
        var page = new Page();
        // In JSON a '<' can only be inside a string, where its escape cannot end the script element.
        return page.fill(page.policy, Parts.batch(parts).replace("<", "\\u003c"));
    }

    String live() {
        return fill(livePolicy(), "");
    }

    String livePolicy() {
        return policy + "; connect-src 'self'";
    }

    private String fill(String pagePolicy, String data) {
        Map<String, String> slots = Map.of("policy", pagePolicy, "style", style, "script", script, "data", data);
        return SLOT.matcher(template)
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String uPlotVersion() {
        var properties = new Properties();
        try (InputStream in = open("META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties.getProperty("version");
    }

    /** With line ends as a browser has them when it checks the hash. */
    private static String resource(String name) {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(Page.class.getResourceAsStream("/" + name), name + " is not on the class path");
    }

    private static String hash(String source) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
