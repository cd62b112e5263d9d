package org.tuneioc.background;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.tuneioc.live.BackgroundScope;
import org.tuneioc.signal.Band;
import org.tuneioc.spectrum.Background;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** A saved background, as JSON. docs/background.md has the format. */
final class BackgroundFile {
    private static final int VERSION = 1;
    private static final long MOST_BYTES = 4 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The file is not what the IOC wrote. */
    static final class DamagedException extends Exception {
        private static final long serialVersionUID = 1L;

        DamagedException(String message) {
            super(message);
        }
    }

    private BackgroundFile() {}

    /** Throws {@link BadInputException} for a file that cannot be read, or is of a later format. */
    static Backgrounds read(Path file) throws DamagedException {
        JsonNode root = parse(file);
        if (number(root.path("format_version"), "format_version", 1) > VERSION) {
            throw new BadInputException(file + " has format version " + root.path("format_version")
                    + ", and this release reads " + VERSION + "; upgrade tune-ioc, or move the file away");
        }
        double lowHz = field(root, "band_low_hz", 0);
        var band = new Band(lowHz, field(root, "band_high_hz", Math.nextUp(lowHz)));
        double rateHz = field(root, "sample_rate_hz", Double.MIN_NORMAL);
        require(root.path("simulated").isBoolean(), "simulated");
        require(root.path("channels").isArray() && root.path("channels").size() <= 2, "channels");
        var scope = new BackgroundScope(band, rateHz, root.path("simulated").booleanValue());
        var channels = new ArrayList<Background>();
        for (JsonNode channel : root.path("channels")) {
            channels.add(channel.isNull() ? new Background() : channel(channel, scope));
        }
        return new Backgrounds(scope, channels);
    }

    /** Replaces the file in one step. */
    static void write(Path file, Backgrounds backgrounds) throws IOException {
        BackgroundScope scope = backgrounds.scope();
        ObjectNode root = JSON.createObjectNode()
                .put("format_version", VERSION)
                .put("band_low_hz", scope.band().lowHz())
                .put("band_high_hz", scope.band().highHz())
                .put("sample_rate_hz", scope.sampleRateHz())
                .put("simulated", Boolean.TRUE.equals(scope.simulated()));
        ArrayNode channels = root.putArray("channels");
        for (Background background : backgrounds.channels()) {
            if (background.seconds > 0) {
                describe(background, channels.addObject());
            } else {
                channels.addNull();
            }
        }
        TextFiles.replace(file, JSON.writeValueAsString(root) + "\n");
    }

    private static void describe(Background background, ObjectNode channel) {
        channel.put("seconds", background.seconds)
                .put("learned_unix_s", Math.max(0, background.learnedNanos / 1e9))
                .put("resolution_hz", background.resolutionHz);
        ArrayNode lines = channel.putArray("lines");
        for (int i = 0; i < background.lines; i++) {
            lines.addObject().put("frequency_hz", background.lineHz[i]).put("power", background.linePower[i]);
        }
        ArrayNode density = channel.putArray("density");
        for (float value : background.density) {
            density.add(value);
        }
    }

    private static Background channel(JsonNode channel, BackgroundScope scope) throws DamagedException {
        var background = new Background();
        background.bandLowHz = scope.band().lowHz();
        background.bandHighHz = scope.band().highHz();
        background.sampleRateHz = scope.sampleRateHz();
        background.seconds = field(channel, "seconds", Double.MIN_NORMAL);
        background.learnedNanos = (long) (field(channel, "learned_unix_s", 0) * 1e9);
        background.resolutionHz = field(channel, "resolution_hz", Double.MIN_NORMAL);
        require(channel.path("density").size() == Background.POINTS, "density");
        for (int i = 0; i < Background.POINTS; i++) {
            background.density[i] = (float) number(channel.path("density").path(i), "density", Float.MIN_VALUE);
        }
        require(channel.path("lines").isArray() && channel.path("lines").size() <= Background.MAX_LINES, "lines");
        for (JsonNode line : channel.path("lines")) {
            background.lineHz[background.lines] = field(line, "frequency_hz", -Float.MAX_VALUE);
            background.linePower[background.lines++] = field(line, "power", -Float.MAX_VALUE);
        }
        return background;
    }

    private static JsonNode parse(Path file) throws DamagedException {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException("not a regular file");
            }
            if (Files.size(file) > MOST_BYTES) {
                throw new DamagedException("it is over 4 MiB");
            }
            return JSON.readTree(Files.readAllBytes(file));
        } catch (JacksonException | CharConversionException e) {
            throw new DamagedException("it is cut short, or is not JSON");
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
    }

    private static double field(JsonNode parent, String name, double least) throws DamagedException {
        return number(parent.path(name), name, least);
    }

    private static double number(JsonNode node, String name, double least) throws DamagedException {
        require(node.isNumber() && node.doubleValue() >= least && node.doubleValue() <= Float.MAX_VALUE, name);
        return node.doubleValue();
    }

    private static void require(boolean holds, String name) throws DamagedException {
        if (!holds) {
            throw new DamagedException("its " + name + " is missing or impossible");
        }
    }
}
