package dev.roscut.bound;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Range;
import dev.roscut.graph.Rules;
import dev.roscut.support.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Proves the optimum of a small problem by Russian doll search (Verfaillie, Lemaitre and Schiex, 1996): it solves ever
 * longer tails of the node order, and each tail's optimum bounds the searches that follow. It minimises the uncut weight
 * in whole numbers, so that no sum rounds. The tails leave the fields and rules out, which keeps them symmetric in the
 * parts. A hard rule weighs more than all other terms together.
 */
final class BranchAndBound {
    private static final int WORK_PER_CHECK = 1 << 22;
    /** All weights together come to at most 2 to this power. */
    private static final int BITS = 61;
    /** Rounding to whole numbers may lose this share of the lightest weight. */
    static final double NOTICEABLE = 0x1p-12;

    /** Whoever decides which partitions count, and keeps them. */
    interface Leaves {
        /** Puts one more node into a part, if it may go there. */
        boolean enter(int node, int part);

        void leave(int node, int part);

        /** Returns the uncut weight that further partitions must be below. */
        long reach(int[] labels, long uncut);

        /** Whether a whole partition counts. */
        boolean admits(int[] labels);
    }

    /** A rule between a place and a later one. */
    private record Tie(int later, int distance, long weight) {}

    private final Stop stop;
    private final Problem problem;
    private final int nodes;
    private final int k;
    private final int[] order;
    /** The weights between places in the order, dense. */
    private final long[][] weights;

    private final long[] fields;

    /** By the earlier place. */
    private final List<List<Tie>> ties = new ArrayList<>();

    /** For each depth, every later place's weight towards each part among the places already labelled. */
    private final long[][] towards;

    private final long[] tailOptima;
    private final int[] labels;
    private final int[] best;
    private final FixedPoint scale;
    private double slack;
    private long bestUncut;
    private long workLeft;
    private long uncheckedWork;
    /** Where the longest tail with a proven optimum starts. */
    private int solvedFrom;

    BranchAndBound(Problem problem, long work, Stop stop) {
        this.stop = stop;
        this.problem = problem;
        nodes = problem.nodes();
        k = problem.k();
        Rules rules = problem.rules();
        int bits = BITS - (Integer.SIZE - Integer.numberOfLeadingZeros(rules.count()));
        scale = FixedPoint.holding(problem.totalStrength(), bits);
        order = mostConnectedFirst(problem);
        int[] places = new int[nodes];
        for (int place = 0; place < nodes; place++) {
            places[order[place]] = place;
            ties.add(new ArrayList<>());
        }
        weights = new long[nodes][nodes];
        fields = new long[nodes * k];
        problem.forEachTerm((u, v, weight) -> {
            if (v < nodes) {
                weights[places[u]][places[v]] = whole(weight);
                weights[places[v]][places[u]] = weights[places[u]][places[v]];
            } else {
                fields[places[u] * k + v - nodes] = whole(weight);
            }
        });
        for (int rule = 0; rule < rules.count(); rule++) {
            addRule(rule, places, rules.isHard(rule) ? 1L << bits : whole(rules.penalties()[rule]));
        }
        double stakes = problem.ranges().stream().mapToDouble(Range::stake).sum();
        slack += stakes > 0 ? scale.real(1) + 4 * Math.ulp(stakes) : 0;
        towards = new long[nodes + 1][nodes * k];
        tailOptima = new long[nodes + 1];
        labels = new int[nodes];
        best = new int[nodes];
        workLeft = work;
        solvedFrom = nodes;
    }

    long workLeft() {
        return workLeft;
    }

    /** The most by which rounding the weights has moved any partition's cost. */
    double slack() {
        return slack;
    }

    /** A bound on every partition's cost: what the longest solved tail costs on its own. */
    double leastCost() {
        long cost = tailOptima[solvedFrom];
        for (int place = solvedFrom; place < nodes; place++) {
            for (int later = place + 1; later < nodes; later++) {
                cost -= Math.min(0, weights[place][later]);
            }
        }
        return Math.max(0, scale.realBelow(cost) - 2 * slack);
    }

    /** The optimal labels; nothing if the work ran out first, or the weights span more than the sums can hold. */
    Optional<int[]> solve() {
        boolean hasFields = problem.fields().entries() > 0;
        if (!solveTails(hasFields ? 1 : 0)) {
            return Optional.empty();
        }
        if (hasFields) {
            bestUncut = Long.MAX_VALUE;
            towards[0] = fields;
            branch(0, 0, k);
        }
        return workLeft < 0 ? Optional.empty() : Optional.of(byNode(best));
    }

    /**
     * Hands over the known partition if the leaves admit it, and then every one that the leaves still want. Returns
     * whether it got to the end.
     */
    boolean enumerate(Leaves leaves, int[] known) {
        if (!solveTails(1)) {
            return false;
        }
        bestUncut = leaves.admits(known) ? reach(leaves, known, uncut(Problem.select(known, order))) : Long.MAX_VALUE;
        towards[0] = fields;
        branch(0, 0, leaves);
        return workLeft >= 0;
    }

    /** Only a whole partition pays for its soft ranges. That is never less than nothing, so the bounds on the way hold. */
    private long reach(Leaves leaves, int[] byNode, long uncut) {
        return leaves.reach(byNode, uncut + scale.nearest(problem.constraints().rangePenalty(byNode)));
    }

    private void addRule(int rule, int[] places, long weight) {
        Rules rules = problem.rules();
        int place = places[rules.nodes()[rule]];
        if (rules.isPair(rule)) {
            int other = places[rules.targets()[rule]];
            ties.get(Math.min(place, other)).add(new Tie(Math.max(place, other), rules.distances()[rule], weight));
            return;
        }
        for (int part = 0; part < k; part++) {
            fields[place * k + part] += rules.set(rule).get(part) ? 0 : weight;
        }
    }

