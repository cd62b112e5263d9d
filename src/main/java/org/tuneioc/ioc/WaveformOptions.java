package org.tuneioc.ioc;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.epics.WaveformSettings;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Reads the settings of a {@code pva:} or {@code ca:} source. Its flags beat the configuration. */
record WaveformOptions(Configuration configuration, RecordingHints hints) {
    private static final int LONGEST_NAME = 500;

    /** Throws {@link BadInputException} for what is missing or wrong. */
    WaveformSettings settings(String protocol, String names) {
        if (hints.column() != null || hints.decimalMark() != null) {
            throw new BadInputException("--column and --decimal describe a table; leave them out");
        }
        List<String> waveforms = split(names.replaceFirst("^//", "")).stream()
                .map(name -> pvName("SOURCE", name.strip().replaceFirst("^" + protocol + "://", "")))
                .toList();
        if (waveforms.size() > 2 || waveforms.contains("")) {
            throw new BadInputException(
                    "SOURCE names one waveform, or one for each plane; write it like " + protocol + ":BPM:X,BPM:Y");
        }
        var settings = new WaveformSettings(
                protocol,
                waveforms,
                adc(),
                revolution(),
                new WaveformSettings.Timing(
                        says(Key.INPUT_TIMING, "continuous", "triggered"),
                        Math.round(configuration.number(Key.INPUT_PERIOD_MS) * 1e6),
                        says(Key.INPUT_STAMP, "start", "end"),
                        Math.round(configuration.number(Key.INPUT_JITTER_MS) * 1e6)),
                pvName(Key.INPUT_GATE_PV),
                pvName(Key.INPUT_CYCLE_PV),
                (long) configuration.number(Key.INPUT_CYCLE_ID));
        boolean twice = waveforms.stream().distinct().count() < waveforms.size()
                || Stream.of(settings.revolution().pv(), settings.gatePv(), settings.cyclePv())
                        .anyMatch(waveforms::contains);
        if (twice) {
            throw new BadInputException("a waveform of SOURCE is named twice; each input needs a PV of its own");
        }
        return settings;
    }

    private WaveformSettings.@Nullable Adc adc() {
        if (!says(Key.INPUT_SAMPLES, "adc", "turns") && hints.sampleRateHz() == null) {
            if (hints.band() != null) {
                throw new BadInputException("--band is for an ADC's samples; give --sample-rate too, or leave it out");
            }
            return null;
        }
        return new WaveformSettings.Adc(
                Objects.requireNonNullElse(hints.sampleRateHz(), configuration.number(Key.SAMPLE_RATE_HZ)),
                Objects.requireNonNullElse(hints.band(), configuration.band()));
    }

    private WaveformSettings.Revolution revolution() {
        double hz = Objects.requireNonNullElse(hints.revolutionHz(), configuration.number(Key.INPUT_F0_HZ));
        String pv = pvName(Key.INPUT_F0_PV);
        if (hz < RecordingHints.MIN_HZ && (hz > 0 || pv.isEmpty() || adc() == null)) {
            throw new BadInputException("the revolution frequency is not known; give it with --f0 HZ or INPUT_F0_HZ"
                    + (pv.isEmpty() ? "" : ": beside INPUT_F0_PV, turn-by-turn data need the highest that occurs"));
        }
        return new WaveformSettings.Revolution(hz, pv, configuration.number(Key.INPUT_F0_SCALE));
    }

    private boolean says(Key key, String word, String other) {
        return Words.choose(key + " value", configuration.text(key), List.of(word, other))
                .equals(word);
    }

    private String pvName(Key key) {
        return pvName(key.name(), configuration.text(key));
    }

    private static String pvName(String setting, String name) {
        if (name.length() > LONGEST_NAME || name.contains("://") || !name.matches("[!-~]*")) {
            throw new BadInputException(setting + ": " + Words.quote(name)
                    + " is no PV name; write it without spaces or a protocol, which is that of SOURCE");
        }
        return name;
    }

    /** At the commas that are not inside a filter's braces. */
    private static List<String> split(String names) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < names.length(); i++) {
            char c = names.charAt(i);
            depth += (c == '{' ? 1 : 0) - (c == '}' ? 1 : 0);
            if (c == ',' && depth == 0) {
                parts.add(names.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(names.substring(start));
        return parts;
    }
}
