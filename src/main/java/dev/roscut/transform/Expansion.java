package dev.roscut.transform;

import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Squares;
import java.util.Arrays;

/** Writes a small problem's squares as an edge between every two nodes, so that all kernels, bounds and proofs serve it. */
public final class Expansion implements Reweighting {
    /** Beyond this, the search does better with the squares as they are. */
    private static final int MOST_NODES = 200;

    private final Problem inner;
    private final double slack;

    /** It stands aside for a larger problem. */
    public static Transform of(Problem problem) {
        return problem.squares().exist() && problem.nodes() <= MOST_NODES
                ? new Expansion(problem)
                : Transform.identity(problem);
    }

    private Expansion(Problem problem) {
        Squares squares = problem.squares();
        double[] values = squares.values();
        int nodes = problem.nodes();
        ProblemDraft draft = new ProblemDraft(nodes, problem.k(), nodes * nodes / 2);
        problem.forEachTerm(draft::add);
        for (int node = 0; node < nodes; node++) {
            for (int other = 0; other < node; other++) {
                draft.add(other, node, squares.together(values[node], values[other]));
            }
            for (int part = 0; part < squares.pinned().length; part++) {
                draft.add(node, nodes + part, squares.together(values[node], squares.pinned()[part]));
            }
        }
        inner = draft.finish().with(problem.constraints().with(Squares.NONE));
        // Each product and the weight itself are rounded a few times, and all products together are below this.
        double total =
                Arrays.stream(values).sum() + Arrays.stream(squares.pinned()).sum();
        slack = draft.lost() + 8 * Math.ulp(squares.together(total, total));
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
