package org.tuneioc.ca.caj;

import gov.aps.jca.CAStatus;
import gov.aps.jca.cas.ProcessVariable;
import gov.aps.jca.cas.ProcessVariableReadCallback;
import gov.aps.jca.cas.ProcessVariableWriteCallback;
import gov.aps.jca.cas.ServerChannel;
import gov.aps.jca.dbr.DBR;
import gov.aps.jca.dbr.DBRType;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;

/**
 * Tells the library a PV's native type and count. Values do not pass through it: the library's own reads refuse a count
 * of 0, and its writes round a value, or deny it, before the records can check and log it.
 */
final class RecordVariable extends ProcessVariable {
    private final PvDirectory directory;
    private final Pv pv;
    private final InetAddress peer;

    RecordVariable(PvDirectory directory, Pv pv, InetAddress peer) {
        super(pv.name(), null);
        this.directory = directory;
        this.pv = pv;
        this.peer = peer;
    }

    @Override
    public DBRType getType() {
        return switch (pv.type()) {
            case DOUBLE, DOUBLE_ARRAY -> DBRType.DOUBLE;
            case INT, INT_ARRAY -> DBRType.INT;
            case ENUM -> DBRType.ENUM;
            case STRING -> DBRType.STRING;
            case CHARS -> DBRType.BYTE;
        };
    }

    @Override
    public int getDimensionSize(int dimension) {
        return pv.capacity();
    }

    @Override
    public ServerChannel createChannel(int cid, int sid, @Nullable String user, @Nullable String claimedHost) {
        return new RecordChannel(this, cid, sid, directory, pv, new Client("ca", user == null ? "" : user, peer));
    }

    @Override
    public CAStatus read(DBR value, ProcessVariableReadCallback callback) {
        return CAStatus.NOSUPPORT;
    }

    @Override
    public CAStatus write(DBR value, ProcessVariableWriteCallback callback) {
        return CAStatus.NOSUPPORT;
    }
}
