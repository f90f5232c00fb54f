package dev.roscut.transform;

import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rules;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes one node of each cluster. At k = 2 a member may stand opposite its cluster, and its weights change sign. */
public final class Contraction implements Transform {
    private final int[] clusterOf;
    /** What to xor with a cluster's label to get its member's. */
    private final int[] flips;

    private final Problem inner;
    private final double slack;

    /** With no member opposite. */
    public Contraction(Problem problem, DisjointSets clusters) {
        this(problem, clusters, new int[problem.nodes()]);
    }

    /** Joins the nodes that hard rules hold together. */
    public static Transform ofHardRules(Problem problem) {
        Rules rules = problem.rules();
        IntPredicate joins = rule -> rules.isHard(rule) && rules.distances()[rule] == Rules.TOGETHER;
        if (!rules.any(joins)) {
            return Transform.identity(problem);
        }
        DisjointSets clusters = new DisjointSets(problem.nodes());
        IntStream.range(0, rules.count())
                .filter(joins)
                .forEach(rule -> clusters.join(rules.nodes()[rule], rules.targets()[rule]));
        return new Contraction(problem, clusters);
    }

    /** Only a problem without constraints may have flips. */
    public Contraction(Problem problem, DisjointSets clusters, int[] flips) {
        int nodes = problem.nodes();
        this.flips = flips;

        clusterOf = new int[nodes];
        int count = clusters.number(clusterOf);
        ProblemDraft draft =
                new ProblemDraft(count, problem.k(), problem.graph().edges() / 2);
        problem.forEachTerm((u, v, weight) -> {
            if (v >= nodes) {
                draft.add(clusterOf[u], count + ((v - nodes) ^ flips[u]), weight);
            } else if (clusterOf[u] != clusterOf[v]) {
                draft.add(clusterOf[u], clusterOf[v], flips[u] == flips[v] ? weight : -weight);
            }
        });
        inner = draft.finish().with(problem.constraints().ofClusters(clusterOf, count));
        slack = draft.lost();
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        int[] inside = new int[inner.nodes()];
        for (int node = 0; node < clusterOf.length; node++) {
            inside[clusterOf[node]] = labels[node] ^ flips[node];
        }
        return inside;
    }

    @Override
    public int[] lift(int[] innerLabels) {
        int[] labels = new int[clusterOf.length];
        for (int node = 0; node < labels.length; node++) {
            labels[node] = innerLabels[clusterOf[node]] ^ flips[node];
        }
        return labels;
    }

    @Override
    public double slack() {
        return slack;
    }
}
