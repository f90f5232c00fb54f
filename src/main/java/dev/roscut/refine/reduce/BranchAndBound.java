package dev.roscut.refine.reduce;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Proves the optimum of a small problem by Russian doll search (Verfaillie, Lemaitre and Schiex, 1996): it solves ever
 * longer tails of the node order, and each tail's optimum bounds the searches that follow. It minimises the uncut weight.
 */
final class BranchAndBound {
    private static final int BRANCHES_PER_CHECK = 1 << 14;
    /** Past this ratio between weights, sums would lose the light ones, and a tie would pass for a proof. */
    private static final double WIDEST_RATIO = 0x1p40;

    private final BooleanSupplier halted;
    private final int nodes;
    private final int k;
    private final int[] order;
    private final int[] pins;
    /** The weights between places in the order, dense. */
    private final double[][] weights;
    /** For each depth, every later place's weight towards each part among the places already labelled. */
    private final double[][] towards;

    private final double[] tailOptima;
    private final int[] labels;
    private final int[] best;
    private double bestUncut;
    private long workLeft;
    private int branches;

    BranchAndBound(Problem problem, long work, BooleanSupplier halted) {
        this.halted = halted;
        Adjacency graph = problem.graph();
        nodes = problem.nodes();
        k = Math.min(
                problem.k(), Math.max(nodes, Arrays.stream(problem.pins()).max().orElse(0) + 1));
        double[][] byNode = new double[nodes][nodes];
        graph.forEachEdge((u, v, weight) -> {
            byNode[u][v] = weight;
            byNode[v][u] = weight;
        });
        order = mostConnectedFirst(problem, byNode);
        pins = Problem.select(problem.pins(), order);
        weights = new double[nodes][nodes];
        for (int place = 0; place < nodes; place++) {
            double[] row = byNode[order[place]];
            Arrays.setAll(weights[place], other -> row[order[other]]);
        }
        towards = new double[nodes + 1][nodes * k];
        tailOptima = new double[nodes + 1];
        labels = new int[nodes];
        best = new int[nodes];
        workLeft = work;
    }

    static boolean canProve(Adjacency graph) {
        return graph.largestWeight() <= WIDEST_RATIO * graph.smallestWeight();
    }

    long workLeft() {
        return workLeft;
    }

    /** The optimal labels, or nothing if the work ran out first. */
    Optional<int[]> solve() {
        for (int first = nodes - 1; first >= 0; first--) {
            // Pinned places come first, so a tail of free ones is symmetric in the parts.
            bestUncut = extendBest(first);
            Arrays.fill(towards[first], 0);
            branch(first, 0, pins[first] == Problem.FREE ? 0 : k);
            if (workLeft < 0) {
                return Optional.empty();
            }
            tailOptima[first] = bestUncut;
        }
        int[] byNode = new int[nodes];
        for (int place = 0; place < nodes; place++) {
            byNode[order[place]] = best[place];
        }
        return Optional.of(byNode);
    }

    /** Adds a place to the best labels of the tail after it, and returns their uncut weight. */
    private double extendBest(int first) {
        double[] uncut = new double[k];
        for (int place = first + 1; place < nodes; place++) {
            uncut[best[place]] += weights[first][place];
        }
        best[first] = Math.max(0, pins[first]);
        for (int part = 0; part < k && pins[first] == Problem.FREE; part++) {
            best[first] = uncut[part] < uncut[best[first]] ? part : best[first];
        }
        return tailOptima[first + 1] + uncut[best[first]];
    }

    private void branch(int place, double uncut, int partsUsed) {
        if (place == nodes) {
            bestUncut = uncut;
            System.arraycopy(labels, 0, best, 0, nodes);
            return;
        }
        if (++branches % BRANCHES_PER_CHECK == 0 && halted.getAsBoolean()) {
            workLeft = -1;
        }
        double[] here = towards[place];
        double[] next = towards[place + 1];
        int from = Math.max(0, pins[place]);
        int to = pins[place] == Problem.FREE ? Math.min(k - 1, partsUsed) : from;
        for (int part = from; part <= to && workLeft >= 0; part++) {
            workLeft -= (long) (nodes - place + 4) * k;
            double reached = uncut + here[place * k + part];
            double bound = reached + tailOptima[place + 1];
            System.arraycopy(here, place * k, next, place * k, (nodes - place) * k);
            for (int later = place + 1; later < nodes; later++) {
                next[later * k + part] += weights[place][later];
                double least = next[later * k];
                for (int other = 1; other < k; other++) {
                    least = Math.min(least, next[later * k + other]);
                }
                bound += least;
            }
            if (bound < bestUncut) {
                labels[place] = part;
                branch(place + 1, reached, Math.max(partsUsed, part + 1));
            }
        }
    }

    private static int[] mostConnectedFirst(Problem problem, double[][] weights) {
        int nodes = problem.nodes();
        double[] pull = new double[nodes];
        Arrays.setAll(pull, node -> problem.isFree(node) ? problem.graph().strength(node) / 8 : Double.MAX_VALUE / 2);
        int[] order = new int[nodes];
        for (int place = 0; place < nodes; place++) {
            int next = 0;
            for (int node = 0; node < nodes; node++) {
                next = pull[node] > pull[next] ? node : next;
            }
            order[place] = next;
            pull[next] = Double.NEGATIVE_INFINITY;
            for (int node = 0; node < nodes; node++) {
                pull[node] += Math.abs(weights[next][node]);
            }
        }
        return order;
    }
}
