package org.tuneioc.background;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.live.BackgroundLink;
import org.tuneioc.live.BackgroundScope;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.spectrum.Background;

/** The running IOC's backgrounds: restores them, follows what the signal thread learns, and saves that. Any thread. */
public final class BackgroundKeeper implements AutoCloseable {
    /** The order is the BACKGROUND_STATE PV's. */
    public enum State {
        NONE,
        LEARNING,
        READY,
        DROPPED,
        REPLACED,
        NOT_SAVED
    }

    /** A gate may teach a new background at once, and the alarm must still be seen. */
    static final long ALARM_NANOS = 60_000_000_000L;

    /** The time between saves doubles from the first to the second, since a young background changes most. */
    private static final long FIRST_SAVE_NANOS = 1_000_000_000;

    private static final long SAVE_NANOS = 60_000_000_000L;

    private static final class Channel {
        final BackgroundLink link;

        /** While it learns on command, the one from before. */
        Background held = new Background();

        boolean learning;
        boolean dropped;
        long droppedNanos;

        Channel(BackgroundLink link) {
            this.link = link;
        }
    }

    private final List<Channel> channels;
    private final Supplier<StreamInfo> info;
    private final HostClock clock;
    private final Consumer<String> report;
    private final @Nullable BackgroundStore store;

    // This object's lock guards these and the channels.
    private BackgroundScope scope;
    private boolean unsaved;
    private boolean closed;
    private long saveDueNanos;
    private long saveIntervalNanos = FIRST_SAVE_NANOS;

    /**
     * Begins with the given background, or else the saved one. Whether that fits shows with the first samples, because
     * only then is it known what a board is.
     *
     * @param links one for each channel
     * @param file null to save nothing
     * @param report hears what goes wrong
     */
    public BackgroundKeeper(
            List<BackgroundLink> links,
            Supplier<StreamInfo> info,
            @Nullable Backgrounds given,
            @Nullable Path file,
            HostClock clock,
            Consumer<String> report) {
        channels = links.stream().map(Channel::new).toList();
        this.info = info;
        this.clock = clock;
        this.report = report;
        store = file == null ? null : new BackgroundStore(file, report);
        Optional<Backgrounds> saved = store == null ? Optional.empty() : store.restore();
        Backgrounds first = Optional.ofNullable(given)
                .or(() -> saved)
                .orElse(new Backgrounds(BackgroundScope.of(info.get()), List.of()));
        scope = first.scope();
        saveDueNanos = clock.monotonicNanos();
        for (Plane plane : Plane.first(channels.size())) {
            Channel channel = channels.get(plane.channel());
            channel.held = first.of(plane);
            channel.link.use(channel.held, scope);
            channel.dropped = given == null && store != null && store.wasDamaged();
            channel.droppedNanos = saveDueNanos;
        }
    }

    /** Ten times a second. */
    public synchronized void update() {
        for (Plane plane : Plane.first(channels.size())) {
            BackgroundLink.Report news = channels.get(plane.channel()).link.take();
            if (news != null && BackgroundScope.of(news.info()).covers(info.get())) {
                follow(news.info());
                take(plane, news);
            }
        }
        long now = clock.monotonicNanos();
        if (unsaved && now - saveDueNanos >= 0) {
            saveDueNanos = now + saveIntervalNanos;
            saveIntervalNanos = Math.min(SAVE_NANOS, 2 * saveIntervalNanos);
            save();
        }
    }

    /** Learns afresh, taking the ring to be empty. If that fails or is cancelled, the old background returns. */
    public synchronized void learn(Plane plane, double seconds) {
        Channel channel = channels.get(plane.channel());
        channel.learning = true;
        channel.link.learn(seconds);
    }

    /** Does nothing unless the plane is learning on command. */
    public synchronized void cancel(Plane plane, String why) {
        Channel channel = channels.get(plane.channel());
        if (channel.learning) {
            channel.learning = false;
            channel.link.use(channel.held, scope);
            report.accept("no background was learned in plane " + plane + ": " + why);
        }
    }

    public synchronized void forget(Plane plane) {
        Channel channel = channels.get(plane.channel());
        channel.link.learn(0);
        settle(channel, new Background());
    }

    public synchronized State state(Plane plane) {
        Channel channel = channels.get(plane.channel());
        if (channel.learning) {
            return State.LEARNING;
        }
        if (channel.held.seconds == 0) {
            return channel.dropped ? State.DROPPED : State.NONE;
        }
        channel.dropped &= clock.monotonicNanos() - channel.droppedNanos < ALARM_NANOS;
        return channel.dropped ? State.REPLACED : store != null && store.isFailing() ? State.NOT_SAVED : State.READY;
    }

    public synchronized Backgrounds inForce() {
        return new Backgrounds(
                scope, channels.stream().map(channel -> channel.held).toList());
    }

    /** Writes the background in force, if there is one, where a replay of this recording will find it. */
    public void saveBeside(Path recording) {
        Backgrounds backgrounds = inForce();
        try {
            if (!backgrounds.isEmpty()) {
                BackgroundFile.write(GivenBackground.beside(recording), backgrounds);
            }
        } catch (IOException e) {
            report.accept(recording + " was saved without its background (" + e + "); check the disk's free space");
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            update();
            if (unsaved) {
                save();
            }
            closed = true;
        }
        if (store != null) {
            store.close();
        }
    }

    /** The signal thread has already dropped what does not hold for this stream. */
    private void follow(StreamInfo stream) {
        Backgrounds old = inForce();
        scope = BackgroundScope.of(stream);
        if (old.scope().covers(stream) || old.isEmpty()) {
            return;
        }
        String kept = store == null || closed ? "" : " (kept as " + store.setAside(old) + ")";
        report.accept("the background was dropped: " + old.scope().contrast(stream) + kept + "; learn a new one");
        for (Channel channel : channels) {
            channel.dropped = channel.held.seconds > 0;
            channel.droppedNanos = clock.monotonicNanos();
            channel.held = new Background();
        }
        unsaved = true;
    }

    private void take(Plane plane, BackgroundLink.Report news) {
        Channel channel = channels.get(plane.channel());
        if (!channel.learning) {
            channel.held = news.background();
            unsaved |= channel.held.seconds > 0;
        } else if (!news.learning() && news.background().seconds > 0) {
            settle(channel, news.background());
        } else if (!news.learning()) {
            cancel(plane, "there were too few usable windows; check the ADC's range, WINDOW_MS and BACKGROUND_LEARN_S");
        }
    }

    /** What an operator has asked for is saved at once. */
    private void settle(Channel channel, Background background) {
        channel.held = background;
        channel.learning = false;
        channel.dropped = false;
        save();
    }

    private void save() {
        unsaved = false;
        if (store != null && !closed) {
            store.save(inForce());
        }
    }
}
