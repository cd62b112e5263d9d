package org.tuneioc.publish;

import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/** A {@code bo} record that acts when 1 is written, and then reads 0 again. */
final class Buttons {
    private Buttons() {}

    static void bind(PvRecord button, Runnable action) {
        button.update(new Value.Whole(0), Alarm.NONE);
        button.onWrite(value -> {
            if (value.number() != 0) {
                action.run();
                button.update(value, Alarm.NONE);
                button.update(new Value.Whole(0), Alarm.NONE);
            }
        });
    }
}
