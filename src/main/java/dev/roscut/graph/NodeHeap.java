package dev.roscut.graph;

/** A binary heap of the numbers from 0 to n - 1, least key first, whose keys can change. For one thread. */
public final class NodeHeap {
    private final int[] nodes;
    private final double[] keys;
    /** One more than each node's place, or zero while it is not in the heap. */
    private final int[] places;

    private int size;

    public NodeHeap(int capacity) {
        nodes = new int[capacity];
        keys = new double[capacity];
        places = new int[capacity];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(int node) {
        return places[node] > 0;
    }

    /** Adds the node, or changes its key. */
    public void put(int node, double key) {
        settle(node, key, contains(node) ? places[node] - 1 : size++);
    }

    public int take() {
        int first = nodes[0];
        places[first] = 0;
        if (--size > 0) {
            settle(nodes[size], keys[size], 0);
        }
        return first;
    }

    public void clear() {
        while (size > 0) {
            places[nodes[--size]] = 0;
        }
    }

    private void settle(int node, double key, int from) {
        int place = from;
        for (; place > 0 && keys[(place - 1) / 2] > key; place = (place - 1) / 2) {
            set(place, nodes[(place - 1) / 2], keys[(place - 1) / 2]);
        }
        for (int child; (child = 2 * place + 1) < size; place = child) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            set(place, nodes[child], keys[child]);
        }
        set(place, node, key);
    }

    private void set(int place, int node, double key) {
        nodes[place] = node;
        keys[place] = key;
        places[node] = place + 1;
    }
}
