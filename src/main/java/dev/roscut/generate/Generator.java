package dev.roscut.generate;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Makes test graphs. One seed gives one graph, and the same edges under every kind of weight. */
public final class Generator {
    /** How edges are weighted. */
    public enum Weights {
        UNIT,
        /** +1 or -1. */
        SIGNED,
        GAUSSIAN,
        /** Uniform from 0.9 to 1.1. */
        PERTURBED,
        /** Either sign, with sizes spread evenly over six orders of magnitude. */
        WIDE
    }

    /** A graph with its optimal cut. */
    public record Planted(Adjacency graph, double optimum) {}

    private final Weights weights;
    private final SplittableRandom random;
    private final SplittableRandom weightRandom;

    public Generator(Weights weights, long seed) {
        this.weights = weights;
        random = new SplittableRandom(seed);
        weightRandom = random.split();
    }

    /** Shuffles a circulant graph by edge switches, which keep every degree and cannot get stuck. */
    public Adjacency regular(int nodes, int degree) {
        if (degree < 1 || degree >= nodes || (long) nodes * degree % 2 != 0) {
            throw new InputException(
                    "no graph has %d nodes of degree %d: the degree must be from 1 to nodes - 1, and their product even",
                    nodes, degree);
        }
        RegularRows shuffled = new RegularRows(nodes, degree);
        int[] rows = shuffled.rows;
        for (long attempt = 0; attempt < 6L * rows.length; attempt++) {
            shuffled.trySwitch(random.nextInt(rows.length), random.nextInt(rows.length));
        }
        EdgeList edges = new EdgeList(rows.length / 2);
        for (int at = 0; at < rows.length; at++) {
            if (rows[at] > at / degree) {
                edges.add(at / degree, rows[at], weight());
            }
        }
        return edges.toAdjacency(nodes);
    }

    /** A grid that wraps around in every dimension. */
    public Adjacency torus(int... sides) {
        if (Arrays.stream(sides).anyMatch(side -> side < 3)) {
            throw new InputException("each side of a torus must be at least 3, not %s", Arrays.toString(sides));
        }
        int nodes = Arrays.stream(sides).reduce(1, Math::multiplyExact);
        EdgeList edges = new EdgeList(nodes * sides.length);
        for (int node = 0; node < nodes; node++) {
            int stride = 1;
            for (int side : sides) {
                edges.add(node, node + (node / stride % side == side - 1 ? 1 - side : 1) * stride, weight());
                stride *= side;
            }
        }
        return edges.toAdjacency(nodes);
    }

    /** Exactly so many edges, each pair as likely as any other. */
    public Adjacency random(int nodes, int edgeCount) {
        return randomEdges(nodes, edgeCount).toAdjacency(nodes);
    }

    /** A random graph plus a last node that is joined to all, as the linear terms of a QUBO are. */
    public Adjacency qubo(int nodes, int edgeCount) {
        EdgeList edges = randomEdges(nodes - 1, edgeCount);
        double[] linear = new double[nodes - 1];
        Arrays.setAll(linear, node -> 2 * weight());
        for (int edge = 0; edge < edges.size(); edge++) {
            linear[edges.tail(edge)] += edges.weight(edge);
            linear[edges.head(edge)] += edges.weight(edge);
        }
        for (int node = 0; node < linear.length; node++) {
            edges.add(node, nodes - 1, linear[node]);
        }
        return edges.toAdjacency(nodes);
    }

    /** Hides an optimal partition into k parts in a graph's edges. */
    public Planted plant(Adjacency frame, int k) {
        return k == 2 ? frustratedLoops(frame, Math.max(1, frame.edges() / 10)) : colourable(frame, k);
    }

