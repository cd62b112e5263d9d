package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.tuneioc.net.Interfaces;

/** Speaks the protocol by hand, to stall, pause and err as no library will. */
final class RawClient implements AutoCloseable {
    static final int STRING = 0;
    static final int LONG = 5;
    static final int DOUBLE = 6;
    static final int ERROR = 11;
    static final int ACCESS_RIGHTS = 22;
    static final int CREATE_FAILED = 26;

    private final Socket socket = new Socket();
    private final DataInputStream input;
    private int lastRights;

    record Answer(int command, int type, int count, int parameter1, int parameter2, ByteBuffer payload) {
        double number() {
            return payload.getDouble(0);
        }

        String text(int offset) {
            return StandardCharsets.UTF_8
                    .decode(payload.duplicate().position(offset))
                    .toString()
                    .replaceAll("(?s)\0.*", "");
        }
    }

    /** Connects, and sends nothing. */
    RawClient(CaServer server, String fromLoopbackAddress) throws IOException {
        // Fixed, so that a stall is soon felt; under two loopback segments, TCP itself would crawl.
        socket.setReceiveBufferSize(200_000);
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
        socket.bind(new InetSocketAddress(fromLoopbackAddress, 0));
        socket.connect(new InetSocketAddress(Interfaces.LOOPBACK, server.tcpPort()));
        input = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    static RawClient connect(CaServer server) throws IOException {
        return new RawClient(server, "127.0.0.1").greet();
    }

    static byte[] message(int command, int type, int count, int parameter1, int parameter2, byte... payload) {
        int size = (payload.length + 7) / 8 * 8;
        boolean big = count < 0 || count >= 0xFFFF;
        var bytes = ByteBuffer.allocate((big ? 24 : 16) + size);
        bytes.putShort((short) command).putShort((short) (big ? -1 : size));
        bytes.putShort((short) type)
                .putShort((short) (big ? 0 : count))
                .putInt(parameter1)
                .putInt(parameter2);
        return (big ? bytes.putInt(size).putInt(count) : bytes).put(payload).array();
    }

    static byte[] text(String text) {
        return (text + "\0").getBytes(StandardCharsets.UTF_8);
    }

    RawClient greet() throws IOException {
        send(Commands.VERSION, 0, 13, 0, 0);
        assertThat(next().count()).as("the server's minor version").isEqualTo(13);
        return this;
    }

    void send(int command, int type, int count, int parameter1, int parameter2, byte... payload) throws IOException {
        write(message(command, type, count, parameter1, parameter2, payload));
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    Answer next() throws IOException {
        int command = input.readUnsignedShort();
        int size = input.readUnsignedShort();
        int type = input.readUnsignedShort();
        int count = input.readUnsignedShort();
        int parameter1 = input.readInt();
        int parameter2 = input.readInt();
        if (size == 0xFFFF) {
            size = input.readInt();
            count = input.readInt();
        }
        byte[] payload = new byte[size];
        input.readFully(payload);
        return new Answer(command, type, count, parameter1, parameter2, ByteBuffer.wrap(payload));
    }

    /** The server's number for the new channel, or -1 if it was refused. */
    int open(String name) throws IOException {
        send(Commands.CREATE_CHANNEL, 0, 0, 7, 13, text(name));
        Answer first = next();
        if (first.command() == CREATE_FAILED) {
            return -1;
        }
        assertThat(first.command()).isEqualTo(ACCESS_RIGHTS);
        lastRights = first.parameter2();
        return next().parameter2();
    }

    /** Of the channel opened last: 1 to read, 3 to write too. */
    int rights() {
        return lastRights;
    }

    Answer get(int channel, int type, int count) throws IOException {
        send(Commands.READ_NOTIFY, type, count, channel, 1);
        return next();
    }

    /** The status of its completion. */
    int put(int channel, double value) throws IOException {
        send(
                Commands.WRITE_NOTIFY,
                DOUBLE,
                1,
                channel,
                1,
                ByteBuffer.allocate(8).putDouble(value).array());
        return next().parameter1();
    }

    /** Returns the first update. */
    Answer subscribe(int channel, int type, int id, int mask) throws IOException {
        send(
                Commands.EVENT_ADD,
                type,
                0,
                channel,
                id,
                ByteBuffer.allocate(16).putShort(12, (short) mask).array());
        return next();
    }

    /** Returns once the server has handled all before; fails if anything else arrives first. */
    void echo() throws IOException {
        send(Commands.ECHO, 0, 0, 0, 0);
        assertThat(next().command()).isEqualTo(Commands.ECHO);
    }

    void endOutput() throws IOException {
        socket.shutdownOutput();
    }

    /** Skips what is left, and times out unless the server has hung up. */
    boolean hungUp() throws IOException {
        try {
            input.readAllBytes();
            return input.read() < 0;
        } catch (SocketException reset) {
            return true;
        }
    }

    /** Resets the connection, as the kernel does for a killed process with unread data. */
    @Override
    public void close() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }
}
