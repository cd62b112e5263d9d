package org.tuneioc.records;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** What a protocol server sees of the IOC: names, access rights and writes. Safe for any thread. */
public final class PvDirectory {
    private final Database database;
    private final AccessPolicy policy;
    private final Consumer<WriteAttempt> observer;

    /** Makes writes happen one at a time. Neither the signal thread nor the publisher ever takes it. */
    private final Object writeLock = new Object();

    /** The observer hears of every write, made or refused, in order and on the writer's thread. */
    public PvDirectory(Database database, AccessPolicy policy, Consumer<WriteAttempt> observer) {
        this.database = database;
        this.policy = policy;
        this.observer = observer;
    }

    /** Finds {@code NAME}, {@code NAME.FIELD} or {@code NAME.FIELD$}. */
    public @Nullable Pv find(String name) {
        return database.find(name);
    }

    /** The records' names, in the order of their declaration. */
    public List<String> names() {
        return database.records().stream().map(PvRecord::name).toList();
    }

    public boolean mayRead(Pv pv, Client client) {
        return rights(pv, client) != AccessPolicy.Rights.NONE;
    }

    public boolean mayWrite(Pv pv, Client client) {
        return pv.writable() && allowsWrite(rights(pv, client));
    }

    /**
     * Writes a value of any kind, converting it to the PV's: text to a number or an enum label, an array of one to a
     * scalar. It checks the access rights itself. When it returns, the value is in force.
     */
    public void write(Pv pv, Value value, Client client) throws WriteRefusedException {
        AccessPolicy.Rights rights = rights(pv, client);
        String refusal = null;
        synchronized (writeLock) {
            Value before = pv.read().value();
            if (!pv.writable()) {
                refusal = "read-only PV: " + pv.name() + " cannot be written";
            } else if (!allowsWrite(rights)) {
                refusal = "no write access: the access rules do not let " + Words.quote(client.user()) + " at "
                        + client.address().getHostAddress() + " write " + pv.name();
            } else {
                try {
                    database.write(pv, value);
                } catch (BadInputException e) {
                    refusal = String.valueOf(e.getMessage());
                }
            }
            boolean trapped = rights == AccessPolicy.Rights.WRITE_TRAPPED;
            observer.accept(new WriteAttempt(pv, client, before, value, refusal, trapped));
        }
        if (refusal != null) {
            throw new WriteRefusedException(refusal);
        }
    }

    private AccessPolicy.Rights rights(Pv pv, Client client) {
        return client.equals(Client.CONSOLE) ? AccessPolicy.Rights.WRITE_TRAPPED : policy.rights(pv, client);
    }

    private static boolean allowsWrite(AccessPolicy.Rights rights) {
        return rights == AccessPolicy.Rights.WRITE || rights == AccessPolicy.Rights.WRITE_TRAPPED;
    }
}
