package dev.roscut.graph;

import java.util.Arrays;

/** Edges as they were listed: in any order, and perhaps repeated. */
public final class EdgeList {
    private int[] tails;
    private int[] heads;
    private double[] weights;
    private int size;
    private int expected;

    public EdgeList(int capacity) {
        tails = new int[capacity];
        heads = new int[capacity];
        weights = new double[capacity];
    }

    public void add(int tail, int head, double weight) {
        if (size == tails.length) {
            reserve(size < expected ? (int) Math.min(expected, 4L * size + 16) : size + size / 2 + 16);
        }
        tails[size] = tail;
        heads[size] = head;
        weights[size++] = weight;
    }

    public int size() {
        return size;
    }

    /** Adds up repeated pairs, and drops those that cancel. */
    public Adjacency toAdjacency(int nodes) {
        return new Pairs(this, nodes).merge(false, false);
    }

    /** Steers growth towards a size, without trusting it enough to allocate it at once. */
    void expect(int edges) {
        expected = edges;
    }

    private void reserve(int capacity) {
        tails = Arrays.copyOf(tails, capacity);
        heads = Arrays.copyOf(heads, capacity);
        weights = Arrays.copyOf(weights, capacity);
    }

    /** With zeros after the last. */
    double[] weights() {
        return weights;
    }

    void renumber(int[] newNumbers) {
        for (int edge = 0; edge < size; edge++) {
            tails[edge] = newNumbers[tails[edge]];
            heads[edge] = newNumbers[heads[edge]];
        }
    }

    public int tail(int edge) {
        return tails[edge];
    }

    public int head(int edge) {
        return heads[edge];
    }

    public double weight(int edge) {
        return weights[edge];
    }
}