    /**
     * Frustrated loops (Hen et al., 2015) on a graph's edges. Each loop agrees with a hidden partition but for one edge.
     * No partition does better on a loop, so the hidden one is optimal for their sum at k = 2.
     */
    private Planted frustratedLoops(Adjacency frame, int loops) {
        int[] hidden = Problem.of(frame, 2).randomLabels(random);
        EdgeList edges = new EdgeList(8 * loops);
        int[] path = new int[frame.nodes()];
        int[] places = new int[frame.nodes()];
        for (int loop = 0; loop < loops; loop++) {
            int length = 0;
            int node = random.nextInt(frame.nodes());
            while (frame.degree(node) > 1 && !(places[node] < length && path[places[node]] == node)) {
                places[node] = length;
                path[length++] = node;
                do {
                    node = frame.neighbours()[
                            frame.starts()[path[length - 1]] + random.nextInt(frame.degree(path[length - 1]))];
                } while (length > 1 && node == path[length - 2]);
            }
            double size = Math.abs(weight());
            for (int at = places[node]; frame.degree(node) > 1 && at < length; at++) {
                boolean closing = at == length - 1;
                int next = closing ? node : path[at + 1];
                edges.add(path[at], next, (hidden[path[at]] != hidden[next]) != closing ? size : -size);
            }
        }
        Adjacency graph = edges.toAdjacency(frame.nodes());
        return new Planted(graph, graph.cut(hidden));
    }

    /** A graph less its edges inside hidden parts, with positive weights: k parts can cut all that is left. */
    private Planted colourable(Adjacency frame, int k) {
        int[] hidden = Problem.of(frame, k).randomLabels(random);
        EdgeList edges = new EdgeList(frame.edges());
        frame.forEachEdge((u, v, weight) -> edges.add(u, v, hidden[u] == hidden[v] ? 0 : Math.abs(weight)));
        Adjacency graph = edges.toAdjacency(frame.nodes());
        return new Planted(graph, graph.totalWeight());
    }

    /** The same edges, each weight multiplied by a new one. */
    public Adjacency reweigh(Adjacency graph) {
        EdgeList edges = new EdgeList(graph.edges());
        graph.forEachEdge((u, v, weight) -> edges.add(u, v, weight * weight()));
        return edges.toAdjacency(graph.nodes());
    }

    /** The same graph with its nodes in a random order. */
    public Adjacency renumber(Adjacency graph) {
        int[] numbers = new int[graph.nodes()];
        for (int node = 0; node < numbers.length; node++) {
            int other = random.nextInt(node + 1);
            numbers[node] = numbers[other];
            numbers[other] = node;
        }
        EdgeList edges = new EdgeList(graph.edges());
        graph.forEachEdge((u, v, weight) -> edges.add(numbers[u], numbers[v], weight));
        return edges.toAdjacency(graph.nodes());
    }

    /** Robert Floyd's sampling, which needs no retries however dense the graph is. */
    private EdgeList randomEdges(int nodes, int edgeCount) {
        long pairs = (long) nodes * (nodes - 1) / 2;
        if (nodes < 1 || edgeCount < 0 || edgeCount > pairs) {
            throw new InputException("%d nodes can have from 0 to %d edges, not %d", nodes, pairs, edgeCount);
        }
        Set<Long> taken = new HashSet<>();
        EdgeList edges = new EdgeList(edgeCount);
        for (long last = pairs - edgeCount; last < pairs; last++) {
            long pair = random.nextLong(last + 1);
            if (!taken.add(pair)) {
                pair = last;
                taken.add(pair);
            }
            long high = (long) ((1 + Math.sqrt(1 + 8.0 * pair)) / 2);
            edges.add((int) (pair - high * (high - 1) / 2), (int) high, weight());
        }
        return edges;
    }

    private double weight() {
        return switch (weights) {
            case UNIT -> 1;
            case SIGNED -> weightRandom.nextBoolean() ? 1 : -1;
            case GAUSSIAN ->
                Math.sqrt(-2 * StrictMath.log(1 - weightRandom.nextDouble()))
                        * StrictMath.cos(2 * Math.PI * weightRandom.nextDouble());
            case PERTURBED -> weightRandom.nextDouble(0.9, 1.1);
            case WIDE -> (weightRandom.nextBoolean() ? 1 : -1) * StrictMath.pow(10, weightRandom.nextDouble(-3, 3));
        };
    }
}
