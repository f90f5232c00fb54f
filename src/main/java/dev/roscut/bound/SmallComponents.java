package dev.roscut.bound;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.transform.DisjointSets;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Transform;
import dev.roscut.work.Stop;
import java.util.Arrays;
import java.util.Optional;

/** Solves the small connected components exactly, by {@link BranchAndBound}, and pins their nodes. */
public final class SmallComponents {
    private static final int LARGEST = 48;
    /** Each node brings some work of its own, so that thousands of tiny components are all solved. */
    private static final long WORK_PER_NODE = 2000;

    /**
     * What was proven.
     *
     * @param rest the problem without the solved components
     * @param leastCost a bound on the rest, from the components that were only begun
     */
    public record Proof(Transform rest, double leastCost) {}

    private SmallComponents() {}

    /** Spends at most about {@code work} table updates beyond that. */
    public static Proof solve(Problem problem, long work, Stop stop) {
        int[] pins = Problem.noPins(problem.nodes());
        long workLeft = work;
        double slack = 0;
        double leastCost = 0;
        for (int[] members : list(problem.graph())) {
            if (stop.isDue()) {
                break;
            }
            BranchAndBound search =
                    new BranchAndBound(induce(problem, members), workLeft + WORK_PER_NODE * members.length, stop);
            Optional<int[]> labels = search.solve();
            workLeft = Math.max(0, Math.min(workLeft, search.workLeft()));
            for (int at = 0; labels.isPresent() && at < members.length; at++) {
                pins[members[at]] = labels.get()[at];
            }
            slack += labels.isPresent() ? search.slack() : 0;
            leastCost += labels.isPresent() ? 0 : search.leastCost();
        }
        return new Proof(
                Pinning.pinsAny(pins) ? Pinning.proven(problem, pins, slack) : Transform.identity(problem), leastCost);
    }

    /** The members of each small component in rising order, the smallest component first. */
    private static int[][] list(Adjacency graph) {
        DisjointSets sets = new DisjointSets(graph.nodes());
        graph.forEachEdge((u, v, weight) -> sets.join(u, v));
        int[] componentOf = new int[graph.nodes()];
        int[] sizes = new int[sets.number(componentOf)];
        for (int component : componentOf) {
            sizes[component]++;
        }
        int[][] members = new int[sizes.length][];
        Arrays.setAll(members, at -> new int[sizes[at] <= LARGEST ? sizes[at] : 0]);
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

    private static Problem induce(Problem problem, int[] members) {
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        ProblemDraft draft = new ProblemDraft(members.length, problem.k(), members.length);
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
