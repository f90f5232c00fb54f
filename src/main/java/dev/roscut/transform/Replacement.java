package dev.roscut.transform;

import dev.roscut.graph.Rounding;
import java.util.Arrays;

/**
 * The terms that stand in for a node, if its best move can be written as terms among its neighbours:
 *
 * <ul>
 *   <li>{@code DROP}: no neighbour, only one term, or fewer than k and all positive: the node gets the same anyway;
 *   <li>{@code FOLLOW}: one term as heavy as the others together, if it is negative or k = 2: it has its way;
 *   <li>{@code PATH}, {@code STAR}: two terms become an edge, and at k = 2 three become a triangle;
 *   <li>{@code LEAF}: one neighbour and some fields become fields on that neighbour.
 * </ul>
 *
 * <p>An end of {@code nodes + part} is a field. Scratch space for one thread.
 */
final class Replacement {
    enum Rule {
        NONE,
        DROP,
        FOLLOW,
        PATH,
        STAR,
        LEAF
    }

    /** A leaf hands its fields on, so more of them would make a long path quadratic. */
    private static final int MOST_LEAF_FIELDS = 32;

    private final int nodes;
    private final int k;

    int[] tails = new int[8];
    int[] heads = new int[8];
    double[] weights = new double[8];
    int size;
    /** What rounding has cost in working out the terms. */
    double lost;

    Replacement(int nodes, int k) {
        this.nodes = nodes;
        this.k = k;
    }

    Rule ruleFor(int[] ends, double[] around, int degree) {
        int neighbours = 0;
        boolean positive = true;
        for (int at = 0; at < degree; at++) {
            neighbours += ends[at] < nodes ? 1 : 0;
            positive &= around[at] >= 0;
        }
        if (degree <= 1 || neighbours == 0 || (positive && degree < k)) {
            return Rule.DROP;
        }
        int leader = heaviest(around, degree);
        if ((k == 2 || around[leader] < 0) && dominates(around, degree, leader)) {
            return Rule.FOLLOW;
        }
        if (degree == 2) {
            return Rule.PATH;
        }
        if (k == 2) {
            return degree == 3 ? Rule.STAR : Rule.NONE;
        }
        return neighbours == 1 && degree <= MOST_LEAF_FIELDS + 1 ? Rule.LEAF : Rule.NONE;
    }

    static int heaviest(double[] around, int degree) {
        int heaviest = 0;
        for (int at = 1; at < degree; at++) {
            heaviest = Math.abs(around[at]) > Math.abs(around[heaviest]) ? at : heaviest;
        }
        return heaviest;
    }

    /** Hands a node's terms to the neighbour that it is tied to. */
    void follow(int[] ends, double[] around, int degree, int leader) {
        clear();
        for (int at = 0; at < degree; at++) {
            if (at != leader) {
                add(ends[leader], ends[at], around[leader] < 0 ? around[at] : -around[at]);
            }
        }
    }

    /** For every rule but FOLLOW. */
    void replace(Rule rule, int[] ends, double[] around, int degree) {
        clear();
        switch (rule) {
            // What FOLLOW leaves of paths: k > 2, a heavier positive edge and a lighter negative one. The node joins
            // its friend unless the foe is there too.
            case PATH -> add(ends[0], ends[1], -Math.min(around[0], around[1]));
            case STAR -> star(ends, around);
            case LEAF -> leaf(ends, around, degree);
            default -> {}
        }
    }

    /** Allows for the rounding of the sum, so that a light edge beside two heavy ones still counts. */
    private static boolean dominates(double[] around, int degree, int leader) {
        double others = 0;
        double error = 0;
        for (int at = 0; at < degree && others <= Math.abs(around[leader]); at++) {
            double size = at == leader ? 0 : Math.abs(around[at]);
            error += Rounding.ofSum(others, size);
            others += size;
        }
        return Math.abs(around[leader]) - others >= 2 * error;
    }

    /** With its neighbours' spins s, the node gains |sum of w s| / 2. These are that function's pair coefficients. */
    private void star(int[] ends, double[] around) {
        for (int first = 0; first < 3; first++) {
            double a = around[first];
            double b = around[(first + 1) % 3];
            double excess = sum(sum(Math.abs(a), Math.abs(b)), -Math.abs(around[(first + 2) % 3]));
            // One edge may outweigh the others by less than a rounding, which the formula does not cover.
            lost += 2 * Math.max(0, -excess);
            add(ends[first], ends[(first + 1) % 3], (a > 0 == b > 0 ? -excess : excess) / 2);
        }
    }

    /** For each part that the neighbour may take, the least that the leaf leaves uncut, less that for an unnamed part. */
    private void leaf(int[] ends, double[] around, int degree) {
        int edge = 0;
        while (ends[edge] >= nodes) {
            edge++;
        }
        int unnamed = k - (degree - 1);
        double usual = unnamed == 0 ? 0 : Math.min(around[edge], leastField(around, degree, edge, edge, unnamed > 1));
        for (int at = 0; at < degree; at++) {
            if (at != edge) {
                double least =
                        Math.min(sum(around[at], around[edge]), leastField(around, degree, edge, at, unnamed > 0));
                add(ends[edge], ends[at], sum(least, -usual));
            }
        }
    }

    private static double leastField(double[] around, int degree, int edge, int skipped, boolean orNone) {
        double least = orNone ? 0 : Double.POSITIVE_INFINITY;
        for (int at = 0; at < degree; at++) {
            least = at == edge || at == skipped ? least : Math.min(least, around[at]);
        }
        return least;
    }

    private double sum(double a, double b) {
        lost += Rounding.ofSum(a, b);
        return a + b;
    }

    private void clear() {
        size = 0;
        lost = 0;
    }

    private void add(int u, int v, double weight) {
        if (Math.min(u, v) >= nodes) {
            return;
        }
        if (size == tails.length) {
            tails = Arrays.copyOf(tails, 2 * size);
            heads = Arrays.copyOf(heads, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        tails[size] = u;
        heads[size] = v;
        weights[size++] = weight;
    }
}
