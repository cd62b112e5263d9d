package org.tuneioc.source.epics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.net.RemotePvs;

/**
 * A scalar input's recent values by time, since a waveform arrives after the time that it describes. It is NaN while
 * the PV was disconnected or INVALID. Safe for any thread.
 */
final class History extends Input {
    private static final int KEPT = 32_768;

    /** Values closer than this are points of a ramp. Between others, the earlier one holds. */
    private static final long RAMP_NANOS = 250_000_000;

    private final NavigableMap<Long, Double> values = new TreeMap<>();

    /** Those that were posted, rather than found on connecting. */
    private final NavigableMap<Long, Double> posts = new TreeMap<>();

    History(String name, InputHealth health) {
        super(name, health);
    }

    @Override
    synchronized void take(RemotePvs.Update update) {
        boolean usable = !update.invalid() && update.numbers().length > 0 && Double.isFinite(update.numbers()[0]);
        long now = UnixTime.nanos();
        long time = Math.abs(update.timeNanos() - now) > FAR_NANOS ? now : update.timeNanos();
        if (update.first()) {
            // Whatever its age, a value found after an outage says nothing about the outage.
            time = values.isEmpty() ? Math.min(update.timeNanos(), now) : now;
        }
        add(time, usable ? update.numbers()[0] : Double.NaN);
        if (!usable) {
            health.invalid(this, name);
            return;
        }
        health.clear(this);
        if (!update.first()) {
            posts.put(time, update.numbers()[0]);
            trim(posts);
        }
    }

    @Override
    public synchronized void lost(String why) {
        add(UnixTime.nanos(), Double.NaN);
        super.lost(why);
    }

    synchronized double at(long nanos) {
        Map.Entry<Long, Double> before = values.floorEntry(nanos);
        return before == null ? Double.NaN : before.getValue();
    }

    /** Like {@link #at}, but along a ramp. */
    synchronized double interpolated(long nanos) {
        Map.Entry<Long, Double> before = values.floorEntry(nanos);
        Map.Entry<Long, Double> after = values.higherEntry(nanos);
        if (before == null
                || after == null
                || after.getKey() - before.getKey() > RAMP_NANOS
                || !(before.getValue() > 0 && after.getValue() > 0)) {
            return at(nanos);
        }
        double share = (double) (nanos - before.getKey()) / (after.getKey() - before.getKey());
        return before.getValue() + share * (after.getValue() - before.getValue());
    }

    synchronized boolean isZeroThroughout(long fromNanos, long toNanos) {
        return at(fromNanos) == 0
                && values.subMap(fromNanos, toNanos).values().stream().allMatch(value -> value == 0);
    }

    /** The last value that was posted in the interval; NaN if none was. */
    synchronized double postedIn(long fromNanos, long toNanos) {
        Map.Entry<Long, Double> last = posts.lowerEntry(toNanos);
        return last == null || last.getKey() < fromNanos ? Double.NaN : last.getValue();
    }

    /** A clock that was set back leaves no values in the future. */
    private void add(long nanos, double value) {
        values.tailMap(nanos).clear();
        posts.tailMap(nanos).clear();
        values.put(nanos, value);
        trim(values);
    }

    private static void trim(NavigableMap<Long, Double> map) {
        if (map.size() > KEPT) {
            map.pollFirstEntry();
        }
    }
}
