package dev.roscut.support;

import dev.roscut.graph.LimitException;

/**
 * Size limits, checked before the memory is taken.
 *
 * @param memoryBytes the most that one graph and its solve may need
 */
public record Limits(int nodes, int edges, int k, long memoryBytes) {
    private static final long MIB = 1 << 20;

    public static Limits configured() {
        int heapShare = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / MIB * 3 / 4);
        return new Limits(
                Settings.number("ROSCUT_MAX_NODES", 10_000_000, 1, 60_000_000),
                Settings.number("ROSCUT_MAX_EDGES", 100_000_000, 1, 400_000_000),
                Settings.number("ROSCUT_MAX_K", 1024, 2, 16_384),
                MIB * Settings.number("ROSCUT_MAX_MEMORY_MIB", heapShare, 1, Integer.MAX_VALUE));
    }

    /** The limits for one of several solves that share the memory. */
    public Limits sharedBy(int solves) {
        return new Limits(nodes, edges, k, memoryBytes / solves);
    }

    public void checkGraph(long nodeCount, long edgeCount) {
        if (nodeCount > nodes) {
            throw new LimitException("%d nodes are past the limit of %d (ROSCUT_MAX_NODES)", nodeCount, nodes);
        }
        if (edgeCount > edges) {
            throw new LimitException("%d edges are past the limit of %d (ROSCUT_MAX_EDGES)", edgeCount, edges);
        }
    }

    public void checkParts(int parts) {
        if (parts > k) {
            throw new LimitException("k = %d is past the limit of %d (ROSCUT_MAX_K)", parts, k);
        }
    }

    public void checkMemory(String what, double bytes) {
        if (bytes > memoryBytes) {
            throw new LimitException(
                    "%s needs about %.0f MiB of memory, past the limit of %d MiB (ROSCUT_MAX_MEMORY_MIB)",
                    what, Math.ceil(bytes / MIB), memoryBytes / MIB);
        }
    }
}
