package dev.roscut.optimize;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;

/** A problem as the tensors that {@link NeighbourSum} and {@link ForwardPass} declare. */
final class GraphTensors {
    private static final int SPILL_SLOTS = 8;
    /** What a spilled row costs, in slots: its own, and the scatter. */
    private static final int SPILL_COST = SPILL_SLOTS + 4;

    private GraphTensors() {}

    /**
     * The weight that the network sees as 1, since float32 cannot hold every input. For the paper's networks it is the
     * mean size of a weight, so that unit weights stay as they are. For the tuned one it is the root mean square over
     * the nodes of the length of their weight vectors, on which its temperatures are set.
     */
    static double unit(Network network, Adjacency graph) {
        double largest = graph.largestWeight();
        if (largest == 0) {
            return 1;
        }
        double sum = 0;
        for (double weight : graph.weights()) {
            sum += network == Network.TUNED ? (weight / largest) * (weight / largest) : Math.abs(weight / largest);
        }
        return largest * (network == Network.TUNED ? Math.sqrt(sum / graph.nodes()) : sum / graph.weights().length);
    }

    static void put(Feed feed, Problem problem, double unit) throws OrtException {
        Adjacency graph = problem.graph();
        int nodes = graph.nodes();
        putRows(feed, graph, unit);
        float[] free = new float[nodes];
        float[] pinned = new float[problem.k() * nodes];
        for (int node = 0; node < nodes; node++) {
            if (problem.isFree(node)) {
                free[node] = 1;
            } else {
                pinned[problem.pins()[node] * nodes + node] = 1;
            }
        }
        feed.put("graph.free", free, 1, nodes);
        feed.put("graph.pinned", pinned, problem.k(), nodes);
        feed.putScalar("graph.nodeShare", 1.0 / nodes);
    }

    private static void putRows(Feed feed, Adjacency graph, double unit) throws OrtException {
        int nodes = graph.nodes();
        int slots = cheapestSlots(graph);
        int spills = Math.max(1, spills(graph, slots));
        int[] neighbours = new int[slots * nodes];
        float[] weights = new float[slots * nodes];
        int[] spilledNeighbours = new int[SPILL_SLOTS * spills];
        float[] spilledWeights = new float[SPILL_SLOTS * spills];
        int[] owners = new int[spills];
        int spill = -1;
        for (int node = 0; node < nodes; node++) {
            for (int slot = 0; slot < graph.degree(node); slot++) {
                int at = graph.starts()[node] + slot;
                float weight = (float) (graph.weights()[at] / unit);
                if (slot < slots) {
                    neighbours[slot * nodes + node] = graph.neighbours()[at];
                    weights[slot * nodes + node] = weight;
                    continue;
                }
                int spillSlot = (slot - slots) % SPILL_SLOTS;
                if (spillSlot == 0) {
                    owners[++spill] = node;
                }
                spilledNeighbours[spillSlot * spills + spill] = graph.neighbours()[at];
                spilledWeights[spillSlot * spills + spill] = weight;
            }
        }
        feed.put("graph.neighbours", neighbours, slots, nodes);
        feed.put("graph.weights", weights, slots, nodes);
        feed.put("graph.spilled.neighbours", spilledNeighbours, SPILL_SLOTS, spills);
        feed.put("graph.spilled.weights", spilledWeights, SPILL_SLOTS, spills);
        feed.put("graph.spilled.owners", owners, 1, spills);
    }

    /** Tries the degrees' deciles. The lowest keeps the tensors within a constant factor of the graph's size. */
    private static int cheapestSlots(Adjacency graph) {
        int[] degrees = new int[graph.nodes()];
        Arrays.setAll(degrees, graph::degree);
        Arrays.sort(degrees);
        int best = 1;
        long leastCost = Long.MAX_VALUE;
        for (long decile = 0; decile <= 10; decile++) {
            int slots = Math.max(1, degrees[(int) (decile * (degrees.length - 1) / 10)]);
            long cost = (long) slots * degrees.length + (long) SPILL_COST * spills(graph, slots);
            if (cost < leastCost) {
                leastCost = cost;
                best = slots;
            }
        }
        return best;
    }

    private static int spills(Adjacency graph, int slots) {
        int spills = 0;
        for (int node = 0; node < graph.nodes(); node++) {
            spills += (Math.max(0, graph.degree(node) - slots) + SPILL_SLOTS - 1) / SPILL_SLOTS;
        }
        return spills;
    }
}
