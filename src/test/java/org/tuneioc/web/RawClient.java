package org.tuneioc.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** HTTP and WebSocket on a bare socket, which can send any header and can stop reading, as no client library will. */
final class RawClient implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Socket socket = new Socket();
    private final DataInputStream in;

    RawClient(WebServer server) throws IOException {
        socket.setReceiveBufferSize(16_384);
        socket.connect(new InetSocketAddress(
                InetAddress.getLoopbackAddress(), server.address().getPort()));
        socket.setSoTimeout(30_000);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    /** The whole answer, headers and all. */
    static String ask(WebServer server, String request) throws IOException {
        try (var client = new RawClient(server)) {
            client.send(request.getBytes(StandardCharsets.UTF_8));
            return client.rest();
        }
    }

    static String get(WebServer server, String path) throws IOException {
        return ask(server, "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    }

    static RawClient browser(WebServer server) throws IOException {
        var client = new RawClient(server);
        assertThat(client.upgrade("http://localhost:1234")).startsWith("HTTP/1.1 101");
        return client;
    }

    /** Returns the answer's headers. */
    String upgrade(String origin) throws IOException {
        send(("GET /live HTTP/1.1\r\nHost: localhost:1234\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nOrigin: "
                        + origin
                        + "\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n")
                .getBytes(StandardCharsets.UTF_8));
        var head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) in.readUnsignedByte());
        }
        return head.toString();
    }

    void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** Reads until the server closes the connection. */
    String rest() throws IOException {
        return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }

    /** Every part up to the end of the first batch that has a wanted one. */
    List<JsonNode> partsUntil(Predicate<JsonNode> wanted) throws IOException {
        List<JsonNode> parts = new ArrayList<>();
        for (int batches = 0; parts.stream().noneMatch(wanted); batches++) {
            assertThat(batches).as("batches without the wanted part").isLessThan(300);
            assertThat(in.readUnsignedByte()).as("a whole text frame").isEqualTo(0x81);
            int size = in.readUnsignedByte();
            int length = size == 126 ? in.readUnsignedShort() : size == 127 ? (int) in.readLong() : size;
            JSON.readTree(in.readNBytes(length)).forEach(parts::add);
        }
        return parts;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
