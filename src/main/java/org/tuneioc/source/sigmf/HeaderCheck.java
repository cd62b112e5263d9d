package org.tuneioc.source.sigmf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Finds every fault of a recording's metadata before the first sample is read. */
final class HeaderCheck {
    /** The share of a complex recording's sample rate that its receiver is taken to pass. */
    static final double USABLE_SPAN = 0.8;

    private final Dataset dataset;
    private final RecordingHints hints;
    private final String name;
    private final Global global = new Global();
    private final List<String> warnings = new ArrayList<>();
    private double firstRevolutionHz = Double.NaN;
    private boolean mentionsRevolution;
    private double centreHz = Double.NaN;
    private long headerBytes;
    private long lastStart;

    HeaderCheck(Dataset dataset, RecordingHints hints) {
        this.dataset = dataset;
        this.hints = hints;
        name = dataset.meta().name();
    }

    Header run() {
        readGlobal();
        Datatype datatype = global.datatype;
        if (datatype == null) {
            throw fault(Keys.DATATYPE + " is missing from \"global\"; add it, for example \"ri16_le\"");
        }
        double rateHz = sampleRateHz();
        scanCaptures(rateHz, datatype.complex());
        Double revolutionHz = hints.revolutionHz();
        if (revolutionHz == null && !mentionsRevolution) {
            throw fault("no capture has " + Keys.F0 + "; give the revolution frequency with --f0 HZ"
                    + (Double.isNaN(global.bandLowHz) && hints.band() == null && !datatype.complex()
                            ? ", and the pickup's passband with --band LOW:HIGH unless there is one sample per turn"
                            : ""));
        }
        if (revolutionHz != null && mentionsRevolution) {
            warn("--f0 replaces the recording's own revolution frequency");
        }
        Band band = datatype.complex() ? complexBand(rateHz) : realBand(rateHz);
        int channels = hints.column() == null ? global.channels : 1;
        String description = global.description.isBlank() ? name : Words.printable(global.description);
        var info = new StreamInfo(description, channels, rateHz, band, global.simulated);
        Dataset.Part data = dataset.data(global.dataset);
        long samples = countSamples(data, global.channels * datatype.sampleBytes());
        return new Header(
                dataset.meta(),
                data,
                global,
                datatype,
                info,
                firstChannel(),
                samples,
                centreHz,
                revolutionHz,
                List.copyOf(warnings));
    }

    private void readGlobal() {
        try (var parser = new MetaParser(dataset.meta())) {
            if (!parser.nextElement()) {
                throw fault("the file is empty; copy it again");
            }
            parser.expectObject("SigMF metadata");
            var seen = new HashSet<String>();
            var capture = new Capture();
            for (String key = parser.nextKey(Keys.OF_ROOT); key != null; key = parser.nextKey(Keys.OF_ROOT)) {
                if (!seen.add(key)) {
                    throw parser.fault("\"" + key + "\" is given twice; remove one");
                } else if (key.equals(Keys.GLOBAL)) {
                    global.read(parser);
                } else if (key.equals(Keys.CAPTURES)) {
                    parser.expectList(key);
                    while (parser.nextElement()) {
                        capture.read(parser);
                    }
                } else {
                    parser.skip();
                }
            }
            if (!global.laterMinorVersion) {
                parser.refuseUnknownTuneKeys();
            }
        }
    }

    private double sampleRateHz() {
        Double given = hints.sampleRateHz();
        if (given == null && Double.isNaN(global.sampleRateHz)) {
            throw fault(Keys.SAMPLE_RATE + " is missing; give it with --sample-rate HZ");
        }
        if (given != null && !Double.isNaN(global.sampleRateHz) && given != global.sampleRateHz) {
            warn("--sample-rate replaces the recording's own " + Words.number(global.sampleRateHz) + " Hz");
        }
        return given == null ? global.sampleRateHz : given;
    }

