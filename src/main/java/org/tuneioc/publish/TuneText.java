package org.tuneioc.publish;

import java.util.Arrays;
import java.util.Locale;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Reason;

/**
 * An estimator's tune, or why there is none, as one text. A display cannot then pair a tune with another moment's
 * flag, and shows an empty ring without the border of an INVALID number.
 */
final class TuneText {
    private static final Reason[] REASONS = Reason.values();

    private final PvRecord record;
    private final int[] counts = new int[REASONS.length];
    private double tune;
    private double sigma;

    TuneText(PvRecord record) {
        this.record = record;
    }

    void add(Estimate estimate, Reason reason) {
        counts[reason.ordinal()]++;
        if (reason == Reason.LOCKED) {
            tune = estimate.tune;
            sigma = estimate.sigma;
        }
    }

    void invalidate() {
        Arrays.fill(counts, 0);
        post();
    }

    /** Shows what most windows said since the last time; if that was a lock, its latest tune. */
    void post() {
        Reason commonest = Reason.NO_DATA;
        for (Reason reason : REASONS) {
            commonest = counts[reason.ordinal()] > counts[commonest.ordinal()] ? reason : commonest;
        }
        Arrays.fill(counts, 0);
        String text = commonest == Reason.LOCKED
                ? String.format(Locale.ROOT, "%.5f", tune)
                        + (Double.isFinite(sigma) ? String.format(Locale.ROOT, " +/- %.5f", sigma) : "")
                : commonest.label();
        record.update(new Value.Text(text), commonest == Reason.NO_DATA ? Alarms.NO_DATA : Alarm.NONE);
    }
}
