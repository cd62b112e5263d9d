package org.tuneioc.source.epics;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.text.Words;

/** What is wrong with the inputs now, and what has been. Safe for any thread; the signal thread does not use it. */
final class InputHealth {
    private record Fault(SourceState state, String message) {}

    private final AtomicLongArray counts = new AtomicLongArray(SourceCounter.values().length);
    private final Map<Object, Fault> present = new LinkedHashMap<>();
    private String lastFault = "";
    private long faults;
    private boolean running;

    /** It lasts until the same subject is cleared. */
    synchronized void raise(Object subject, SourceState state, String message) {
        var fault = new Fault(state, message);
        if (!fault.equals(present.put(subject, fault))) {
            note(message);
        }
    }

    synchronized void disconnected(Object subject, String name, String why) {
        raise(subject, SourceState.LINK_DOWN, "the input " + Words.quote(name) + " is lost: " + why);
    }

    synchronized void invalid(Object subject, String name) {
        raise(subject, SourceState.BAD_FRAMES, "the input " + Words.quote(name) + " is INVALID; check its IOC");
    }

    synchronized void clear(Object subject) {
        Fault ended = present.remove(subject);
        if (ended != null && ended.state() == SourceState.LINK_DOWN) {
            add(SourceCounter.RECONNECTS, 1);
        }
    }

    /** For a fault that is over at once. */
    synchronized void note(String message) {
        lastFault = message;
        faults++;
    }

    synchronized void running() {
        running = true;
    }

    /** That no data come is the result of any other fault, so that one is shown. */
    synchronized SourceState state() {
        SourceState calm = running ? SourceState.RUNNING : SourceState.STARTING;
        return present.values().stream()
                .map(Fault::state)
                .min(Comparator.comparing(state -> state == SourceState.NO_DATA))
                .orElse(calm);
    }

    synchronized boolean hasFault() {
        return !present.isEmpty();
    }

    synchronized String lastFault() {
        return lastFault;
    }

    synchronized long faults() {
        return faults;
    }

    void add(SourceCounter counter, long count) {
        counts.addAndGet(counter.ordinal(), count);
    }

    long count(SourceCounter counter) {
        return counts.get(counter.ordinal());
    }
}
