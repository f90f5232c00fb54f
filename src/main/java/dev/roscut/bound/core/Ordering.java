package dev.roscut.bound.core;

import dev.roscut.graph.NodeHeap;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A greedy order in which to eliminate a graph's nodes. Eliminating one joins its neighbours that are left into a clique,
 * and both variable elimination and a Cholesky factorisation cost little where those cliques are small.
 */
public final class Ordering {
    /** Whether to go on, given the next clique's size and the nodes that are left. */
    public interface Limit {
        boolean allows(int clique, int left);
    }

    /** The nodes by their places: first the eliminated ones, then the others. */
    public final int[] nodeAt;

    public final int[] placeOf;
    /** For each eliminated place, the later places in its clique, rising. */
    public final int[][] cliques;

    private final int[][] around;
    private final boolean byFill;
    private final int[] marks;
    private int mark;

    /**
     * @param ignored nodes that count as gone from the start, and come last
     * @param byFill whether to pick the node that adds the fewest edges, which is slower and better than the least degree
     */
    public Ordering(Core core, IntPredicate ignored, boolean byFill, Limit limit) {
        this.byFill = byFill;
        marks = new int[core.nodes];
        around = new int[core.nodes][];
        Arrays.setAll(
                around,
                node -> Arrays.stream(core.neighbours, core.starts[node], core.starts[node + 1])
                        .filter(ignored.negate())
                        .toArray());
        NodeHeap heap = new NodeHeap(core.nodes);
        IntStream.range(0, core.nodes).filter(ignored.negate()).forEach(node -> heap.put(node, key(node)));
        nodeAt = new int[core.nodes];
        placeOf = Problem.noPins(core.nodes);
        int count = 0;
        while (!heap.isEmpty()) {
            int node = heap.take();
            if (!limit.allows(around[node].length, core.nodes - count)) {
                break;
            }
            placeOf[node] = count;
            nodeAt[count++] = node;
            eliminate(node, heap);
        }
        cliques = new int[count][];
        for (int node = 0; node < core.nodes; node++) {
            if (placeOf[node] == Problem.FREE) {
                placeOf[node] = count;
                nodeAt[count++] = node;
            }
        }
        for (int place = 0; place < cliques.length; place++) {
            cliques[place] = Problem.select(placeOf, around[nodeAt[place]]);
            Arrays.sort(cliques[place]);
        }
        Arrays.fill(around, new int[0]);
    }

    private void eliminate(int node, NodeHeap heap) {
        int[] clique = around[node];
        for (int member : clique) {
            markAll(clique);
            int[] joined = new int[around[member].length + clique.length];
            int size = 0;
            for (int other : around[member]) {
                joined[size] = other;
                size += marks[other] != mark && other != node ? 1 : 0;
            }
            for (int other : clique) {
                joined[size] = other;
                size += other != member ? 1 : 0;
            }
            around[member] = Arrays.copyOf(joined, size);
        }
        for (int member : clique) {
            heap.put(member, key(member));
        }
        for (int at = 0; byFill && at < clique.length; at++) {
            for (int other : around[clique[at]]) {
                heap.put(other, key(other));
            }
        }
    }

    private double key(int node) {
        int degree = around[node].length;
        if (!byFill) {
            return degree;
        }
        markAll(around[node]);
        long missing = (long) degree * (degree - 1);
        for (int member : around[node]) {
            for (int other : around[member]) {
                missing -= marks[other] == mark ? 1 : 0;
            }
        }
        return missing + degree / (degree + 1.0);
    }

    private void markAll(int[] nodes) {
        mark++;
        for (int node : nodes) {
            marks[node] = mark;
        }
    }
}
