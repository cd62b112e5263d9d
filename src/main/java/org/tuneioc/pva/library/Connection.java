package org.tuneioc.pva.library;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.epics.pvaccess.impl.remote.TransportSendControl;
import org.epics.pvaccess.impl.remote.TransportSender;
import org.epics.pvaccess.impl.remote.codec.ConnectionClosedException;
import org.epics.pvaccess.plugins.SecurityPlugin.SecuritySession;
import org.epics.pvaccess.server.impl.remote.ServerChannelImpl;
import org.epics.pvaccess.server.impl.remote.tcp.BlockingServerTCPTransport;
import org.epics.pvdata.factory.StatusFactory;
import org.epics.pvdata.misc.Destroyable;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.PVString;
import org.epics.pvdata.pv.PVStructure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.Haste;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.pva.wire.MessageReader;
import org.tuneioc.pva.wire.Search;

/**
 * One client's TCP connection, with a thread that receives and one that sends. The library's handlers get whole,
 * checked messages from a loop of our own: its reader parses old bytes again after a reset, which repeats a put, and
 * an exception ends its thread with the connection left open.
 */
public final class Connection extends BlockingServerTCPTransport {
    private static final Logger LOG = LogManager.getLogger(Connection.class);
    private static final int BATCH_MESSAGES = 64;
    private static final int UNANSWERED_BATCHES = 4;
    private static final int LONGEST_ECHO = 1024;

    private final ConnectionContext server;
    private final Service service;
    private final ClientTypes types = new ClientTypes();
    private final Semaphore batches = new Semaphore(UNANSWERED_BATCHES);
    private volatile @Nullable Session session;

    /** The sending thread's. */
    private boolean finishing;

    private Connection(ConnectionContext server, SocketChannel socket, Service service) throws IOException {
        super(server, socket, server.getServerResponseHandler(), Limits.MESSAGE_BYTES);
        this.server = server;
        this.service = service;
        // The library writes half of this at a time.
        remoteTransportSocketReceiveBufferSize = 2 * Limits.MESSAGE_BYTES;
    }

    public static Connection of(SocketChannel socket, Service service) throws IOException {
        return new Connection(new ConnectionContext(), socket, service);
    }

    /** Serves the client on the calling thread until the connection ends, and cleans up after it. */
    public void serve() {
        var sender = new Thread(this::sendAll, Thread.currentThread().getName() + "-send");
        try {
            sender.start();
            enqueueSendRequest(this); // the first time, it sends the greeting
            receiveAll();
        } catch (IOException | InterruptedException e) {
            LOG.debug("The PVAccess client at {} is gone: {}", socketAddress, e.toString());
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            service.malformed("a message ends early");
        } catch (ClassCastException e) {
            service.malformed("a request is no structure, or its number is that of another kind of request");
        } catch (RuntimeException e) {
            LOG.debug("A message from {} failed", socketAddress, e);
            service.malformed(e instanceof IllegalArgumentException ? String.valueOf(e.getMessage()) : e.toString());
        } finally {
            close();
            join(sender);
            internalDestroy();
            service.ended();
        }
    }

