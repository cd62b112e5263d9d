package org.tuneioc.source.sigmf;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The metadata's {@code global} object. A number that it lacks is NaN. */
final class Global {
    private static final int MOST_CHANNELS = 256;
    private static final int MOST_PARAMETERS = 1000;
    private static final Pattern VERSION = Pattern.compile("[vV]?(\\d{1,6})(?:\\.(\\d{1,6}))?.*");

    @Nullable
    Datatype datatype;

    @Nullable
    String dataset;

    String description = "";
    double sampleRateHz = Double.NaN;
    double bandLowHz = Double.NaN;
    double bandHighHz = Double.NaN;
    int channels = 1;
    long firstIndex;
    long trailingBytes;
    boolean simulated;
    final Map<String, String> parameters = new LinkedHashMap<>();

    /** The extension has a later minor version, whose additional keys can be passed over. */
    boolean laterMinorVersion;

    /** Reads the object at which the parser stands. */
    void read(MetaParser parser) {
        parser.expectObject(Keys.GLOBAL);
        var seen = new HashSet<String>();
        for (String key = parser.nextKey(Keys.OF_GLOBAL); key != null; key = parser.nextKey(Keys.OF_GLOBAL)) {
            if (!seen.add(key)) {
                throw parser.fault(key + " is given twice; remove one");
            }
            readValue(key, parser);
        }
    }

    private void readValue(String key, MetaParser parser) {
        switch (key) {
            case Keys.DATATYPE -> readDatatype(parser);
            case Keys.SAMPLE_RATE -> sampleRateHz = parser.frequencyHz();
            case Keys.VERSION -> checkVersion(parser, "SigMF", parser.text(), 1);
            case Keys.CHANNELS -> {
                channels = (int) parser.number(1, MOST_CHANNELS);
                parser.count();
            }
            case Keys.DESCRIPTION -> description = parser.text();
            case Keys.EXTENSIONS -> readExtensions(parser);
            case Keys.OFFSET -> firstIndex = parser.count();
            case Keys.DATASET -> dataset = parser.text();
            case Keys.TRAILING_BYTES -> trailingBytes = parser.count();
            case Keys.METADATA_ONLY -> {
                if (parser.flag()) {
                    throw parser.fault(key + " says that there are no samples; get the whole recording");
                }
            }
            case Keys.BAND_LOW -> bandLowHz = parser.number(0, RecordingHints.MAX_HZ);
            case Keys.BAND_HIGH -> bandHighHz = parser.number(0, RecordingHints.MAX_HZ);
            case Keys.SIMULATED -> simulated = parser.flag();
            case Keys.PARAMETERS -> readParameters(parser);
            default -> throw new IllegalArgumentException(key);
        }
    }

    private void readDatatype(MetaParser parser) {
        String text = parser.text();
        try {
            datatype = Datatype.parse(text);
        } catch (BadInputException e) {
            throw parser.fault(String.valueOf(e.getMessage()));
        }
    }

    private void readParameters(MetaParser parser) {
        parser.expectObject(Keys.PARAMETERS);
        for (String key = parser.nextKey(); key != null; key = parser.nextKey()) {
            parameters.put(key, parser.text());
            if (parameters.size() > MOST_PARAMETERS) {
                throw parser.fault(Keys.PARAMETERS + " has more than " + MOST_PARAMETERS + " entries; remove it");
            }
        }
    }

    private void readExtensions(MetaParser parser) {
        if (parser.atObject()) { // as before SigMF 1.0, when the tune extension did not exist
            parser.skip();
            return;
        }
        parser.expectList(Keys.EXTENSIONS);
        while (parser.nextElement()) {
            parser.expectObject("an extension");
            String name = "";
            String version = "1";
            for (String key = parser.nextKey(); key != null; key = parser.nextKey()) {
                switch (key.toLowerCase(Locale.ROOT)) {
                    case "name" -> name = parser.text();
                    case "version" -> version = parser.text();
                    default -> parser.skip();
                }
            }
            if (name.strip().equalsIgnoreCase(Keys.EXTENSION)) {
                laterMinorVersion = checkVersion(parser, "the tune extension", version, Keys.EXTENSION_MAJOR)
                        > Keys.EXTENSION_MINOR;
            }
        }
    }

    /** Returns the minor version. */
    private static int checkVersion(MetaParser parser, String what, String version, int newestMajor) {
        Matcher parts = VERSION.matcher(version.strip());
        if (!parts.matches()) {
            throw parser.fault(Words.quote(version) + " is not a version of " + what + "; write it as 1.0.0");
        }
        if (Integer.parseInt(parts.group(1)) > newestMajor) {
            throw parser.fault("version " + Words.quote(version) + " of " + what + " is newer than the " + newestMajor
                    + ".x that this release reads; upgrade tune-ioc");
        }
        return parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    }
}
