package dev.roscut.bound.cycles;

import dev.roscut.bound.core.Core;
import dev.roscut.graph.NodeHeap;
import java.util.SplittableRandom;

/**
 * Finds short obstacles, by a Dijkstra search from one node at a time in which an edge that closes a cycle is tested.
 *
 * <ul>
 *   <li>With two parts, a cycle with an odd number of positive edges is an obstacle.
 *   <li>With more, a cycle with just one is.
 *   <li>So is a wheel of positive edges: k - 2 hubs, joined to each other and to every node of an odd cycle. Where that
 *       is a triangle, the wheel is a clique of k + 1 nodes.
 * </ul>
 */
final class Finder {
    /** Among equally long paths the one of fewest edges wins. */
    private static final double HOP = 1e-3;
    /** From one source, and more if it has many edges. */
    private static final int MOST = 2;

    private static final double SHORT = 1 - 1e-7;

    private final Obstacles obstacles;
    private final Core core;
    private final SplittableRandom random;
    private final NodeHeap heap;
    private final double[] distances;
    private final int[] parentEdges;
    private final int[] depths;
    private final boolean[] odd;
    /** A node is reached where this is the search's number, and settled where it is one more. */
    private final int[] states;

    private int search;
    private final int[] closings;
    private final int[] path;

    /** While looking for a wheel: its hubs, each node's length to them all, and how many of them it is joined to. */
    private final int[] hubs;

    private final double[] spokes;
    private final int[] joined;
    private int hubCount;
    private final boolean[] inWheel;
    private int[] wheel = new int[0];

    /** Entries looked at, for the nominal clock. */
    long work;

    Finder(Obstacles obstacles, SplittableRandom random) {
        this.obstacles = obstacles;
        this.random = random;
        core = obstacles.core;
        heap = new NodeHeap(core.nodes);
        distances = new double[core.nodes];
        parentEdges = new int[core.nodes];
        depths = new int[core.nodes];
        odd = new boolean[core.nodes];
        states = new int[core.nodes];
        closings = new int[core.nodes + MOST];
        path = new int[core.nodes + 1];
        hubs = new int[core.k - 2];
        spokes = new double[core.k > 2 ? core.nodes : 0];
        joined = new int[spokes.length];
        inWheel = new boolean[spokes.length];
    }

    /** Adds obstacles near a node, settling at most {@code reach} others. Returns how many. */
    int from(int node, int reach) {
        return cycles(node, reach, MOST + core.degree(node) / 8)
                + (core.k > 2 && core.degree(node) >= core.k ? wheels(node, reach) : 0);
    }

    /**
     * Adds obstacles all over the core, from one tree of short paths. In a small world most of them run through the same
     * hubs, which a search from each node would have to cross anew.
     */
    int everywhere() {
        return cycles(core.tails[random.nextInt(core.edges())], core.nodes, core.nodes);
    }

    private int cycles(int source, int reach, int wanted) {
        search += 2;
        heap.clear();
        reach(source, -1, 0, false, 0);
        int found = 0;
        for (int settled = 0; settled < reach && found < wanted && !heap.isEmpty(); settled++) {
            int node = heap.take();
            states[node] = search + 1;
            work += core.degree(node) + 12;
            int closing = expand(node);
            if (closing >= 0) {
                closings[found++] = closing;
            }
        }
        int added = 0;
        for (int at = 0; at < found; at++) {
            added += offer(closings[at]) ? 1 : 0;
        }
        return added;
    }

