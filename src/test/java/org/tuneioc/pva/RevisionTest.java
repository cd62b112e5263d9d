package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tuneioc.net.Interfaces;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.testing.PvaTestIoc;

/** What the C++ clients expect on the wire. */
class RevisionTest {
    @Test
    void everyHeaderSaysRevisionTwo() throws IOException {
        try (var ioc = new PvaTestIoc();
                var socket = new Socket(Interfaces.LOOPBACK, ioc.server().tcpPort())) {
            byte[] headers = new byte[2 * Message.HEADER_BYTES];
            new DataInputStream(socket.getInputStream()).readFully(headers);

            assertThat(new byte[] {headers[1], headers[Message.HEADER_BYTES + 1]})
                    .containsExactly(2, 2);
        }
    }

    @Test
    void anEchoComesBackOnceWithItsPayload() throws IOException {
        try (var ioc = new PvaTestIoc();
                var client = RawClient.loggedIn(ioc)) {
            client.send(RawClient.message(Commands.ECHO).string("still there?"));

            assertThat(Message.string(client.next(Commands.ECHO))).isEqualTo("still there?");
            client.channel("T:TUNE");
        }
    }

    @Test
    void cancellingOrDestroyingARequestIsNeverAnswered() throws IOException {
        try (var ioc = new PvaTestIoc();
                var client = RawClient.loggedIn(ioc)) {
            int channel = client.channel("T:GAIN");
            assertThat(client.init(Commands.PUT, channel, 1, Map.of())).isEmpty();
            for (int command :
                    new int[] {Commands.CANCEL_REQUEST, Commands.DESTROY_REQUEST, Commands.DESTROY_REQUEST}) {
                client.send(RawClient.message(command).int32(channel).int32(1));
                client.send(RawClient.message(command).int32(channel + 1).int32(2));
            }

            assertThat(client.drain()).isEmpty();
            assertThat(ioc.server().report().get(0)).contains(" 0 requests");
        }
    }
}
