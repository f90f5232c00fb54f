package dev.roscut.app.function;

import dev.roscut.app.report.Picture;
import dev.roscut.app.report.Report;
import dev.roscut.app.wire.Http;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Progress;
import dev.roscut.solve.Result;
import dev.roscut.support.Workers;
import io.vertx.core.http.HttpServerResponse;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A solve as server-sent events. The stream opens with its first event, so that bad input still gets its own status.
 * A thread of its own sends the latest progress at a steady pace, which keeps the solver from waiting on the network.
 */
final class ProgressStream implements AutoCloseable {

    private static final long TICK_NANOS = 50_000_000;
    private static final int TICKS_PER_HEARTBEAT = 200;
    /** A picture takes a pass over the graph, so each is followed by a pause this many times as long. */
    private static final int PICTURE_PAUSE = 10;

    private static final long BEST_PAUSE_NANOS = 250_000_000;

    private final HttpServerResponse response;
    private final Graph graph;
    private final boolean pictures;
    private final boolean bests;
    private volatile @Nullable Progress latest;
    private @Nullable Progress sent;
    private @Nullable Progress pictured;
    private long nextPictureNanos = System.nanoTime();
    private boolean closed;

    /** With {@code bests}, the best result so far is sent now and then, for a client that may stop listening. */
    ProgressStream(HttpServerResponse response, Graph graph, boolean pictures, boolean bests) {
        this.graph = graph;
        this.bests = bests;
        this.response = response;
        this.pictures = pictures;
        Workers.inBackground(() -> {
            for (int tick = 1; tick(tick % TICKS_PER_HEARTBEAT == 0); tick++) {
                LockSupport.parkNanos(TICK_NANOS);
            }
        });
    }

    /** The first and last progress of each stage are always sent. */
    void accept(Progress progress) {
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

    synchronized void finish(Result result) {
        sendLatest();
        if (pictures) {
            send("picture", Json.text(json -> Picture.write(json, result)));
        }
        send("result", result.toJson());
        end();
    }

    /** Ends the stream with an error event. If nothing has been sent yet, sends nothing and says so. */
    synchronized boolean failIfOpen(HttpProblem problem) {
        closed = true;
        if (!response.headWritten()) {
            return false;
        }
        send("error", problem.toJson());
        end();
        return true;
    }

    @Override
    public synchronized void close() {
        closed = true;
    }

    private synchronized boolean tick(boolean heartbeat) {
        if (closed || response.closed() || response.ended()) {
            return false;
        }
        if (response.headWritten() && !response.writeQueueFull()) {
            sendLatest();
            sendPicture();
            if (heartbeat) {
                response.write(":\n\n");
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
        if ((pictures || bests) && sent != null && sent != pictured && start >= nextPictureNanos) {
            pictured = sent;
            sent.bestSoFar()
                    .ifPresent(best -> send(
                            pictures ? "picture" : "best",
                            pictures ? Json.text(json -> Picture.write(json, best)) : best.toJson()));
            nextPictureNanos =
                    start + Math.max(pictures ? 0 : BEST_PAUSE_NANOS, PICTURE_PAUSE * (System.nanoTime() - start));
        }
    }

    private void send(String event, String data) {
        if (response.closed()) {
            return;
        }
        if (!response.headWritten()) {
            response.setChunked(true)
                    .putHeader("Content-Type", Http.EVENT_STREAM)
                    .putHeader("Cache-Control", "no-cache");
        }
        response.write("event: " + event + "\ndata: " + data + "\n\n");
    }

    private void end() {
        closed = true;
        if (!response.closed()) {
            response.end();
        }
    }
}
