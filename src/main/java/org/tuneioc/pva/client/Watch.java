package org.tuneioc.pva.client;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tuneioc.pva.wire.Commands;

/** A running monitor: a thread for each server, while the caller's thread searches for what was lost. */
final class Watch {
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final int ROUNDS_PER_ECHO = 5;
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private final SearchPath path;
    private final Duration timeout;

    /** This object's lock makes the calls of these two happen one at a time. */
    private final Predicate<Received> sink;

    private final Consumer<String> losses;
    private final CountDownLatch done = new CountDownLatch(1);
    private final Set<String> lost = ConcurrentHashMap.newKeySet();
    private final Set<Link> links = ConcurrentHashMap.newKeySet();

    Watch(SearchPath path, Duration timeout, Predicate<Received> sink, Consumer<String> losses) {
        this.path = path;
        this.timeout = timeout;
        this.sink = sink;
        this.losses = losses;
    }

    void run(Map<String, InetSocketAddress> servers) throws IOException, InterruptedException {
        try {
            for (var server : byServer(servers).entrySet()) {
                subscribe(server.getKey(), server.getValue());
            }
            for (long round = 1; !done.await(ROUND.toMillis(), TimeUnit.MILLISECONDS); round++) {
                if (round % ROUNDS_PER_ECHO == 0) {
                    links.forEach(Link::echo);
                }
                if (!lost.isEmpty()) {
                    reconnect();
                }
            }
        } finally {
            done.countDown();
            links.forEach(Link::close);
        }
    }

    private void reconnect() throws IOException {
        for (var server : byServer(new Searcher(path, lost).run(ROUND)).entrySet()) {
            server.getValue().forEach(lost::remove);
            try {
                subscribe(server.getKey(), server.getValue());
            } catch (Link.RefusedException e) {
                throw e;
            } catch (IOException e) {
                lost.addAll(server.getValue());
            }
        }
    }

    private void subscribe(InetSocketAddress server, List<String> names) throws IOException {
        Link link = Link.open(server, timeout);
        try {
            for (String name : names) {
                link.begin(Commands.MONITOR, name, "");
            }
            link.startMonitors(LONGEST_SILENCE);
        } catch (IOException e) {
            link.close();
            throw e;
        }
        links.add(link);
        var thread = new Thread(() -> follow(link, names), "monitor-" + SearchPath.show(server));
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(Link link, List<String> names) {
        try (link) {
            while (done.getCount() > 0) {
                deliver(link.nextUpdate());
            }
        } catch (IOException e) {
            report("lost " + String.join(", ", names) + ": " + e.getMessage() + "; searching again");
            lost.addAll(names);
        } finally {
            links.remove(link);
        }
    }

    private synchronized void deliver(Received update) {
        if (done.getCount() > 0 && !sink.test(update)) {
            done.countDown();
        }
    }

    private synchronized void report(String loss) {
        if (done.getCount() > 0) {
            losses.accept(loss);
        }
    }

    private static Map<InetSocketAddress, List<String>> byServer(Map<String, InetSocketAddress> servers) {
        return servers.keySet().stream().sorted().collect(Collectors.groupingBy(servers::get));
    }
}
