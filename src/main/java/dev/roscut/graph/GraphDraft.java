package dev.roscut.graph;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.support.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A graph as a reader collects it. Every reader goes through here, so the limits and the rules for self-loops and
 * repeated pairs are the same for all.
 */
public final class GraphDraft {
    /** The edge list, its sort keys and the finished rows, with room for growth. */
    private static final int BYTES_PER_EDGE = 56;

    private static final int CHECK_INTERVAL = 4096;

    /** What the format says about pairs that are listed twice. */
    public enum Repeats {
        NOTHING,
        ALLOWED,
        REQUIRED
    }

    private record Limit(String name, int end, double min, double max, double penalty) {}

    private final Limits limits;
    private final EdgeList edges = new EdgeList(16);
    private final EdgeList loops = new EdgeList(0);

    /** The terms of a model's constraints, each as a loop, and the constraints with the place at which their terms end. */
    private final EdgeList constraintTerms = new EdgeList(0);

    private final List<Limit> constraints = new ArrayList<>();
    private final NodeTable table = new NodeTable();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> reading = new ArrayList<>();
    private int declaredNodes = -1;
    private boolean untyped;
    private boolean mirrored;
    private String ifLoops = "";
    private Repeats repeats = Repeats.NOTHING;

    public GraphDraft(Limits limits) {
        this.limits = limits;
    }

    /** The nodes are 1 to {@code nodes}, as a header says; {@link #edge} takes them less one. */
    public void declare(long nodes, long edgeCount) {
        limits.checkGraph(nodes, edgeCount);
        limits.checkMemory(
                "a graph of " + nodes + " nodes and " + edgeCount + " edges",
                12.0 * nodes + (double) BYTES_PER_EDGE * edgeCount);
        declaredNodes = (int) nodes;
        edges.expect((int) edgeCount);
    }

    public int node(long number) {
        return checked(table.of(number));
    }

    public int node(String name) {
        return checked(table.of(name));
    }

    /** A node from a format without types. The ids become integers if they all look like one. */
    public int untypedNode(String text) {
        untyped = true;
        String plain = text.indexOf('+') > 0 ? NodeIds.canonical(text) : text;
        return NodeIds.isNumber(plain) ? node(Long.parseLong(plain)) : node(text);
    }

    public void edge(int from, int to, double weight) {
        EdgeList list = from == to ? loops : edges;
        list.add(from, to, mirrored && from != to ? 2 * weight : weight);
        if (list.size() % CHECK_INTERVAL == 0) {
            checkLimits();
        }
    }

    /** Adds a term to the constraint that {@link #endConstraint} will finish. */
    public void constraintTerm(int node, double coefficient) {
        constraintTerms.add(node, node, coefficient);
        if (constraintTerms.size() % CHECK_INTERVAL == 0) {
            checkLimits();
        }
    }

    /** One without a name is called by its place, as in c1. */
    public void endConstraint(String name, double min, double max, double penalty) {
        constraints.add(new Limit(
                name.isEmpty() ? "c" + (constraints.size() + 1) : name, constraintTerms.size(), min, max, penalty));
        if (constraints.size() % CHECK_INTERVAL == 0) {
            checkLimits();
        }
    }

    /** For a reader that counts the edges before it reads them. */
    public void checkRoomFor(long edgeCount) {
        limits.checkGraph(table.count(), edgeCount);
        limits.checkMemory("the graph, as far as it was read,", table.bytes() + (double) BYTES_PER_EDGE * edgeCount);
    }

    /** From now on each entry off the diagonal stands for its mirror image too. */
    public void mirror() {
        mirrored = true;
        describe("half of a symmetric matrix");
    }

    /** Multiplies all weights so far. */
    public void scale(double factor) {
        for (double[] weights : List.of(edges.weights(), loops.weights())) {
            Arrays.setAll(weights, at -> factor * weights[at]);
        }
    }

    public void repeats(Repeats rule) {
        repeats = rule;
    }

