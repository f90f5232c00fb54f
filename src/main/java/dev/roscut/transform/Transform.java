package dev.roscut.transform;

import dev.roscut.graph.Problem;
import java.util.List;
import java.util.Set;

/**
 * A problem turned into an easier one. Any partition of the inner problem lifts to one of the outer, and the two costs
 * differ by a constant, in the inner problem's {@link #unit} and to within its {@link #slack}.
 */
public interface Transform {
    /** What a transform may promise. */
    enum Keeps {
        /** An optimum lifts to an optimum, and a partition that is restricted and lifted again is no worse. */
        OPTIMUM,
        /** Every outer partition is the lift of an inner one, but for the names of its parts. */
        EVERY_PARTITION,
        /** Each inner node is one outer node, and no other outer node moves, so limits on the parts' sizes carry over. */
        PART_SIZES
    }

    Problem inner();

    /** An outer partition as an inner one. */
    int[] restrict(int[] labels);

    /** An inner partition as an outer one. The result may be the argument itself. */
    int[] lift(int[] innerLabels);

    Set<Keeps> keeps();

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
