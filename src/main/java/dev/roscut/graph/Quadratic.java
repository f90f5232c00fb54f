package dev.roscut.graph;

import java.util.List;

/**
 * What makes a {@link Graph} a QUBO or an Ising model. Its nodes are the variables, its edges the interactions, and a
 * variable's label is 0 for its lower value and 1 for the higher.
 */
public record Quadratic(Kind kind, Sense sense, double offset, double[] linear, List<LinearConstraint> constraints) {
    public int value(int label) {
        return kind == Kind.QUBO ? label : 2 * label - 1;
    }

    /** Less than zero for what is no value. */
    public int label(int value) {
        return value == 1 ? 1 : value == value(0) ? 0 : -1;
    }

    public double objective(Adjacency interactions, int[] labels) {
        Sum sum = new Sum();
        sum.add(offset);
        for (int node = 0; node < linear.length; node++) {
            sum.add(linear[node] * value(labels[node]));
        }
        interactions.forEachEdge((u, v, weight) -> sum.add(weight * value(labels[u]) * value(labels[v])));
        return sum.total();
    }
}
