package dev.roscut.refine.reduce;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Removes each free node whose best move can be written as edges among its neighbours:
 *
 * <ul>
 *   <li>fewer than k neighbours, all by positive edges: some part cuts them all;
 *   <li>one edge as heavy as the others together, if it is negative or k = 2: the node follows that neighbour;
 *   <li>two neighbours, or three at k = 2: a path becomes an edge, and a star a triangle.
 * </ul>
 *
 * <p>Any partition of what is left lifts, by giving the removed nodes their best parts in reverse order, to one that
 * cuts a constant more. So optima lift to optima.
 */
final class Elimination {
    /** Larger nodes are examined once, and again only when they have shrunk to this, which keeps the work linear. */
    private static final int WATCHED_DEGREE = 32;

    private final Problem problem;
    private final boolean[] removed;
    /** The removed nodes in order, each with the end of its edges in the log. */
    private final int[] order;

    private final int[] logEnds;
    private int removedCount;
    private int[] loggedNeighbours = new int[64];
    private double[] loggedWeights = new double[64];

    final int[] kept;
    final Problem rest;

    Elimination(Problem problem, BooleanSupplier halted) {
        this.problem = problem;
        int nodes = problem.nodes();
        removed = new boolean[nodes];
        order = new int[nodes];
        logEnds = new int[nodes + 1];
        if (!mayShrink(problem) || halted.getAsBoolean()) {
            kept = IntStream.range(0, nodes).toArray();
            rest = problem;
            return;
        }
        EditableGraph graph = new EditableGraph(problem.graph());
        // Stars go last, because their triangles raise degrees and would spoil the other rules.
        eliminateAll(graph, false, halted);
        if (problem.k() == 2) {
            eliminateAll(graph, true, halted);
        }
        kept = IntStream.range(0, nodes).filter(node -> !removed[node]).toArray();
        int[] numbers = new int[nodes];
        for (int at = 0; at < kept.length; at++) {
            numbers[kept[at]] = at;
        }
        EdgeList edges = new EdgeList(problem.graph().edges());
        // An edge between two pinned nodes is a constant too.
        graph.forEachEdge((u, v, weight) ->
                edges.add(numbers[u], numbers[v], problem.isFree(u) || problem.isFree(v) ? weight : 0));
        rest = new Problem(edges.toAdjacency(kept.length), problem.k(), Problem.select(problem.pins(), kept));
    }

    int[] lift(int[] restLabels) {
        int[] labels = new int[problem.nodes()];
        for (int at = 0; at < kept.length; at++) {
            labels[kept[at]] = restLabels[at];
        }
        Neighbourhood around = new Neighbourhood(problem.k());
        for (int step = removedCount - 1; step >= 0; step--) {
            around.clear();
            for (int at = logEnds[step]; at < logEnds[step + 1]; at++) {
                around.add(labels[loggedNeighbours[at]], loggedWeights[at]);
            }
            labels[order[step]] = around.bestPart();
        }
        return labels;
    }

    private enum Rule {
        NONE,
        DROP,
        FOLLOW,
        PATH,
        STAR
    }

    private static boolean mayShrink(Problem problem) {
        Adjacency graph = problem.graph();
        for (int node = 0; node < problem.nodes(); node++) {
            if (!problem.isFree(node)
                    || ruleFor(graph.weights(), graph.starts()[node], graph.degree(node), problem.k()) != Rule.NONE) {
                return true;
            }
        }
        return false;
    }

    private static Rule ruleFor(double[] weights, int from, int degree, int k) {
        double strength = 0;
        boolean positive = true;
        for (int at = from; at < from + degree; at++) {
            strength += Math.abs(weights[at]);
            positive &= weights[at] >= 0;
        }
        if (degree <= 1 || (positive && degree < k)) {
            return Rule.DROP;
        }
        double heaviest = weights[heaviest(weights, from, degree)];
        if (2 * Math.abs(heaviest) >= strength && (k == 2 || heaviest < 0)) {
            return Rule.FOLLOW;
        }
        if (degree == 2) {
            return Rule.PATH;
        }
        return degree == 3 && k == 2 ? Rule.STAR : Rule.NONE;
    }

    private static int heaviest(double[] weights, int from, int degree) {
        int heaviest = from;
        for (int at = from; at < from + degree; at++) {
            heaviest = Math.abs(weights[at]) > Math.abs(weights[heaviest]) ? at : heaviest;
        }
        return heaviest;
    }

    private void eliminateAll(EditableGraph graph, boolean stars, BooleanSupplier halted) {
        int nodes = problem.nodes();
        int[] pending = new int[nodes];
        Arrays.setAll(pending, at -> nodes - 1 - at);
        boolean[] settled = new boolean[nodes];
        for (int count = nodes, step = 1; count > 0 && (step % 4096 != 0 || !halted.getAsBoolean()); step++) {
            int node = pending[--count];
            settled[node] = true;
            if (removed[node] || !problem.isFree(node)) {
                continue;
            }
            int degree = graph.read(node);
            Rule rule = ruleFor(graph.neighbourWeights, 0, degree, problem.k());
            if (rule == Rule.NONE || (rule == Rule.STAR && !stars)) {
                continue;
            }
            eliminate(graph, node, degree, rule);
            for (int at = 0; at < degree; at++) {
                int neighbour = graph.neighbours[at];
                if (settled[neighbour] && graph.degree(neighbour) <= Math.max(WATCHED_DEGREE, problem.k())) {
                    settled[neighbour] = false;
                    pending[count++] = neighbour;
                }
            }
        }
    }

    private void eliminate(EditableGraph graph, int node, int degree, Rule rule) {
        int[] ends = graph.neighbours;
        double[] weights = graph.neighbourWeights;
        log(node, degree, ends, weights);
        graph.isolate(node);
        switch (rule) {
            case FOLLOW -> {
                int leader = heaviest(weights, 0, degree);
                for (int at = 0; at < degree; at++) {
                    if (at != leader) {
                        graph.add(ends[leader], ends[at], weights[leader] < 0 ? weights[at] : -weights[at]);
                    }
                }
            }
            // What FOLLOW leaves of paths: k > 2, a heavier positive edge and a lighter negative one. The node joins
            // its friend unless the foe is there too.
            case PATH -> graph.add(ends[0], ends[1], -Math.min(weights[0], weights[1]));
            case STAR -> {
                // With the neighbours' spins s, the node gains |sum of w s| / 2; these are its pair coefficients.
                for (int first = 0; first < 3; first++) {
                    double a = weights[first];
                    double b = weights[(first + 1) % 3];
                    double c = weights[(first + 2) % 3];
                    double apart = Math.abs(a - b + c) + Math.abs(a - b - c);
                    double together = Math.abs(a + b + c) + Math.abs(a + b - c);
                    graph.add(ends[first], ends[(first + 1) % 3], (apart - together) / 4);
                }
            }
            default -> {}
        }
    }

    private void log(int node, int degree, int[] ends, double[] weights) {
        int from = logEnds[removedCount];
        if (from + degree > loggedNeighbours.length) {
            loggedNeighbours = Arrays.copyOf(loggedNeighbours, (from + degree) * 3 / 2);
            loggedWeights = Arrays.copyOf(loggedWeights, loggedNeighbours.length);
        }
        System.arraycopy(ends, 0, loggedNeighbours, from, degree);
        System.arraycopy(weights, 0, loggedWeights, from, degree);
        removed[node] = true;
        order[removedCount++] = node;
        logEnds[removedCount] = from + degree;
    }
}
