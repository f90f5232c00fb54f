package dev.roscut.refine.strategy;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.support.Meter;

/** What follows an anneal that has left few edges uncut: a {@link TabuSearch}, and now and then a {@link HybridEvolution}. */
public final class ColouringSearch {
    /** Tabu search moves only the nodes in conflict, so it needs few of them: at most so many edges, and one for so many nodes. */
    private static final int MOST_CONFLICTS = 100;

    private static final int NODES_PER_CONFLICT = 8;

    /** Of the anneal's time. */
    private static final double TABU_SHARE = 1.5;

    /** Of the time that is left. A short evolution is no better than tabu search, so it cannot earn its time by degrees. */
    private static final double EVOLUTION_SHARE = 0.9;

    /** It waits until it would take at most this many times as long as the rest of the search has had. */
    private static final double EVOLUTION_PER_SEARCH = 6;

    private final Problem problem;
    private final Annealing.Context context;
    private double evolvedUntil;
    private boolean searched;

    public ColouringSearch(Problem problem, Annealing.Context context) {
        this.problem = problem;
        this.context = context;
    }

    public void follow(Annealing.Episode episode, double until) {
        Meter meter = context.meter();
        int[] labels = episode.found().labels();
        if (meter.isDue() || conflicts(labels) > Math.min(MOST_CONFLICTS, problem.nodes() / NODES_PER_CONFLICT)) {
            return;
        }
        searched = true;
        Solution found = new TabuSearch(problem, context.random())
                .run(labels, Long.MAX_VALUE, Math.min(until, meter.seconds() + TABU_SHARE * episode.seconds()), meter);
        context.onImprovement().accept(found);
        double length = EVOLUTION_SHARE * (until - meter.seconds());
        if (found.cost() > 0
                && length > HybridEvolution.fewestSeconds(problem)
                && length < EVOLUTION_PER_SEARCH * (meter.seconds() - evolvedUntil)) {
            new HybridEvolution(problem, context.random(), meter).run(length, context.onImprovement());
            evolvedUntil = meter.seconds();
        }
    }

    /** What has run, to follow the kernel's account. */
    public String account() {
        return searched ? "; tabu search on the uncut edges" + (evolvedUntil > 0 ? ", and evolution" : "") : "";
    }

    private int conflicts(int[] labels) {
        int[] uncut = new int[1];
        problem.graph().forEachEdge((u, v, weight) -> uncut[0] += labels[u] == labels[v] ? 1 : 0);
        Fields fields = problem.fields();
        for (int node = 0; fields.entries() > 0 && node < problem.nodes(); node++) {
            uncut[0] += fields.towards(node, labels[node]) > fields.least(node, problem.k()) ? 1 : 0;
        }
        return uncut[0];
    }
}
