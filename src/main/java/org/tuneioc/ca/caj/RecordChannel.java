package org.tuneioc.ca.caj;

import gov.aps.jca.cas.ProcessVariable;
import gov.aps.jca.cas.ServerChannel;
import gov.aps.jca.cas.ServerMonitor;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;

/** One client's channel to a PV, with the rights that the client was last told. The outbox's lock guards those. */
public final class RecordChannel extends ServerChannel {
    private final PvDirectory directory;
    private final Pv pv;
    private final Client client;
    private boolean readable;
    private boolean writable;

    RecordChannel(ProcessVariable variable, int cid, int sid, PvDirectory directory, Pv pv, Client client) {
        super(variable, cid, sid, client.user(), client.address().getHostAddress());
        this.directory = directory;
        this.pv = pv;
        this.client = client;
        reviewRights();
    }

    /** Returns whether they have changed. */
    boolean reviewRights() {
        boolean mayRead = directory.mayRead(pv, client);
        boolean mayWrite = directory.mayWrite(pv, client);
        boolean changed = mayRead != readable || mayWrite != writable;
        readable = mayRead;
        writable = mayWrite;
        return changed;
    }

    public Pv pv() {
        return pv;
    }

    public Client client() {
        return client;
    }

    @Override
    public boolean readAccess() {
        return readable;
    }

    @Override
    public boolean writeAccess() {
        return writable;
    }

    /** Registers a monitor, which the library ends when the client cancels it or clears the channel. */
    public void addMonitor(int id, Runnable end) {
        registerMonitor(new ServerMonitor(this, id) {
            @Override
            public void destroy() {
                super.destroy();
                end.run();
            }
        });
    }
}
