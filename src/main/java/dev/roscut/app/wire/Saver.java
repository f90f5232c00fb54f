package dev.roscut.app.wire;

import dev.roscut.solve.Control;
import dev.roscut.solve.Progress;
import dev.roscut.solve.Result;
import dev.roscut.support.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Stores a running solve's best answer from time to time, if it has improved. It has a thread of its own, so the solve never waits. */
public final class Saver implements AutoCloseable {
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Workers.Running thread;
    private volatile @Nullable Progress latest;

    /** {@code store} says whether it succeeded. If not, it is asked again the next time. */
    public Saver(Control control, double everySeconds, Predicate<Result> store) {
        control.onProgress(progress -> latest = progress);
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
                Optional<Result> best = Optional.ofNullable(latest).flatMap(Progress::bestSoFar);
                if (best.isPresent()
                        && !Arrays.equals(best.get().outcome().labels(), stored)
                        && store.test(best.get())) {
                    stored = best.get().outcome().labels();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
