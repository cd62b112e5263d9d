package org.tuneioc.pva;

import java.util.LinkedHashSet;
import org.epics.pvaccess.client.Channel;
import org.epics.pvaccess.client.ChannelFind;
import org.epics.pvaccess.client.ChannelFindRequester;
import org.epics.pvaccess.client.ChannelListRequester;
import org.epics.pvaccess.client.ChannelProvider;
import org.epics.pvaccess.client.ChannelRequester;
import org.epics.pvdata.factory.StatusFactory;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Status;
import org.epics.pvdata.pv.Structure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.library.Failure;
import org.tuneioc.pva.library.Quota;
import org.tuneioc.pva.library.Service;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The IOC's PVs, as one client may use them. */
record RecordProvider(PvDirectory directory, Client client, Quota queuedBytes)
        implements Service.Provider, ChannelFind {
    private static final Status OK = StatusFactory.getStatusCreate().getStatusOK();

    /** A put is let in whatever the client's rights, so that the write itself is refused and logged. */
    @Override
    public Structure admit(String channel, @Nullable PVStructure request, boolean reads) {
        Pv pv = directory.find(channel);
        if (pv == null) {
            throw new BadInputException(noSuchPv(channel));
        }
        if (reads) {
            checkReadable(pv);
        }
        return Selection.of(pv.type(), request).structure();
    }

    void checkReadable(Pv pv) {
        if (!directory.mayRead(pv, client)) {
            throw new BadInputException("no read access: the access rules do not let " + Words.quote(client.user())
                    + " at " + client.address().getHostAddress() + " read " + pv.name());
        }
    }

    @Override
    public @Nullable Channel createChannel(String name, ChannelRequester requester, short priority) {
        Pv pv = directory.find(name);
        Channel channel = pv == null ? null : new RecordChannel(this, pv, requester);
        requester.channelCreated(pv == null ? new Failure(noSuchPv(name)) : OK, channel);
        return channel;
    }

    @Override
    public @Nullable Channel createChannel(String name, ChannelRequester requester, short priority, String address) {
        return createChannel(name, requester, priority);
    }

    @Override
    public ChannelFind channelFind(String name, ChannelFindRequester requester) {
        requester.channelFindResult(OK, this, directory.find(name) != null);
        return this;
    }

    @Override
    public ChannelFind channelList(ChannelListRequester requester) {
        requester.channelListResult(OK, this, new LinkedHashSet<>(directory.names()), true);
        return this;
    }

    @Override
    public String getProviderName() {
        return "tune-ioc";
    }

    @Override
    public ChannelProvider getChannelProvider() {
        return this;
    }

    @Override
    public void cancel() {}

    @Override
    public void destroy() {}

    private static String noSuchPv(String name) {
        return "no such PV: " + Words.quote(name);
    }
}
