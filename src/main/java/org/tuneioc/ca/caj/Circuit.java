package org.tuneioc.ca.caj;

import com.cosylab.epics.caj.cas.CASTransport;
import com.cosylab.epics.caj.cas.requests.AccessRightsRequest;
import com.cosylab.epics.caj.impl.Request;
import gov.aps.jca.cas.ServerChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.PvDirectory;

/**
 * The library's end of one TCP connection: its handlers and channels, without its socket I/O, which abandons half a
 * message when the client is slow and allocates whatever size a header claims. For the connection's reading thread.
 */
public final class Circuit extends CASTransport {
    /** The connection that carries a circuit. */
    public interface Link {
        /** Sends the whole message, or fails. */
        void send(ByteBuffer message) throws IOException;

        void disconnect();
    }

    private final Link link;
    /** Other threads read its size. */
    private final Map<Integer, RecordChannel> channels = new ConcurrentHashMap<>();

    public Circuit(SocketChannel socket, PvDirectory directory, Link link) {
        super(new CircuitContext(directory, socket.socket().getInetAddress()), socket);
        this.link = link;
    }

    /** Lets the library answer a request. It reads a text up to its final 0, which the payload's array must have. */
    public void handle(ByteBuffer header, ByteBuffer payload) {
        responseHandler.handleResponse(getRemoteAddress(), this, new ByteBuffer[] {header, payload});
    }

    /** Tells the client of each channel whose rights have changed. For any thread, but not during {@link #handle}. */
    public void announceRights() throws IOException {
        for (RecordChannel channel : channels.values()) {
            if (channel.reviewRights()) {
                new AccessRightsRequest(this, channel).submit();
            }
        }
    }

    public void destroyChannels() {
        channels.values().forEach(RecordChannel::destroy);
        channels.clear();
    }

    /** The superclass starts a thread here for its event queue, which is unbounded and loses monitors in a pause. */
    @Override
    public void run() {}

    @Override
    public void submit(Request request) throws IOException {
        send(request.getRequestMessage());
    }

    @Override
    public void send(ByteBuffer message) throws IOException {
        link.send(message.flip());
    }

    @Override
    public synchronized void close(boolean forced) {
        link.disconnect();
    }

    @Override
    public void registerChannel(int sid, ServerChannel channel) {
        channels.put(sid, (RecordChannel) channel);
    }

    @Override
    public void unregisterChannel(int sid) {
        channels.remove(sid);
    }

    @Override
    public @Nullable RecordChannel getChannel(int sid) {
        return channels.get(sid);
    }

    @Override
    public int getChannelCount() {
        return channels.size();
    }
}
