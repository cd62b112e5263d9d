package org.tuneioc.live;

import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.spectrum.Background;
import org.tuneioc.spectrum.BackgroundLearner;

/** Carries orders to one plane's background learner, and copies of its background back. One thread at each end. */
@Internal
public final class BackgroundLink {
    private static final long REPORT_NANOS = 200_000_000;

    /**
     * What the learner holds.
     *
     * @param background the taker's own
     * @param info the stream that it was learned from
     */
    public record Report(Background background, boolean learning, StreamInfo info) {}

    /** Each order replaces the background, so only the latest counts. */
    private record Order(Background start, @Nullable BackgroundScope scope, double learnSeconds) {}

    private static final class Slot {
        final Background background = new Background();
        boolean learning;

        @Nullable
        Order order;

        @Nullable
        StreamInfo info;
    }

    private final SlotRing<Slot> reports = new SlotRing<>(2, Slot::new);
    private volatile @Nullable Order order;

    // The signal thread's.
    private @Nullable Order obeyed;
    private @Nullable StreamInfo stream;
    private long reportedNanos;

    BackgroundLink() {}

    /** The learner goes on from this background, which must not change, if the stream turns out to be in its scope. */
    public void use(Background background, BackgroundScope scope) {
        order = new Order(background, scope, 0);
    }

    /** The learner starts afresh, and takes the ring to be empty for so long; 0 only forgets. */
    public void learn(double seconds) {
        order = new Order(new Background(), null, seconds);
    }

    /** The newest report that follows the latest order, if one has come since the last call. */
    public @Nullable Report take() {
        Report newest = null;
        for (Slot slot = reports.take(0); slot != null; slot = reports.take(0)) {
            if (isLatest(slot.order) && slot.info != null) {
                newest = new Report(new Background(), slot.learning, slot.info);
                newest.background().copyFrom(slot.background);
            }
            reports.release(slot);
        }
        return newest;
    }

    /** For the signal thread, before each block. It allocates only when the stream changes its nature. */
    void serve(BackgroundLearner learner, StreamInfo info, long nowNanos) {
        if (stream != null
                && !isSame(stream, info)
                && !BackgroundScope.of(stream).covers(info)) {
            learner.forget();
        }
        stream = info;
        Order latest = order;
        boolean ordered = latest != null && !isSame(latest, obeyed);
        if (latest != null && ordered) {
            obeyed = latest;
            learner.learn(latest.learnSeconds());
            if (latest.scope() != null && latest.scope().covers(info)) {
                learner.use(latest.start());
            }
        }
        Slot slot = ordered || Math.abs(nowNanos - reportedNanos) >= REPORT_NANOS ? reports.claim() : null;
        if (slot != null) {
            reportedNanos = nowNanos;
            learner.describe(slot.background);
            slot.learning = learner.isLearning();
            slot.order = obeyed;
            slot.info = info;
            reports.publish(slot);
        }
    }

    private boolean isLatest(@Nullable Order other) {
        return isSame(order, other);
    }

    @SuppressWarnings("ReferenceEquality") // an order that is given again is another, and a source keeps its info
    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other;
    }
}
