package dev.roscut.app.function;

import io.netty.bootstrap.ChannelInitializerExtension;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;

/**
 * Declines an upgrade to HTTP/2 where the request's body is large or waits for 100 Continue. Vert.x would answer 101
 * before any route sees the request, and the body would never come. Netty finds this class as a service, so it also installs the {@link LateWriteGuard}.
 */
public final class UpgradeFilter extends ChannelInitializerExtension {
    private static final String UPGRADE_HANDLER = "h2c";
    private static final int MOST_BODY_BYTES = 1 << 20;

    /** Vert.x picks the protocol within the length of HTTP/2's preface. */
    private static final int DECIDING_BYTES = 24;

    private static volatile boolean enabled;

    static void enable() {
        enabled = true;
        System.setProperty("io.netty.bootstrap.extensions", "serviceload");
    }

    @Override
    public void postInitializeServerChildChannel(Channel channel) {
        if (enabled) {
            channel.pipeline().addFirst(new LateWriteGuard(), new Installer());
        }
    }

    /** The handler for upgrades appears only with the first bytes, so those are passed on one by one. */
    private static final class Installer extends ChannelInboundHandlerAdapter {
        private int passed;

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf bytes = (ByteBuf) message;
            for (; passed < DECIDING_BYTES && bytes.isReadable(); passed++) {
                context.fireChannelRead(bytes.readRetainedSlice(1));
                if (context.pipeline().get(UPGRADE_HANDLER) != null) {
                    context.pipeline().addBefore(UPGRADE_HANDLER, null, new Decliner());
                    passed = DECIDING_BYTES;
                }
            }
            context.fireChannelRead(bytes);
            if (passed >= DECIDING_BYTES && !context.isRemoved()) {
                context.pipeline().remove(this);
            }
        }
    }

    /** Only a connection's first request can upgrade it. */
    private static final class Decliner extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof HttpRequest request && mayStall(request)) {
                request.headers().remove(HttpHeaderNames.UPGRADE);
            }
            context.pipeline().remove(this);
            context.fireChannelRead(message);
        }

        private static boolean mayStall(HttpRequest request) {
            String length = request.headers().get(HttpHeaderNames.CONTENT_LENGTH, "0");
            return request.headers().contains(HttpHeaderNames.EXPECT)
                    || request.headers().contains(HttpHeaderNames.TRANSFER_ENCODING)
                    || !length.matches("\\d{1,9}")
                    || Integer.parseInt(length) > MOST_BODY_BYTES;
        }
    }
}
