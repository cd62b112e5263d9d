package org.tuneioc.web;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import org.tuneioc.records.PvDirectory;

/** Serves the live page, its WebSocket, {@code /metrics} and {@code /healthz}, all from one thread. */
public final class WebServer implements AutoCloseable {
    private static final int SOCKET_BUFFER_BYTES = 64 * 1024;

    private final EventLoopGroup loop;
    private final Health health;
    private final Feed feed;
    private final URI address;

    private WebServer(EventLoopGroup loop, Health health, Feed feed, URI address) {
        this.loop = loop;
        this.health = health;
        this.feed = feed;
        this.address = address;
    }

    /** Throws {@link IOException}, and leaves nothing running, if the port is taken or the address is another host's. */
    public static WebServer start(PvDirectory directory, String prefix, WebSettings settings) throws IOException {
        return start(directory, prefix, settings, Limits.STANDARD);
    }

    static WebServer start(PvDirectory directory, String prefix, WebSettings settings, Limits limits)
            throws IOException {
        var pvs = new Pvs(directory, prefix);
        var hosts = new HostCheck(settings.allowedHosts(), pvs.get("HOSTNAME"));
        var health = new Health(pvs, System::nanoTime);
        EventLoopGroup loop =
                new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("web", true), NioIoHandler.newFactory());
        var feed = new Feed(pvs, health, loop.next(), limits);
        var routes = new Routes(hosts, health, new Metrics(pvs, health, feed), feed, new PlotFiles(pvs));
        // Unpooled heap buffers: a pool would hold megabytes for a few small messages a second.
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false))
                .childOption(ChannelOption.SO_SNDBUF, SOCKET_BUFFER_BYTES)
                .childOption(
                        ChannelOption.WRITE_BUFFER_WATER_MARK,
                        new WriteBufferWaterMark(Limits.QUEUED_BYTES / 2, Limits.QUEUED_BYTES))
                .childHandler(new Connections(routes, limits))
                .bind(settings.address(), settings.port())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            stop(loop, health);
            throw new IOException(
                    "cannot listen on " + settings.address().getHostAddress() + " port " + settings.port() + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        return new WebServer(loop, health, feed, page(settings.address(), port));
    }

    /** Of the live page; the loopback address if the server listens on every interface. */
    public URI address() {
        return address;
    }

    /** The browsers that are receiving live data. */
    public int clientCount() {
        return feed.browserCount();
    }

    /** Closes the port and every connection. */
    @Override
    public void close() {
        stop(loop, health);
    }

    private static void stop(EventLoopGroup loop, Health health) {
        loop.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
        health.close();
    }

    private static URI page(InetAddress listening, int port) {
        InetAddress host = listening.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : listening;
        String literal = host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return URI.create("http://" + literal + ":" + port + "/");
    }
}
