package dev.roscut.app.cli;

import dev.roscut.app.function.EventJob;
import dev.roscut.format.text.Source;
import dev.roscut.solve.Control;
import dev.roscut.support.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "event", description = "Handle one structured CloudEvent. The reply goes to K_SINK, or is printed.")
final class EventCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The event, as a Knative JobSink mounts it; - for standard input.")
    Path file;

    @Override
    public Integer call() throws IOException {
        Control control = new Control();
        Source event = Console.input(file);
        Signals.onStop(control::cancel);
        EventJob.Outcome outcome = EventJob.run(event, control);
        if (outcome.unsentReply().isPresent()) {
            Console.println(outcome.unsentReply().get());
        }
        if (outcome.failure().isPresent()) {
            Console.error(outcome.failure().get());
            return Main.OUR_FAULT;
        }
        if (outcome.brokenEnvelope().isPresent()) {
            throw outcome.brokenEnvelope().get();
        }
        return control.isCancelled() ? Main.INTERRUPTED : Main.DONE;
    }
}
