package dev.roscut.transform;

import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Takes out the nodes whose parts are settled, and folds their edges into their neighbours' fields. */
public final class Pinning implements Transform {
    private final int[] pins;
    private final int[] free;
    private final Set<Keeps> keeps;
    private final Problem inner;
    private final double slack;

    /** The outer partitions are those that keep the pins, which are {@link Problem#FREE} for the other nodes. */
    public Pinning(Problem problem, int[] pins) {
        this(problem, pins, EnumSet.allOf(Keeps.class), 0);
    }

    /** Pins that an optimum keeps, to within {@code slack}, on a problem whose partitions need not keep them. */
    public static Pinning proven(Problem problem, int[] pins, double slack) {
        return new Pinning(problem, pins, EnumSet.of(Keeps.OPTIMUM), slack);
    }

    private Pinning(Problem problem, int[] pins, Set<Keeps> keeps, double proofSlack) {
        this.keeps = keeps;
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
        inner = draft.finish();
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
    public Set<Keeps> keeps() {
        return keeps;
    }

    @Override
    public double slack() {
        return slack;
    }
}
