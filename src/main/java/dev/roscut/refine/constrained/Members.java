package dev.roscut.refine.constrained;

import java.util.Arrays;

/** Each part's nodes, in no order: the first {@code counts[part]} of {@code lists[part]}. */
final class Members {
    final int[][] lists;
    final int[] counts;
    private final int[] places;

    Members(int nodes, int k) {
        lists = new int[k][];
        Arrays.fill(lists, new int[0]);
        counts = new int[k];
        places = new int[nodes];
    }

    void load(int[] labels) {
        Arrays.fill(counts, 0);
        for (int node = 0; node < labels.length; node++) {
            add(node, labels[node]);
        }
    }

    void move(int node, int from, int to) {
        int last = lists[from][--counts[from]];
        lists[from][places[node]] = last;
        places[last] = places[node];
        add(node, to);
    }

    private void add(int node, int part) {
        if (counts[part] == lists[part].length) {
            lists[part] = Arrays.copyOf(lists[part], 2 * counts[part] + 2);
        }
        places[node] = counts[part];
        lists[part][counts[part]++] = node;
    }
}
