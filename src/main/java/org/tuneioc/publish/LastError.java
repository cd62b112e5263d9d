package org.tuneioc.publish;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.text.Words;

/** The LAST_ERROR PV: the latest thing that went wrong, which also goes to the log. For any thread. */
public final class LastError {
    private static final Logger LOG = LogManager.getLogger(LastError.class);

    private final PvRecord record;

    public LastError(Records records) {
        record = records.text("LAST_ERROR");
        show("");
    }

    public void report(String message) {
        LOG.warn("{}", Words.printable(message));
        show(message);
    }

    /** For what is logged elsewhere. */
    public void show(String message) {
        record.post(new Value.Text(Words.printable(message)), Alarm.NONE, EpochClock.nanos());
    }
}