    @Override
    public void start() {
        // The library's constructor calls this, too early for a subclass. serve() starts instead.
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    /** Unlike the library's, it frees a sender that is stuck on a full socket, and interrupts no write to a PV. */
    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("Closing {} failed", socketAddress, e);
        }
        batches.release();
        enqueue(buffer -> {}); // wakes an idle sender
    }

    /** Sends what is queued and then the end of the stream, upon which the client hangs up. */
    public void finish() {
        enqueue(buffer -> finishing = true);
    }

    /** The buffer holds whole messages or segments, each with the library's revision, 1, in its header. */
    @Override
    protected void send(ByteBuffer buffer) throws IOException {
        int at = buffer.position();
        while (at < buffer.limit()) {
            buffer.put(at + 1, Message.REVISION);
            boolean control = (buffer.get(at + 2) & 1) != 0;
            at += Message.HEADER_BYTES + (control ? 0 : buffer.getInt(at + 4));
        }
        super.send(buffer);
    }

    /** The library asks for more bytes only when the whole message was not enough. */
    @Override
    public int read(ByteBuffer buffer) {
        throw new BufferUnderflowException();
    }

    /** Every type that a client sends is followed by a value of it. */
    @Override
    public @Nullable Field cachedDeserialize(ByteBuffer buffer) {
        Field type = types.read(buffer);
        if (type != null) {
            SizeCheck.whole(type, buffer.duplicate().order(buffer.order()));
        }
        return type;
    }

    /** The library's cache never finds a type again, and only grows. */
    @Override
    public void cachedSerialize(Field type, ByteBuffer buffer) {
        type.serialize(buffer, this);
    }

    /** A login of any other kind is anonymous. The host name that a client claims is of no use. */
    @Override
    public void authNZInitialize(Object methodAndData) {
        Object[] login = (Object[]) methodAndData;
        String user = "";
        if (ConnectionContext.CA_LOGIN.equals(login[0])
                && login[1] instanceof PVStructure data
                && data.getSubField("user") instanceof PVString name) {
            user = Objects.requireNonNullElse(name.get(), "");
        }
        Service.Provider provider = service.login(user);
        server.serve(provider);
        session = new Session(service, provider);
        verified(StatusFactory.getStatusCreate().getStatusOK());
        enqueueSendRequest(this); // the second time, it sends the verdict
    }

    @Override
    public @Nullable SecuritySession getSecuritySession() {
        return session;
    }

    private void receiveAll() throws IOException, InterruptedException {
        var reader =
                new MessageReader(new BufferedInputStream(channel.socket().getInputStream()), Limits.MESSAGE_BYTES);
        while (isOpen()) {
            // A client that asks but does not read is not read from, so its answers cannot pile up.
            batches.acquire();
            for (int i = 0; i < BATCH_MESSAGES && isOpen(); i++) {
                handle(reader.next());
            }
            enqueue(buffer -> batches.release());
        }
    }

    private void handle(Message message) {
        if (message.command() == Commands.SEARCH) {
            // The library would answer over UDP, which a client that searches over TCP does not hear.
            service.answer(Search.read(message.payload(), socketAddress.getAddress()))
                    .ifPresent(this::enqueueMessage);
        } else if (!MessageCheck.forLibrary(message, session)) {
            LOG.trace("Command {} from {} needs no answer", message.command(), socketAddress);
        } else if (message.command() == Commands.ECHO) {
            // The library's echo has no payload, which clients of revision 2 compare with theirs.
            byte[] payload = new byte[Math.min(message.payload().remaining(), LONGEST_ECHO)];
            message.payload().get(payload);
            enqueueMessage(
                    MessageBuilder.fromServer(Commands.ECHO).bytes(payload).build());
        } else if (message.command() == Commands.DESTROY_REQUEST) {
            destroyRequest(message.payload().getInt(), message.payload().getInt());
        } else {
            int bytes = message.payload().remaining();
            socketBuffer
                    .clear()
                    .order(message.payload().order())
                    .put(message.payload())
                    .flip();
            responseHandler.handleResponse(
                    socketAddress, this, getRevision(), (byte) message.command(), bytes, socketBuffer);
        }
    }

    /** Clients also destroy a request that has ended or was refused, of which the library would warn them. */
    private void destroyRequest(int channelId, int requestId) {
        if (getChannel(channelId) instanceof ServerChannelImpl owner) {
            Destroyable request = owner.getRequest(requestId);
            if (request != null) {
                request.destroy();
                owner.unregisterRequest(requestId);
            }
        }
    }

    /** The library's loop writes a length after a sender that had nothing to send, even past the buffer's end. */
    private void sendAll() {
        Haste.forThisThread();
        boolean finished = false;
        try {
            while (isOpen()) {
                if (sendQueue.isEmpty() && sendBuffer.position() > 0) {
                    flush(true);
                }
                if (finishing && sendQueue.isEmpty()) {
                    // Closing with a request unread would reset the connection, and lose what is still on its way.
                    channel.shutdownOutput();
                    finished = true;
                    return;
                }
                sendQueue.take(0).send(sendBuffer, this);
                endMessage();
            }
        } catch (IOException | InterruptedException | ConnectionClosedException e) {
            LOG.debug("Sending to {} ended: {}", socketAddress, e.toString());
        } catch (RuntimeException e) {
            LOG.error("Sending to the PVAccess client at {} failed", socketAddress, e);
        } finally {
            if (!finished) {
                close();
            }
        }
    }

    private void enqueueMessage(byte[] message) {
        enqueue(buffer -> {
            startMessage(message[3], message.length);
            buffer.put(message, Message.HEADER_BYTES, message.length - Message.HEADER_BYTES);
        });
    }

    /** Runs the step on the sending thread, after all that is queued. */
    private void enqueue(Consumer<ByteBuffer> step) {
        enqueueSendRequest(new TransportSender() {
            @Override
            public void send(ByteBuffer buffer, TransportSendControl control) {
                step.accept(buffer);
            }

            @Override
            public void lock() {}

            @Override
            public void unlock() {}
        });
    }

    private static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
