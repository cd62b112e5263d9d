package org.tuneioc.pva;

import org.epics.pvaccess.client.Channel;
import org.epics.pvaccess.client.ChannelRequest;

/** What a get and a put have in common: each takes effect at once, so there is nothing to cancel, lock or free. */
abstract class RecordRequest implements ChannelRequest {
    private final Channel channel;

    RecordRequest(Channel channel) {
        this.channel = channel;
    }

    @Override
    public Channel getChannel() {
        return channel;
    }

    @Override
    public void cancel() {}

    @Override
    public void lastRequest() {}

    @Override
    public void lock() {}

    @Override
    public void unlock() {}

    @Override
    public void destroy() {}
}
