package org.tuneioc.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.records.Database;
import org.tuneioc.records.Events;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Subscription;
import org.tuneioc.text.Words;

/** Keeps the access groups' inputs up to date: from the IOC's own records, and else from other servers. */
final class InputFollower implements Subscription {
    private static final Logger LOG = LogManager.getLogger(InputFollower.class);
    private static final long FIRST_SEARCH_SECONDS = 10;

    private record Use(GroupInputs group, int index) {}

    private final RemotePvs client;
    private final Runnable onChange;
    private final List<Subscription> local = new ArrayList<>();
    private volatile boolean closed;

    /** {@code onChange} may be called with a record's lock held. */
    InputFollower(List<GroupInputs> groups, Database database, RemotePvs client, Runnable onChange) {
        this.client = client;
        this.onChange = onChange;
        Map<String, Input> inputs = new TreeMap<>();
        for (GroupInputs group : groups) {
            group.names.forEach((index, name) ->
                    inputs.computeIfAbsent(name, Input::new).uses.add(new Use(group, index)));
        }
        inputs.values().forEach(input -> follow(input, database));
        client.start();
    }

    private void follow(Input input, Database database) {
        Pv own = database.find(input.name);
        if (own == null) {
            client.follow(input.name, input);
            CompletableFuture.delayedExecutor(FIRST_SEARCH_SECONDS, TimeUnit.SECONDS, Runnable::run)
                    .execute(input::requireAnswer);
        } else {
            local.add(own.subscribe(
                    Events.VALUE | Events.ALARM,
                    (reading, metadata, events) ->
                            input.set(reading.value().number(), reading.alarm().severity() != Severity.INVALID)));
        }
    }

    @Override
    public void close() {
        closed = true;
        local.forEach(Subscription::close);
        client.close();
    }

    private final class Input implements RemotePvs.Listener {
        private final String name;
        private final List<Use> uses = new ArrayList<>();
        private volatile boolean heard;

        Input(String name) {
            this.name = name;
        }

        @Override
        public void updated(RemotePvs.Update update) {
            heard = true;
            boolean empty = update.numbers().length == 0;
            set(empty ? 0 : update.numbers()[0], !empty && !update.invalid());
        }

        @Override
        public void lost(String why) {
            heard = true;
            set(0, false);
            warn(why);
        }

        void requireAnswer() {
            if (!heard) {
                warn("no server has answered; check the name, and EPICS_CA_ADDR_LIST");
            }
        }

        void set(double value, boolean valid) {
            boolean changed = false;
            for (Use use : uses) {
                changed |= use.group().set(use.index(), value, valid);
            }
            if (changed) {
                onChange.run();
            }
        }

        private void warn(String why) {
            if (!closed) {
                LOG.warn("The access rules that read {} grant nothing: {}", Words.quote(name), Words.printable(why));
            }
        }
    }
}
