package org.tuneioc.web;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Client;
import org.tuneioc.records.Events;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Subscription;

/** Whether data flows: the source runs, windows keep coming, and no plane's results have expired. Safe for any thread. */
final class Health implements AutoCloseable {
    /** How long the count may stand still, on top of two windows. */
    static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Pvs pvs;
    private final LongSupplier clockNanos;
    private final Pv sourceState;
    private final Pv windowUsedMs;
    private final Subscription windows;

    /** Guarded by the lock of the WINDOWS record. */
    private double count = Double.POSITIVE_INFINITY;

    private volatile @Nullable Long riseNanos;

    Health(Pvs pvs, LongSupplier clockNanos) {
        this.pvs = pvs;
        this.clockNanos = clockNanos;
        sourceState = pvs.get("SOURCE_STATE");
        windowUsedMs = pvs.get("X:WINDOW_USED");
        windows = pvs.get("WINDOWS").subscribe(Events.VALUE, (reading, metadata, events) -> counted(reading));
    }

    boolean flowing() {
        Long rise = riseNanos;
        double windowMs = windowUsedMs.read().value().number();
        long allowedNanos = PATIENCE.toNanos() + (windowMs > 0 ? (long) (2e6 * windowMs) : 0);
        return running() && stalePlane().isEmpty() && rise != null && clockNanos.getAsLong() - rise <= allowedNanos;
    }

    /** Why data does not flow, as far as this client may know. */
    String fault(Client client) {
        if (!pvs.mayRead(sourceState, client)) {
            return "no data";
        }
        if (!running()) {
            return "source: " + Pvs.text(sourceState, sourceState.read());
        }
        return stalePlane().map(plane -> "no results in plane " + plane).orElse("no windows are being processed");
    }

    @Override
    public void close() {
        windows.close();
    }

    private boolean running() {
        return Pvs.text(sourceState, sourceState.read()).equals("Running");
    }

    /** A flag has a communication alarm only while its estimator gives no results. */
    private Optional<String> stalePlane() {
        return pvs.planesInUse().stream()
                .filter(plane -> Stream.of(":RELIABLE", ":TRACK_RELIABLE")
                        .anyMatch(flag -> pvs.get(plane + flag).read().alarm().status() == AlarmStatus.COMM))
                .findFirst();
    }

    private void counted(Reading reading) {
        double now = reading.value().number();
        if (now > count) {
            riseNanos = clockNanos.getAsLong();
        }
        count = Double.isNaN(now) ? 0 : now;
    }
}