    /** Adds to the warning about self-loops, if there is one. */
    public void adviseOnLoops(String advice) {
        ifLoops = "; " + advice;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Adds to the few words that say how the graph was read. */
    public void describe(String detail) {
        reading.add(detail);
    }

    public void describeFirst(String detail) {
        reading.add(0, detail);
    }

    /** As a model, in which a loop is a linear term and all repeats add up. */
    public Graph finish(Kind kind, Sense sense, double offset) {
        NodeIds ids = ids();
        warnOfPrecision();
        // Repeated terms are the rule here, and 0.1 + 0.2 should cancel 0.3.
        double multiplier = Decimals.multiplier(edges.weights(), loops.weights());
        for (double[] terms : multiplier > 1 ? List.of(edges.weights(), loops.weights()) : List.<double[]>of()) {
            Arrays.setAll(terms, at -> Math.rint(terms[at] * multiplier));
        }
        double[] linear = new double[nodes()];
        for (int loop = 0; loop < loops.size(); loop++) {
            linear[loops.tail(loop)] += loops.weight(loop);
        }
        Adjacency interactions = new Pairs(edges, nodes()).merge(false, true);
        for (double[] sums : List.of(interactions.weights(), linear)) {
            Arrays.setAll(sums, at -> sums[at] / multiplier);
        }
        checkSize(4 * (size(interactions.weights()) + size(linear)) + Math.abs(offset));
        return new Graph(
                interactions,
                ids,
                warnings,
                String.join(", ", reading),
                new Quadratic(kind, sense, offset, linear, finishConstraints()));
    }

    private List<LinearConstraint> finishConstraints() {
        List<LinearConstraint> finished = new ArrayList<>();
        int from = 0;
        for (Limit limit : constraints) {
            int[] variables =
                    IntStream.range(from, limit.end).map(constraintTerms::tail).toArray();
            finished.add(new LinearConstraint(
                    limit.name,
                    variables,
                    Arrays.copyOfRange(constraintTerms.weights(), from, limit.end),
                    limit.min,
                    limit.max,
                    limit.penalty));
            from = limit.end;
        }
        return List.copyOf(finished);
    }

    public Graph finish(Duplicates duplicates) {
        if (nodes() == 0) {
            throw new InputException("the graph has no nodes");
        }
        NodeIds ids = ids();
        int nodes = nodes();
        if (loops.size() > 0) {
            warn("dropped " + loops.size() + (loops.size() == 1 ? " self-loop" : " self-loops")
                    + ", which no partition can cut" + ifLoops);
        }
        Pairs pairs = new Pairs(edges, nodes);
        if (repeats == Repeats.REQUIRED && !pairs.allMirrored()) {
            throw new InputException("each edge must stand once on the line of each of its ends, with one weight");
        }
        boolean once = pairs.repeated() > 0 && countsOnce(pairs, duplicates, ids);
        describe(pairs.repeated() == 0 ? "no repeats" : once ? "repeats count once" : "repeats add up");
        Adjacency adjacency = pairs.merge(once, true);
        checkSize(size(adjacency.weights()));
        return new Graph(adjacency, ids, warnings, String.join(", ", reading), null);
    }

    private int nodes() {
        return declaredNodes < 0 ? table.count() : declaredNodes;
    }

    private NodeIds ids() {
        checkLimits();
        NodeIds ids = declaredNodes < 0
                ? table.finish(List.of(edges, loops, constraintTerms), untyped)
                : new NodeIds.Counted(nodes());
        table.lookAlikes().ifPresent(this::warn);
        return ids;
    }

    private void warnOfPrecision() {
        double smallest = Math.min(Adjacency.smallestSize(edges.weights()), Adjacency.smallestSize(loops.weights()));
        double largest = Stream.of(edges.weights(), loops.weights())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        if (largest > 0x1p52 * smallest) {
            warn(
                    "terms of " + largest + " and of " + smallest
                            + " differ by more than a double's precision of 16 digits, so small ones may be lost; use smaller penalties");
        }
    }

    private static double size(double[] weights) {
        double size = 0;
        for (double weight : weights) {
            size += Math.abs(weight);
        }
        return size;
    }

    private static void checkSize(double size) {
        if (!Double.isFinite(size)) {
            throw new InputException("the weights add up to more than a double can hold; scale them down");
        }
    }

    private boolean countsOnce(Pairs pairs, Duplicates duplicates, NodeIds ids) {
        String example = describe(Objects.requireNonNull(pairs.firstRepeat()), ids);
        if (duplicates == Duplicates.SUM) {
            return false;
        }
        if (duplicates == Duplicates.ERROR && repeats != Repeats.REQUIRED) {
            throw new InputException("the pair %s is listed more than once, and duplicates is set to error", example);
        }
        Pairs.Pair conflict = pairs.firstConflict();
        if (duplicates == Duplicates.ONCE && conflict != null) {
            warn("the pair " + describe(conflict, ids) + " is listed with different weights; the first counts");
        }
        if (duplicates == Duplicates.ONCE || repeats != Repeats.NOTHING) {
            return true;
        }
        warn(
                pairs.allMirrored()
                        ? "every edge is listed once in each direction, so each counts once; --duplicates sum adds them"
                        : "added the weights of " + pairs.repeated()
                                + (pairs.repeated() == 1 ? " pair" : " pairs") + " listed more than once, such as "
                                + example + "; --duplicates once keeps the first");
        return pairs.allMirrored();
    }

    private static String describe(Pairs.Pair pair, NodeIds ids) {
        return quote(ids.get(pair.low())) + "-" + quote(ids.get(pair.high()));
    }

    private int checked(int node) {
        if (node % CHECK_INTERVAL == 0 && node == table.count() - 1) {
            checkLimits();
        }
        return node;
    }

    private void checkLimits() {
        limits.checkGraph(table.count(), edges.size());
        limits.checkMemory(
                "the graph, as far as it was read,",
                table.bytes()
                        + (double) BYTES_PER_EDGE
                                * (edges.size()
                                        + loops.size() / 2
                                        + 2.0 * constraintTerms.size()
                                        + 8.0 * constraints.size()));
    }
}
