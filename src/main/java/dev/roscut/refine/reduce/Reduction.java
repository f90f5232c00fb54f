package dev.roscut.refine.reduce;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Takes out of a problem all that can be solved exactly: nodes by {@link Elimination}, then small components by {@link
 * BranchAndBound}. What stays is the core. An empty core means that the problem is solved.
 */
public final class Reduction {
    private static final int LARGEST_EXACT_COMPONENT = 48;

    private final Elimination elimination;
    /** Labels for what the elimination left, final in the components that were solved. */
    private final int[] solvedLabels;

    private final int[] coreNodes;
    private final Problem core;

    /** Spends at most about {@code exactWork} table updates on branch and bound. */
    public Reduction(Problem problem, long exactWork, BooleanSupplier halted) {
        elimination = new Elimination(problem, halted);
        Problem rest = elimination.rest;
        solvedLabels = new int[rest.nodes()];
        boolean[] solved = solveSmallComponents(rest, exactWork, halted);
        coreNodes =
                IntStream.range(0, rest.nodes()).filter(node -> !solved[node]).toArray();
        core = coreNodes.length == rest.nodes() ? rest : induce(rest, coreNodes, new int[rest.nodes()]);
    }

    public Problem core() {
        return core;
    }

    /** A partition of the whole problem, whose cut is the core's plus a constant. */
    public int[] lift(int[] coreLabels) {
        int[] labels = solvedLabels.clone();
        for (int at = 0; at < coreNodes.length; at++) {
            labels[coreNodes[at]] = coreLabels[at];
        }
        return elimination.lift(labels);
    }

    /** The core's share of a partition. Lifted again, it is at least as good. */
    public int[] restrict(int[] labels) {
        return Problem.select(Problem.select(labels, elimination.kept), coreNodes);
    }

    private boolean[] solveSmallComponents(Problem rest, long work, BooleanSupplier halted) {
        int[] numbers = new int[rest.nodes()];
        boolean[] solved = new boolean[rest.nodes()];
        long workLeft = work;
        for (int[] members : smallComponents(rest.graph())) {
            if (halted.getAsBoolean()) {
                break;
            }
            Problem component = induce(rest, members, numbers);
            if (!BranchAndBound.canProve(component.graph())) {
                continue;
            }
            // Each component brings some work of its own, so that thousands of tiny ones are all solved.
            BranchAndBound search = new BranchAndBound(component, workLeft + 2000L * members.length, halted);
            Optional<int[]> labels = search.solve();
            workLeft = Math.max(0, Math.min(workLeft, search.workLeft()));
            for (int at = 0; labels.isPresent() && at < members.length; at++) {
                solved[members[at]] = true;
                solvedLabels[members[at]] = labels.get()[at];
            }
        }
        return solved;
    }

    /** The members of each small component, smallest first. */
    private static int[][] smallComponents(Adjacency graph) {
        DisjointSets sets = new DisjointSets(graph.nodes());
        graph.forEachEdge((u, v, weight) -> sets.join(u, v));
        int[] componentOf = new int[graph.nodes()];
        int[] sizes = new int[sets.number(componentOf)];
        for (int component : componentOf) {
            sizes[component]++;
        }
        int[][] members = new int[sizes.length][];
        Arrays.setAll(members, at -> new int[sizes[at] <= LARGEST_EXACT_COMPONENT ? sizes[at] : 0]);
        for (int node = graph.nodes() - 1; node >= 0; node--) {
            if (members[componentOf[node]].length > 0) {
                members[componentOf[node]][--sizes[componentOf[node]]] = node;
            }
        }
        return Arrays.stream(members)
                .filter(component -> component.length > 0)
                .sorted((one, other) -> Integer.compare(one.length, other.length))
                .toArray(int[][]::new);
    }

    /** The problem on some whole components. {@code numbers} is scratch space. */
    private static Problem induce(Problem problem, int[] members, int[] numbers) {
        Adjacency graph = problem.graph();
        for (int at = 0; at < members.length; at++) {
            numbers[members[at]] = at;
        }
        EdgeList edges = new EdgeList(members.length);
        for (int node : members) {
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                if (graph.neighbours()[at] > node) {
                    edges.add(numbers[node], numbers[graph.neighbours()[at]], graph.weights()[at]);
                }
            }
        }
        return new Problem(edges.toAdjacency(members.length), problem.k(), Problem.select(problem.pins(), members));
    }
}
