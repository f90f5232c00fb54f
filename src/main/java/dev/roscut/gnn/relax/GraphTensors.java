package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import java.util.Arrays;

/** A problem as the tensors that {@link NeighbourSum} and {@link ForwardPass} declare. */
final class GraphTensors {
    private static final int SPILL_SLOTS = 8;
    /** What a spilled row costs, in slots: its own, and the scatter. */
    private static final int SPILL_COST = SPILL_SLOTS + 4;

    private GraphTensors() {}

    /** So many disjoint copies of a graph, one after another, with the weights divided by {@code unit}. */
    static void putGraph(Feed feed, Adjacency graph, int copies, double unit) throws OrtException {
        int slots = cheapestSlots(graph);
        int nodes = graph.nodes() * copies;
        int spills = Math.max(1, spills(graph, slots) * copies);
        int[] neighbours = new int[slots * nodes];
        float[] weights = new float[slots * nodes];
        int[] spilledNeighbours = new int[SPILL_SLOTS * spills];
        float[] spilledWeights = new float[SPILL_SLOTS * spills];
        int[] owners = new int[spills];
        int spill = -1;
        for (int node = 0; node < nodes; node++) {
            int original = node % graph.nodes();
            for (int slot = 0; slot < graph.degree(original); slot++) {
                int at = graph.starts()[original] + slot;
                int neighbour = node - original + graph.neighbours()[at];
                float weight = (float) (graph.weights()[at] / unit);
                if (slot < slots) {
                    neighbours[slot * nodes + node] = neighbour;
                    weights[slot * nodes + node] = weight;
                    continue;
                }
                int spillSlot = (slot - slots) % SPILL_SLOTS;
                if (spillSlot == 0) {
                    owners[++spill] = node;
                }
                spilledNeighbours[spillSlot * spills + spill] = neighbour;
                spilledWeights[spillSlot * spills + spill] = weight;
            }
        }
        feed.put("graph.neighbours", neighbours, slots, nodes);
        feed.put("graph.weights", weights, slots, nodes);
        feed.put("graph.spilled.neighbours", spilledNeighbours, SPILL_SLOTS, spills);
        feed.put("graph.spilled.weights", spilledWeights, SPILL_SLOTS, spills);
        feed.put("graph.spilled.owners", owners, 1, spills);
        feed.putScalar("graph.nodeShare", 1.0 / nodes);
    }

    static void putFields(Feed feed, Problem problem, int copies, double unit) throws OrtException {
        Fields fields = problem.fields();
        int nodes = problem.nodes() * copies;
        float[] dense = new float[problem.k() * nodes];
        for (int node = 0; node < nodes; node++) {
            for (int at = fields.from(node % problem.nodes()); at < fields.to(node % problem.nodes()); at++) {
                dense[fields.parts()[at] * nodes + node] = (float) (fields.weights()[at] / unit);
            }
        }
        feed.put("graph.fields", dense, problem.k(), nodes);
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
