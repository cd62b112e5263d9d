package org.tuneioc.publish;

import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/** A {@code bo} record that acts when 1 is written or it is processed, and then reads 0 again. */
final class Buttons {
    private Buttons() {}

    static void bind(PvRecord button, Runnable action) {
        button.update(new Value.Whole(0), Alarm.NONE);
        Runnable press = () -> {
            action.run();
            button.update(new Value.Whole(1), Alarm.NONE);
            button.update(new Value.Whole(0), Alarm.NONE);
        };
        button.onProcess(press);
        button.onWrite(value -> {
            if (value.number() != 0) {
                press.run();
            }
        });
    }
}
