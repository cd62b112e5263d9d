package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.cosylab.epics.caj.CAJContext;
import com.cosylab.epics.caj.CARepeater;
import gov.aps.jca.CAException;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tuneioc.ca.client.SearchPort;
import org.tuneioc.net.Interfaces;

class SearchPortTest {
    @Test
    void aClientLeavesAPortThatItSharesAndKeepsTheNextToItself() throws CAException, IOException {
        System.setProperty(CARepeater.CA_DISABLE_REPEATER, "true");
        List<CAJContext> made = new ArrayList<>();
        try (var repeater = new DatagramSocket(0, Interfaces.LOOPBACK);
                var rival = new DatagramSocket(null);
                var late = new DatagramSocket(null)) {
            CAJContext kept = SearchPort.startAlone(() -> new CAJContext() {
                @Override
                protected void loadConfiguration() {
                    autoAddressList = false;
                    addressList = "127.0.0.1:" + repeater.getLocalPort();
                    repeaterPort = repeater.getLocalPort();
                }

                @Override
                public synchronized void initialize() throws CAException {
                    super.initialize();
                    made.add(this);
                    try {
                        if (!rival.isBound()) {
                            share(rival, this);
                        }
                    } catch (IOException e) {
                        throw new CAException(e);
                    }
                }
            });
            try {
                assertThat(made.get(0)).isNotSameAs(kept).matches(CAJContext::isDestroyed);
                assertThatThrownBy(() -> share(late, kept)).isInstanceOf(BindException.class);
            } finally {
                kept.dispose();
            }
        }
    }

    private static void share(DatagramSocket socket, CAJContext context) throws IOException {
        int port = context.getBroadcastTransport().getChannel().socket().getLocalPort();
        socket.setReuseAddress(true);
        socket.bind(new InetSocketAddress(Interfaces.LOOPBACK, port));
    }
}
