package org.tuneioc.publish;

import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/** An enum PV of some part's state, whose message goes to LAST_ERROR when it is new. For one thread. */
public final class StatusPv {
    private final PvRecord record;
    private final LastError lastError;
    private String reported = "";

    public StatusPv(Records records, String name, LastError lastError) {
        record = records.choice(name);
        this.lastError = lastError;
    }

    /** The enum's order is the record's. The message is empty unless something is or was wrong. */
    public void show(Enum<?> state, String message) {
        if (!message.equals(reported) && !message.isEmpty()) {
            lastError.report(message);
        }
        reported = message;
        record.update(new Value.Whole(state.ordinal()), Alarm.NONE);
    }
}
