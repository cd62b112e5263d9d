package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tuneioc.net.Interfaces;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.pva.wire.MessageReader;
import org.tuneioc.testing.PvaTestIoc;

/** A client that sends exactly what it is told and reads only when asked, so that it can stall, crash and garble. */
final class RawClient implements AutoCloseable {
    static final int STRUCTURE = 0x80;
    static final int STRING = 0x60;

    private final Socket socket = new Socket();
    private final MessageReader reader;
    private int lastId;

    /** Connected, and silent. */
    RawClient(int port, String fromHost) throws IOException {
        socket.setReceiveBufferSize(16 << 10);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        socket.bind(new InetSocketAddress(fromHost, 0));
        socket.connect(new InetSocketAddress(Interfaces.LOOPBACK, port));
        reader = new MessageReader(new BufferedInputStream(socket.getInputStream()), 1 << 24);
    }

    static RawClient loggedIn(PvaTestIoc ioc) throws IOException {
        var client = new RawClient(ioc.server().tcpPort(), "127.0.0.1");
        client.next(Commands.VALIDATION);
        client.send(message(Commands.VALIDATION)
                .int32(16_384)
                .int16(99)
                .int16(0)
                .string("anonymous")
                .int8(-1));
        assertThat(refusal(client.next(Commands.VALIDATED))).isEmpty();
        return client;
    }

    /** Little-endian, unlike the server. */
    static MessageBuilder message(int command) {
        return MessageBuilder.fromClient(command, ByteOrder.LITTLE_ENDIAN);
    }

    static MessageBuilder request(int command, int channel, int id, int subcommand) {
        return message(command).int32(channel).int32(id).int8(subcommand);
    }

    /** Of the status at the buffer's position; empty for success. */
    static String refusal(ByteBuffer payload) {
        return payload.get() == -1 ? "" : Message.string(payload);
    }

    /** A request for every field, with {@code record._options} as text. */
    static MessageBuilder options(MessageBuilder message, Map<String, String> options) {
        message.int8(STRUCTURE).string("").size(1).string("record");
        message.int8(STRUCTURE).string("").size(1).string("_options");
        message.int8(STRUCTURE).string("").size(options.size());
        options.keySet().forEach(name -> message.string(name).int8(STRING));
        options.values().forEach(message::string);
        return message;
    }

    ByteBuffer createChannel(String name) throws IOException {
        send(message(Commands.CREATE_CHANNEL).int16(1).int32(++lastId).string(name));
        return next(Commands.CREATE_CHANNEL).position(4);
    }

    int channel(String name) throws IOException {
        ByteBuffer answer = createChannel(name);
        int channel = answer.getInt();
        assertThat(refusal(answer)).isEmpty();
        return channel;
    }

    /** Returns the refusal, if any. */
    String init(int command, int channel, int id, Map<String, String> options) throws IOException {
        send(options(request(command, channel, id, Commands.SUB_INIT), options));
        return refusal(next(command).position(5));
    }

    /** Starts a monitor, and returns once its first update has come. */
    void monitor(String name, Map<String, String> options) throws IOException {
        int channel = channel(name);
        assertThat(init(Commands.MONITOR, channel, channel, options)).isEmpty();
        send(request(Commands.MONITOR, channel, channel, Commands.SUB_START));
        next(Commands.MONITOR);
    }

    void send(MessageBuilder message) throws IOException {
        send(message.build());
    }

    void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    Message next() throws IOException {
        return reader.next();
    }

    ByteBuffer next(int command) throws IOException {
        Message message = next();
        assertThat(message.command()).isEqualTo(command);
        return message.payload();
    }

    /** Returns once the server has handled all that was sent, with the messages that it sent meanwhile. */
    List<Message> drain() throws IOException {
        send(message(Commands.ECHO));
        List<Message> messages = new ArrayList<>();
        for (Message message = next(); message.command() != Commands.ECHO; message = next()) {
            messages.add(message);
        }
        return messages;
    }

    void expectDisconnection() {
        assertThatThrownBy(() -> {
                    while (true) {
                        next();
                    }
                })
                .isInstanceOfAny(EOFException.class, SocketException.class);
    }

    /** Ends the connection with a reset, as the death of a process with unread data does. */
    void crash() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