    private void scanCaptures(double rateHz, boolean complex) {
        try (var cursor = new CaptureCursor(dataset.meta(), global, rateHz)) {
            while (cursor.advance()) {
                Capture capture = cursor.capture;
                if (Double.isNaN(firstRevolutionHz)) {
                    firstRevolutionHz = capture.revolutionHz;
                }
                mentionsRevolution |= capture.revolutionUnknown || !Double.isNaN(capture.revolutionHz);
                if (Double.isNaN(centreHz)) {
                    centreHz = capture.centreHz;
                }
                boolean retuned = !Double.isNaN(capture.centreHz) && capture.centreHz != centreHz;
                if (complex && (retuned || cursor.sampleRateHz != rateHz)) {
                    throw cursor.fault("the receiver's frequency or sample rate changes here; split the recording");
                }
                headerBytes = cursor.headerBytes;
                lastStart = cursor.start;
            }
        }
    }

    private @Nullable Band statedBand() {
        boolean inFile = !Double.isNaN(global.bandLowHz) || !Double.isNaN(global.bandHighHz);
        if (hints.band() != null && inFile) {
            warn("--band replaces the recording's own passband");
        }
        if (hints.band() != null || !inFile) {
            return hints.band();
        }
        if (!(global.bandHighHz > global.bandLowHz)) {
            throw fault(Keys.BAND_LOW + " and " + Keys.BAND_HIGH
                    + " must both be given, the second above the first; correct them, or give --band LOW:HIGH");
        }
        return new Band(global.bandLowHz, global.bandHighHz);
    }

    private Band realBand(double rateHz) {
        Band stated = statedBand();
        if (stated != null) {
            return stated;
        }
        Double given = hints.revolutionHz();
        if (Math.abs(rateHz / (given == null ? firstRevolutionHz : given) - 1) < 1e-9) {
            return new Band(0, rateHz / 2);
        }
        throw fault(Keys.BAND_LOW + " and " + Keys.BAND_HIGH + " are missing, so the Nyquist zone is unknown; give the"
                + " pickup's passband in Hz with --band LOW:HIGH (0:" + Words.number(rateHz / 2)
                + " if it is not undersampled)");
    }

    private Band complexBand(double rateHz) {
        if (!(centreHz > 0)) {
            throw fault("the samples are complex, and no capture says from which frequency they were mixed down; add "
                    + Keys.FREQUENCY + " to the first capture, in Hz and above 0");
        }
        double lowHz = Math.max(0, centreHz - USABLE_SPAN * rateHz / 2);
        double highHz = centreHz + USABLE_SPAN * rateHz / 2;
        Band stated = statedBand();
        if (stated == null) {
            return new Band(lowHz, highHz);
        }
        if (stated.lowHz() >= highHz || stated.highHz() <= lowHz) {
            throw fault("the passband lies outside the recorded " + Words.number(lowHz) + " to " + Words.number(highHz)
                    + " Hz; correct it or " + Keys.FREQUENCY);
        }
        return new Band(Math.max(lowHz, stated.lowHz()), Math.min(highHz, stated.highHz()));
    }

    private int firstChannel() {
        String column = hints.column();
        if (column == null && global.channels <= 2) {
            return 0;
        }
        int number = column != null && column.matches("\\d{1,4}") ? Integer.parseInt(column) : 0;
        if (number < 1 || number > global.channels) {
            throw fault("it has " + global.channels + " channel(s); choose one with --column 1 to " + global.channels);
        }
        return number - 1;
    }

    private long countSamples(Dataset.Part data, int frameBytes) {
        long bytes = data.length() - headerBytes - global.trailingBytes;
        long samples = bytes / frameBytes;
        if (samples <= 0) {
            throw new BadInputException(data.name() + ": holds no samples; copy or record it again");
        }
        if (bytes % frameBytes != 0) {
            warn("the last sample is cut short, and its " + bytes % frameBytes + " byte(s) are left out");
        }
        if (lastStart > samples) {
            warn("the samples end at " + samples + ", before the last capture at " + lastStart
                    + "; the data file may be cut short");
        }
        return samples;
    }

    private void warn(String message) {
        warnings.add(name + ": " + message);
    }

    private BadInputException fault(String message) {
        return new BadInputException(name + ": " + message);
    }
}
