package dev.roscut.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How many nodes each part may hold.
 *
 * @param bulks how many nodes each node stands for; empty if each is one
 */
public record Sizes(int[] least, int[] most, int[] bulks) {
    /** No limits. */
    public static final Sizes ANY = new Sizes(new int[0], new int[0], new int[0]);

    public static Sizes between(int[] least, int[] most) {
        return new Sizes(least, most, new int[0]);
    }

    public boolean areLimited() {
        return least.length > 0;
    }

    /** Whether all parts have the same limits. */
    public boolean areAlike() {
        return Arrays.stream(least).allMatch(size -> size == least[0])
                && Arrays.stream(most).allMatch(size -> size == most[0]);
    }

    /** Whether all empty parts are as good as one another, and may stay empty. */
    public boolean areSpare() {
        return !areLimited() || (areAlike() && least[0] == 0);
    }

    /** The limits for the nodes that are not pinned. */
    public Sizes without(int[] pins) {
        if (!areLimited()) {
            return this;
        }
        int[] pinned =
                count(Arrays.stream(pins).filter(pin -> pin != Problem.FREE).toArray(), least.length);
        return between(
                IntStream.range(0, pinned.length)
                        .map(part -> Math.max(0, least[part] - pinned[part]))
                        .toArray(),
                IntStream.range(0, pinned.length)
                        .map(part -> most[part] - pinned[part])
                        .toArray());
    }

    public int bulk(int node) {
        return bulks.length == 0 ? 1 : bulks[node];
    }

    /** The nodes that a part of this size has too many, or less than zero for too few. */
    public int excess(int part, int size) {
        return size > most[part] ? size - most[part] : Math.min(0, size - least[part]);
    }

    public int[] count(int[] labels, int k) {
        int[] sizes = new int[k];
        for (int node = 0; node < labels.length; node++) {
            sizes[labels[node]] += bulk(node);
        }
        return sizes;
    }

    public boolean admit(int[] labels) {
        int[] sizes = areLimited() ? count(labels, least.length) : least;
        for (int part = 0; part < sizes.length; part++) {
            if (excess(part, sizes[part]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** How many nodes so many stand for. */
    public int total(int nodes) {
        return bulks.length == 0 ? nodes : Arrays.stream(bulks).sum();
    }

    /** With so many nodes more and fewer allowed in each part. */
    public Sizes widened(int nodes) {
        return new Sizes(
                Arrays.stream(least).map(size -> Math.max(0, size - nodes)).toArray(),
                Arrays.stream(most).map(size -> size + nodes).toArray(),
                bulks);
    }

    /** The same limits for a problem whose nodes are clusters of these. */
    public Sizes ofClusters(int[] clusterOf, int clusters) {
        return areLimited() ? new Sizes(least, most, count(clusterOf, clusters)) : this;
    }
}
