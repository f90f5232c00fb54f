package dev.roscut.refine.strategy;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * TabuCol (Hertz and de Werra, 1987, with Galinier and Hao's tenure) for inputs that are nearly colourings. Where few
 * edges are uncut and k is large, annealing spends its sweeps on nodes that have nothing to gain. This takes the best
 * move among only the nodes in conflict, and forbids undoing it for a while.
 *
 * <p>{@code towards[node * k + part]} is the node's weight towards a part in whole numbers, plus {@link #BARRED} if it is
 * there or may not go back yet. So a node's best move is the plain minimum of its row. The first {@code conflicted} entries
 * of {@code members} are the nodes that have any weight towards their own part, and {@code places} is its inverse.
 */
final class TabuSearch {

    private static final int MOVES_PER_CHECK = 64;
    private static final int BARRED = 1 << 30;

    /** A node's weights add up to less than 2 to this power, before each is rounded up. */
    private static final int BITS = 28;

    /** Above the longest tenure. */
    private static final int CALENDAR = 256;

    private static final int NONE = -1;

    /** Up to this size, a copy of the labels is cheap enough to let the best drift across plateaus. */
    private static final int MOST_DRIFTING_NODES = 10_000;

    private final Problem problem;
    private final Adjacency graph;
    private final int k;
    private final SplittableRandom random;
    private final FixedPoint scale;
    private final int[] weights;
    private final int[] labels;
    private final int[] towards;

    /** Each row's minimum, or {@link #NONE} where it may have risen. */
    private final int[] minima;

    private final int[] members;
    private final int[] places;
    private final int[] tied;

    /** By move, modulo the calendar: the first ban that ends then, and the entry and successor of the ban begun then. */
    private final int[] firstEnding = new int[CALENDAR];

    private final int[] banned = new int[CALENDAR];
    private final int[] nextEnding = new int[CALENDAR];
    private int conflicted;

    /** Since the start. */
    private long loss;

    private long moves;

    /** The weights must not be negative. */
    TabuSearch(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        graph = problem.graph();
        k = problem.k();
        double strongest = IntStream.range(0, problem.nodes())
                .mapToDouble(problem::strength)
                .reduce(Double.MIN_NORMAL, Math::max);
        scale = FixedPoint.holding(strongest, BITS);
        weights = Arrays.stream(graph.weights()).mapToInt(this::whole).toArray();
        labels = new int[problem.nodes()];
        towards = new int[labels.length * k];
        minima = new int[labels.length];
        members = new int[labels.length];
        places = new int[labels.length];
        tied = new int[labels.length + 1];
    }

    /** Searches for so many moves, or until the meter reads {@code until}, and returns the best partition met. */
    Solution run(int[] start, long mostMoves, double until, Meter meter) {
        load(start);
        int[] best = start.clone();
        long leastLoss = 0;
        while (conflicted > 0
                && moves < mostMoves
                && (moves % MOVES_PER_CHECK != 0 || (meter.seconds() < until && !meter.isDue()))) {
            moves++;
            endBans();
            int node = bestNode();
            meter.charge(Costs.tabuMove(conflicted * k, node == NONE ? 0 : graph.degree(node)));
            if (node != NONE) {
                move(node, bestPart(node));
            }
            if (loss < leastLoss || (loss == leastLoss && labels.length <= MOST_DRIFTING_NODES)) {
                leastLoss = loss;
                System.arraycopy(labels, 0, best, 0, best.length);
            }
        }
        meter.charge(2 * Costs.scoring(problem));
        return problem.score(best);
    }

    private int whole(double weight) {
        return (int) Math.ceil(scale.scaled(weight));
    }

    private void load(int[] start) {
        System.arraycopy(start, 0, labels, 0, labels.length);
        Arrays.fill(towards, 0);
        Arrays.fill(minima, NONE);
        Arrays.fill(firstEnding, NONE);
        conflicted = 0;
        loss = 0;
        moves = 0;
        Fields fields = problem.fields();
        for (int node = 0; node < labels.length; node++) {
            int row = node * k;
            for (int at = fields.from(node); at < fields.to(node); at++) {
                towards[row + fields.parts()[at]] += whole(fields.weights()[at]);
            }
            int unavoidable = least(row);
            for (int part = 0; part < k; part++) {
                towards[row + part] -= unavoidable;
            }
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                towards[row + labels[graph.neighbours()[at]]] += weights[at];
            }
            towards[row + labels[node]] += BARRED;
            places[node] = NONE;
            enlist(node);
        }
    }

    private void endBans() {
        int today = (int) (moves % CALENDAR);
        for (int ban = firstEnding[today]; ban != NONE; ban = nextEnding[ban]) {
            towards[banned[ban]] -= BARRED;
            minima[banned[ban] / k] = NONE;
        }
        firstEnding[today] = NONE;
    }

    /** Any of those whose best move loses least; none if all moves are barred. */
    private int bestNode() {
        int leastLoss = Integer.MAX_VALUE;
        int ties = 0;
        for (int place = 0; place != conflicted; place++) {
            int node = members[place];
            if (minima[node] == NONE) {
                minima[node] = least(node * k);
            }
            int nodeLoss = minima[node] - (towards[node * k + labels[node]] - BARRED);
            ties = nodeLoss < leastLoss ? 0 : ties;
            leastLoss = Math.min(leastLoss, nodeLoss);
            tied[ties] = node;
            ties += nodeLoss == leastLoss ? 1 : 0;
        }
        int node = tied[below(ties)];
        return minima[node] < BARRED ? node : NONE;
    }

    private int least(int row) {
        int least = towards[row];
        for (int at = row + 1, end = row + k; at != end; at++) {
            least = Math.min(least, towards[at]);
        }
        return least;
    }

    private int bestPart(int node) {
        int part = below(k);
        while (towards[node * k + part] != minima[node]) {
            part = part + 1 == k ? 0 : part + 1;
        }
        return part;
    }

    private int below(int bound) {
        return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
    }

    private void move(int node, int to) {
        int from = labels[node];
        towards[node * k + to] += BARRED;
        loss += towards[node * k + to] - towards[node * k + from];
        int today = (int) (moves % CALENDAR);
        int end = (today + Math.min(CALENDAR - 1, 1 + below(10) + 6 * conflicted / 10)) % CALENDAR;
        banned[today] = node * k + from;
        nextEnding[today] = firstEnding[end];
        firstEnding[end] = today;
        labels[node] = to;
        minima[node] = NONE;
        enlist(node);
        int[] neighbours = graph.neighbours();
        for (int at = graph.starts()[node], last = graph.starts()[node + 1]; at != last; at++) {
            int other = neighbours[at];
            int left = towards[other * k + from] - weights[at];
            int entered = towards[other * k + to];
            towards[other * k + from] = left;
            towards[other * k + to] = entered + weights[at];
            minima[other] = Math.min(entered == minima[other] ? NONE : minima[other], left);
            // Its own part is barred, so only at this value can its conflicts have begun or ended.
            if (left == BARRED || entered == BARRED) {
                enlist(other);
            }
        }
    }

    /** Brings a node's membership up to date. */
    private void enlist(int node) {
        boolean conflicts = towards[node * k + labels[node]] > BARRED;
        if (conflicts && places[node] == NONE) {
            places[node] = conflicted;
            members[conflicted++] = node;
        } else if (!conflicts && places[node] != NONE) {
            int last = members[--conflicted];
            members[places[node]] = last;
            places[last] = places[node];
            places[node] = NONE;
        }
    }
}
