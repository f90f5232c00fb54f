package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rounding;
import dev.roscut.graph.Sense;
import java.util.Arrays;

/**
 * A QUBO or Ising model as a cut with fields, whose cost is the objective but for its sense and a constant. The product of
 * two spins is twice their being together, less 1. That of two bits is half of their sum and their being together, less a half.
 */
public final class Spins implements Reweighting {
    private final Problem inner;
    private final double slack;

    /** The terms are the interactions as edges, and the linear ones as a field for each node. */
    public Spins(Problem terms, Kind kind, Sense sense) {
        Adjacency graph = terms.graph();
        double sign = sense == Sense.MIN ? 1 : -1;
        double[] weights = new double[graph.weights().length];
        Arrays.setAll(weights, at -> sign * graph.weights()[at] * (kind == Kind.QUBO ? 0.5 : 2));
        ProblemDraft fields = new ProblemDraft(terms.nodes(), 2, 0);
        double lost = 0;
        for (int node = 0; node < terms.nodes(); node++) {
            double higher = sign * terms.fields().towards(node, 1) * (kind == Kind.QUBO ? 1 : 2);
            for (int at = graph.starts()[node]; kind == Kind.QUBO && at < graph.starts()[node + 1]; at++) {
                lost += Rounding.ofSum(higher, weights[at]);
                higher += weights[at];
            }
            fields.add(node, terms.nodes() + 1, higher);
        }
        inner = new Problem(graph.with(weights), 2, fields.finish().fields(), terms.constraints());
        slack = lost;
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public double slack() {
        return slack;
    }
}
