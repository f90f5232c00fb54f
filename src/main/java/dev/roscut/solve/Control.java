package dev.roscut.solve;

import dev.roscut.graph.Api;
import java.util.function.Consumer;

/** Watches and cancels one solve. Its time limit counts from when this is made, so that reading can be included. */
@Api
public final class Control {
    private final long startNanos = System.nanoTime();
    private volatile Consumer<Progress> listener = progress -> {};
    private volatile boolean cancelled;

    /** Starts the clock. */
    public Control() {}

    /** Adds a receiver of progress. The solver's threads call it, one at a time, and wait for it. */
    public synchronized Control onProgress(Consumer<Progress> receiver) {
        listener = listener.andThen(receiver);
        return this;
    }

    /** Makes the solve return soon, with its best partition so far. Any thread may call this. */
    public void cancel() {
        cancelled = true;
    }

    /** Whether {@link #cancel} was called. */
    public boolean isCancelled() {
        return cancelled;
    }

    /** The time since this was made. */
    public double seconds() {
        return 1e-9 * (System.nanoTime() - startNanos);
    }

    void report(Progress progress) {
        listener.accept(progress);
    }
}
