package dev.roscut.app.function;

import dev.roscut.solve.Control;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** Bounds the requests in the server, the bytes that they hold, and the solves that run. */
final class Admission {
    private static final long POLL_MILLIS = 20;
    private static final double LEAST_WAIT_SECONDS = 0.1;
    private static final double QUEUED_SHARE = 0.9;

    private final Configuration configuration;
    private final Set<Ticket> tickets = ConcurrentHashMap.newKeySet();
    /** The tickets that want a slot, in the order in which they came. Its lock guards the count of solves too. */
    private final TreeSet<Ticket> queue = new TreeSet<>(Comparator.comparingLong(ticket -> ticket.number));

    private final AtomicLong heldBytes = new AtomicLong();
    private final long mostHeldBytes;
    private volatile boolean draining;
    private volatile int running;
    private long admitted;

    Admission(Configuration configuration) {
        this.configuration = configuration;
        mostHeldBytes = Math.max(configuration.bodyBytes(), Runtime.getRuntime().maxMemory() / 8);
    }

    synchronized Ticket admit() {
        if (draining) {
            throw shuttingDown();
        }
        if (tickets.size() >= configuration.concurrency() + configuration.queue()) {
            throw new HttpProblem(
                    503, "the server is busy: its queue of " + configuration.queue() + " is full (ROSCUT_QUEUE)");
        }
        Ticket ticket = new Ticket(admitted++);
        tickets.add(ticket);
        return ticket;
    }

    int running() {
        return running;
    }

    int waiting() {
        return Math.max(0, tickets.size() - running());
    }

    boolean isDraining() {
        return draining;
    }

    /** Refuses new work, has running solves answer with their best so far, and waits a while for those answers. */
    void drain(int seconds) {
        draining = true;
        tickets.forEach(Ticket::cancel);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        while (!tickets.isEmpty() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    private void changeRunning(int change) {
        synchronized (queue) {
            running += change;
            queue.notifyAll();
        }
    }

    private static HttpProblem shuttingDown() {
        return new HttpProblem(503, "the server is shutting down");
    }

    /** One request's place. It is given up once the response has ended and no solve runs for it. */
    final class Ticket {
        private final long number;
        private long bytes;
        private final Control control = new Control();
        private boolean working;
        private boolean ended;
        private volatile double queuedSeconds;

        private Ticket(long number) {
            this.number = number;
        }

        synchronized void hold(int moreBytes) {
            if (ended) {
                return;
            }
            bytes += moreBytes;
            if (heldBytes.addAndGet(moreBytes) > mostHeldBytes) {
                throw new HttpProblem(503, "the server is busy: other requests' bodies fill its memory");
            }
        }

        /** Waits for a slot and does the work in it. The work's clock has run since the request came. */
        <T> T run(Function<Control, T> work) {
            double start = control.seconds();
            awaitSlot();
            queuedSeconds = control.seconds() - start;
            try {
                return work.apply(begin());
            } finally {
                changeRunning(-1);
                synchronized (this) {
                    working = false;
                    leaveIfDone();
                }
            }
        }

        /** The response has ended, or its connection has. */
        synchronized void end() {
            ended = true;
            cancel();
            leaveIfDone();
        }

        synchronized boolean hasEnded() {
            return ended;
        }

        private synchronized Control begin() {
            checkWanted();
            working = true;
            return control;
        }

        /** A request whose time went by in the queue is better sent again than answered with a guess. */
        void checkTimeLeft(double timeLimit) {
            if (queuedSeconds > Math.max(LEAST_WAIT_SECONDS, QUEUED_SHARE * timeLimit)) {
                throw new HttpProblem(503, "the server is busy: the timeLimit went by in its queue");
            }
        }

        private void cancel() {
            control.cancel();
        }

        private void awaitSlot() {
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(configuration.queueSeconds());
            synchronized (queue) {
                queue.add(this);
                try {
                    while (running == configuration.concurrency() || queue.first().number != number) {
                        checkWanted();
                        if (System.nanoTime() > deadline) {
                            throw new HttpProblem(
                                    503,
                                    "the server is busy: no solve ended within " + configuration.queueSeconds()
                                            + " seconds (ROSCUT_QUEUE_SECONDS)");
                        }
                        queue.wait(POLL_MILLIS);
                    }
                    changeRunning(1);
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                    throw shuttingDown();
                } finally {
                    queue.remove(this);
                    queue.notifyAll();
                }
            }
        }

        private void checkWanted() {
            if (draining || hasEnded()) {
                throw shuttingDown();
            }
        }

        private void leaveIfDone() {
            if (ended && !working && tickets.remove(this)) {
                heldBytes.addAndGet(-bytes);
            }
        }
    }
}
