package dev.roscut.refine.strategy;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.merge.Alignment;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * For near-colourings of dense graphs, where tabu search alone sticks: two parents give each other whole parts, and a
 * short tabu search mends each child (Moalic and Gondran's HEAD, 2018).
 *
 * <p>The length of those searches acts as a temperature. Short ones let the parents become one, and long ones keep them
 * strangers. So it is steered to make their likeness rise evenly over the time that there is.
 */
final class HybridEvolution {
    /** Larger parts are far apart in the graph, and no better for being kept whole. */
    private static final int MOST_NODES_PER_PART = 100;

    private static final int FEWEST_GENERATIONS = 600;
    private static final int FIRST_MOVES_PER_NODE = 2;
    private static final int FEWEST_MOVES = 100;
    private static final double LENGTH_STEP = 1.04;
    private static final double FIRST_LIKENESS = 0.38;
    private static final double LAST_LIKENESS = 0.65;

    /** Above this the parents are one, and no length parts them again. */
    private static final double SAME = 0.9;

    /** After each cycle, the best of the one before it replaces a parent. */
    private static final int GENERATIONS_PER_CYCLE = 10;

    private static final int UNASSIGNED = -1;

    private final Problem problem;
    private final SplittableRandom random;
    private final Meter meter;
    private final TabuSearch mender;

    HybridEvolution(Problem problem, SplittableRandom random, Meter meter) {
        this.problem = problem;
        this.random = random;
        this.meter = meter;
        mender = new TabuSearch(problem, random);
    }

    /** The shortest run that is worth starting; infinite where the parts are too large. */
    static double fewestSeconds(Problem problem) {
        if (problem.nodes() > (long) MOST_NODES_PER_PART * problem.k()) {
            return Double.POSITIVE_INFINITY;
        }
        double move = Costs.tabuMove(problem.nodes() / 16 * problem.k(), (int) (problem.entries() / problem.nodes()));
        return 2.0 * FEWEST_GENERATIONS * FIRST_MOVES_PER_NODE * problem.nodes() * move;
    }

    /** Starts from random parents, and returns the best child. */
    Solution run(double seconds, Consumer<Solution> onImprovement) {
        double start = meter.seconds();
        double moves = FIRST_MOVES_PER_NODE * problem.nodes();
        Solution first = stranger();
        Solution second = stranger();
        Solution elder = stranger();
        Solution elite = stranger();
        Solution best = elite;
        for (int generation = 1; best.cost() > 0 && meter.seconds() < start + seconds && !meter.isDue(); generation++) {
            Solution daughter = child(first, second, (long) moves, start + seconds);
            second = child(second, first, (long) moves, start + seconds);
            first = daughter;
            elite = first.orBetter(second).orBetter(elite);
            if (elite.cost() < best.cost()) {
                best = elite;
                onImprovement.accept(best);
            }
            if (likeness(first, second) > SAME) {
                second = stranger();
            }
            double wanted = FIRST_LIKENESS + (LAST_LIKENESS - FIRST_LIKENESS) * (meter.seconds() - start) / seconds;
            moves = likeness(first, second) > wanted
                    ? moves * LENGTH_STEP
                    : Math.max(FEWEST_MOVES, moves / LENGTH_STEP);
            if (generation % GENERATIONS_PER_CYCLE == 0) {
                first = elder;
                elder = elite;
                elite = stranger();
            }
        }
        return best;
    }

    private Solution stranger() {
        return problem.score(problem.randomLabels(random));
    }

    private Solution child(Solution mother, Solution father, long moves, double until) {
        meter.charge(Costs.scoring(problem));
        return mender.run(cross(mother.labels(), father.labels()), moves, until, meter);
    }

    /** The parents take turns to give what is left of their largest part. It keeps its name where it can, for the fields. */
    private int[] cross(int[] mother, int[] father) {
        int k = problem.k();
        int[] child = new int[mother.length];
        Arrays.fill(child, UNASSIGNED);
        BitSet named = new BitSet();
        for (int turn = 0; turn < k; turn++) {
            int[] giver = turn % 2 == 0 ? mother : father;
            int given = largestPartLeft(giver, child);
            int name = named.get(given) ? named.nextClearBit(0) : given;
            named.set(name);
            for (int node = 0; node < child.length; node++) {
                child[node] = child[node] == UNASSIGNED && giver[node] == given ? name : child[node];
            }
        }
        Arrays.setAll(child, node -> child[node] == UNASSIGNED ? random.nextInt(k) : child[node]);
        return child;
    }

    private int largestPartLeft(int[] giver, int[] child) {
        int[] sizes = new int[problem.k()];
        for (int node = 0; node < child.length; node++) {
            sizes[giver[node]] += child[node] == UNASSIGNED ? 1 : 0;
        }
        int first = random.nextInt(sizes.length);
        int largest = first;
        for (int step = 1; step < sizes.length; step++) {
            int part = (first + step) % sizes.length;
            largest = sizes[part] > sizes[largest] ? part : largest;
        }
        return largest;
    }

    /** The share of the nodes that they put in the same part, once the names are matched. */
    private double likeness(Solution one, Solution other) {
        int[] matched = Alignment.whole(problem, one.labels(), other.labels());
        return IntStream.range(0, matched.length)
                        .filter(node -> matched[node] == one.labels()[node])
                        .count()
                / (double) matched.length;
    }
}
