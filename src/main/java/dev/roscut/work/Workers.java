package dev.roscut.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Runs tasks on a number of threads, the caller's among them, and waits for all. */
public final class Workers {
    private Workers() {}

    public static <T> void forEach(List<T> tasks, int threads, Consumer<T> action) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int at; (at = next.getAndIncrement()) < tasks.size(); ) {
                action.accept(tasks.get(at));
            }
        };
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (int helper = 1; helper < Math.min(threads, tasks.size()); helper++) {
            running.add(CompletableFuture.runAsync(worker, Workers::inBackground));
        }
        running.add(CompletableFuture.runAsync(worker, Runnable::run));
        try {
            CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }

    public static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "roscut-worker");
        thread.setDaemon(true);
        thread.start();
    }
}
