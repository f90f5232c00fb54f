package dev.roscut.app.function;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/**
 * Collects a request's body on the event loop, within the limits on size and time. Quarkus's own body handler knows no
 * limit on all bodies together.
 */
final class Upload {
    private final RoutingContext context;
    private final Configuration configuration;
    private final Admission.Ticket ticket;
    private final CompletableFuture<Void> arrived = new CompletableFuture<>();
    private final List<Buffer> chunks = new ArrayList<>();
    private final long timer;
    private int size;
    private volatile byte[] whole = {};
    private boolean over;

    /** Throws if the declared length is past the limit. */
    Upload(RoutingContext context, Configuration configuration, Admission.Ticket ticket) {
        this.context = context;
        this.configuration = configuration;
        this.ticket = ticket;

        String declared = context.request().getHeader("Content-Length");
        if (declared != null && declared.matches("\\d+")) {
            checkSize(Double.parseDouble(declared));
        }
        timer = context.vertx()
                .setTimer(
                        TimeUnit.SECONDS.toMillis(configuration.uploadSeconds()),
                        id -> fail(new HttpProblem(
                                408,
                                "the body did not arrive within " + configuration.uploadSeconds()
                                        + " seconds (ROSCUT_UPLOAD_SECONDS)")));
        context.addEndHandler(outcome -> fail(new HttpProblem(400, "the body was cut short")));
    }

    /** Lets the bytes flow. It must be called on the event loop. */
    CompletionStage<Void> read() {
        HttpServerRequest request = context.request();
        if (request.isEnded()) {
            finish();
            return arrived;
        }
        request.handler(this::add)
                .endHandler(nothing -> finish())
                .exceptionHandler(failure -> fail(new HttpProblem(400, "the body was cut short")));
        if (request.version() != HttpVersion.HTTP_1_0 && "100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        request.resume();
        return arrived;
    }

    byte[] body() {
        return whole;
    }

    private void finish() {
        if (over) {
            return;
        }
        byte[] bytes;
        try {
            bytes = new byte[size];
        } catch (OutOfMemoryError full) {
            fail(full);
            return;
        }
        int at = 0;
        for (Buffer chunk : chunks) {
            chunk.getBytes(bytes, at);
            at += chunk.length();
        }
        whole = bytes;
        close();
        arrived.complete(null);
    }

    private void add(Buffer chunk) {
        if (over) {
            return;
        }
        try {
            checkSize((double) size + chunk.length());
            ticket.hold(chunk.length());
            // A client may send a byte at a time, and each Buffer has an overhead.
            if (!chunks.isEmpty() && chunks.get(chunks.size() - 1).length() < 1024) {
                chunks.get(chunks.size() - 1).appendBuffer(chunk);
            } else {
                chunks.add(Buffer.buffer(chunk.length()).appendBuffer(chunk));
            }
            size += chunk.length();
        } catch (RuntimeException | OutOfMemoryError tooMuch) {
            // On the event loop nobody else would answer the client.
            fail(tooMuch);
        }
    }

    private void fail(Throwable failure) {
        if (!over) {
            close();
            Gate.linger(context);
            arrived.completeExceptionally(failure);
        }
    }

    private void close() {
        over = true;
        chunks.clear();
        context.vertx().cancelTimer(timer);
    }

    private void checkSize(double bytes) {
        if (bytes > configuration.bodyBytes()) {
            throw Bodies.tooLarge("the body", configuration.bodyBytes(), "ROSCUT_MAX_BODY_MIB");
        }
        // The chunks and the whole are held together for a moment.
        long byHeap = Runtime.getRuntime().maxMemory() / 3;
        if (bytes > byHeap) {
            throw Bodies.tooLarge(
                    "the body", (int) byHeap, "a third of the solver's heap, which -Xmx in JAVA_OPTS sets");
        }
    }
}
