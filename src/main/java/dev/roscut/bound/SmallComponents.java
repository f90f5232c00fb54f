package dev.roscut.bound;

import dev.roscut.bound.core.Buckets;
import dev.roscut.bound.core.Component;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.support.Stop;
import dev.roscut.transform.FewerParts;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves the small connected components exactly, by {@link Buckets} or {@link BranchAndBound}, and pins their nodes. */
public final class SmallComponents {
    private static final int LARGEST = 48;
    /** Between these sizes elimination is tried first, if there is this much work to spend. */
    private static final int FEWEST_NARROW = 16;

    private static final int LARGEST_NARROW = 150;
    private static final long NARROW_WORK = 200_000;
    private static final int MOST_FIELDS = 2000;
    /** Each node brings some work of its own, so that thousands of tiny components are all solved. */
    private static final long WORK_PER_NODE = 2000;

    /**
     * What was proven.
     *
     * @param rest the problem without the solved components
     * @param leastCost a bound on the rest, from the components that were only begun
     */
    public record Proof(Transform rest, double leastCost) {}

    private final Problem problem;
    private final Stop stop;
    private final int[] pins;
    private long workLeft;
    private double slack;
    private double leastCost;

    private SmallComponents(Problem problem, long work, Stop stop) {
        this.problem = problem;
        this.stop = stop;
        pins = Problem.noPins(problem.nodes());
        workLeft = work;
    }

    /** Spends at most about {@code work} table updates beyond that. */
    public static Proof solve(Problem problem, long work, Stop stop) {
        SmallComponents solver = new SmallComponents(problem, work, stop);
        for (int[] members : Component.list(problem.graph(), work > NARROW_WORK ? LARGEST_NARROW : LARGEST)) {
            if (!stop.isDue()) {
                solver.solve(members);
            }
        }
        Transform rest = Pinning.pinsAny(solver.pins)
                ? Pinning.proven(problem, solver.pins, solver.slack)
                : Transform.identity(problem);
        return new Proof(rest, solver.leastCost);
    }

    private void solve(int[] members) {
        // Both ways take time and memory in the parts that fields name.
        if (Arrays.stream(members)
                        .map(node ->
                                problem.fields().to(node) - problem.fields().from(node))
                        .sum()
                > MOST_FIELDS) {
            return;
        }
        Problem induced = induce(problem, members);
        Optional<int[]> labels =
                members.length > FEWEST_NARROW && workLeft > NARROW_WORK ? eliminate(induced) : Optional.empty();
        if (labels.isEmpty() && members.length <= LARGEST) {
            Transform parts = FewerParts.of(induced, List.of());
            BranchAndBound search = new BranchAndBound(parts.inner(), workLeft + WORK_PER_NODE * members.length, stop);
            labels = search.solve().map(parts::lift);
            workLeft = Math.max(0, Math.min(workLeft, search.workLeft()));
            slack += labels.isPresent() ? search.slack() : 0;
            leastCost += labels.isPresent() ? 0 : search.leastCost();
        }
        for (int at = 0; labels.isPresent() && at < members.length; at++) {
            pins[members[at]] = labels.get()[at];
        }
    }

    private Optional<int[]> eliminate(Problem induced) {
        Component component =
                new Component(induced, IntStream.range(0, induced.nodes()).toArray(), Component.scale(induced));
        workLeft = Math.max(0, workLeft - NARROW_WORK / 10);
        if (component.slack() > BranchAndBound.NOTICEABLE * induced.smallestWeight()) {
            return Optional.empty();
        }
        return Buckets.plan(component.core, (double) workLeft)
                .flatMap(buckets -> {
                    workLeft -= (long) buckets.updates();
                    return buckets.solve(stop);
                })
                .map(own -> {
                    int[] labels = new int[induced.nodes()];
                    component.write(own, labels);
                    slack += component.slack();
                    return labels;
                });
    }

    private static Problem induce(Problem problem, int[] members) {
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        boolean hasFields = Arrays.stream(members).anyMatch(node -> fields.to(node) > fields.from(node));
        int k = hasFields ? problem.k() : Math.min(problem.k(), Math.max(2, members.length));
        ProblemDraft draft = new ProblemDraft(members.length, k, members.length);
        for (int place = 0; place < members.length; place++) {
            int node = members[place];
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                if (graph.neighbours()[at] > node) {
                    draft.add(place, Arrays.binarySearch(members, graph.neighbours()[at]), graph.weights()[at]);
                }
            }
            for (int at = fields.from(node); at < fields.to(node); at++) {
                draft.add(place, members.length + fields.parts()[at], fields.weights()[at]);
            }
        }
        return draft.finish();
    }
}
