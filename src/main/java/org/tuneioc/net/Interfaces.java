package org.tuneioc.net;

import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** This machine's IPv4 addresses. */
public final class Interfaces {
    /** 0.0.0.0: every interface. */
    public static final InetAddress ALL = address(0);

    public static final InetAddress LOOPBACK = address(0x7f000001);

    private Interfaces() {}

    /** The broadcast address of the subnet that a local address is in, or those of all but loopback for {@link #ALL}. */
    public static List<InetAddress> broadcastAddresses(InetAddress local) {
        return configured()
                .filter(entry -> entry.getAddress().isLoopbackAddress()
                        ? local.isLoopbackAddress()
                        : local.isAnyLocalAddress() || entry.getAddress().equals(local))
                .filter(entry -> entry.getNetworkPrefixLength() < 31)
                .map(Interfaces::broadcastAddress)
                .distinct()
                .toList();
    }

    static List<InetAddress> localAddresses() {
        return configured().map(InterfaceAddress::getAddress).toList();
    }

    /** Linux takes the last address of a subnet for a broadcast, whether or not the interface declares one. */
    private static InetAddress broadcastAddress(InterfaceAddress entry) {
        InetAddress declared = entry.getBroadcast();
        if (declared != null && !declared.isAnyLocalAddress()) {
            return declared;
        }
        return address(
                ByteBuffer.wrap(entry.getAddress().getAddress()).getInt() | (-1 >>> entry.getNetworkPrefixLength()));
    }

    private static Stream<InterfaceAddress> configured() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(card -> card.getInterfaceAddresses().stream())
                    .filter(entry -> entry.getAddress() instanceof Inet4Address);
        } catch (SocketException e) {
            throw new UncheckedIOException("cannot list the network interfaces", e);
        }
    }

    private static InetAddress address(int bits) {
        try {
            return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(bits).array());
        } catch (UnknownHostException e) {
            throw new AssertionError("four bytes are always an address", e);
        }
    }
}
