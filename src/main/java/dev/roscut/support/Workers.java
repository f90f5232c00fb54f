package dev.roscut.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs tasks on other threads, and waits for them. Waiting leaves an interrupt in place, for a {@link Stop} to see. */
public final class Workers {
    /** A task on a thread of its own. */
    public static final class Running {
        private final Thread thread;
        private volatile @Nullable Throwable failure;

        private Running(Runnable task) {
            thread = daemon(() -> attempt(task));
        }

        /** Waits for the task's end, and throws what it threw. */
        public void join() {
            awaitEnd();
            rethrow();
        }

        @SuppressWarnings("ThreadPriorityCheck")
        private void awaitEnd() {
            try {
                thread.join();
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
                // Any call that blocks would clear the interrupt, or return at once.
                while (thread.isAlive()) {
                    Thread.yield();
                }
            }
        }

        private void attempt(Runnable task) {
            try {
                task.run();
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
        }

        private void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private Workers() {}

    /** Uses so many threads, the caller's among them. */
    public static <T> void forEach(List<T> tasks, int threads, Consumer<T> action) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int at; (at = next.getAndIncrement()) < tasks.size(); ) {
                action.accept(tasks.get(at));
            }
        };
        List<Running> helpers = new ArrayList<>();
        try {
            for (int helper = 1; helper < Math.min(threads, tasks.size()); helper++) {
                helpers.add(start(worker));
            }
            worker.run();
        } finally {
            helpers.forEach(Running::awaitEnd);
        }
        helpers.forEach(Running::rethrow);
    }

    public static Running start(Runnable task) {
        Running running = new Running(task);
        running.thread.start();
        return running;
    }

    /** For a task that nobody waits for. */
    public static void inBackground(Runnable task) {
        daemon(task).start();
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "roscut-worker");
        thread.setDaemon(true);
        return thread;
    }
}
