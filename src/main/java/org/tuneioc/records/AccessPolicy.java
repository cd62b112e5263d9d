package org.tuneioc.records;

/** Decides who may read and write. Safe for any thread, and quick. */
@FunctionalInterface
public interface AccessPolicy {
    /** Everybody may do everything, and every write is logged. */
    AccessPolicy OPEN = (pv, client) -> Rights.WRITE_TRAPPED;

    enum Rights {
        NONE,
        READ,
        WRITE,
        /** May write, and each write goes to the put log. */
        WRITE_TRAPPED
    }

    Rights rights(Pv pv, Client client);

    /** Whether rights may change while the IOC runs. */
    default boolean varies() {
        return false;
    }

    /** Calls the listener after each change of rights, with no record's lock held. It must not block. */
    default Subscription watch(Runnable listener) {
        return () -> {};
    }
}
