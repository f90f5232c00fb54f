package dev.roscut.transform;

import dev.roscut.graph.Problem;
import java.util.List;

/**
 * A problem turned into an easier one. Any partition of the inner problem lifts to one of the outer, and the two costs
 * differ by a constant, in the inner problem's {@link #unit} and to within its {@link #slack}. The inner problem has the
 * outer one's constraints, mapped; a transform that cannot map them is not applied.
 */
public interface Transform {

    Problem inner();

    /** An outer partition as an inner one. */
    int[] restrict(int[] labels);

    /** An inner partition as an outer one. The result may be the argument itself. */
    int[] lift(int[] innerLabels);

    /** What an inner weight of 1 is worth outside. */
    default double unit() {
        return 1;
    }

    /** The most by which rounding has moved any partition's cost, in outer weights. */
    default double slack() {
        return 0;
    }

    /** The transform that changes nothing. */
    static Transform identity(Problem problem) {
        return new Sequence(problem, List.of());
    }

    /** This transform, and then one of its inner problem. */
    default Transform then(Transform next) {
        return new Sequence(next.inner(), List.of(this, next));
    }
}
