package dev.roscut.engine;

import dev.roscut.engine.option.Instance;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.transform.Transform;
import org.jspecify.annotations.Nullable;

/**
 * The way between a user's graph and the problem that the stages work on. Immutable, so that a partition can still be
 * lifted after the stages have moved on to a smaller problem. Inside, lower costs are better; outside, a higher {@link
 * Instance#maximand}.
 */
final class Lifting {
    /** A proof may rest on rounding only if that is far below the lightest weight, and lost in the cut's last digits. */
    private static final double OF_THE_LIGHTEST = 0x1p-10;

    private static final double OF_THE_CUT = 0x1p-40;

    final Transform transform;

    private final Instance instance;
    private volatile double ceiling = Double.NaN;
    private volatile @Nullable Lifted last;
    private volatile @Nullable Boolean exact;

    /** A partition of the user's graph, and its maximand on the user's own weights. */
    record Lifted(Solution inner, int[] labels, double maximand) {}

    Lifting(Instance instance, Transform transform) {
        this.instance = instance;
        this.transform = transform;
    }

    Lifting then(Transform next) {
        return new Lifting(instance, transform.then(next));
    }

    @SuppressWarnings("ReferenceEquality")
    Lifted lift(Solution solution) {
        Lifted known = last;
        if (known == null || known.inner != solution) {
            int[] labels = instance.shown(transform.lift(solution.labels()));
            known = new Lifted(solution, labels, instance.maximand(labels));
            last = known;
        }
        return known;
    }

    /** The maximand at a cost, without a pass over the graph, and so only to within {@link #blur}. */
    double maximandAt(double cost) {
        if (Double.isNaN(ceiling)) {
            Problem inner = transform.inner();
            Solution any = inner.score(inner.allInOnePart());
            ceiling = instance.maximand(transform.lift(any.labels())) + transform.unit() * any.cost();
        }
        return ceiling - transform.unit() * cost;
    }

    double blur(double cost) {
        return 1e-9 * (Math.abs(maximandAt(0)) + transform.unit() * cost) + 2 * transform.slack();
    }

    /** The most by which an inner cost near this one may have been rounded in adding it up. */
    double roundingOf(double cost) {
        Boolean known = exact;
        if (known == null) {
            known = transform.inner().sumsExactly();
            exact = known;
        }
        return known ? 0 : transform.inner().size() * Math.ulp(cost);
    }

    /** Whether all rounding is too small to stand between an inner optimum, of this cut, and a proof. */
    boolean carriesProofs(double cut, double innerSlack) {
        double slack = transform.slack() + transform.unit() * innerSlack;
        if (slack == 0) {
            return true;
        }
        double lightest = instance.unit() * instance.problem().smallestWeight();
        return slack
                <= Math.min(
                        OF_THE_LIGHTEST * lightest, OF_THE_CUT * Math.max(Math.abs(cut), lightest / OF_THE_LIGHTEST));
    }
}
