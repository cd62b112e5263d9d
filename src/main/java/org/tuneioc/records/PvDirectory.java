package org.tuneioc.records;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** What a protocol server sees of the IOC: names, access rights and writes. Safe for any thread. */
public final class PvDirectory {
    private static final CompletableFuture<?> NOTHING_TO_SAVE = CompletableFuture.completedFuture(true);

    /** Keeps what is written. */
    @Internal
    @FunctionalInterface
    public interface Store {
        /** Hears of each write that was made, in order, and does not wait for the disk. The result never fails. */
        CompletableFuture<?> save(Pv recordOrField);
    }

    private final Database database;
    private final AccessPolicy policy;
    private final Consumer<WriteAttempt> observer;
    private final Store store;

    /** Makes writes happen one at a time. Neither the signal thread nor the publisher ever takes it. */
    private final Object writeLock = new Object();

    /** The observer hears of every write, made or refused, in order and on the writer's thread. */
    public PvDirectory(Database database, AccessPolicy policy, Consumer<WriteAttempt> observer) {
        this(database, policy, observer, pv -> NOTHING_TO_SAVE);
    }

    public PvDirectory(Database database, AccessPolicy policy, Consumer<WriteAttempt> observer, Store store) {
        this.database = database;
        this.policy = policy;
        this.observer = observer;
        this.store = store;
    }

    /** See {@link Database#find}. */
    public @Nullable Pv find(String name) {
        return database.find(name);
    }

    /** The records' names and aliases, in the order of their declaration. */
    public List<String> names() {
        return database.names();
    }

    public boolean rightsVary() {
        return policy.varies();
    }

    /** See {@link AccessPolicy#watch}. */
    public Subscription watchRights(Runnable listener) {
        return policy.watch(listener);
    }

    /** Like {@link Pv#subscribe}, for as long as the client may read. When it may no more, the PV turns INVALID. */
    public Subscription subscribe(Pv pv, Client client, int mask, PvListener listener) {
        return policy.varies()
                ? GuardedMonitor.start(policy, () -> mayRead(pv, client), pv, mask, listener)
                : pv.subscribe(mask, listener);
    }

    public boolean mayRead(Pv pv, Client client) {
        return rights(pv, client) != AccessPolicy.Rights.NONE;
    }

    public boolean mayWrite(Pv pv, Client client) {
        return pv.writable() && allowsWrite(rights(pv, client));
    }

    /** Like {@link #startWrite}, but returns only when the value is saved. */
    public void write(Pv pv, Value value, Client client) throws WriteRefusedException {
        startWrite(pv, value, client).join();
    }

    /**
     * Writes a value of any kind, converting it to the PV's: text to a number or an enum label, an array of one to a
     * scalar. It checks the access rights itself. When it returns, the value is in force; when the result completes,
     * it is saved.
     */
    public CompletableFuture<?> startWrite(Pv pv, Value value, Client client) throws WriteRefusedException {
        Pv target = Database.stored(pv);
        synchronized (writeLock) {
            AccessPolicy.Rights rights = rights(pv, client);
            Value before = target.read().value();
            String refusal = null;
            if (!pv.writable()) {
                refusal = "read-only PV: " + pv.name() + " cannot be written";
            } else if (!allowsWrite(rights)) {
                refusal = "no write access: the access rules do not let " + Words.quote(client.user()) + " at "
                        + client.address().getHostAddress() + " write " + pv.name();
            } else if (disabled(target)) {
                refusal = "puts are disabled: " + pv.name() + " cannot be written until its record's DISP is 0";
            } else {
                try {
                    database.write(pv, value);
                } catch (BadInputException e) {
                    refusal = String.valueOf(e.getMessage());
                }
            }
            boolean trapped = rights == AccessPolicy.Rights.WRITE_TRAPPED;
            Value requested = refusal == null && pv.type() == ValueType.CHARS
                    ? target.read().value()
                    : value;
            observer.accept(new WriteAttempt(target, client, before, requested, refusal, trapped));
            if (refusal != null) {
                throw new WriteRefusedException(refusal);
            }
            return store.save(target);
        }
    }

    private static boolean disabled(Pv target) {
        if (target instanceof FieldPv field) {
            return field.field() != Field.DISP && field.record().refusesPuts();
        }
        return ((PvRecord) target).refusesPuts();
    }

    private AccessPolicy.Rights rights(Pv pv, Client client) {
        return client.equals(Client.CONSOLE) ? AccessPolicy.Rights.WRITE_TRAPPED : policy.rights(pv, client);
    }

    private static boolean allowsWrite(AccessPolicy.Rights rights) {
        return rights == AccessPolicy.Rights.WRITE || rights == AccessPolicy.Rights.WRITE_TRAPPED;
    }
}
