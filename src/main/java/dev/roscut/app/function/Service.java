package dev.roscut.app.function;

import dev.roscut.app.wire.Request;
import dev.roscut.format.text.Names;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import dev.roscut.support.Signals;
import dev.roscut.support.Workers;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.HttpServerStart;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** What all requests share: the settings, the admission, the metrics, and the way down. */
@Singleton
final class Service {
    private static final int DRAIN_SECONDS = 25;
    /** An answer that has been handed to the socket still has to leave it. */
    private static final Duration FLUSH = Duration.ofMillis(300);

    final Configuration configuration = Configuration.forServer();
    final Admission admission = new Admission(configuration);

    private final MeterRegistry metrics;

    Service(MeterRegistry metrics) {
        this.metrics = metrics;
    }

    void start(@Observes StartupEvent event) {
        metrics.gauge("roscut.solves.running", admission, Admission::running);
        metrics.gauge("roscut.requests.waiting", admission, Admission::waiting);
        Signals.onStop(() -> Workers.inBackground(this::stop));
    }

    /** An attached server's owner learns the port from it, and by ending closes its standard input. */
    void listen(@ObservesAsync HttpServerStart event, io.quarkus.vertx.http.HttpServer server) {
        if (Server.isAttached()) {
            Server.awaitRehearsal();
            System.out.println(server.getPort());
            Workers.inBackground(() -> {
                try {
                    System.in.transferTo(OutputStream.nullOutputStream());
                } catch (IOException broken) {
                    System.err.println("roscut: standard input failed: " + broken.getMessage());
                }
                stop();
            });
        }
    }

    private void stop() {
        admission.drain(DRAIN_SECONDS);
        LockSupport.parkNanos(FLUSH.toNanos());
        Quarkus.asyncExit(0);
    }

    Result solve(Request request, Admission.Ticket ticket, Control control) {
        ticket.checkTimeLeft(request.choices().timeLimit());
        Result result = request.solve(control);
        metrics.timer(
                        "roscut.solves",
                        "method",
                        Names.of(result.method()),
                        "device",
                        Names.of(result.device()),
                        "stopped_by",
                        Names.of(result.stoppedBy()))
                .record(Duration.ofNanos((long) (1e9 * result.seconds())));
        return result;
    }
}
