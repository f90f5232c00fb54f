package dev.roscut.solve;

import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.refine.Search;
import dev.roscut.work.Meter;

/** Shares out a solve's time or, without a time limit, a fixed amount of nominal work. */
final class Budget {
    /** Without a time limit the number of chains cannot follow the threads, since it shapes the answer. */
    private static final int NOMINAL_CHAINS = 4;

    private static final int MOST_NOMINAL_CHAINS = 64;
    private static final double MOST_NOMINAL_SECONDS = 2.6;
    private static final double EXACT_UPDATES_PER_SECOND = 2e8;

    private final Options options;
    private final Control control;
    private final Graph graph;
    /** When to stop working, which leaves time to lift, recompute and write the partition. */
    private final double deadline;

    Budget(Graph graph, Options options, Control control) {
        this.options = options;
        this.control = control;
        this.graph = graph;
        double limit = Math.min(options.timeLimit, options.mostSeconds);
        deadline = limit - 1e-9 * (600.0 * graph.nodes() + 120.0 * graph.edges());
    }

    boolean outOfTime() {
        return control.seconds() >= deadline;
    }

    boolean halted() {
        return control.isCancelled() || outOfTime();
    }

    /** Reducing ends with a rebuild that cannot be cut short, and is of no use without time to search afterwards. */
    boolean tooLateToReduce() {
        return halted() || secondsLeft() < 150e-9 * graph.adjacency().size() * Meter.cacheFactor(graph.nodes());
    }

    Meter meter() {
        return new Meter(options.isClocked(), this::halted);
    }

    /** The real seconds that are left; infinite without a time limit. */
    double secondsLeft() {
        return options.isClocked() ? Math.max(0, deadline - control.seconds()) : Double.POSITIVE_INFINITY;
    }

    /** The seconds from now that a method which refines should take, on two cores. */
    double span(Problem core) {
        return options.isClocked() ? secondsLeft() : work(core) / 2;
    }

    /** What branch and bound may spend on proofs. */
    long exactWork() {
        double seconds = options.isClocked() ? Math.min(3, secondsLeft() / 10) : Math.min(3, 0.1 * options.effort);
        return (long) (EXACT_UPDATES_PER_SECOND * seconds);
    }

    Search.Plan plan(Problem core) {
        double room = options.limits.memoryBytes() - MemoryEstimate.base(graph);
        int affordable = (int)
                Math.max(1, room / Search.chainBytes(core.nodes(), core.graph().neighbours().length));
        if (options.isClocked()) {
            int chains = Math.min(options.threads, affordable);
            return new Search.Plan(chains, chains, secondsLeft(), true);
        }
        int chains = nominalChains(graph, options);
        return new Search.Plan(chains, options.threads, work(core) / chains, false);
    }

    /** On a huge graph, few long runs beat many short ones. */
    static int nominalChains(Graph graph, Options options) {
        double chains = NOMINAL_CHAINS * Math.sqrt(Math.max(1, options.effort / 16));
        return graph.adjacency().size() > 1_000_000 ? 2 : 2 * (int) (Math.min(MOST_NOMINAL_CHAINS, chains) / 2);
    }

    /** Nominal core-seconds. Small graphs need few, and a huge one enough for some hundred sweeps. */
    private double work(Problem core) {
        double bySize = 0.02 * StrictMath.pow(Math.max(100, core.nodes()) / 100.0, 1.9);
        double least = 600e-9 * core.graph().size() * Meter.cacheFactor(core.nodes()) * (core.k() == 2 ? 1 : 2);
        return options.effort * Math.max(Math.min(MOST_NOMINAL_SECONDS, bySize), least);
    }
}
