package org.tuneioc.pva.client;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epics.pvdata.copy.CreateRequest;
import org.epics.pvdata.misc.BitSet;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVStructure;
import org.tuneioc.net.Interfaces;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.pva.wire.MessageReader;
import org.tuneioc.pva.wire.Search;
import org.tuneioc.pva.wire.SearchReply;
import org.tuneioc.text.Words;

/**
 * A connection to one server, on which each request waits for its answer. One thread uses it; any may call
 * {@link #echo} and {@link #close}. Every failure is an {@link IOException} that is worded for the user.
 */
final class Link implements AutoCloseable {
    private static final int LONGEST_MESSAGE_BYTES = 32 << 20;
    private static final int PLAIN_OK = -1;
    private static final int WARNING = 1;

    /** The server answered, and said no. */
    static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1L;

        RefusedException(String reason) {
            super(reason);
        }
    }

    /** An open get, put or monitor, and its data. */
    record Request(String name, int command, int channel, int id, PVStructure data) {}

    /** A monitor's data have changed. {@code overrun} says that the server left out updates. */
    record Change(Request request, boolean overrun) {}

    private final InetSocketAddress server;
    private final Socket socket;
    private final MessageReader reader;
    private final Codec codec = new Codec();
    private final Map<Integer, Request> monitors = new HashMap<>();
    private volatile ByteOrder order = ByteOrder.BIG_ENDIAN;
    private int lastId;

    private Link(InetSocketAddress server, Socket socket) throws IOException {
        this.server = server;
        this.socket = socket;
        reader = new MessageReader(new BufferedInputStream(socket.getInputStream()), LONGEST_MESSAGE_BYTES);
    }

    static Link open(InetSocketAddress server, Duration timeout) throws IOException {
        var socket = new Socket();
        try {
            socket.connect(server, (int) timeout.toMillis());
            socket.setSoTimeout((int) timeout.toMillis());
            socket.setTcpNoDelay(true);
        } catch (IOException e) {
            socket.close();
            throw new IOException("cannot connect to " + SearchPath.show(server) + ": " + e.getMessage(), e);
        }
        var link = new Link(server, socket);
        try {
            link.login();
            return link;
        } catch (IOException e) {
            link.close();
            throw e;
        }
    }

    SearchReply search(int id, String name) throws IOException {
        var nowhere = new InetSocketAddress(Interfaces.ALL, 0);
        send(new Search(id, true, true, nowhere, List.of(Search.TCP), Map.of(id, name)).encode(order));
        SearchReply reply = await(Commands.SEARCH_REPLY, payload -> SearchReply.read(payload, server.getAddress()));
        // Behind a mapped port, a server's own idea of its port is of no use.
        boolean itself = reply.server().getAddress().equals(server.getAddress());
        return itself ? new SearchReply(reply.sequence(), server, reply.found(), reply.ids()) : reply;
    }

    /** Opens a channel, and a request on it for some fields, or for all if {@code fields} is empty. */
    Request begin(int command, String name, String fields) throws IOException {
        return beginWith(command, name, "field(" + fields + ")");
    }

    /** The same, with a whole request such as {@code record[queueSize=4]field(value)}. */
    Request beginWith(int command, String name, String text) throws IOException {
        int id = ++lastId;
        send(message(Commands.CREATE_CHANNEL).int16(1).int32(id).string(name).build());
        int channel = await(Commands.CREATE_CHANNEL, payload -> {
            int serverId = payload.getInt(4);
            check(payload.position(8));
            return serverId;
        });
        PVStructure wanted = CreateRequest.create().createRequest(text);
        MessageBuilder init = message(command).int32(channel).int32(id).int8(Commands.SUB_INIT);
        send(codec.write(init, wanted.getStructure(), wanted).build());
        var request = new Request(name, command, channel, id, answer(command, codec::readType));
        if (command == Commands.MONITOR) {
            monitors.put(id, request);
        }
        return request;
    }

    /** Fills the data of a get or a put with the PV's. */
    Received fetch(Request request) throws IOException {
        send(message(request, Commands.SUB_GET).build());
        return answer(request.command(), payload -> {
            codec.readChanges(payload, request.data());
            return Received.of(request.name(), request.data(), false);
        });
    }

    /** Sends one field of a put's data. */
    void store(Request request, PVField field) throws IOException {
        var mask = new BitSet();
        mask.set(field.getFieldOffset());
        send(codec.write(message(request, Commands.SUB_DESTROY), mask, field).build());
        answer(Commands.PUT, payload -> payload);
    }

    /** From here on only updates may be asked for. It gives up after a silence of that length. */
    void startMonitors(Duration silence) throws IOException {
        socket.setSoTimeout((int) silence.toMillis());
        for (Request request : monitors.values()) {
            send(message(request, Commands.SUB_START).build());
        }
    }

    Received nextUpdate() throws IOException {
        Change change = nextChange();
        try {
            return Received.of(change.request().name(), change.request().data(), change.overrun());
        } catch (RuntimeException e) {
            throw failure("sent something that is not PVAccess", e);
        }
    }

    Change nextChange() throws IOException {
        return await(Commands.MONITOR, payload -> {
            Request request = Objects.requireNonNull(monitors.get(payload.getInt()));
            if (payload.get() != 0) {
                throw new EOFException();
            }
            codec.readChanges(payload, request.data());
            return new Change(request, !codec.readMask(payload).isEmpty());
        });
    }

    /** Asks for a sign of life. If that cannot be sent, the reading thread finds the connection closed. */
    void echo() {
        try {
            send(message(Commands.ECHO).build());
        } catch (IOException e) {
            close();
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void login() throws IOException {
        order = await(Commands.VALIDATION, ByteBuffer::order);
        MessageBuilder login = message(Commands.VALIDATION)
                .int32(1 << 16) // receive buffer
                .int16(Short.MAX_VALUE) // types remembered
                .int16(0) // priority
                .string("ca");
        PVStructure identity = Identity.ofThisProcess();
        send(codec.write(login, identity.getStructure(), identity).build());
        await(Commands.VALIDATED, Link::check);
    }

    private MessageBuilder message(int command) {
        return MessageBuilder.fromClient(command, order);
    }

    private MessageBuilder message(Request request, int subcommand) {
        return message(request.command())
                .int32(request.channel())
                .int32(request.id())
                .int8(subcommand);
    }

    private synchronized void send(byte[] message) throws IOException {
        try {
            socket.getOutputStream().write(message);
        } catch (IOException e) {
            throw failure("closed the connection", e);
        }
    }

    /** Past the request's id, the sub-command and a good status. */
    private <T> T answer(int command, Decoder<T> decoder) throws IOException {
        return await(command, payload -> decoder.decode(check(payload.position(5))));
    }

    private <T> T await(int command, Decoder<T> decoder) throws IOException {
        try {
            Message message = reader.next();
            while (message.command() != command) {
                if (message.command() == Commands.DESTROY_CHANNEL) {
                    throw new EOFException();
                }
                message = reader.next();
            }
            return decoder.decode(message.payload());
        } catch (RefusedException e) {
            throw e;
        } catch (SocketTimeoutException e) {
            throw failure("did not answer within " + Words.number(socket.getSoTimeout() / 1000.0) + " s", e);
        } catch (IOException e) {
            throw failure("closed the connection", e);
        } catch (RuntimeException e) {
            throw failure("sent something that is not PVAccess", e);
        }
    }

    private IOException failure(String what, Exception cause) {
        return new IOException("the server at " + SearchPath.show(server) + " " + what, cause);
    }

    private static ByteBuffer check(ByteBuffer payload) throws RefusedException {
        int type = payload.get();
        if (type != PLAIN_OK) {
            String reason = Message.string(payload);
            Message.string(payload); // a stack dump
            if (type > WARNING) {
                throw new RefusedException("refused: " + reason);
            }
        }
        return payload;
    }

    private interface Decoder<T> {
        T decode(ByteBuffer payload) throws IOException;
    }
}
