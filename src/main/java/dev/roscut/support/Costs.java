package dev.roscut.support;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;

/**
 * What each kind of work takes on a nominal core, in seconds. Without a time limit these stand in for the clock, so a
 * change here changes what a seed gives.
 */
public final class Costs {

    /** Table updates of branch and bound. */
    public static final double EXACT_UPDATES_PER_SECOND = 2e8;

    /** Work that goes over the whole graph, by its nanoseconds for each node and entry. */
    public enum Pass {
        CROSSOVER(3.5),
        ALIGNMENT(12),
        CONTRACTION(25),
        /** Reducing, or laying out the replicas and loading them. */
        SETUP(110),
        /** The rebuild that ends a reduction. */
        REBUILD(150),
        /** The least that is worth giving to a bound. */
        PROOF(120),
        /** The least that is worth calling a search. */
        SEARCH(600);

        private final double nanos;

        Pass(double nanos) {
            this.nanos = nanos;
        }

        public double over(Problem problem) {
            return over(problem.nodes(), problem.size());
        }

        public double over(Traits traits) {
            return over(traits.nodes(), traits.size());
        }

        private double over(int nodes, long size) {
            return 1e-9 * nanos * size * cacheFactor(nodes);
        }
    }

    private Costs() {}

    /** One sweep of all lanes over so many rows and padded entries. */
    public static double sweep(int rows, int entries, int k) {
        double perRow = k == 2 ? 5 : k == 3 ? 8.5 : 6.5;
        double perEntry = k == 2 ? 0.7 : k == 3 ? 0.85 : 1.3;
        return 1e-9 * (150 + perRow * rows + perEntry * entries) * cacheFactor(rows);
    }

    /** The search of one replica, in steps that each read or write about one sum. */
    public static double steps(int nodes, double steps) {
        return 1.5e-9 * steps * cacheFactor(nodes);
    }

    /** The steps of one move's update of a row of sums, in a graph of so many listed entries, and so many words in a row of its matrix. */
    public static int spreadSteps(int nodes, int entries, int words) {
        double matrixBytes = 4.0 * words * nodes;
        return (int)
                (13 + 0.7 * entries / Math.max(1, nodes) + words * (0.09 + 0.17 * matrixBytes / (matrixBytes + 8e6)));
    }

    /** Working out a partition's cost. */
    public static double scoring(Problem problem) {
        return 1e-9
                * (5.0 * problem.nodes()
                        + problem.entries()
                        + 5.0 * problem.rules().count()
                        + 3.0 * problem.rangeEntries())
                * cacheFactor(problem.nodes());
    }

    /** Setting every row's update for a stretch of sweeps. */
    public static double settingUpdates(int rows) {
        return 22e-9 * rows;
    }

    /** Turning so many replicas into partitions. */
    public static double readOut(int rows, int replicas) {
        return 1e-9 * rows * (10 + 2.0 * replicas);
    }

    /** What any inner problem costs, however small. */
    public static double innerProblem() {
        return 50e-6;
    }

    public static double tabuMove(int candidates, int degree) {
        return 1e-9 * (60 + 0.6 * candidates + 3.0 * degree);
    }

    /** One step on each of so many obstacles or inequalities, which have so many entries in all. */
    public static double packingPass(int count, int entries) {
        return 1e-9 * (100 + 12.0 * count + 1.5 * entries);
    }

    /** Looking at so many entries in a search for paths. */
    public static double pathSearch(long entries) {
        return 4e-9 * (entries + 5);
    }

    /** Moving every node's vector once. */
    public static double mixing(int nodes, int entries, int rank) {
        return 1e-9 * rank * (2.5 * nodes + 0.035 * entries) * cacheFactor(nodes);
    }

    public static double lanczos(long size, int steps) {
        return 1.2e-9 * size * steps;
    }

    /** Eliminating a node with a clique of this size, for an ordering. */
    public static double ordering(int clique) {
        return 6e-9 * (clique + 4) * (clique + 4);
    }

    /** A factorisation with a dense tail, and sparse columns whose squared lengths add up to so much. */
    public static double cholesky(int tail, double squares) {
        return 1e-9 * (0.02 * tail * tail * tail + 6.0 * tail * tail + 0.6 * squares);
    }

    /** Looking for violated inequalities among all pairs of so many nodes. */
    public static double separation(int nodes) {
        return 1e-9 * nodes * nodes * (40 + 0.3 * nodes);
    }

    /** Setting a branch up. */
    public static double branch(long size) {
        return 1e-9 * (20_000 + 100 * size);
    }

    /** A training step for one replica. A wide layer gathers whole rows, and a narrow one single values. */
    public static double trainingStep(long nodes, long entries, int k, int width, boolean wide) {
        double perFeature = wide ? 22.0 * nodes + 2.5 * entries : 14.0 * nodes + 4.5 * entries;
        return 1e-9 * (width * perFeature + k * (14.0 * nodes + 6.5 * entries));
    }

    /** A square matrix times so many columns. With few of those, reading the matrix takes the time. */
    public static double product(int order, int columns) {
        return 1e-9 * order * order * (0.3 + 0.025 * columns);
    }

    /** One step of a batch of the bifurcation. */
    public static double bifurcationStep(Traits problem, boolean dense, int replicas) {
        int values = replicas * (problem.k() == 2 ? 1 : problem.k());
        double sum = dense
                ? product(problem.nodes(), values)
                : 1e-9 * (150.0 * problem.nodes() + problem.entries() * (14 + 0.4 * values));
        return 3e-5 + sum + 1e-9 * problem.nodes() * values * (problem.k() == 2 ? 6 : 12);
    }

    /** What a training step costs before any data is touched. */
    public static double trainingOverhead() {
        return 2e-4;
    }

    /** Reading a graph's features and running the steering network. */
    public static double steering(Traits problem) {
        return 1e-3 + 1e-9 * (900.0 * problem.nodes() + 90.0 * problem.size()) * cacheFactor(problem.nodes());
    }

    /** Lifting, recomputing and writing a partition. */
    public static double answer(int nodes, int edges) {
        return 1e-9 * (400.0 * nodes + 20.0 * edges * cacheFactor(nodes));
    }

    /** How much dearer the same work is on a graph that has outgrown the processor's caches. */
    private static double cacheFactor(int nodes) {
        return 1 + 3.0 * nodes / (nodes + 300_000.0);
    }
}
