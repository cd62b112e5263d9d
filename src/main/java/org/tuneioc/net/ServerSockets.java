package org.tuneioc.net;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.text.BadInputException;

/** A server's bound IPv4 sockets, in blocking mode. Closing them ends the threads that wait on them. */
public final class ServerSockets implements AutoCloseable {
    private static final Logger LOG = LogManager.getLogger(ServerSockets.class);
    private static final int BACKLOG = 256;

    /**
     * The search sockets of one interface.
     *
     * @param unicast bound to {@code address}; replies and beacons leave through it
     * @param receivers {@code unicast}, and one bound to the subnet's broadcast address unless it is bound to all
     */
    public record Udp(InetAddress address, DatagramChannel unicast, List<DatagramChannel> receivers) {}

    private final ServerNetwork network;
    private final List<Channel> opened = new ArrayList<>();
    private final List<ServerSocketChannel> tcp = new ArrayList<>();
    private final List<Udp> udp = new ArrayList<>();
    private int tcpPort;
    private int udpPort;

    private ServerSockets(ServerNetwork network) {
        this.network = network;
    }

    /** A taken TCP port is replaced by a free one, with a warning. Any other failure is a {@link BadInputException}. */
    public static ServerSockets open(ServerNetwork network) {
        var sockets = new ServerSockets(network);
        try {
            sockets.openTcp();
            sockets.openUdp();
            return sockets;
        } catch (IOException e) {
            sockets.close();
            Protocol protocol = network.protocol();
            throw new BadInputException(
                    protocol.title() + " cannot listen on " + sockets.hosts() + ", UDP port " + network.udpPort() + " ("
                            + e.getMessage() + "); check " + protocol.serverVariable("INTF_ADDR_LIST") + " and "
                            + protocol.serverVariable(protocol == Protocol.CA ? "SERVER_PORT" : "BROADCAST_PORT"),
                    e);
        }
    }

    /** One per interface, all on {@link #tcpPort}. */
    public List<ServerSocketChannel> tcp() {
        return List.copyOf(tcp);
    }

    /** One per interface, all on {@link #udpPort}. */
    public List<Udp> udp() {
        return List.copyOf(udp);
    }

    public int tcpPort() {
        return tcpPort;
    }

    public int udpPort() {
        return udpPort;
    }

    /** Sends a datagram from the interface that leads to the target, as far as its address tells. */
    public void send(ByteBuffer datagram, InetSocketAddress target) throws IOException {
        InetAddress host = target.getAddress();
        Udp from = udp.stream()
                .max(Comparator.comparingInt(each -> sharedBits(each.address(), host)))
                .orElseThrow();
        from.unicast().send(datagram, target);
    }

    /** As in {@code 127.0.0.1, TCP port 5075, UDP port 5076}. */
    @Override
    public String toString() {
        return hosts() + ", TCP port " + tcpPort + ", UDP port " + udpPort;
    }

    @Override
    public void close() {
        for (Channel channel : opened) {
            try {
                channel.close();
            } catch (IOException e) {
                LOG.debug("Closing {} failed", channel, e);
            }
        }
    }

    private static int sharedBits(InetAddress local, InetAddress remote) {
        if (local.isLoopbackAddress() != remote.isLoopbackAddress()) {
            return -1;
        }
        return Integer.numberOfLeadingZeros(ByteBuffer.wrap(local.getAddress()).getInt()
                ^ ByteBuffer.wrap(remote.getAddress()).getInt());
    }

    private String hosts() {
        return network.interfaces().stream().map(InetAddress::getHostAddress).collect(Collectors.joining(" "));
    }

    private void openTcp() throws IOException {
        try {
            bindTcp(network.tcpPort());
        } catch (BindException e) {
            close();
            tcp.clear();
            bindTcp(0);
            LOG.warn(
                    "{} cannot have TCP port {} ({}) and uses {}. Searches over UDP still find it; for a firewall or a"
                            + " name server, give each IOC on this host its own {}",
                    network.protocol().title(),
                    network.tcpPort(),
                    e.getMessage(),
                    tcpPort,
                    network.protocol().serverVariable("SERVER_PORT"));
        }
    }

    private void bindTcp(int port) throws IOException {
        tcpPort = port;
        for (InetAddress address : network.interfaces()) {
            ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.INET);
            opened.add(channel);
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            channel.bind(new InetSocketAddress(address, tcpPort), BACKLOG);
            tcpPort = channel.socket().getLocalPort();
            tcp.add(channel);
        }
    }

    private void openUdp() throws IOException {
        udpPort = network.udpPort();
        for (InetAddress address : network.interfaces()) {
            List<DatagramChannel> receivers = new ArrayList<>();
            receivers.add(bindUdp(DatagramChannel.open(StandardProtocolFamily.INET), address));
            if (!address.isAnyLocalAddress()) {
                // A socket that is bound to one unicast address gets no broadcasts.
                for (InetAddress broadcast : Interfaces.broadcastAddresses(address)) {
                    bindBroadcast(broadcast, receivers);
                }
            }
            udp.add(new Udp(address, receivers.get(0), List.copyOf(receivers)));
        }
    }

    private void bindBroadcast(InetAddress broadcast, List<DatagramChannel> receivers) throws IOException {
        // The JDK lets only a dual-stack socket have 127.255.255.255, so a host without IPv6 goes without it.
        try {
            receivers.add(bindUdp(DatagramChannel.open(), broadcast));
        } catch (BindException e) {
            LOG.log(
                    broadcast.isLoopbackAddress() ? Level.DEBUG : Level.WARN,
                    "Searches broadcast to {} will not be heard: {}",
                    broadcast.getHostAddress(),
                    e.getMessage());
        }
    }

    private DatagramChannel bindUdp(DatagramChannel channel, InetAddress address) throws IOException {
        opened.add(channel);
        channel.setOption(StandardSocketOptions.SO_BROADCAST, true);
        // With reuse on, the kernel may pick a "free" port that another server shares.
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, udpPort != 0);
        channel.bind(new InetSocketAddress(address, udpPort));
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
        udpPort = channel.socket().getLocalPort();
        return channel;
    }
}
