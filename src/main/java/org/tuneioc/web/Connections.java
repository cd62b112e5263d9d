package org.tuneioc.web;

import io.netty.channel.ChannelInitializer;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.tuneioc.records.Client;

/** Admits connections up to the limit, and ends those that have neither finished nor become a WebSocket in time. */
@SuppressWarnings("FutureReturnValueIgnored") // nothing follows from a close, whether or not it succeeds
final class Connections extends ChannelInitializer<SocketChannel> {
    private final Routes routes;
    private final Limits limits;

    /** Only the event loop touches it. */
    private int open;

    Connections(Routes routes, Limits limits) {
        this.routes = routes;
        this.limits = limits;
    }

    @Override
    protected void initChannel(SocketChannel channel) {
        if (open >= limits.connections()) {
            channel.close();
            return;
        }
        open++;
        Runnable expire = () -> {
            if (channel.pipeline().get(Browser.class) == null) {
                channel.close();
            }
        };
        Future<?> deadline =
                channel.eventLoop().schedule(expire, limits.requestTime().toNanos(), TimeUnit.NANOSECONDS);
        channel.closeFuture().addListener(closed -> {
            open--;
            deadline.cancel(false);
        });
        var client = new Client("http", "", channel.remoteAddress().getAddress());
        channel.pipeline()
                .addLast(new HttpServerCodec(Limits.REQUEST_LINE_BYTES, Limits.HEADER_BYTES, Limits.HEADER_BYTES))
                .addLast(new Exchange(routes, client));
    }
}
