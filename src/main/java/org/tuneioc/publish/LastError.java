package org.tuneioc.publish;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.text.Words;

/** The LAST_ERROR PV: the latest thing that went wrong, which also goes to the log. For any thread. */
public final class LastError {
    private static final Logger LOG = LogManager.getLogger(LastError.class);

    private final PvRecord record;
    private final HostClock clock;

    public LastError(Records records) {
        record = records.text("LAST_ERROR");
        clock = records.clock();
        show("");
    }

    public void report(String message) {
        LOG.warn("{}", Words.printable(message));
        show(message);
    }

    /** For what is logged elsewhere. */
    public void show(String message) {
        record.post(new Value.Text(Words.printable(message)), Alarm.NONE, clock.unixNanos());
    }
}
