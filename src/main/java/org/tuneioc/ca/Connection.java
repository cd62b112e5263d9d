package org.tuneioc.ca;

import com.cosylab.epics.caj.cas.requests.CreateChannelFailedRequest;
import com.cosylab.epics.caj.cas.requests.EventCancelRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.ca.caj.Circuit;
import org.tuneioc.handoff.Threads;
import org.tuneioc.records.Subscription;
import org.tuneioc.text.Words;

/** One client. As in a C IOC, one thread answers its requests and another sends its updates. */
final class Connection implements Circuit.Link {
    private static final Logger LOG = LogManager.getLogger(Connection.class);
    /** The rest after a batch of updates. Waking and writing cost far more than encoding does. */
    private static final long BATCH_NANOS = 4_000_000;

    private final Shared shared;
    private final SocketChannel socket;
    private final InetAddress host;
    private final String peer;
    private final Outbox outbox;
    private final EventQueue events = new EventQueue();
    private final Circuit circuit;
    private final DataRequests data;
    private final Quota channels;
    private final Thread reader;
    private final Thread sender;
    private volatile String user = "";

    /** {@code ended} is called when nothing of the connection is left. */
    Connection(Shared shared, SocketChannel socket, Consumer<Connection> ended) {
        this.shared = shared;
        this.socket = socket;
        host = socket.socket().getInetAddress();
        peer = host.getHostAddress() + ":" + socket.socket().getPort();
        outbox = new Outbox(socket);
        channels = new Quota(shared.channels(), shared.limits().perClient());
        circuit = new Circuit(socket, shared.directory(), this);
        data = new DataRequests(shared, circuit, outbox, events);
        sender = Threads.daemon("ca-send " + peer).newThread(this::sendUpdates);
        reader = Threads.daemon("ca-read " + peer).newThread(() -> {
            Subscription rights = shared.directory().watchRights(events::noteChangeOfRights);
            try {
                serve();
            } finally {
                rights.close();
                disconnect();
                circuit.destroyChannels();
                channels.giveBack(channels.taken());
                Threads.awaitEnd(sender);
                ended.accept(this);
            }
        });
    }

    void start() {
        reader.start();
    }

    /** Sends what is queued and then the end of the stream, upon which the client hangs up. */
    void finish() {
        events.finish();
    }

    Thread thread() {
        return reader;
    }

    InetAddress host() {
        return host;
    }

    int channelCount() {
        return circuit.getChannelCount();
    }

    String describe() {
        return peer + " user " + Words.quote(user) + ": " + channelCount() + " channels, " + data.monitorCount()
                + " monitors, " + events.describe();
    }

    @Override
    public void send(ByteBuffer message) throws IOException {
        outbox.add(message);
    }

    @Override
    public void disconnect() {
        events.close();
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing {} failed", peer, e);
        }
    }

    private void serve() {
        sender.start();
        try {
            var inbox = new Inbox(socket.socket().getInputStream(), data::flush);
            socket.socket().setSoTimeout((int) shared.limits().firstMessage().toMillis());
            Message first = inbox.next();
            socket.socket().setSoTimeout(0);
            for (Message request = first; socket.isOpen(); request = inbox.next()) {
                answer(request);
            }
        } catch (SocketTimeoutException e) {
            shared.warnings().warn(peer, "disconnected for sending no request");
        } catch (ProtocolException e) {
            shared.warnings().warn(peer, "disconnected for " + e.getMessage());
        } catch (IOException e) {
            LOG.debug("{} has gone: {}", peer, e.toString());
        } catch (RuntimeException e) {
            shared.warnings().warn(peer, "disconnected after a fault: " + e);
            LOG.debug("The fault of {}", peer, e);
        }
    }

    private void answer(Message request) throws IOException {
        switch (request.command()) {
            case Commands.READ_NOTIFY -> data.get(request);
            case Commands.WRITE, Commands.WRITE_NOTIFY -> data.put(request);
            case Commands.EVENT_ADD -> data.monitor(request);
            case Commands.EVENT_CANCEL -> cancelMonitor(request);
            case Commands.EVENTS_OFF -> events.pause(true);
            case Commands.EVENTS_ON -> events.pause(false);
            case Commands.SEARCH -> outbox.add(shared.searches().answerOverTcp(request, host));
            case Commands.CREATE_CHANNEL -> createChannel(request);
            case Commands.CLEAR_CHANNEL -> {
                data.channel(request);
                channels.giveBack(1);
                delegate(request);
            }
            case Commands.CLIENT_NAME -> {
                user = request.name();
                circuit.setClientUsername(user);
            }
            case Commands.HOST_NAME -> circuit.setClientHostname(request.name());
            case Commands.VERSION, Commands.ECHO -> delegate(request);
            default -> throw new ProtocolException("the unknown command " + Short.toUnsignedInt(request.command()));
        }
    }

    private void delegate(Message request) throws ProtocolException {
        if (request.payload().limit() > 2 * Limits.NAME_BYTES) {
            throw new ProtocolException(
                    "a needless payload of " + request.payload().limit() + " bytes");
        }
        // Under the lock, so that no change of rights slips between a new channel's and its registration.
        outbox.lock().lock();
        try {
            circuit.handle(request.header(), request.payload());
        } finally {
            outbox.lock().unlock();
        }
    }

    private void createChannel(Message request) throws IOException {
        String name = request.name();
        if (channels.take()) {
            int before = channelCount();
            delegate(request);
            channels.giveBack(before + 1 - channelCount());
        } else {
            shared.warnings()
                    .warn(
                            peer,
                            "the channel " + Words.quote(name) + " was refused; the limits are "
                                    + shared.limits().perClient() + " a connection and "
                                    + shared.limits().inAll() + " in all");
            new CreateChannelFailedRequest(circuit, request.parameter1()).submit();
        }
    }

    private void cancelMonitor(Message request) throws IOException {
        if (data.channel(request).getMonitor(request.parameter2()) != null) {
            delegate(request);
        } else {
            // Clients also cancel a monitor that was refused, for which the library would disconnect them.
            new EventCancelRequest(circuit, request.parameter1(), request.parameter2(), request.type(), 0).submit();
        }
    }

    private void sendUpdates() {
        boolean finished = false;
        try {
            while (events.await()) {
                boolean sent;
                do {
                    sent = sendUpdate();
                } while (sent);
                outbox.flush();
                LockSupport.parkNanos(BATCH_NANOS);
            }
            // Closing with a request unread would reset the connection, and lose what is still on its way.
            socket.shutdownOutput();
            finished = true;
        } catch (IOException | InterruptedException e) {
            LOG.debug("{} gets no more updates: {}", peer, e.toString());
        } finally {
            if (!finished) {
                disconnect();
            }
        }
    }

    /** Takes it under the outbox's lock, so that no update follows the confirmation of its monitor's end. */
    private boolean sendUpdate() throws IOException {
        outbox.lock().lock();
        try {
            if (events.takeChangeOfRights()) {
                circuit.announceRights();
            }
            EventQueue.Update update = events.poll();
            if (update != null) {
                update.reply().send(outbox, update.reading(), update.metadata());
            }
            return update != null;
        } finally {
            outbox.lock().unlock();
        }
    }
}