    private long uncut(int[] byPlace) {
        long uncut = 0;
        for (int place = 0; place < nodes; place++) {
            uncut += fields[place * k + byPlace[place]];
            for (int other = 0; other < place; other++) {
                uncut += byPlace[place] == byPlace[other] ? weights[place][other] : 0;
            }
            for (Tie tie : ties.get(place)) {
                uncut += problem.rules().breaks(tie.distance, byPlace[place], byPlace[tie.later]) ? tie.weight : 0;
            }
        }
        return uncut;
    }

    private boolean solveTails(int from) {
        if (slack > NOTICEABLE * problem.smallestWeight()) {
            return false;
        }
        for (int first = nodes - 1; first >= from && workLeft >= 0; first--) {
            bestUncut = extendBest(first);
            Arrays.fill(towards[first], 0);
            branch(first, 0, 0);
            tailOptima[first] = bestUncut;
            solvedFrom = workLeft < 0 ? solvedFrom : first;
        }
        return workLeft >= 0;
    }

    private int[] byNode(int[] byPlace) {
        int[] byNode = new int[nodes];
        for (int place = 0; place < nodes; place++) {
            byNode[order[place]] = byPlace[place];
        }
        return byNode;
    }

    private long whole(double weight) {
        long whole = scale.nearest(weight);
        slack += scale.error(weight, whole);
        return whole;
    }

    /** Adds a place to the best labels of the tail after it, and returns their uncut weight. */
    private long extendBest(int first) {
        long[] uncut = new long[k];
        for (int place = first + 1; place < nodes; place++) {
            uncut[best[place]] += weights[first][place];
        }
        best[first] = 0;
        for (int part = 1; part < k; part++) {
            best[first] = uncut[part] < uncut[best[first]] ? part : best[first];
        }
        return tailOptima[first + 1] + uncut[best[first]];
    }

    private void branch(int place, long uncut, int partsUsed) {
        if (place == nodes) {
            bestUncut = uncut;
            System.arraycopy(labels, 0, best, 0, nodes);
            return;
        }
        int choices = Math.min(k, partsUsed + 1);
        int likeliest = likeliest(place, choices);
        for (int tried = 0; tried < choices && workLeft >= 0; tried++) {
            int part = tried == 0 ? likeliest : tried == likeliest ? 0 : tried;
            long reached = uncut + towards[place][place * k + part];
            if (reached + assign(place, part, List.of()) < bestUncut) {
                branch(place + 1, reached, Math.max(partsUsed, part + 1));
            }
        }
    }

    private void branch(int place, long uncut, Leaves leaves) {
        if (place == nodes) {
            spend(100L * nodes + 4 * problem.rangeEntries());
            bestUncut = reach(leaves, byNode(labels), uncut);
            return;
        }
        int likeliest = likeliest(place, k);
        for (int tried = 0; tried < k && workLeft >= 0; tried++) {
            int part = tried == 0 ? likeliest : tried == likeliest ? 0 : tried;
            if (leaves.enter(order[place], part)) {
                long reached = uncut + towards[place][place * k + part];
                if (reached + assign(place, part, ties.get(place)) < bestUncut) {
                    branch(place + 1, reached, leaves);
                }
                leaves.leave(order[place], part);
            }
        }
    }

    private void spend(long work) {
        workLeft -= work;
        uncheckedWork += work;
        if (uncheckedWork >= WORK_PER_CHECK) {
            uncheckedWork = 0;
            workLeft = stop.isDue() ? -1 : workLeft;
        }
    }

    private int likeliest(int place, int choices) {

        long[] here = towards[place];
        int likeliest = 0;
        for (int part = 1; part < choices; part++) {
            likeliest = here[place * k + part] < here[place * k + likeliest] ? part : likeliest;
        }
        return likeliest;
    }

    /** Labels a place. Returns a bound on what the later places leave uncut. */
    private long assign(int place, int part, List<Tie> heeded) {
        spend((long) (nodes - place + 4 + 2 * heeded.size()) * k);
        labels[place] = part;
        long[] next = towards[place + 1];
        long bound = tailOptima[place + 1];
        System.arraycopy(towards[place], place * k, next, place * k, (nodes - place) * k);
        for (int at = 0; at < heeded.size(); at++) {
            Tie tie = heeded.get(at);
            for (int other = 0; other < k; other++) {
                next[tie.later * k + other] += problem.rules().breaks(tie.distance, part, other) ? tie.weight : 0;
            }
        }
        for (int later = place + 1; later < nodes; later++) {
            next[later * k + part] += weights[place][later];
            long least = next[later * k];
            for (int other = 1; other < k; other++) {
                least = Math.min(least, next[later * k + other]);
            }
            bound += least;
        }
        return bound;
    }

    private static int[] mostConnectedFirst(Problem problem) {
        Adjacency graph = problem.graph();
        double[] pull = new double[problem.nodes()];
        Arrays.setAll(pull, node -> graph.strength(node) / 8 + problem.fields().strength(node));
        int[] order = new int[pull.length];
        for (int place = 0; place < order.length; place++) {
            int next = 0;
            for (int node = 0; node < pull.length; node++) {
                next = pull[node] > pull[next] ? node : next;
            }
            order[place] = next;
            pull[next] = Double.NEGATIVE_INFINITY;
            for (int at = graph.starts()[next]; at < graph.starts()[next + 1]; at++) {
                pull[graph.neighbours()[at]] += Math.abs(graph.weights()[at]);
            }
        }
        return order;
    }
}
