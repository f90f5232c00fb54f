package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rounding;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Removes nodes one by one, while one has a {@link Replacement}. A partition of what is left lifts by giving the removed
 * nodes their best parts in reverse order. A step that would round away a noticeable share of a weight is not taken.
 */
final class Elimination implements Transform {

    /** Larger nodes are examined once, and again only when they have shrunk to this, which keeps the work linear. */
    private static final int WATCHED_DEGREE = 32;
    /** Of the lightest weight that a step touches. */
    private static final double NOTICEABLE = 0x1p-28;

    private final int nodes;
    private final int k;
    private final double smallest;
    private final boolean[] removed;
    /** The steps at which a node took its leader's place instead of the leader taking its edges. */
    private final BitSet swaps = new BitSet();
    /** The removed nodes in order, each with the end of its terms in the log. */
    private final int[] order;

    private final int[] logEnds;
    private final int[] stepsByRule = new int[Replacement.Rule.values().length];
    private int steps;
    private int[] loggedEnds = new int[64];
    private double[] loggedWeights = new double[64];
    private double slack;

    private final int[] kept;
    private final Problem inner;

    Elimination(Problem problem, Stop stop) {
        nodes = problem.nodes();
        k = problem.k();
        smallest = problem.smallestWeight();
        removed = new boolean[nodes];
        order = new int[nodes];
        logEnds = new int[nodes + 1];
        EditableGraph graph = new EditableGraph(problem);
        // Stars go last, because their triangles raise degrees and would spoil the other rules.
        eliminateAll(graph, false, stop);
        if (k == 2) {
            eliminateAll(graph, true, stop);
        }
        kept = IntStream.range(0, nodes).filter(node -> !removed[node]).toArray();
        int[] numbers = new int[nodes + k];
        for (int at = 0; at < kept.length + k; at++) {
            numbers[at < kept.length ? kept[at] : nodes + at - kept.length] = at;
        }
        ProblemDraft draft = new ProblemDraft(
                kept.length, k, (int) Math.min(problem.graph().edges(), 2L * kept.length * kept.length));
        graph.forEachEdge((u, v, weight) -> draft.add(numbers[u], numbers[v], weight));
        inner = draft.finish();
        slack += draft.lost();
    }

    static Transform of(Problem problem, Stop stop) {
        return mayShrink(problem) ? new Elimination(problem, stop) : Transform.identity(problem);
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        int[] moved = swaps.isEmpty() ? labels : labels.clone();
        for (int step = swaps.nextSetBit(0); step >= 0; step = swaps.nextSetBit(step + 1)) {
            // The node that stayed is the one that had to follow.
            moved[loggedEnds[logEnds[step]]] = moved[order[step]] ^ (loggedWeights[logEnds[step]] > 0 ? 1 : 0);
        }
        return Problem.select(moved, kept);
    }

    @Override
    public int[] lift(int[] innerLabels) {
        int[] labels = new int[nodes];
        for (int at = 0; at < kept.length; at++) {
            labels[kept[at]] = innerLabels[at];
        }
        Neighbourhood around = new Neighbourhood(k);
        for (int step = steps - 1; step >= 0; step--) {
            around.clear();
            for (int at = logEnds[step]; at < logEnds[step + 1]; at++) {
                around.add(loggedEnds[at] < nodes ? labels[loggedEnds[at]] : loggedEnds[at] - nodes, loggedWeights[at]);
            }
            labels[order[step]] = around.bestPart();
        }
        return labels;
    }

    @Override
    public double slack() {
        return slack;
    }

    int stepsBy(Replacement.Rule rule) {
        return stepsByRule[rule.ordinal()];
    }

    int swaps() {
        return swaps.cardinality();
    }

    /** Spares a graph that no rule fits the cost of being made editable. */
    private static boolean mayShrink(Problem problem) {
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        Replacement rules = new Replacement(problem.nodes(), problem.k());
        int[] ends = new int[0];
        double[] around = new double[0];
        for (int node = 0; node < problem.nodes(); node++) {
            int degree = problem.degree(node);
            ends = degree > ends.length ? new int[2 * degree] : ends;
            around = degree > around.length ? new double[2 * degree] : around;
            System.arraycopy(graph.weights(), graph.starts()[node], around, 0, graph.degree(node));
            System.arraycopy(
                    fields.weights(), fields.from(node), around, graph.degree(node), degree - graph.degree(node));
            Arrays.fill(ends, 0, graph.degree(node), 0);
            Arrays.fill(ends, graph.degree(node), degree, problem.nodes());
            if (rules.ruleFor(ends, around, degree) != Replacement.Rule.NONE) {
                return true;
            }
        }
        return false;
    }

