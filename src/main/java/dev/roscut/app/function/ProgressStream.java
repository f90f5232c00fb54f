package dev.roscut.app.function;

import dev.roscut.app.report.Picture;
import dev.roscut.app.report.Report;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Control;
import dev.roscut.solve.Progress;
import dev.roscut.solve.Result;
import dev.roscut.support.Workers;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A solve as server-sent events. The stream opens with its first event, so that bad input still gets its own status.
 * A thread of its own sends the latest progress at a steady pace, which keeps the solver from waiting on the network.
 */
final class ProgressStream {
    private static final long TICK_NANOS = 50_000_000;
    private static final int TICKS_PER_HEARTBEAT = 200;

    /** A picture takes a pass over the graph, so each is followed by a pause this many times as long. */
    private static final int PICTURE_PAUSE = 10;

    private static final long BEST_PAUSE_NANOS = 250_000_000;

    /** Events that a client may ask for. */
    enum Extra {
        PICTURES,
        /** The best result now and then, for a client that may stop listening. */
        BEST_SO_FAR,
        /** A report's data, and the document to put it in. */
        REPORT,
        PAGE;

        static Set<Extra> wantedBy(RoutingContext context) {
            List<String> wishes =
                    List.of(String.join(",", context.request().headers().getAll("Prefer"))
                            .split("[,;\\s]+"));
            return Arrays.stream(values())
                    .filter(extra -> extra == PICTURES
                            ? "true".equals(context.queryParams().get("pictures"))
                            : wishes.contains(Names.of(extra)))
                    .collect(Collectors.toSet());
        }
    }

    private final Sse sse;
    private final SseEventSink sink;
    private final Graph graph;
    private final Set<Extra> extras;
    private final Report.Curve curve = new Report.Curve();
    private volatile @Nullable Progress latest;
    private @Nullable Progress sent;
    private @Nullable Progress pictured;
    private CompletableFuture<?> written = CompletableFuture.completedFuture(true);
    private long nextPictureNanos = System.nanoTime();
    private boolean closed;

    ProgressStream(Sse sse, SseEventSink sink, Graph graph, Set<Extra> extras) {
        this.sse = sse;
        this.sink = sink;
        this.graph = graph;
        this.extras = extras;
    }

    /** Runs the solve. Its failure is an event, or is thrown if there has been none. */
    void follow(Control control, Supplier<Result> solve) {
        control.onProgress(this::accept);
        Workers.inBackground(() -> {
            for (int tick = 1; tick(tick % TICKS_PER_HEARTBEAT == 0); tick++) {
                LockSupport.parkNanos(TICK_NANOS);
            }
        });
        try {
            finish(solve.get());
        } catch (RuntimeException | OutOfMemoryError failure) {
            fail(HttpProblem.of(failure));
        } finally {
            close();
        }
    }

    private synchronized void close() {
        closed = true;
    }

    /** The first and last progress of each stage are always sent. */
    private void accept(Progress progress) {
        curve.accept(progress);
        Progress previous = latest;
        if (previous == null || !previous.stage().equals(progress.stage())) {
            synchronized (this) {
                sendLatest();
                latest = progress;
                sendLatest();
            }
        }
        latest = progress;
    }

    private synchronized void finish(Result result) {
        closed = true;
        sendLatest();
        if (extras.contains(Extra.PICTURES)) {
            send("picture", Json.text(json -> Picture.write(json, result)));
        }
        if (extras.contains(Extra.PAGE)) {
            send("page", Json.text(json -> json.writeString(Report.template())));
        }
        if (extras.contains(Extra.REPORT)) {
            send("report", Json.text(json -> Report.writeData(json, "roscut", result, curve)));
        }
        send("result", result.toJson());
    }

    private synchronized void fail(HttpProblem problem) {
        closed = true;
        if (sent == null) {
            throw problem;
        }
        send("error", problem.toJson());
    }

    private synchronized boolean tick(boolean heartbeat) {
        if (closed || sink.isClosed()) {
            return false;
        }
        if (sent != null && written.isDone()) {
            sendLatest();
            sendPicture();
            if (heartbeat) {
                send(sse.newEventBuilder().comment("").build());
            }
        }
        return true;
    }

    @SuppressWarnings("ReferenceEquality")
    private void sendLatest() {
        Progress progress = latest;
        if (progress != null && progress != sent) {
            sent = progress;
            send("progress", Json.text(json -> Report.Point.of(progress).write(json, graph)));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void sendPicture() {
        long start = System.nanoTime();
        boolean pictures = extras.contains(Extra.PICTURES);
        if ((pictures || extras.contains(Extra.BEST_SO_FAR))
                && sent != null
                && sent != pictured
                && start >= nextPictureNanos) {
            pictured = sent;
            sent.bestSoFar()
                    .ifPresent(best -> send(
                            pictures ? "picture" : "best",
                            pictures ? Json.text(json -> Picture.write(json, best)) : best.toJson()));
            nextPictureNanos =
                    start + Math.max(pictures ? 0 : BEST_PAUSE_NANOS, PICTURE_PAUSE * (System.nanoTime() - start));
        }
    }

    /** The space after the colon is optional, but scripts match on it. */
    private void send(String event, String data) {
        send(sse.newEventBuilder().name(" " + event).data(" " + data).build());
    }

    private void send(OutboundSseEvent event) {
        try {
            written = sink.isClosed() ? written : sink.send(event).toCompletableFuture();
        } catch (IllegalStateException clientHasGone) {
            closed = true;
        }
    }
}
