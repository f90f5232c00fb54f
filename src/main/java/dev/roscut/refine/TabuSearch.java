package dev.roscut.refine;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.work.Costs;
import dev.roscut.work.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * TabuCol (Hertz and de Werra, 1987, with Galinier and Hao's tenure) for inputs that are nearly colourings. Where few
 * edges are uncut and k is large, annealing spends its sweeps on nodes that have nothing to gain. This takes the best
 * move among only the nodes in conflict, and forbids undoing it for a while.
 *
 * <p>{@code towards[node * k + part]} is the node's weight towards a part. The first {@code conflicted} entries of
 * {@code members} are the nodes that share a part with a neighbour or go against their fields, and {@code places} is its inverse.
 */
final class TabuSearch {
    private static final int FEWEST_PARTS = 4;
    private static final int MOST_TABLE_ENTRIES = 4_000_000;
    private static final int MOVES_PER_CHECK = 64;

    private final Problem problem;
    private final Adjacency graph;
    private final int k;
    private final SplittableRandom random;
    private final int[] labels;
    private final double[] towards;
    private final long[] forbiddenUntil;
    private final int[] uncutEdges;
    private final int[] members;
    private final int[] places;
    private int conflicted;
    private double cost;
    private long moves;

    TabuSearch(Problem problem, Solution start, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        graph = problem.graph();
        k = problem.k();
        labels = start.labels().clone();
        cost = start.cost();
        towards = new double[labels.length * k];
        forbiddenUntil = new long[towards.length];
        uncutEdges = new int[labels.length];
        members = new int[labels.length];
        places = new int[labels.length];
        graph.forEachEdge((u, v, weight) -> {
            towards[u * k + labels[v]] += weight;
            towards[v * k + labels[u]] += weight;
            if (labels[u] == labels[v]) {
                count(u, 1);
                count(v, 1);
            }
        });
        Fields fields = problem.fields();
        for (int node = 0; node < labels.length; node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                towards[node * k + fields.parts()[at]] += fields.weights()[at];
            }
            countField(node, 1);
        }
    }

    /** The memory of the tables; none where the problem rules this search out. */
    static double bytes(Problem problem) {
        long entries = (long) problem.nodes() * problem.k();
        boolean possible = problem.k() >= FEWEST_PARTS
                && entries <= MOST_TABLE_ENTRIES
                && Arrays.stream(problem.graph().weights()).allMatch(weight -> weight >= 0);
        return possible ? (double) (Double.BYTES + Long.BYTES) * entries : 0;
    }

    /** Whether the weights are all positive, the parts many, and the partition's uncut edges few. */
    static boolean suits(Problem problem, Solution best) {
        if (bytes(problem) == 0) {
            return false;
        }
        int[] uncut = new int[1];
        problem.graph().forEachEdge((u, v, weight) -> uncut[0] += best.labels()[u] == best.labels()[v] ? 1 : 0);
        Fields fields = problem.fields();
        for (int node = 0; fields.entries() > 0 && node < problem.nodes(); node++) {
            uncut[0] += fields.towards(node, best.labels()[node]) > fields.least(node, problem.k()) ? 1 : 0;
        }
        return uncut[0] <= Math.min(100, problem.nodes() / 8);
    }

    /** Searches until the meter reads {@code until}, and returns the best partition met. */
    Solution run(double until, Meter meter) {
        int[] best = labels.clone();
        double bestCost = cost;
        while (conflicted > 0 && (moves % MOVES_PER_CHECK != 0 || (meter.seconds() < until && !meter.isDue()))) {
            moves++;
            int move = bestMove(bestCost - cost);
            meter.charge(Costs.tabuMove(conflicted * k, move < 0 ? 0 : graph.degree(move / k)));
            if (move >= 0) {
                apply(move / k, move % k);
            }
            if (cost < bestCost || conflicted == 0) {
                bestCost = cost;
                System.arraycopy(labels, 0, best, 0, best.length);
            }
        }
        return problem.score(best);
    }

    /** As node * k + part, or -1. A forbidden move is allowed if it loses less than {@code recordLoss}. */
    private int bestMove(double recordLoss) {
        int best = -1;
        int ties = 0;
        double leastLoss = Double.POSITIVE_INFINITY;
        for (int place = 0; place < conflicted; place++) {
            int row = members[place] * k;
            int own = row + labels[members[place]];
            for (int move = row; move < row + k; move++) {
                double loss = towards[move] - towards[own];
                if (loss <= leastLoss && move != own && (forbiddenUntil[move] <= moves || loss < recordLoss)) {
                    ties = loss < leastLoss ? 1 : ties + 1;
                    leastLoss = loss;
                    best = ties == 1 || random.nextInt(ties) == 0 ? move : best;
                }
            }
        }
        return best;
    }

    private void apply(int node, int to) {
        int from = labels[node];
        cost += towards[node * k + to] - towards[node * k + from];
        forbiddenUntil[node * k + from] = moves + 1 + random.nextInt(10) + 6L * conflicted / 10;
        countField(node, -1);
        labels[node] = to;
        countField(node, 1);
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
            int other = graph.neighbours()[at];
            towards[other * k + from] -= graph.weights()[at];
            towards[other * k + to] += graph.weights()[at];
            if (labels[other] == from || labels[other] == to) {
                count(other, labels[other] == to ? 1 : -1);
                count(node, labels[other] == to ? 1 : -1);
            }
        }
    }

    private void countField(int node, int change) {
        if (problem.fields().towards(node, labels[node]) > problem.fields().least(node, k)) {
            count(node, change);
        }
    }

    private void count(int node, int change) {
        uncutEdges[node] += change;
        if (change > 0 && uncutEdges[node] == 1) {
            places[node] = conflicted;
            members[conflicted++] = node;
        } else if (uncutEdges[node] == 0) {
            int last = members[--conflicted];
            members[places[node]] = last;
            places[last] = places[node];
        }
    }
}
