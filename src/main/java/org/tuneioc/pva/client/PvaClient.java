package org.tuneioc.pva.client;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.tuneioc.pva.wire.Commands;

/** Reads and writes PVs. A timeout or a refusal is an {@link IOException} that says why. */
public final class PvaClient {
    private final SearchPath path;
    private final Duration timeout;

    /** The timeout holds for the search, and for each answer after it. */
    public PvaClient(SearchPath path, Duration timeout) {
        this.path = path;
        this.timeout = timeout;
    }

    /** Hands over those that are found, in order, before it complains of the others. */
    public void get(List<String> names, Consumer<Received> sink) throws IOException {
        var searcher = new Searcher(path, names);
        Map<String, InetSocketAddress> servers = searcher.run(timeout);
        Map<InetSocketAddress, Link> links = new HashMap<>();
        try {
            for (String name : names) {
                InetSocketAddress server = servers.get(name);
                if (server != null) {
                    Link link = links.containsKey(server) ? links.get(server) : Link.open(server, timeout);
                    links.put(server, link);
                    sink.accept(link.fetch(link.begin(Commands.GET, name, "")));
                }
            }
        } finally {
            links.values().forEach(Link::close);
        }
        requireAll(searcher, names, servers);
    }

    /** Returns the PV as it reads afterwards. */
    public Received put(String name, List<String> words) throws IOException {
        try (Link link = Link.open(Objects.requireNonNull(findAll(List.of(name)).get(name)), timeout)) {
            Link.Request put = link.begin(Commands.PUT, name, "value");
            if (put.data().getSubField("value.choices") != null) {
                link.fetch(put);
            }
            link.store(put, ValueText.parse(name, put.data().getSubField("value"), words));
            return link.fetch(link.begin(Commands.GET, name, ""));
        }
    }

    /**
     * Follows PVs through restarts of their servers, until {@code sink} returns false. At the start all must be there.
     * The two are called one at a time; {@code losses} hears of each lost connection.
     */
    public void monitor(List<String> names, Predicate<Received> sink, Consumer<String> losses)
            throws IOException, InterruptedException {
        new Watch(path, timeout, sink, losses).run(findAll(names));
    }

    private Map<String, InetSocketAddress> findAll(List<String> names) throws IOException {
        var searcher = new Searcher(path, names);
        Map<String, InetSocketAddress> servers = searcher.run(timeout);
        requireAll(searcher, names, servers);
        return servers;
    }

    private static void requireAll(Searcher searcher, List<String> names, Map<String, InetSocketAddress> servers)
            throws IOException {
        List<String> lacking =
                names.stream().filter(name -> !servers.containsKey(name)).toList();
        if (!lacking.isEmpty()) {
            throw searcher.notFound(lacking);
        }
    }
}
