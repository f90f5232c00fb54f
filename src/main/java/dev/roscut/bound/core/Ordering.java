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

    /** A hub has this many neighbours for each square root of the nodes. */
    private static final int HUB_DEGREE = 10;

    /** The nodes by their places: first the eliminated ones, then the others. */
    public final int[] nodeAt;

    public final int[] placeOf;
    /** For each eliminated place, the later places in its clique, rising. */
    public final int[][] cliques;

    private final int[][] around;
    /** Hubs wait for all other nodes, and list only each other: keeping up their whole lists would take quadratic time. */
    private final boolean[] waits;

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
        waits = new boolean[core.nodes];
        int[] hubs = IntStream.range(0, core.nodes)
                .filter(node -> !ignored.test(node) && core.degree(node) > HUB_DEGREE * Math.sqrt(core.nodes))
                .toArray();
        Arrays.stream(hubs).forEach(hub -> waits[hub] = true);
        around = new int[core.nodes][];
        Arrays.setAll(
                around,
                node -> Arrays.stream(core.neighbours, core.starts[node], core.starts[node + 1])
                        .filter(other -> !ignored.test(other) && lists(node, other))
                        .toArray());
        NodeHeap heap = new NodeHeap(core.nodes);
        IntStream.range(0, core.nodes).filter(ignored.negate()).forEach(node -> rank(node, heap));
        nodeAt = new int[core.nodes];
        placeOf = Problem.noPins(core.nodes);
        int count = 0;
        while (!heap.isEmpty() || release(hubs, heap)) {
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
                size += other != member && lists(member, other) ? 1 : 0;
            }
            around[member] = Arrays.copyOf(joined, size);
        }
        for (int member : clique) {
            rank(member, heap);
        }
        for (int at = 0; byFill && at < clique.length; at++) {
            for (int other : around[clique[at]]) {
                rank(other, heap);
            }
        }
    }

    private boolean lists(int node, int neighbour) {
        return !waits[node] || waits[neighbour];
    }

    private void rank(int node, NodeHeap heap) {
        if (!waits[node]) {
            heap.put(node, key(node));
        }
    }

    /** Returns whether any were waiting. */
    private boolean release(int[] hubs, NodeHeap heap) {
        boolean waiting = hubs.length > 0 && waits[hubs[0]];
        for (int at = 0; waiting && at < hubs.length; at++) {
            waits[hubs[at]] = false;
            rank(hubs[at], heap);
        }
        return waiting;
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