    private void eliminateAll(EditableGraph graph, boolean stars, Stop stop) {
        Replacement terms = new Replacement(nodes, k);
        int[] pending = new int[nodes];
        Arrays.setAll(pending, at -> nodes - 1 - at);
        boolean[] settled = new boolean[nodes];
        for (int count = nodes, looked = 1; count > 0 && (looked % 4096 != 0 || !stop.isDue()); looked++) {
            int node = pending[--count];
            settled[node] = true;
            int degree = removed[node] ? -1 : eliminate(graph, terms, node, stars);
            for (int at = 0; at < degree; at++) {
                int other = graph.neighbours[at];
                if (other < nodes
                        && settled[other]
                        && (graph.degree(other) <= WATCHED_DEGREE || graph.degree(other) == k - 1)) {
                    settled[other] = false;
                    pending[count++] = other;
                }
            }
        }
    }

    /** Removes the node or its leader, if a rule allows. Returns the degree of the one that went, which was read last. */
    private int eliminate(EditableGraph graph, Replacement terms, int node, boolean stars) {
        int degree = graph.read(node);
        Replacement.Rule rule = terms.ruleFor(graph.neighbours, graph.neighbourWeights, degree);
        if (rule == Replacement.Rule.NONE || (rule == Replacement.Rule.STAR && !stars)) {
            return -1;
        }
        int going = node;
        int tie = -1;
        if (rule == Replacement.Rule.FOLLOW) {
            tie = Replacement.heaviest(graph.neighbourWeights, degree);
            int leader = graph.neighbours[tie];
            // The smaller of the two hands over its edges. Otherwise a chain would pass all of them down, link by link.
            if (leader < nodes && 2 * graph.degree(leader) < degree) {
                going = leader;
                degree = graph.read(leader);
                tie = graph.placeOf(node);
            }
            terms.follow(graph.neighbours, graph.neighbourWeights, degree, tie);
        } else {
            terms.replace(rule, graph.neighbours, graph.neighbourWeights, degree);
        }
        if (roundsNoticeably(graph, terms, degree)) {
            return -1;
        }
        swaps.set(steps, going != node);
        stepsByRule[rule.ordinal()]++;
        log(going, graph, Math.max(0, tie), tie < 0 ? degree : 1);
        graph.isolate(going);
        for (int at = 0; at < terms.size; at++) {
            graph.add(terms.tails[at], terms.heads[at], terms.weights[at]);
        }
        slack += terms.lost;
        return degree;
    }

    /** Adds what the sums would lose to the terms' own loss. */
    private boolean roundsNoticeably(EditableGraph graph, Replacement terms, int degree) {
        double lightest = Double.POSITIVE_INFINITY;
        for (int at = 0; at < degree; at++) {
            lightest = Math.min(lightest, Math.abs(graph.neighbourWeights[at]));
        }
        for (int at = 0; at < terms.size; at++) {
            double present = graph.weight(terms.tails[at], terms.heads[at]);
            terms.lost += Rounding.ofSum(present, terms.weights[at]);
            lightest = present == 0 ? lightest : Math.min(lightest, Math.abs(present));
        }
        // What is lighter than any given weight is left over from cancelling, and holds no news of its own.
        return terms.lost > NOTICEABLE * Math.max(lightest, smallest);
    }

    private void log(int node, EditableGraph graph, int first, int count) {
        int from = logEnds[steps];
        if (from + count > loggedEnds.length) {
            loggedEnds = Arrays.copyOf(loggedEnds, (from + count) * 3 / 2);
            loggedWeights = Arrays.copyOf(loggedWeights, loggedEnds.length);
        }
        System.arraycopy(graph.neighbours, first, loggedEnds, from, count);
        System.arraycopy(graph.neighbourWeights, first, loggedWeights, from, count);
        removed[node] = true;
        order[steps++] = node;
        logEnds[steps] = from + count;
    }
}
