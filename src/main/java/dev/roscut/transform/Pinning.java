package dev.roscut.transform;

import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Takes out the nodes whose parts are settled, and folds their edges into their neighbours' fields. */
public final class Pinning implements Transform {
    private final int[] pins;
    private final int[] free;

    private final Problem inner;
    private final double slack;

    /** Folds the pins that are among a problem's constraints. */
    public static Transform of(Problem problem) {
        int[] pins = problem.constraints().pins();
        return pins.length == 0 ? Transform.identity(problem) : new Pinning(problem, pins, 0);
    }

    /** Pins that an optimum keeps, to within {@code slack}, on a problem without constraints. */
    public static Pinning proven(Problem problem, int[] pins, double slack) {
        return new Pinning(problem, pins, slack);
    }

    private Pinning(Problem problem, int[] pins, double proofSlack) {

        this.pins = pins;
        free = IntStream.range(0, pins.length)
                .filter(node -> pins[node] == Problem.FREE)
                .toArray();
        int[] numbers = new int[pins.length + problem.k()];
        Arrays.setAll(numbers, node -> free.length + (node < pins.length ? pins[node] : node - pins.length));
        for (int at = 0; at < free.length; at++) {
            numbers[free[at]] = at;
        }
        ProblemDraft draft = new ProblemDraft(
                free.length, problem.k(), Math.min(free.length, problem.graph().edges()));
        problem.forEachTerm((u, v, weight) -> draft.add(numbers[u], numbers[v], weight));
        inner = draft.finish()
                .with(
                        problem.isConstrained()
                                ? problem.constraints().withoutPins(free, problem.k())
                                : Constraints.NONE);
        slack = proofSlack + draft.lost();
    }

    public static boolean pinsAny(int[] pins) {
        for (int pin : pins) {
            if (pin != Problem.FREE) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        return Problem.select(labels, free);
    }

    @Override
    public int[] lift(int[] innerLabels) {
        int[] labels = pins.clone();
        for (int at = 0; at < free.length; at++) {
            labels[free[at]] = innerLabels[at];
        }
        return labels;
    }

    @Override
    public double slack() {
        return slack;
    }
}
