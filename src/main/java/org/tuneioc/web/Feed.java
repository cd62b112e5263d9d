package org.tuneioc.web;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.Client;
import org.tuneioc.records.Events;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Subscription;

/**
 * Sends each browser one batch every 0.1 s. It monitors PVs only while a browser is there. Only the event loop touches
 * it, but for {@link #browserCount} and the queue of updates, whose lock is never held while encoding or sending.
 */
final class Feed {
    private static final Logger LOG = LogManager.getLogger(Feed.class);
    private static final long PERIOD_MS = 100;

    /** About three seconds of all streams. If the event loop is later than that, the plots get a gap. */
    private static final int QUEUED_UPDATES = 256;

    private record Update(Topic topic, List<Reading> readings) {}

    private record Encoded(Topic topic, String part) {}

    private final Pvs pvs;
    private final Health health;
    private final EventLoop loop;
    private final Limits limits;
    private final Pv loadState;
    private final List<Browser> browsers = new CopyOnWriteArrayList<>();
    private final List<Subscription> subscriptions = new ArrayList<>();
    private final BlockingQueue<Update> updates = new ArrayBlockingQueue<>(QUEUED_UPDATES);
    private final long startNanos = System.nanoTime();
    private @Nullable Future<?> timer;
    private long droppedBatches;

    Feed(Pvs pvs, Health health, EventLoop loop, Limits limits) {
        this.pvs = pvs;
        this.health = health;
        this.loop = loop;
        this.limits = limits;
        loadState = pvs.get("LOAD_STATE");
    }

    int browserCount() {
        return browsers.size();
    }

    long droppedBatches() {
        return droppedBatches;
    }

    boolean full() {
        return browsers.size() >= limits.browsers();
    }

    void join(Browser browser) {
        if (timer == null) {
            Topics topics = Topics.of(pvs);
            for (Topic stream : topics.streams()) {
                subscriptions.add(
                        stream.trigger().subscribe(Events.VALUE, (reading, metadata, events) -> queue(stream)));
            }
            timer = loop.scheduleWithFixedDelay(() -> tick(topics), 0, PERIOD_MS, TimeUnit.MILLISECONDS);
        }
        browsers.add(browser);
    }

    void leave(Browser browser) {
        browsers.remove(browser);
        if (browsers.isEmpty() && timer != null) {
            timer.cancel(false);
            timer = null;
            subscriptions.forEach(Subscription::close);
            subscriptions.clear();
            updates.clear();
        }
    }

    private boolean shedding() {
        return loadState.read().value().number() != 0;
    }

    private void queue(Topic stream) {
        if (!shedding() && !updates.offer(new Update(stream, stream.read()))) {
            updates.clear();
        }
    }

    private void tick(Topics topics) {
        try {
            boolean shedding = shedding();
            List<Update> streamed = new ArrayList<>();
            updates.drainTo(streamed);
            List<Encoded> news = encode(streamed.stream());
            List<Encoded> latest =
                    encode(Stream.concat(topics.status().stream(), shedding ? Stream.empty() : topics.curves().stream())
                            .map(topic -> new Update(topic, topic.read())));
            for (Browser browser : browsers) {
                if (browser.keepsUp()) {
                    browser.send(batch(browser, latest, news, shedding));
                } else {
                    droppedBatches++;
                    browser.closeIfStalledFor(limits.stallTime());
                }
            }
        } catch (RuntimeException e) {
            LOG.error("The live page's data could not be sent; its browsers will reconnect", e);
            browsers.forEach(Browser::close);
        }
    }

    private static List<Encoded> encode(Stream<Update> updates) {
        return updates.flatMap(update ->
                        update.topic.encode(update.readings).map(part -> new Encoded(update.topic, part)).stream())
                .toList();
    }

    private List<String> batch(Browser browser, List<Encoded> latest, List<Encoded> news, boolean shedding) {
        Client client = browser.client();
        List<String> parts = new ArrayList<>();
        for (Encoded item : latest) {
            if (browser.learns(item.topic, item.part) && item.topic.readableBy(client, pvs)) {
                parts.add(item.part);
            }
        }
        for (Encoded item : news) {
            if (item.topic.readableBy(client, pvs)) {
                parts.add(item.part);
            }
        }
        long clockMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        parts.add(Parts.pulse(clockMs, health.flowing() ? "" : health.fault(client), shedding));
        return parts;
    }
}
