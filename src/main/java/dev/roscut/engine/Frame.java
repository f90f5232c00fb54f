package dev.roscut.engine;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.transform.Transform;
import org.jspecify.annotations.Nullable;

/**
 * The way between a user's graph and the problem that the stages work on. Immutable, so that a partition can still be
 * lifted after the stages have moved on to a smaller problem.
 */
final class Frame {
    /** A proof may rest on rounding only if that is far below the lightest weight, and lost in the cut's last digits. */
    private static final double OF_THE_LIGHTEST = 0x1p-10;

    private static final double OF_THE_CUT = 0x1p-40;

    final Transform transform;

    private final Adjacency graph;
    private final int k;
    private final boolean pinned;
    private volatile double ceiling = Double.NaN;
    private volatile @Nullable Lifted last;

    /** A partition of the user's graph, and its cut on the user's own weights. */
    record Lifted(Solution inner, int[] labels, double cut) {}

    Frame(Adjacency graph, int k, boolean pinned, Transform transform) {
        this.graph = graph;
        this.k = k;
        this.pinned = pinned;
        this.transform = transform;
    }

    Frame then(Transform next) {
        return new Frame(graph, k, pinned, transform.then(next));
    }

    /** Without pins the parts are numbered in the order of their first nodes. */
    @SuppressWarnings("ReferenceEquality")
    Lifted lift(Solution solution) {
        Lifted known = last;
        if (known == null || known.inner != solution) {
            int[] labels = transform.lift(solution.labels());
            known = new Lifted(solution, pinned ? labels : inOrder(labels), graph.cut(labels));
            last = known;
        }
        return known;
    }

    /** The user's cut at a cost, without a pass over the graph, and so only to within {@link #blur}. */
    double cutAt(double cost) {
        if (Double.isNaN(ceiling)) {
            Problem inner = transform.inner();
            Solution any = inner.score(inner.allInOnePart());
            ceiling = lift(any).cut + transform.unit() * any.cost();
        }
        return ceiling - transform.unit() * cost;
    }

    double blur(double cost) {
        return 1e-9 * (Math.abs(cutAt(0)) + transform.unit() * cost) + 2 * transform.slack();
    }

    /** Whether the transforms' rounding is too small to stand between an inner optimum, of this cut, and a proof. */
    boolean carriesProofs(double cut) {
        if (transform.slack() == 0) {
            return true;
        }
        double lightest = graph.smallestWeight();
        return transform.slack()
                <= Math.min(
                        OF_THE_LIGHTEST * lightest, OF_THE_CUT * Math.max(Math.abs(cut), lightest / OF_THE_LIGHTEST));
    }

    private int[] inOrder(int[] labels) {
        int[] numbers = Problem.noPins(k);
        int used = 0;
        for (int label : labels) {
            numbers[label] = numbers[label] == Problem.FREE ? used++ : numbers[label];
        }
        return Problem.select(numbers, labels);
    }
}
