package org.tuneioc.pva.library;

import java.util.Optional;
import org.epics.pvaccess.client.ChannelProvider;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Structure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.wire.Search;

/** What one connection is served. Called on its receiving thread. */
public interface Service {
    /** The client has said who it is. */
    Provider login(String user);

    /** The message that answers a search, if any does. */
    Optional<byte[]> answer(Search search);

    Quota channels();

    Quota requests();

    /** The connection is being closed, for something that the client sent. */
    void malformed(String reason);

    /** The connection is gone, with its channels. This is the last call. */
    void ended();

    /** The channels of one client. */
    interface Provider extends ChannelProvider {
        /** The type that a request on a channel would get. Throws {@link BadInputException} to refuse it. */
        Structure admit(String channel, @Nullable PVStructure request, boolean reads);
    }
}
