package org.tuneioc.publish;

import java.util.function.BiConsumer;
import org.tuneioc.capture.CaptureService;
import org.tuneioc.capture.CaptureState;
import org.tuneioc.capture.CaptureStatus;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.text.BadInputException;

/** Asking for captures, and how they went. */
public final class CapturePvs {
    private final Records records;
    private final CaptureService captures;
    private final StatusPv status;
    private final PvRecord onLoss;

    /** {@code onChange} hears CAPTURE_ON_LOSS and its new value, as {@code --set} would give them. */
    public CapturePvs(
            Records records,
            CaptureService captures,
            boolean onLossAtStart,
            BiConsumer<String, String> onChange,
            LastError lastError) {
        this.records = records;
        this.captures = captures;
        status = new StatusPv(records, "CAPTURE_STATE", lastError);
        Buttons.bind(records.choice("CAPTURE"), () -> {
            if (captures.status().state() == CaptureState.OFF) {
                throw new BadInputException("captures are off: set CAPTURE_SECONDS above 0 and restart");
            }
            captures.trigger("a write to CAPTURE");
        });
        onLoss = records.choice("CAPTURE_ON_LOSS");
        onLoss.update(new Value.Whole(onLossAtStart ? 1 : 0), Alarm.NONE);
        onLoss.onWrite(value -> {
            onLoss.update(value, Alarm.NONE);
            onChange.accept("CAPTURE_ON_LOSS", value.number() == 0 ? "no" : "yes");
        });
    }

    /** For any thread. */
    public void lockLost() {
        if (onLoss.read().value().number() != 0) {
            captures.triggerAutomatically("a loss of lock");
        }
    }

    /** For the housekeeping thread. */
    public void update() {
        long failures = captures.failures();
        CaptureStatus now = captures.status();
        records.set("CAPTURE_FILE", now.lastFile());
        records.set("CAPTURE_COUNT", (double) now.count());
        records.set("CAPTURE_DISK", now.bytesUsed() / 1e6);
        status.show(now.state(), now.lastError(), failures);
    }
}
