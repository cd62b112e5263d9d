package org.tuneioc.web;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.HttpRequest;
import java.io.IOException;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.records.Client;

/** Takes a connection's first request and no other, so that a client cannot pile up answers that it does not read. */
final class Exchange extends SimpleChannelInboundHandler<Object> {
    private static final Logger LOG = LogManager.getLogger(Exchange.class);

    private final Routes routes;
    private final Client client;
    private boolean answered;

    Exchange(Routes routes, Client client) {
        this.routes = routes;
        this.client = client;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest request && !answered) {
            answered = true;
            routes.answer(context, request, client);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // nothing follows from a close, whether or not it succeeds
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException || cause instanceof DecoderException) {
            LOG.debug("The web client at {} was dropped: {}", client.address().getHostAddress(), cause.toString());
        } else {
            LOG.error("A web request from {} failed", client.address().getHostAddress(), cause);
        }
        context.close();
    }
}
