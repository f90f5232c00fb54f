package dev.roscut.solve;

import dev.roscut.engine.Watcher;
import dev.roscut.engine.result.Outcome;
import dev.roscut.graph.Api;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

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

    Watcher watcher() {
        return new Watcher() {
            @Override
            public double seconds() {
                return Control.this.seconds();
            }

            @Override
            public boolean isCancelled() {
                return cancelled;
            }

            @Override
            public void report(String stage, double cut, double bound, Supplier<Outcome> bestSoFar) {
                listener.accept(new Moment(stage, cut, bound, seconds(), bestSoFar));
            }
        };
    }

    private record Moment(String stage, double cut, double bound, double seconds, Supplier<Outcome> best)
            implements Progress {
        @Override
        public Optional<Result> bestSoFar() {
            return Optional.of(new Result(best.get()));
        }
    }
}
