package org.tuneioc.publish;

import java.util.Arrays;
import java.util.List;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.spectrum.SpectrumView;

/** One plane's spectra, their axes and the waterfall image. */
final class SpectrumPvs {
    private static final int COLUMNS = 200;
    private static final int ROWS = 100;
    private static final int ROWS_PER_POST = 5;

    private final PvRecord raw;
    private final PvRecord frequencies;
    private final PvRecord folded;
    private final PvRecord ema;
    private final PvRecord tunes;
    private final PvRecord waterfall;
    private final int[] image = new int[COLUMNS * ROWS];
    private int rowsAdded;

    SpectrumPvs(Records records) {
        raw = records.reals("SPECTRUM_RAW");
        frequencies = records.reals("SPECTRUM_FREQ");
        folded = records.reals("SPECTRUM_FOLDED");
        ema = records.reals("SPECTRUM_EMA");
        tunes = records.reals("SPECTRUM_TUNE");
        waterfall = records.get("WATERFALL", ValueType.INT_ARRAY);
    }

    void post(SpectrumView view) {
        postAxis(frequencies, copy(view.frequencyHz, view.rawPoints), view.timeNanos);
        if (postAxis(tunes, copy(view.tune, view.tunePoints), view.timeNanos)) {
            Arrays.fill(image, 0);
        }
        raw.post(copy(view.rawDb, view.rawPoints), Alarm.NONE, view.timeNanos);
        folded.post(copy(view.folded, view.tunePoints), Alarm.NONE, view.timeNanos);
        ema.post(copy(view.ema, view.tunePoints), Alarm.NONE, view.timeNanos);
        if (view.tunePoints > 0) {
            addRow(view);
        }
    }

    /** Says, once, why they stand still. */
    void invalidate(Alarm why) {
        if (ema.read().alarm().equals(why)) {
            return;
        }
        for (PvRecord record : List.of(raw, folded, ema)) {
            record.post(record.read().value(), why, 0);
        }
        // Always of its full size, or an image widget shows an error.
        waterfall.post(new Value.Wholes(image.clone()), why, 0);
    }

    private void addRow(SpectrumView view) {
        System.arraycopy(image, 0, image, COLUMNS, image.length - COLUMNS);
        for (int column = 0; column < COLUMNS; column++) {
            int from = column * view.tunePoints / COLUMNS;
            int to = Math.max(from + 1, (column + 1) * view.tunePoints / COLUMNS);
            double highest = 0;
            for (int point = from; point < to; point++) {
                highest = Math.max(highest, view.ema[point]);
            }
            image[column] = (int) (100 * highest);
        }
        rowsAdded = (rowsAdded + 1) % ROWS_PER_POST;
        if (rowsAdded == 0) {
            waterfall.post(new Value.Wholes(image.clone()), Alarm.NONE, view.timeNanos);
        }
    }

    private static boolean postAxis(PvRecord axis, Value points, long timeNanos) {
        boolean changed = !points.equals(axis.read().value());
        if (changed) {
            axis.post(points, Alarm.NONE, timeNanos);
        }
        return changed;
    }

    private static Value copy(double[] values, int count) {
        return new Value.Reals(Arrays.copyOf(values, count));
    }
}
