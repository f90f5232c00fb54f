package dev.roscut.app.function;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.regex.Pattern;

/**
 * A worker's answer may reach the event loop just after its HTTP/2 stream was cancelled. Vert.x takes that failed write for a
 * fault of the connection, and would close it on all the other requests that share it.
 */
final class LateWriteGuard extends ChannelInboundHandlerAdapter {
    /** Netty has no type for these. */
    private static final Pattern STREAM_IS_GONE =
            Pattern.compile("Stream (no longer exists|closed before write|\\d++ in unexpected state)");

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (!STREAM_IS_GONE.matcher(String.valueOf(failure.getMessage())).lookingAt()) {
            context.fireExceptionCaught(failure);
        }
    }

    /** An upgrade from HTTP/1.1 empties the pipeline. */
    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        context.executor().execute(() -> {
            if (context.channel().isActive()) {
                context.pipeline().addFirst(new LateWriteGuard());
            }
        });
    }
}
