package dev.roscut.app.wire;

import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import dev.roscut.support.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Stores a running solve's best answer from time to time, if it has improved. It has a thread of its own, so the solve never waits. */
public final class Saver implements AutoCloseable {
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Workers.Running thread;
    private volatile Supplier<Optional<Result>> best;

    /**
     * @param elsewhere the best of other machines, until the solve here reports one
     * @param store says whether it succeeded. If not, it is asked again the next time
     */
    public Saver(Control control, double everySeconds, Supplier<Optional<Result>> elsewhere, Predicate<Result> store) {
        best = elsewhere;
        control.onProgress(progress -> best = progress::bestSoFar);
        thread = Workers.start(() -> run(everySeconds, store));
    }

    /** Waits for a write that is under way, so that none can follow the final one. */
    @Override
    public void close() {
        ended.countDown();
        thread.join();
    }

    private void run(double everySeconds, Predicate<Result> store) {
        int[] stored = {};
        try {
            while (!ended.await((long) (1e9 * everySeconds), TimeUnit.NANOSECONDS)) {
                stored = storeIfOther(stored, store);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the labels that are stored now. A failure here must not cost the solve its final answer. */
    private int[] storeIfOther(int[] stored, Predicate<Result> store) {
        try {
            return best.get()
                    .filter(latest -> !Arrays.equals(latest.outcome().labels(), stored) && store.test(latest))
                    .map(latest -> latest.outcome().labels())
                    .orElse(stored);
        } catch (RuntimeException | OutOfMemoryError failure) {
            System.err.println("warning: the best so far was not stored: " + failure);
            return stored;
        }
    }
}
