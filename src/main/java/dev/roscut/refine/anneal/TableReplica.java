package dev.roscut.refine.anneal;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One replica that keeps each node's weight towards each part in a table, so that a node which stays costs next to
 * nothing and all k parts are weighed at once. A node moves to a random other part among those that lose no more than
 * its threshold. That is slice sampling, so it keeps the Boltzmann distribution.
 *
 * <p>{@code towards[node * k + part]} is exact up to rounding. {@code barriers[node]} is at most the loss of the node's
 * cheapest move, so a smaller threshold skips the node unread.
 */
final class TableReplica implements Replicas {
    private final Problem problem;
    private final SplittableRandom random;
    private final int[] labels;
    private final double[] towards;
    private final double[] barriers;
    private final int[] choices;
    private long movedEntries;
    private long weighed;

    TableReplica(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        labels = new int[problem.nodes()];
        towards = new double[problem.nodes() * problem.k()];
        barriers = new double[problem.nodes()];
        choices = new int[problem.k()];
        weighed = problem.nodes() / 3;
        movedEntries = problem.graph().edges() / 4;
    }

    @Override
    public int count() {
        return 1;
    }

    @Override
    public void load(List<int[]> partitions) {
        System.arraycopy(partitions.get(0), 0, labels, 0, labels.length);
        Arrays.fill(towards, 0);
        int k = problem.k();
        problem.graph().forEachEdge((u, v, weight) -> {
            towards[u * k + labels[v]] += weight;
            towards[v * k + labels[u]] += weight;
        });
        Arrays.setAll(barriers, node -> problem.isFree(node) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    @Override
    public void sweep(double temperature) {
        movedEntries = 0;
        weighed = 0;
        long word = random.nextLong();
        for (int node = 0; node < labels.length; node++) {
            word = Thresholds.next(word);
            double threshold = temperature * Thresholds.VARIATES[Thresholds.offset(0, word)];
            if (threshold >= barriers[node]) {
                offer(node, threshold, word);
            }
        }
    }

    private void offer(int node, double threshold, long word) {
        weighed++;
        int k = problem.k();
        int row = node * k;
        int from = labels[node];
        double staying = towards[row + from];
        double ceiling = staying + threshold;
        // Hiding the node's own part keeps branches out of the scan.
        towards[row + from] = Double.MAX_VALUE;
        double least = Double.MAX_VALUE;
        int count = 0;
        for (int part = 0; part < k; part++) {
            double uncut = towards[row + part];
            least = Math.min(least, uncut);
            choices[count] = part;
            count += 1 - (int) (Double.doubleToRawLongBits(ceiling - uncut) >>> 63);
        }
        towards[row + from] = staying;
        if (count == 0) {
            barriers[node] = least - staying;
            return;
        }
        int to = choices[(int) ((word >>> 24 & 0xffffff) * count >>> 24)];
        labels[node] = to;
        barriers[node] = Math.min(least, staying) - towards[row + to];
        Adjacency graph = problem.graph();
        int[] neighbours = graph.neighbours();
        double[] weights = graph.weights();
        for (int at = graph.starts()[node], end = graph.starts()[node + 1]; at < end; at++) {
            int neighbour = neighbours[at];
            double weight = weights[at];
            towards[neighbour * k + from] -= weight;
            towards[neighbour * k + to] += weight;
            barriers[neighbour] -= 2 * Math.abs(weight);
        }
        movedEntries += graph.degree(node);
    }

    @Override
    public double sweepNanos() {
        return 50 + 1.5 * labels.length + (12 + 1.5 * problem.k()) * weighed + 2.0 * movedEntries;
    }

    @Override
    public void addCuts(double[] sums) {
        sums[0] += problem.graph().cut(labels);
    }

    @Override
    public void copy(int[] from, int[] to) {
        // A lone replica can only be copied onto itself.
    }

    @Override
    public int[][] partitions() {
        return new int[][] {labels.clone()};
    }
}
