package dev.roscut.transform;

import dev.roscut.graph.Problem;
import java.util.List;

/** Transforms, each of the one before's inner problem.  */
record Sequence(Problem inner, List<Transform> steps) implements Transform {
    @Override
    public int[] restrict(int[] labels) {
        int[] restricted = labels;
        for (Transform step : steps) {
            restricted = step.restrict(restricted);
        }
        return restricted;
    }

    @Override
    public int[] lift(int[] innerLabels) {
        int[] lifted = innerLabels;
        for (int at = steps.size() - 1; at >= 0; at--) {
            lifted = steps.get(at).lift(lifted);
        }
        return lifted;
    }

    @Override
    public double unit() {
        double unit = 1;
        for (Transform step : steps) {
            unit *= step.unit();
        }
        return unit;
    }

    @Override
    public double slack() {
        double slack = 0;
        for (int at = steps.size() - 1; at >= 0; at--) {
            slack = steps.get(at).slack() + slack * steps.get(at).unit();
        }
        return slack;
    }
}
