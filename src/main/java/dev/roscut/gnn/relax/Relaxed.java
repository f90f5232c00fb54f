package dev.roscut.gnn.relax;

import dev.roscut.graph.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What optimizing the relaxation gave, the best replica first, and how many steps that took. */
public record Relaxed(List<Probabilities> replicas, int steps) {
    /** What there is before any step. */
    public static Relaxed uniform(Problem problem) {
        return new Relaxed(List.of(Probabilities.uniform(problem)), 0);
    }

    static Relaxed bestFirst(Problem problem, List<Probabilities> replicas, int steps) {
        double[] costs = replicas.stream()
                .mapToDouble(each -> each.expectedCost(problem))
                .toArray();
        return new Relaxed(
                IntStream.range(0, costs.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(at -> costs[at]))
                        .map(replicas::get)
                        .toList(),
                steps);
    }

    public Probabilities best() {
        return replicas.get(0);
    }
}
