package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A problem as the tensors that {@link NeighbourSum} and {@link ForwardPass} declare. */
final class GraphTensors {
    private static final int SPILL_SLOTS = 8;
    /** What a spilled row costs, in slots: its own, and the scatter. */
    private static final int SPILL_COST = SPILL_SLOTS + 4;

    /** Java copies a tensor through a buffer of at most 2 GiB. */
    private static final int MOST_DENSE_NODES = 23_000;

    private GraphTensors() {}

    /** So many disjoint copies of a graph, one after another, with the weights divided by {@code unit}. */
    static void putGraph(Feed feed, Adjacency graph, boolean dense, int copies, double unit) throws OrtException {
        feed.putScalar("graph.nodeShare", 1.0 / graph.nodes() / copies);
        if (dense) {
            putMatrix(feed, graph, unit);
        } else {
            putLists(feed, graph, copies, unit);
        }
    }

    static boolean isDense(Traits problem) {
        return problem.isDense() && problem.nodes() <= MOST_DENSE_NODES;
    }

    /** Of one copy, with what is made on the way. */
    static double bytes(Traits problem) {
        return isDense(problem)
                ? 12.0 * problem.nodes() * problem.nodes()
                : 48.0 * problem.entries() + 16.0 * problem.nodes();
    }

    /** The named dimensions for so many copies, if a fifth of the entries spill, as in a random graph. */
    static Map<String, Double> sizes(Traits problem, int copies) {
        double nodes = problem.nodes();
        return new HashMap<>(Map.of(
                "k",
                (double) problem.k(),
                "order",
                nodes,
                "copies",
                (double) copies,
                "nodes",
                nodes * copies,
                "slots",
                Math.max(1, 2 * problem.edges() / nodes),
                "spill_slots",
                (double) SPILL_SLOTS,
                "spills",
                0.4 * copies * problem.edges() / SPILL_SLOTS));
    }

    private static void putMatrix(Feed feed, Adjacency graph, double unit) throws OrtException {
        int nodes = graph.nodes();
        float[] matrix = new float[nodes * nodes];
        for (int node = 0; node < nodes; node++) {
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                matrix[graph.neighbours()[at] * nodes + node] = (float) (graph.weights()[at] / unit);
            }
        }
        feed.put("graph.matrix", matrix, nodes, nodes);
    }

    private static void putLists(Feed feed, Adjacency graph, int copies, double unit) throws OrtException {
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
