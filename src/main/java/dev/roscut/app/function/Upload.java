package dev.roscut.app.function;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Collects a request's body on the event loop, within the limits on size and time. Quarkus's own body handler knows no
 * limit on all bodies together. It still starts the request and waits for its end, but the bytes come here.
 */
final class Upload {
    private final RoutingContext context;
    private final Configuration configuration;
    private final Admission.Ticket ticket;
    private final Consumer<Throwable> refusal;
    private final List<Buffer> chunks = new ArrayList<>();
    private final long timer;
    private int size;
    private boolean over;

    /** Throws if the declared length is past the limit. {@code refusal} hears any later fault. */
    Upload(RoutingContext context, Configuration configuration, Admission.Ticket ticket, Consumer<Throwable> refusal) {
        this.context = context;
        this.configuration = configuration;
        this.ticket = ticket;
        this.refusal = refusal;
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
        context.addEndHandler(outcome -> close());
    }

    /** For when the body handler has just been reached. No bytes flow before the event loop's next turn. */
    void takeOver() {
        HttpServerRequest request = context.request();
        if (!over && !request.isEnded()) {
            request.handler(this::add)
                    .exceptionHandler(failure -> fail(new HttpProblem(400, "the body was cut short")));
        }
    }

    /** The whole body, at the request's end. Nothing if it has been refused. */
    Optional<byte[]> finish() {
        if (over) {
            return Optional.empty();
        }
        byte[] whole = new byte[size];
        int at = 0;
        for (Buffer chunk : chunks) {
            chunk.getBytes(whole, at);
            at += chunk.length();
        }
        close();
        return Optional.of(whole);
    }

    private void add(Buffer chunk) {
        if (over) {
            return;
        }
        try {
            checkSize((double) size + chunk.length());
            ticket.hold(chunk.length());
        } catch (RuntimeException tooMuch) {
            fail(tooMuch);
            return;
        }
        size += chunk.length();
        // A client may send a byte at a time, and each Buffer has an overhead.
        if (!chunks.isEmpty() && chunks.get(chunks.size() - 1).length() < 1024) {
            chunks.get(chunks.size() - 1).appendBuffer(chunk);
        } else {
            chunks.add(Buffer.buffer(chunk.length()).appendBuffer(chunk));
        }
    }

    private void fail(Throwable failure) {
        if (!over) {
            close();
            refusal.accept(failure);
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
    }
}
