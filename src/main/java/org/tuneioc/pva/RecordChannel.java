package org.tuneioc.pva;

import java.util.concurrent.CompletableFuture;
import org.epics.pvaccess.client.AccessRights;
import org.epics.pvaccess.client.Channel;
import org.epics.pvaccess.client.ChannelArray;
import org.epics.pvaccess.client.ChannelArrayRequester;
import org.epics.pvaccess.client.ChannelGet;
import org.epics.pvaccess.client.ChannelGetRequester;
import org.epics.pvaccess.client.ChannelProcess;
import org.epics.pvaccess.client.ChannelProcessRequester;
import org.epics.pvaccess.client.ChannelProvider;
import org.epics.pvaccess.client.ChannelPut;
import org.epics.pvaccess.client.ChannelPutGet;
import org.epics.pvaccess.client.ChannelPutGetRequester;
import org.epics.pvaccess.client.ChannelPutRequester;
import org.epics.pvaccess.client.ChannelRPC;
import org.epics.pvaccess.client.ChannelRPCRequester;
import org.epics.pvaccess.client.ChannelRequester;
import org.epics.pvaccess.client.GetFieldRequester;
import org.epics.pvdata.factory.StatusFactory;
import org.epics.pvdata.monitor.Monitor;
import org.epics.pvdata.monitor.MonitorRequester;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.MessageType;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Status;
import org.epics.pvdata.pv.Structure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.library.Failure;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvListener;
import org.tuneioc.records.Subscription;
import org.tuneioc.records.Value;
import org.tuneioc.records.WriteRefusedException;
import org.tuneioc.text.Words;

/** One client's channel to one PV. Only requests that {@link RecordProvider#admit} has let in get here. */
record RecordChannel(RecordProvider provider, Pv pv, ChannelRequester requester) implements Channel {
    private static final Status OK = StatusFactory.getStatusCreate().getStatusOK();

    void checkReadable() {
        provider.checkReadable(pv);
    }

    Update read(Selection selection) {
        var update = new Update(selection);
        update.fill(pv.read(), pv.metadata(), false);
        return update;
    }

    CompletableFuture<?> write(Value value) throws WriteRefusedException {
        return provider.directory().startWrite(pv, value, provider.client());
    }

    private Subscription subscribe(int mask, PvListener listener) {
        return provider.directory().subscribe(pv, provider.client(), mask, listener);
    }

    @Override
    public void getField(GetFieldRequester asker, @Nullable String path) {
        Field type = Selection.of(pv.type(), null).structure();
        if (path != null && !path.isEmpty()) {
            for (String step : path.split("\\.", -1)) {
                type = type instanceof Structure structure ? structure.getField(step) : null;
            }
        }
        asker.getDone(type == null ? new Failure("no such field: " + Words.quote(String.valueOf(path))) : OK, type);
    }

    @Override
    public ChannelGet createChannelGet(ChannelGetRequester asker, @Nullable PVStructure request) {
        Selection selection = Selection.of(pv.type(), request);
        var get = new RecordGet(this, selection, asker);
        asker.channelGetConnect(OK, get, selection.structure());
        return get;
    }

    @Override
    public ChannelPut createChannelPut(ChannelPutRequester asker, @Nullable PVStructure request) {
        Selection selection = Selection.of(pv.type(), request);
        var put = new RecordPut(this, selection, asker);
        asker.channelPutConnect(OK, put, selection.structure());
        return put;
    }

    @Override
    public Monitor createMonitor(MonitorRequester asker, @Nullable PVStructure request) {
        Selection selection = Selection.of(pv.type(), request);
        var monitor = new RecordMonitor(
                this::subscribe, selection, MonitorOptions.of(pv.type(), request), asker, provider.queuedBytes());
        asker.monitorConnect(OK, monitor, selection.structure());
        return monitor;
    }

    @Override
    public ChannelProcess createChannelProcess(ChannelProcessRequester asker, PVStructure request) {
        throw new UnsupportedOperationException("process");
    }

    @Override
    public ChannelPutGet createChannelPutGet(ChannelPutGetRequester asker, PVStructure request) {
        throw new UnsupportedOperationException("put-get");
    }

    @Override
    public ChannelRPC createChannelRPC(ChannelRPCRequester asker, PVStructure request) {
        throw new UnsupportedOperationException("RPC");
    }

    @Override
    public ChannelArray createChannelArray(ChannelArrayRequester asker, PVStructure request) {
        throw new UnsupportedOperationException("array");
    }

    @Override
    public AccessRights getAccessRights(PVField field) {
        if (provider.directory().mayWrite(pv, provider.client())) {
            return AccessRights.readWrite;
        }
        return provider.directory().mayRead(pv, provider.client()) ? AccessRights.read : AccessRights.none;
    }

    @Override
    public ChannelProvider getProvider() {
        return provider;
    }

    @Override
    public String getRemoteAddress() {
        return provider.client().address().getHostAddress();
    }

    @Override
    public ConnectionState getConnectionState() {
        return ConnectionState.CONNECTED;
    }

    @Override
    public boolean isConnected() {
        return true;
    }

    @Override
    public String getChannelName() {
        return pv.name();
    }

    @Override
    public ChannelRequester getChannelRequester() {
        return requester;
    }

    @Override
    public String getRequesterName() {
        return requester.getRequesterName();
    }

    @Override
    public void message(String message, MessageType type) {
        requester.message(message, type);
    }

    @Override
    public void destroy() {
        // The library destroys the requests, and the channel holds nothing else.
    }
}
