package dev.roscut.function;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Collects a request's body on the event loop, within the limits on size and time. Quarkus's own body handler would
 * decode as a form whatever {@code curl --data-binary} sends, and knows no limit on all bodies together.
 */
final class Upload {
    private final Configuration configuration;
    private final Admission.Ticket ticket;
    private final Promise<byte[]> body = Promise.promise();
    private final List<Buffer> chunks = new ArrayList<>();
    private int size;

    private Upload(Configuration configuration, Admission.Ticket ticket) {
        this.configuration = configuration;
        this.ticket = ticket;
    }

    static Future<byte[]> read(RoutingContext context, Configuration configuration, Admission.Ticket ticket) {
        Upload upload = new Upload(configuration, ticket);
        HttpServerRequest request = context.request();
        String declared = request.getHeader("Content-Length");
        if (declared != null && declared.matches("\\d+")) {
            upload.checkSize(Double.parseDouble(declared));
        }
        if (request.isEnded()) {
            return Future.succeededFuture(new byte[0]);
        }
        long timer = context.vertx()
                .setTimer(
                        TimeUnit.SECONDS.toMillis(configuration.uploadSeconds()),
                        id -> upload.fail(new HttpProblem(
                                408,
                                "the body did not arrive within " + configuration.uploadSeconds()
                                        + " seconds (ROSCUT_UPLOAD_SECONDS)")));
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.headers().remove("Expect");
            context.response().writeContinue();
        }
        request.handler(upload::add)
                .exceptionHandler(failure -> upload.fail(new HttpProblem(400, "the body was cut short")))
                .endHandler(nothing -> upload.finish())
                .resume();
        return upload.body.future().onComplete(outcome -> context.vertx().cancelTimer(timer));
    }

    private void add(Buffer chunk) {
        if (body.future().isComplete()) {
            return;
        }
        try {
            checkSize((double) size + chunk.length());
            ticket.hold(chunk.length());
        } catch (RuntimeException refusal) {
            fail(refusal);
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

    private void finish() {
        byte[] whole = new byte[body.future().isComplete() ? 0 : size];
        int at = 0;
        for (Buffer chunk : chunks) {
            chunk.getBytes(whole, at);
            at += chunk.length();
        }
        chunks.clear();
        body.tryComplete(whole);
    }

    private void fail(Throwable failure) {
        chunks.clear();
        body.tryFail(failure);
    }

    private void checkSize(double bytes) {
        if (bytes > configuration.bodyBytes()) {
            throw Bodies.tooLarge("the body", configuration.bodyBytes(), "ROSCUT_MAX_BODY_MIB");
        }
    }
}
