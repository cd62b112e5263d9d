package org.tuneioc.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.tuneioc.handoff.Threads;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Client;
import org.tuneioc.records.Database;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Subscription;

/** The rules of an EPICS access security file. A host is judged by its socket's address, never by what it claims. */
public final class AccessRules implements AccessPolicy {
    private final Map<String, List<Rule>> groups;
    private final List<Rule> defaultGroup;
    private final List<GroupInputs> inputs;
    private final Set<Runnable> watchers = ConcurrentHashMap.newKeySet();

    /** Tells the watchers, outside any record's lock. One call that waits covers any number of changes. */
    private final Executor notifier = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(1),
            Threads.daemon("access"),
            new ThreadPoolExecutor.DiscardPolicy());

    AccessRules(Path file, Function<String, List<InetAddress>> resolver) {
        var parser = new AcfParser(file, resolver);
        groups = parser.parse();
        inputs = parser.inputs();
        defaultGroup = Objects.requireNonNull(groups.get(AcfParser.DEFAULT_GROUP));
    }

    /** Reads the file and looks its host names up, once. Throws {@link BadInputException} on any fault. */
    public static AccessRules load(Path file) {
        return new AccessRules(file, AccessRules::resolve);
    }

    /**
     * Follows the PVs that {@code INPA} and its kin name, until the result is closed. Before that, no rule that reads
     * one holds. It takes over the client, which has not been started.
     */
    public Subscription follow(Database database, RemotePvs client) {
        return new InputFollower(
                inputs, database, client, () -> notifier.execute(() -> watchers.forEach(Runnable::run)));
    }

    @Override
    public boolean varies() {
        return !inputs.isEmpty();
    }

    @Override
    public Subscription watch(Runnable listener) {
        watchers.add(listener);
        return () -> watchers.remove(listener);
    }

    /** The most that any rule grants. As in a C IOC, the first rule that grants WRITE says whether it is trapped. */
    @Override
    public Rights rights(Pv pv, Client client) {
        Rights granted = Rights.NONE;
        for (Rule rule : groups.getOrDefault(pv.accessGroup(), defaultGroup)) {
            if (rule.rights() != Rights.NONE && rule.applies(pv, client)) {
                granted = rule.rights();
                if (granted != Rights.READ) {
                    break;
                }
            }
        }
        return granted;
    }

    private static List<InetAddress> resolve(String name) {
        try {
            return List.of(InetAddress.getAllByName(name));
        } catch (UnknownHostException e) {
            return List.of();
        }
    }
}
