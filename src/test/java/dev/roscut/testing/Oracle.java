package dev.roscut.testing;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Small random problems, and their answers by enumeration. It shares no logic with the solver. */
public final class Oracle {
    private Oracle() {}

    /** Sparse or dense, with unit, signed, whole, real or widely spread weights, and sometimes pins. */
    public static Problem problem(SplittableRandom random, int nodes, int k, boolean pinned) {
        double density = Math.min(1, random.nextDouble(1.5, 9) / nodes);
        int kind = random.nextInt(5);
        EdgeList edges = new EdgeList(0);
        for (int u = 0; u < nodes; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < density) {
                    edges.add(u, v, weight(random, kind));
                }
            }
        }
        int[] pins = Problem.noPins(nodes);
        for (int node = 0; pinned && node < nodes; node++) {
            pins[node] = random.nextInt(4) == 0 ? random.nextInt(k) : Problem.FREE;
        }
        return new Problem(edges.toAdjacency(nodes), k, pins);
    }

    /** As many nodes as can be enumerated quickly. */
    public static Problem smallProblem(SplittableRandom random) {
        int k = random.nextInt(2, 5);
        return problem(random, random.nextInt(2, new int[] {14, 10, 8}[k - 2]), k, random.nextBoolean());
    }

    public static double cut(Adjacency graph, int[] labels) {
        double twice = 0;
        for (int u = 0; u < graph.nodes(); u++) {
            for (int at = graph.starts()[u]; at < graph.starts()[u + 1]; at++) {
                twice += labels[u] == labels[graph.neighbours()[at]] ? 0 : graph.weights()[at];
            }
        }
        return twice / 2;
    }

    public static double optimum(Problem problem) {
        double[] best = {Double.NEGATIVE_INFINITY};
        forEachPartition(problem, labels -> best[0] = Math.max(best[0], cut(problem.graph(), labels)));
        return best[0];
    }

    public static void forEachPartition(Problem problem, Consumer<int[]> action) {
        extend(problem, new int[problem.nodes()], 0, action);
    }

    public static boolean keepsPins(Problem problem, int[] labels) {
        for (int node = 0; node < labels.length; node++) {
            if (!problem.isFree(node) && labels[node] != problem.pins()[node]) {
                return false;
            }
        }
        return true;
    }

    /** How far two sums over the graph's weights may differ by rounding. */
    public static double rounding(Problem problem) {
        return 1e-11 * problem.graph().largestWeight();
    }

    private static void extend(Problem problem, int[] labels, int node, Consumer<int[]> action) {
        if (node == labels.length) {
            action.accept(labels);
            return;
        }
        for (int part = 0; part < problem.k(); part++) {
            if (problem.isFree(node) || problem.pins()[node] == part) {
                labels[node] = part;
                extend(problem, labels, node + 1, action);
            }
        }
    }

    private static double weight(SplittableRandom random, int kind) {
        double sign = random.nextBoolean() ? 1 : -1;
        return switch (kind) {
            case 0 -> 1;
            case 1 -> sign;
            case 2 -> sign * random.nextInt(1, 9);
            case 3 -> random.nextDouble(-1, 1);
            default -> sign * Math.pow(10, random.nextDouble(-3, 3));
        };
    }
}
