package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockLength;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Streams one column of a text table with a sample per row. Unlike other readers it allocates, for every row. */
public final class TableReader implements Recording {
    /** A larger jump of the turn number begins another acquisition, and is not counted as lost turns. */
    private static final long MOST_LOST_TURNS = 1_000_000;

    /** Without a revolution frequency, a turn lasts a millisecond. */
    private static final double ASSUMED_HZ = 1000;

    private final Path file;
    private final Layout layout;
    private final StreamInfo info;
    private final double revolutionHz;
    private final List<String> warnings = new ArrayList<>();
    private final long rows;
    private final Windows windows;
    private final Map<String, String> parameters;
    private Turns turns;
    private boolean more;
    private long row;
    private long lost;

    private TableReader(Path file, Layout layout, RecordingHints hints) {
        this.file = file;
        this.layout = layout;
        info = describe(file, layout, hints);
        revolutionHz = Objects.requireNonNullElse(hints.revolutionHz(), ASSUMED_HZ);
        var check = new TableCheck(file, layout);
        rows = check.rows;
        warnings.addAll(check.warnings);
        windows = new Windows(check.longestStretch, info.sampleRateHz(), revolutionHz);
        parameters = hints.revolutionHz() == null ? windows.parameters() : Map.of();
        if (hints.revolutionHz() == null) {
            warnings.add(file + ": without --f0 a turn counts as 1 ms, so times are in thousands of turns; a window is "
                    + windows.samples() + " turns unless --set WINDOW_MS gives their number");
            if (check.longestStretch < Windows.SHORTEST) {
                throw new BadInputException(file + ": only " + check.longestStretch + " turns follow each other, and a"
                        + " window needs " + Windows.SHORTEST + "; record more");
            }
        }
        turns = new Turns(file, layout);
        more = turns.advance();
    }

    /** Checks every row, and throws {@link BadInputException} at the first fault. */
    public static TableReader open(Path file, RecordingHints hints) {
        Sdds sdds = Sdds.of(file);
        try {
            return new TableReader(file, Layout.of(file, hints, sdds), hints);
        } catch (BadInputException e) {
            throw sdds == null ? e : new BadInputException(e.getMessage() + ". Or: " + Sdds.remedy(), e);
        }
    }

    private static StreamInfo describe(Path file, Layout layout, RecordingHints hints) {
        if (hints.revolutionHz() == null && (hints.sampleRateHz() != null || hints.band() != null)) {
            throw new BadInputException(
                    file + ": with --sample-rate or --band, a table needs its revolution frequency; add --f0 HZ");
        }
        double revolutionHz = Objects.requireNonNullElse(hints.revolutionHz(), ASSUMED_HZ);
        double rateHz = Objects.requireNonNullElse(hints.sampleRateHz(), revolutionHz);
        if (hints.band() == null && rateHz != revolutionHz) {
            throw new BadInputException(file + ": with --sample-rate, the Nyquist zone is unknown;"
                    + " give the pickup's passband in Hz with --band LOW:HIGH");
        }
        Band band = Objects.requireNonNullElse(hints.band(), new Band(0, rateHz / 2));
        return new StreamInfo(Words.printable(file + ", column " + (layout.column() + 1)), 1, rateHz, band, false);
    }

    @Override
    public StreamInfo info() {
        return info;
    }

    @Override
    public boolean read(SampleBlock block) {
        if (!more) {
            return false;
        }
        block.clear();
        block.gap = turns.gap();
        block.lostSamples = turns.jump > 0 && turns.jump <= MOST_LOST_TURNS ? turns.jump : 0;
        lost += block.lostSamples;
        block.timeNanos = Math.round((row + lost) * 1e9 / info.sampleRateHz());
        block.sampleRateHz = info.sampleRateHz();
        block.revolutionHz = revolutionHz;
        int length = BlockLength.at(info.sampleRateHz());
        do {
            float value = (float) turns.value;
            block.clippedChannels |= Float.isFinite(value) ? 0 : 1;
            block.samples[0][block.count++] = Float.isFinite(value) ? value : 0;
            more = turns.advance();
        } while (more && !turns.gap() && block.count < length);
        row += block.count;
        return true;
    }

    @Override
    public void rewind() {
        turns.close();
        turns = new Turns(file, layout);
        more = turns.advance();
        row = 0;
        lost = 0;
    }

    @Override
    public Map<String, String> parameters() {
        return parameters;
    }

    @Override
    public PlaneSettings fitted(PlaneSettings settings) {
        return windows.fitted(settings);
    }

    @Override
    public double progress() {
        return Math.min(1, (double) row / rows);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        turns.close();
    }
}
