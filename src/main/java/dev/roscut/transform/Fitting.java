package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.NodeHeap;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Stop;
import java.util.Arrays;

/** Makes a partition keep the parts' sizes, with as few moves as will do. With node sizes, {@link BinPacking} tries to. */
public final class Fitting {
    private final Problem problem;
    private final int[] labels;
    /** How many nodes each part must lose, or less than zero for gain. */
    private final int[] surplus;

    private int firstShort;

    private Fitting(Problem problem, Sizes sizes, int[] labels) {
        this.problem = problem;
        this.labels = labels.clone();
        int[] counts = sizes.loads(labels, problem.k());
        surplus = new int[counts.length];
        Arrays.setAll(surplus, part -> sizes.excess(part, counts[part]));
        // What the limits alone do not settle is spread over the parts that have room, a share at a time.
        for (int open = Arrays.stream(surplus).sum(); open != 0; ) {
            int share = 1 + Math.abs(open) / counts.length;
            for (int part = 0; part < counts.length; part++) {
                int size = counts[part] - surplus[part];
                int change = open > 0
                        ? Math.min(Math.min(open, share), sizes.most()[part] - size)
                        : Math.max(Math.max(open, -share), sizes.least()[part] - size);
                surplus[part] -= change;
                open -= change;
            }
        }
    }

    /** Moves the nodes that lose least, while there is time. Returns the labels themselves if they keep the sizes. */
    public static int[] fit(Problem problem, int[] labels, Stop stop) {
        Sizes sizes = problem.sizes();
        if (sizes.admit(labels)) {
            return labels;
        }
        if (sizes.nodeSizes().length > 0) {
            return BinPacking.pack(sizes, labels);
        }
        Fitting fitting = new Fitting(problem, sizes, labels);
        if (!stop.isDue()) {
            fitting.moveCheapest(stop);
        }
        for (int node = 0; node < labels.length; node++) {
            if (fitting.surplus[fitting.labels[node]] > 0) {
                fitting.move(node, fitting.anyShortPart());
            }
        }
        return fitting.labels;
    }

    /** A node's loss is taken against the mean of the other parts, which a neighbour's move changes by one term. */
    private void moveCheapest(Stop stop) {
        Adjacency graph = problem.graph();
        double others = problem.k() - 1;
        Neighbourhood around = new Neighbourhood(problem.k());
        NodeHeap heap = new NodeHeap(labels.length);
        double[] losses = new double[labels.length];
        for (int node = 0; node < labels.length; node++) {
            if (surplus[labels[node]] > 0) {
                around.load(problem, node, labels);
                double own = around.towards(labels[node]);
                losses[node] = (around.total() - own) / others - own;
                heap.put(node, losses[node]);
            }
        }
        for (int taken = 1; !heap.isEmpty() && (taken % 256 != 0 || !stop.isDue()); taken++) {
            int node = heap.take();
            int from = labels[node];
            if (surplus[from] > 0) {
                around.load(problem, node, labels);
                move(node, around.bestPart(anyShortPart(), part -> surplus[part] < 0));
                for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                    int other = graph.neighbours()[at];
                    if (labels[other] == from && heap.contains(other)) {
                        losses[other] += graph.weights()[at] * (1 + 1 / others);
                        heap.put(other, losses[other]);
                    }
                }
            }
        }
    }

    private int anyShortPart() {
        while (surplus[firstShort] >= 0) {
            firstShort++;
        }
        return firstShort;
    }

    private void move(int node, int to) {
        surplus[labels[node]]--;
        surplus[to]++;
        labels[node] = to;
    }
}
