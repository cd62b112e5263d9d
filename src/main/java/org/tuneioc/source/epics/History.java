package org.tuneioc.source.epics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.net.RemotePvs;

/**
 * A scalar input's recent values by time, since a waveform arrives after the time that it describes. It is NaN while
 * the PV was disconnected or INVALID. Safe for any thread.
 */
final class History extends Input {
    private static final int KEPT = 32_768;

    /** Values closer than this are points of a ramp. Between others, the earlier one holds. */
    static final long RAMP_NANOS = 250_000_000;

    /** Values further apart are not from a periodic scan, the slowest of which takes 10 s. */
    private static final long SLOWEST_SCAN_NANOS = 11_000_000_000L;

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
        return before == null
                ? Double.NaN
                : before.getValue() + slope(before, values.higherEntry(nanos)) * (nanos - before.getKey());
    }

    /** How far {@link #interpolated} may be from the truth, once {@link #RAMP_NANOS} have passed for later values. */
    synchronized double doubt(long nanos, long jitterNanos) {
        Map.Entry<Long, Double> before = values.floorEntry(nanos);
        if (before == null) {
            return Double.NaN;
        }
        Map.Entry<Long, Double> earlier = values.lowerEntry(before.getKey());
        Map.Entry<Long, Double> after = values.higherEntry(nanos);
        if (after == null) {
            // A slow scan that found a change may well find another.
            long scan = earlier == null ? 0 : before.getKey() - earlier.getKey();
            boolean awaited = scan > RAMP_NANOS && scan < SLOWEST_SCAN_NANOS && nanos - before.getKey() < 2 * scan;
            return awaited ? Math.abs(change(earlier, before)) : 0;
        }
        Map.Entry<Long, Double> later = values.higherEntry(after.getKey());
        double change = Math.abs(change(before, after));
        long length = after.getKey() - before.getKey();
        if (length > RAMP_NANOS) {
            // A PV that then posts quickly has only been resting.
            long next = later == null ? Long.MAX_VALUE : later.getKey() - after.getKey();
            return after.getKey() - nanos <= (next <= RAMP_NANOS ? next : SLOWEST_SCAN_NANOS) ? change : 0;
        }
        double slope = slope(before, after);
        double bend = Math.max(Math.abs(slope - slope(earlier, before)), Math.abs(slope - slope(after, later)));
        double offChord = bend * (nanos - before.getKey()) * (after.getKey() - nanos) / length;
        return Math.min(change, offChord) + Math.abs(slope) * jitterNanos;
    }

    /** Per nanosecond; 0 if the two are not points of a ramp. */
    private static double slope(Map.@Nullable Entry<Long, Double> from, Map.@Nullable Entry<Long, Double> to) {
        long length = from == null || to == null ? Long.MAX_VALUE : to.getKey() - from.getKey();
        return length > RAMP_NANOS ? 0 : change(from, to) / length;
    }

    /** 0 unless both are frequencies. */
    private static double change(Map.@Nullable Entry<Long, Double> from, Map.@Nullable Entry<Long, Double> to) {
        return from != null && to != null && from.getValue() > 0 && to.getValue() > 0
                ? to.getValue() - from.getValue()
                : 0;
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