    /** Reaches on from a node, and returns the edge that closes the shortest obstacle there, or -1. */
    private int expand(int node) {
        int closing = -1;
        double shortest = SHORT;
        for (int at = core.starts[node]; at < core.starts[node + 1]; at++) {
            int other = core.neighbours[at];
            int edge = core.edgeAt[at];
            boolean positive = core.weights[edge] > 0;
            if (hubCount > 0 && !(positive && joined[other] == hubCount)) {
                continue;
            }
            double distance = distances[node] + obstacles.length(edge);
            if (states[other] == search + 1) {
                if (distance + distances[other] < shortest && (odd[node] ^ odd[other] ^ positive)) {
                    shortest = distance + distances[other];
                    closing = edge;
                }
            } else if (core.k == 2 || hubCount > 0 || !positive) {
                distance += hubCount > 0 ? spokes[other] : 0;
                boolean nearer = states[other] != search
                        || distance + HOP * (depths[node] + 1) < distances[other] + HOP * depths[other];
                if (distance < 0.5 && nearer) {
                    reach(other, edge, distance, odd[node] ^ positive, depths[node] + 1);
                }
            }
        }
        return closing;
    }

    private void reach(int node, int edge, double distance, boolean oddPath, int depth) {
        states[node] = search;
        distances[node] = distance;
        parentEdges[node] = edge;
        odd[node] = oddPath;
        depths[node] = depth;
        heap.put(node, distance + HOP * depth);
    }

    /** The cycle is the edge and the tree's paths from its ends to where they meet. */
    private boolean offer(int closing) {
        int length = 0;
        path[length++] = closing;
        for (int u = core.tails[closing], v = core.heads[closing]; u != v; ) {
            int deeper = depths[u] >= depths[v] ? u : v;
            int edge = parentEdges[deeper];
            path[length++] = edge;
            v = u + v - deeper;
            u = core.tails[edge] + core.heads[edge] - deeper;
        }
        work += 4L * length;
        return hubCount == 0 ? obstacles.offer(path, length) : offerWheel(length);
    }

    /** Picks each hub, and then a source on the rim, among the nodes that are joined to all hubs so far. */
    private int wheels(int first, int reach) {
        int next = first;
        while (next >= 0 && hubCount < hubs.length) {
            hubs[hubCount++] = next;
            next = addHub(next);
        }
        int added = next >= 0 ? cycles(next, reach, MOST) : 0;
        for (; hubCount > 0; hubCount--) {
            for (int at = core.starts[hubs[hubCount - 1]]; at < core.starts[hubs[hubCount - 1] + 1]; at++) {
                joined[core.neighbours[at]] = 0;
                spokes[core.neighbours[at]] = 0;
            }
        }
        return added;
    }

    /** Returns the nearest node that is joined to all hubs, give or take some chance, or -1. */
    private int addHub(int hub) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        work += 3L * core.degree(hub);
        for (int at = core.starts[hub]; at < core.starts[hub + 1]; at++) {
            int other = core.neighbours[at];
            if (core.weights[core.edgeAt[at]] > 0 && ++joined[other] == hubCount) {
                spokes[other] += obstacles.length(core.edgeAt[at]);
                double key = spokes[other] + random.nextDouble(0.2);
                nearest = key < least ? other : nearest;
                least = Math.min(least, key);
            }
        }
        return nearest;
    }

    private boolean offerWheel(int rim) {
        int size = rim + hubCount * rim + hubCount * (hubCount - 1) / 2;
        wheel = size > wheel.length ? new int[2 * size] : wheel;
        System.arraycopy(path, 0, wheel, 0, rim);
        markRim(rim, true);
        int length = rim;
        for (int place = 0; place < hubCount; place++) {
            int hub = hubs[place];
            work += core.degree(hub);
            for (int at = core.starts[hub]; at < core.starts[hub + 1]; at++) {
                if (inWheel[core.neighbours[at]]) {
                    wheel[length++] = core.edgeAt[at];
                }
            }
            inWheel[hub] = true;
        }
        markRim(rim, false);
        for (int hub : hubs) {
            inWheel[hub] = false;
        }
        return obstacles.offer(wheel, length);
    }

    private void markRim(int rim, boolean mark) {
        for (int at = 0; at < rim; at++) {
            inWheel[core.tails[path[at]]] = mark;
            inWheel[core.heads[path[at]]] = mark;
        }
    }
}
