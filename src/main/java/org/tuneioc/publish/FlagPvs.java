package org.tuneioc.publish;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.signal.Reason;

/** One estimator's flag and reason, and the slow PVs that make a short drop-out visible. */
final class FlagPvs {
    private static final long HOLD_NANOS = 1_000_000_000;
    private static final List<Value> WHOLES =
            IntStream.range(0, 16).<Value>mapToObj(Value.Whole::new).toList();

    private final HostClock clock;
    private final PvRecord reliable;
    private final PvRecord reason;
    private final PvRecord held;
    private final PvRecord dropouts;
    private final PvRecord share;
    private final PvRecord unreliableFor;
    private final PvRecord reliableBlock;
    private final PvRecord reasonBlock;
    private final int[] reasons;
    private int count;
    private @Nullable Reason latest;
    private long dropoutCount;

    // By the monotonic clock.
    private long lastReliableNanos;
    private long lastUnreliableNanos;

    FlagPvs(Records records, String prefix) {
        clock = records.clock();
        lastReliableNanos = clock.monotonicNanos();
        reliable = records.choice(prefix + "RELIABLE");
        reason = records.choice(prefix + "REASON");
        held = records.choice(prefix + "RELIABLE_HELD");
        dropouts = records.real(prefix + "DROPOUTS");
        share = records.real(prefix + "RELIABLE_SHARE");
        unreliableFor = records.real(prefix + "UNRELIABLE_FOR");
        reliableBlock = records.get(prefix + "RELIABLE_BLOCK", ValueType.INT_ARRAY);
        reasonBlock = records.get(prefix + "REASON_BLOCK", ValueType.INT_ARRAY);
        reasons = new int[Math.min(reliableBlock.capacity(), reasonBlock.capacity())];
    }

    int capacity() {
        return reasons.length;
    }

    boolean isAwaited() {
        return reliable.isMonitored();
    }

    void post(Reason now, long timeNanos) {
        show(now, Alarm.NONE, timeNanos);
        reasons[count++] = now.ordinal();
    }

    void invalidate(long timeNanos) {
        show(Reason.NO_DATA, Alarms.NO_DATA, timeNanos);
    }

    void flush(long middleNanos, long lastNanos) {
        int[] flags = new int[count];
        int locked = 0;
        for (int i = 0; i < count; i++) {
            flags[i] = reasons[i] == Reason.LOCKED.ordinal() ? 1 : 0;
            locked += flags[i];
        }
        Alarm alarm = count > 0 ? Alarm.NONE : Alarms.NO_DATA;
        share.post(new Value.Real(count > 0 ? 100.0 * locked / count : 0), alarm, middleNanos);
        reliableBlock.post(new Value.Wholes(flags), alarm, lastNanos);
        reasonBlock.post(new Value.Wholes(Arrays.copyOf(reasons, count)), alarm, lastNanos);
        count = 0;
    }

    /** Ten times a second, with or without data. */
    void tick() {
        long now = clock.monotonicNanos();
        boolean locked = latest == Reason.LOCKED;
        Alarm alarm = latest == Reason.NO_DATA ? Alarms.NO_DATA : Alarm.NONE;
        held.update(WHOLES.get(locked && now - lastUnreliableNanos > HOLD_NANOS ? 1 : 0), alarm);
        dropouts.update(new Value.Real((double) dropoutCount), Alarm.NONE);
        unreliableFor.update(new Value.Real(locked ? 0 : Math.floor((now - lastReliableNanos) * 1e-9)), Alarm.NONE);
    }

    private void show(Reason now, Alarm alarm, long timeNanos) {
        boolean locked = now == Reason.LOCKED;
        reliable.post(WHOLES.get(locked ? 1 : 0), alarm, timeNanos);
        if (now == latest) {
            return;
        }
        reason.post(WHOLES.get(now.ordinal()), Alarm.NONE, timeNanos);
        if (latest == Reason.LOCKED) {
            dropoutCount++;
            lastReliableNanos = clock.monotonicNanos();
        } else if (locked) {
            lastUnreliableNanos = clock.monotonicNanos();
        }
        latest = now;
    }
}
