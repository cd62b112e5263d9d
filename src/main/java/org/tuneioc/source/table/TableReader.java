package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private final Path file;
    private final Layout layout;
    private final StreamInfo info;
    private final double revolutionHz;
    private final List<String> warnings = new ArrayList<>();
    private final long rows;
    private Turns turns;
    private boolean more;
    private long row;
    private long lost;

    private TableReader(Path file, Layout layout, StreamInfo info, double revolutionHz) {
        this.file = file;
        this.layout = layout;
        this.info = info;
        this.revolutionHz = revolutionHz;
        rows = check();
        turns = new Turns(file, layout);
        more = turns.advance();
    }

    /** Checks every row, and throws {@link BadInputException} at the first fault. */
    public static TableReader open(Path file, RecordingHints hints) {
        Layout layout = Layout.of(file, hints);
        Double revolutionHz = hints.revolutionHz();
        if (revolutionHz == null) {
            throw new BadInputException(file + ": a table has no revolution frequency; give it with --f0 HZ"
                    + " (with --f0 1000, a turn lasts a millisecond)");
        }
        double rateHz = Objects.requireNonNullElse(hints.sampleRateHz(), revolutionHz);
        if (hints.band() == null && rateHz != revolutionHz) {
            throw new BadInputException(file + ": with --sample-rate, the Nyquist zone is unknown;"
                    + " give the pickup's passband in Hz with --band LOW:HIGH");
        }
        Band band = Objects.requireNonNullElse(hints.band(), new Band(0, rateHz / 2));
        String description = Words.printable(file + ", column " + (layout.column() + 1));
        return new TableReader(file, layout, new StreamInfo(description, 1, rateHz, band, false), revolutionHz);
    }

    private long check() {
        long count = 0;
        boolean jumped = false;
        boolean invalid = false;
        try (var all = new Turns(file, layout)) {
            for (; all.advance(); count++) {
                if (all.jump != 0 && !jumped) {
                    jumped = true;
                    warn(all.line, "the turn number jumps; no window spans this or a later jump");
                }
                if (!Float.isFinite((float) all.value) && !invalid) {
                    invalid = true;
                    warn(all.line, "the value is not finite; windows with such a turn are marked unreliable");
                }
            }
            if (count == 0) {
                throw all.footerFault();
            }
            if (all.footerLine > 0) {
                warn(all.footerLine, "the samples end before this line; the rest is left out");
            }
        }
        return count;
    }

    private void warn(long line, String message) {
        warnings.add(file + ":" + line + ": " + message);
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
        block.gap = turns.jump != 0;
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
        } while (more && turns.jump == 0 && block.count < length);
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
        return Map.of();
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
