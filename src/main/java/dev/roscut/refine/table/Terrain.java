package dev.roscut.refine.table;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.FixedRule;
import dev.roscut.refine.anneal.Rules;
import dev.roscut.refine.anneal.Setting;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A problem prepared for one replica at a time, with the ways of annealing that may suit it. Threads may share it. */
public final class Terrain {
    /** With more parts than this many times the mean degree, a table would be mostly zeros. */
    private static final double PARTS_PER_DEGREE = 2;

    private static final int MOST_LANE_NODES = 2_000_000;
    private static final int MOST_LANE_PARTS = 12;
    private static final int MOST_FIRST_PARTS = 16;
    private static final int MOST_NODES_WITH_OWN_RULES = 1_000_000;
    private static final int MOST_QUENCHING_SWEEPS = 30;

    /** Fitted on generated graphs, for the time that a sweep takes here, which grows with its moves. */
    private static final float[] DENSE_RULE = {-1.25f, -1.1f, -0.5f, 0.45f, 0.82f, 2.8f, 0.5f, 0.63f, 0.15f, 0.57f};

    private static final float[] SPARSE_RULE = {-0.07f, -0.11f, -0.05f, 0.55f, 0.32f, 1.8f, 1.8f, 0.46f, 0.25f, 0.88f};
    private static final float[] PARTS_RULE = {-0.2f, 0.3f, 0, 0.14f, 0.04f, 1.5f, 0.5f, -0.05f, -0.07f, 0.77f};
    private static final float[] METROPOLIS = {0, 0, 0, 0, 0, 0, 0, 0, 0, 1};

    /** A way to anneal. */
    record Style(Rules rules, Temperatures temperatures) {}

    final Links links;
    final Sizes sizes;
    private final int[] localOptimum;
    /** A partition's cost on the links' scale is this less what a replica has gained. */
    private final double ceiling;
    /** The likeliest first. */
    private final List<Style> styles;

    /** Reads the temperatures off a descent from a random partition, which takes no notice of the sizes. */
    public Terrain(Problem problem, Sizes sizes, SplittableRandom random, Stop stop) {
        this.sizes = sizes;
        links = new Links(problem, Links.isDense(problem) && !roams(problem));
        Replica replica = newReplica(Sizes.ANY);
        replica.load(randomLabels(random), 0);
        NodeRules frozen = new NodeRules(forAll(METROPOLIS));
        frozen.freeze();
        long before = Long.MIN_VALUE;
        for (int sweep = 0;
                sweep < MOST_QUENCHING_SWEEPS && replica.gained() > before && (sweep == 0 || !stop.isDue());
                sweep++) {
            before = replica.gained();
            replica.sweep(frozen, random.nextLong());
        }
        localOptimum = replica.labels;
        ceiling = problem.cost(localOptimum) * links.scale + replica.gained();
        styles = styles(problem, Temperatures.both(problem, localOptimum));
    }

    /** Whether one replica with tables does more for this problem than lanes of them would. */
    public static boolean suits(Problem problem) {
        double degree = 2.0 * problem.graph().edges() / problem.nodes();
        double crowded = problem.k() > 2 ? 400 : problem.fields().entries() > 0 ? 0 : 150;
        return problem.nodes() > MOST_LANE_NODES
                || problem.k() > MOST_LANE_PARTS
                || (Links.isDense(problem) && degree > crowded)
                || hasPenalties(problem);
    }

    /** In a QUBO of penalties most fields nearly match all of their node's edges. It needs the coldest style, which the lanes lack. */
    private static boolean hasPenalties(Problem problem) {
        return problem.k() == 2
                && problem.fields().entries() > 0
                && 2
                                * IntStream.range(0, problem.nodes())
                                        .filter(node -> problem.fields().strength(node)
                                                > 0.7 * problem.graph().strength(node))
                                        .count()
                        > problem.nodes();
    }

    /** An estimate of the memory that it takes with so many replicas. */
    public static double bytes(Problem problem, Sizes sizes, int replicas) {
        double nodes = problem.nodes();
        double shared = Links.isDense(problem) ? 2 * nodes * nodes : 4.0 * problem.entries();
        double rules = nodes > MOST_NODES_WITH_OWN_RULES ? 0 : 100 * nodes;
        int rows = roams(problem) ? 0 : sizes.areLimited() ? problem.k() : Math.min(problem.k(), 4 * MOST_FIRST_PARTS);
        return shared + rules + replicas * (4 * nodes * (9 + rows) + rules / 2);
    }

    public Problem problem() {
        return links.problem;
    }

    public Sizes sizes() {
        return sizes;
    }

    public int[] localOptimum() {
        return localOptimum;
    }

    public boolean isDense() {
        return links.hasMatrix();
    }

    public int styles() {
        return styles.size();
    }

    /** Where no weight is rounded, that takes no pass over the graph. */
    Solution score(int[] labels, long gained, Meter meter) {
        if (links.exact) {
            return new Solution(labels, (ceiling - gained) / links.scale);
        }
        meter.charge(Costs.scoring(problem()));
        return problem().score(labels);
    }

    Style style(int index) {
        return styles.get(index);
    }

    Replica newReplica(Sizes limits) {
        if (problem().k() == 2) {
            return new SpinReplica(links, limits);
        }
        return roams(problem()) ? new NeighbourReplica(links, limits) : new TableReplica(links, limits);
    }

    /** A table starts with few parts, and opens more only as they pay. */
    int[] randomLabels(SplittableRandom random) {
        Problem problem = problem();
        int needed = sizes.areLimited() ? 1 + problem.nodes() / Math.max(1, sizes.most()[0]) : 0;
        int parts = roams(problem) || !sizes.areSpare()
                ? problem.k()
                : Math.min(problem.k(), Math.max(MOST_FIRST_PARTS, needed));
        return Problem.of(problem.graph(), parts).randomLabels(random);
    }

    private static boolean roams(Problem problem) {
        return problem.k() > Math.max(MOST_FIRST_PARTS, PARTS_PER_DEGREE * problem.entries() / problem.nodes())
                && !Links.isDense(problem);
    }

    private List<Style> styles(Problem problem, List<Temperatures> ranges) {
        Temperatures usual = ranges.get(0);
        Style tuned = new Style(withHubs(problem, problem.k() == 2 ? SPARSE_RULE : PARTS_RULE), usual);
        Style cold = new Style(forAll(METROPOLIS), ranges.get(1));
        if (problem.k() > 2) {
            return List.of(tuned, new Style(withHubs(problem, FixedRule.constants(problem.k())), usual), cold);
        }
        Style calm = new Style(forAll(DENSE_RULE), usual);
        return links.hasMatrix() ? List.of(calm, tuned, cold) : List.of(tuned, calm, cold);
    }

    private static Rules withHubs(Problem problem, float[] settings) {
        boolean pays = problem.nodes() <= MOST_NODES_WITH_OWN_RULES
                && IntStream.range(0, problem.nodes()).anyMatch(node -> FixedRule.hubOctaves(problem, node) > 1.5);
        return pays ? new Rules(FixedRule.withHubs(problem, settings), new float[Setting.COUNT]) : forAll(settings);
    }

    private static Rules forAll(float[] settings) {
        return new Rules(settings, new float[Setting.COUNT]);
    }
}
