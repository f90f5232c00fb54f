package dev.roscut.app.function;

import dev.roscut.engine.Devices;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.Optional;

/** One event from a file, as a Knative JobSink mounts it. No server starts. */
public final class EventJob {
    /**
     * How the job ended.
     *
     * @param unsentReply the reply as a structured event, where no sink took it
     * @param failure a fault for which the job should run again
     */
    public record Outcome(
            Optional<String> unsentReply, Optional<String> failure, Optional<InputException> brokenEnvelope) {}

    private EventJob() {}

    public static Outcome run(Source file, Control control) {
        Configuration configuration = Configuration.forJob();
        // A missing GPU is the operator's fault, and must fail the job rather than become a failed reply.
        Devices.resolve(configuration.choices().device());
        JobFile mounted = JobFile.read(file);
        Event request = mounted.event();
        if (request.isReply()) {
            return new Outcome(Optional.empty(), Optional.empty(), mounted.fault());
        }
        Vertx vertx = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
        Optional<Event> reply = Optional.empty();
        try {
            Optional<Sink> sink = Sink.configured(vertx, configuration);
            EventSolver solver = new EventSolver(configuration, vertx, true);
            reply = Optional.of(mounted.fault()
                    .map(fault -> EventSolver.failed(request, fault))
                    .orElseGet(() -> solver.answer(request, control, read -> read.solve(control))));
            if (control.isCancelled() && !request.get(ResultRefs.PROGRESS).isEmpty()) {
                return new Outcome(
                        reply.map(EventCodec::toJson),
                        Optional.of("the job was stopped; its retry goes on from the progressref"),
                        mounted.fault());
            }
            if (sink.isPresent()) {
                sink.get().deliver(reply.get());
                reply = Optional.empty();
            }
            return new Outcome(reply.map(EventCodec::toJson), Optional.empty(), mounted.fault());
        } catch (HttpProblem problem) {
            return new Outcome(
                    reply.map(EventCodec::toJson), Optional.of(String.valueOf(problem.getMessage())), mounted.fault());
        } finally {
            vertx.close();
        }
    }
}
