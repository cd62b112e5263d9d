package org.tuneioc.web;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.Client;

/** Answers HTTP requests, on the event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write closes its channel
final class Routes {
    private final HostCheck hosts;
    private final Health health;
    private final Metrics metrics;
    private final Feed feed;
    private final PlotFiles plots;

    /** Loaded by the first visit. */
    private @Nullable Page page;

    Routes(HostCheck hosts, Health health, Metrics metrics, Feed feed, PlotFiles plots) {
        this.plots = plots;
        this.hosts = hosts;
        this.health = health;
        this.metrics = metrics;
        this.feed = feed;
    }

    void answer(ChannelHandlerContext context, HttpRequest request, Client client) {
        FullHttpResponse response = refusal(request);
        if (response == null) {
            String path = new QueryStringDecoder(request.uri()).rawPath();
            response = switch (path) {
                case "/" -> page();
                case "/metrics" -> response(HttpResponseStatus.OK, Metrics.CONTENT_TYPE, metrics.scrape(client));
                case "/healthz" ->
                    health.flowing()
                            ? text(HttpResponseStatus.OK, "ok")
                            : text(HttpResponseStatus.SERVICE_UNAVAILABLE, health.fault(client));
                case "/live" -> upgrade(context, request, client);
                default ->
                    plots.find(path, client)
                            .map(csv -> response(
                                    HttpResponseStatus.OK,
                                    "text/csv; charset=utf-8",
                                    csv.getBytes(StandardCharsets.UTF_8)))
                            .orElseGet(() -> text(
                                    HttpResponseStatus.NOT_FOUND, "no such page; there are /, /metrics and /healthz"));
            };
        }
        if (response != null) {
            context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
        }
    }

    private @Nullable FullHttpResponse refusal(HttpRequest request) {
        if (request.decoderResult().cause() instanceof TooLongFrameException) {
            return text(
                    HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE,
                    "request too long; the limits are " + Limits.REQUEST_LINE_BYTES + " bytes for its first line and "
                            + Limits.HEADER_BYTES + " for its headers");
        }
        if (request.decoderResult().isFailure()) {
            return text(HttpResponseStatus.BAD_REQUEST, "not an HTTP request; use a browser or curl");
        }
        if (!hosts.acceptsHost(request.headers().get(HttpHeaderNames.HOST))) {
            return text(
                    HttpResponseStatus.MISDIRECTED_REQUEST,
                    "unknown host name; use the IOC's IP address, or add the name to HTTP_HOSTS in its configuration");
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            FullHttpResponse response =
                    text(HttpResponseStatus.METHOD_NOT_ALLOWED, "this server is read-only; write through EPICS");
            response.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
            return response;
        }
        if (HttpUtil.getContentLength(request, 0L) > 0 || HttpUtil.isTransferEncodingChunked(request)) {
            return text(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE, "no request has a body here; leave it out");
        }
        return null;
    }

    /** Returns the refusal, or null once the connection is a WebSocket. */
    private @Nullable FullHttpResponse upgrade(ChannelHandlerContext context, HttpRequest request, Client client) {
        if (!hosts.acceptsOrigin(
                request.headers().get(HttpHeaderNames.ORIGIN), request.headers().get(HttpHeaderNames.HOST))) {
            return text(
                    HttpResponseStatus.FORBIDDEN,
                    "the page is from another site; add that site's name to HTTP_HOSTS in the IOC's configuration");
        }
        if (feed.full()) {
            return text(HttpResponseStatus.SERVICE_UNAVAILABLE, "too many browsers are connected; close one");
        }
        var whole = new DefaultFullHttpRequest(
                request.protocolVersion(),
                request.method(),
                request.uri(),
                Unpooled.EMPTY_BUFFER,
                request.headers(),
                EmptyHttpHeaders.INSTANCE);
        try {
            new WebSocketServerHandshaker13(request.uri(), null, false, Limits.INCOMING_FRAME_BYTES)
                    .handshake(context.channel(), whole);
        } catch (WebSocketHandshakeException e) {
            return text(HttpResponseStatus.BAD_REQUEST, "this is the live page's WebSocket; open / instead");
        }
        var browser = new Browser(context.channel(), client, feed);
        context.pipeline().addBefore(context.name(), null, browser);
        feed.join(browser);
        return null;
    }

    private FullHttpResponse page() {
        if (page == null) {
            page = new Page();
        }
        FullHttpResponse response = response(
                HttpResponseStatus.OK, "text/html; charset=utf-8", page.live().getBytes(StandardCharsets.UTF_8));
        response.headers().set(HttpHeaderNames.CONTENT_SECURITY_POLICY, page.livePolicy() + "; frame-ancestors 'none'");
        return response;
    }

    private static FullHttpResponse text(HttpResponseStatus status, String line) {
        return response(status, "text/plain; charset=utf-8", (line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static FullHttpResponse response(HttpResponseStatus status, String contentType, byte[] body) {
        var response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
                .set(HttpHeaderNames.CONNECTION, "close")
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'")
                .set("x-content-type-options", "nosniff")
                .set("referrer-policy", "no-referrer");
        return response;
    }
}
