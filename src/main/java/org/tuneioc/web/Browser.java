package org.tuneioc.web;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import org.tuneioc.records.Client;

/** One open WebSocket. Only the event loop touches it. */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write closes its channel
final class Browser extends SimpleChannelInboundHandler<WebSocketFrame> {
    private final Channel channel;
    private final Client client;
    private final Feed feed;
    private final IdentityHashMap<Topic, String> known = new IdentityHashMap<>();
    private long sentNanos = System.nanoTime();

    Browser(Channel channel, Client client, Feed feed) {
        this.channel = channel;
        this.client = client;
        this.feed = feed;
    }

    Client client() {
        return client;
    }

    boolean keepsUp() {
        return channel.isWritable();
    }

    /** Notes the part as sent, and says whether it differs from the topic's previous one. */
    boolean learns(Topic topic, String part) {
        return !part.equals(known.put(topic, part));
    }

    void send(List<String> parts) {
        sentNanos = System.nanoTime();
        channel.writeAndFlush(new TextWebSocketFrame(Parts.batch(parts)));
    }

    void closeIfStalledFor(Duration time) {
        if (System.nanoTime() - sentNanos > time.toNanos()) {
            close();
        }
    }

    void close() {
        channel.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (frame instanceof PingWebSocketFrame) {
            if (keepsUp()) {
                context.writeAndFlush(new PongWebSocketFrame(frame.content().retain()));
            }
        } else if (!(frame instanceof PongWebSocketFrame)) {
            context.writeAndFlush(
                    frame instanceof CloseWebSocketFrame
                            ? frame.retain()
                            : new CloseWebSocketFrame(WebSocketCloseStatus.POLICY_VIOLATION, "read-only"));
            context.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        feed.leave(this);
        context.fireChannelInactive();
    }
}
