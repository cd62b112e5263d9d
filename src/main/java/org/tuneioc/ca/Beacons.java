package org.tuneioc.ca;

import com.cosylab.epics.caj.impl.CAConstants;
import com.cosylab.epics.caj.impl.requests.AbstractCARequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.net.ServerSockets;
import org.tuneioc.net.Warnings;

/** Tells clients that the server is up: quickly at first, which makes them search again, then once a period. */
final class Beacons {
    private static final long FIRST_DELAY_MILLIS = 20;

    private Beacons() {}

    /** Returns when the thread is interrupted. */
    static void send(ServerNetwork network, ServerSockets sockets, Warnings warnings) {
        Set<InetSocketAddress> failing = new HashSet<>();
        long delayMillis = FIRST_DELAY_MILLIS;
        for (int sequence = 0; ; sequence++) {
            // With no address in it, the receiver takes the sender's.
            ByteBuffer beacon = AbstractCARequest.insertCAHeader(
                    null, null, Commands.BEACON, 0, CAConstants.CA_MINOR_PROTOCOL_REVISION, 0, sequence, 0);
            beacon.putShort(6, (short) sockets.tcpPort());
            for (InetSocketAddress target : network.beaconAddresses()) {
                try {
                    sockets.send(beacon.clear(), target);
                    failing.remove(target);
                } catch (IOException e) {
                    if (!Thread.currentThread().isInterrupted() && failing.add(target)) {
                        warnings.warn(
                                target,
                                "beacons cannot be sent (" + e.getMessage() + "); check EPICS_CAS_BEACON_ADDR_LIST");
                    }
                }
            }
            try {
                Thread.sleep(delayMillis);
            } catch (InterruptedException e) {
                return;
            }
            delayMillis = Math.min(2 * delayMillis, network.beaconPeriod().toMillis());
        }
    }
}
