package dev.roscut.engine.plan;

import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.RelaxingNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.lanes.LaneAnnealer;
import dev.roscut.transform.SizeMultipliers;
import java.util.stream.IntStream;

/** The memory that each part of a solve takes, in bytes. {@code FootprintTest} holds these estimates against real use. */
public final class Footprint {
    private static final double BYTES_PER_FIELD = 60;

    private Footprint() {}

    /** The graph, its rules, their reduced copies, and the result. */
    public static double input(int nodes, int edges, int rules) {
        return 70.0 * nodes + 110.0 * edges + 300.0 * rules;
    }

    /** A rule with a pinned node makes a set of parts, and a narrow set is folded into fields. */
    public static double setsOfParts(Problem problem) {
        Rules rules = problem.rules();
        int[] pins = problem.constraints().pins();
        long fromPins = IntStream.range(0, pins.length > 0 ? rules.count() : 0)
                .filter(rules::isPair)
                .mapToLong(rule -> (long) rules.distances()[rule] * (problem.k() + 1)
                        + Math.max(pins[rules.nodes()[rule]], pins[rules.targets()[rule]]))
                .distinct()
                .count();
        long fields = IntStream.range(0, rules.count())
                .mapToLong(rule -> rules.width(rule, problem.k()))
                .filter(width -> width > 1 && width <= Traits.FEW_PARTS)
                .sum();
        return BYTES_PER_FIELD * fields + fromPins * (double) problem.k() / Byte.SIZE;
    }

    /** The charges for uneven sizes are a field from each node to each part. */
    public static double sizeCharges(Problem problem) {
        return SizeMultipliers.suit(problem) ? BYTES_PER_FIELD * problem.nodes() * problem.k() : 0;
    }

    /** A further answer's labels and key, and its ids in a result. */
    public static double answer(int nodes) {
        return 40.0 * nodes;
    }

    public static double lanes(Traits problem, int chains) {
        double nodes = problem.nodes();
        double block = (problem.k() == 3 ? 5.0 : 3.0) * Short.BYTES * LaneAnnealer.REPLICAS * nodes;
        double furtherBlocks = nodes > LaneAnnealer.MOST_NODES_IN_BLOCKS ? 0 : (LaneAnnealer.MOST_BLOCKS - 1) * block;
        double chain = 380 * nodes + block + 32.0 * problem.entries() + furtherBlocks;
        return 86 * nodes + 8.0 * problem.entries() + chains * (chain + tabuSearch(problem));
    }

    public static double table(Traits problem, int chains) {
        double nodes = problem.nodes();
        double ownRules = nodes > FixedUpdate.MOST_NODES_WITH_OWN_SETTINGS ? 0 : 116 * nodes;
        int rows = problem.hasMorePartsThanNeighbours() ? 0 : Math.min(problem.k(), 4 * Traits.FEW_PARTS);
        return wholeWeights(problem)
                + ownRules
                + chains * (4 * nodes * (9 + rows) + ownRules / 2 + tabuSearch(problem));
    }

    /** Each chain also holds the coarser levels of the problem. */
    public static double constrained(Traits problem, int chains) {
        double nodes = problem.nodes();
        double replica = 4 * nodes * (23 + (problem.keepsGainsInTable() ? problem.k() : 0))
                + 16.0 * problem.rules()
                + 60.0 * problem.k()
                + 50.0 * problem.ranges();
        double shared = 4.0 * problem.entries()
                + (problem.isDense() ? 4 * nodes * nodes : 0)
                + 48 * nodes
                + (problem.suitsKempeChains() ? 100.0 : 44.0) * problem.rules();
        return shared + chains * (2 * replica + shared + 20.0 * problem.entries() + 30.0 * problem.rules());
    }

    public static double groups(int nodes, long entries, int chains) {
        return 32.0 * entries + 200.0 * nodes * (1 + chains);
    }

    /** For taking a model's penalties out of its weights. */
    public static double inequalities(int nodes, long entries) {
        return 200.0 * entries + 1000.0 * nodes;
    }

    public static double network(RelaxingNetwork network, Traits problem, int replicas) {
        return network.bytes(problem, replicas);
    }

    public static double steering(Traits problem) {
        return Networks.STEERING.bytes(problem);
    }

    /** A pacing network, if one is given, runs first. */
    public static double bifurcation(Bifurcation bifurcation, Traits problem) {
        return Math.max(Networks.PACING.bytes(problem), bifurcation.bytes(problem));
    }

    public static double mirrorDescent(Traits problem) {
        return 16.0 * problem.nodes() * problem.k();
    }

    /** Beside a factorisation and open branches, which take what they are given. */
    public static double bound(Traits problem) {
        return 300.0 * problem.nodes() + 200.0 * (problem.entries() + anchorEntries(problem)) + 4e6;
    }

    /** The bound makes a node of each part that a field names, and joins all of those. */
    static double anchorEntries(Traits problem) {
        return (double) problem.fieldParts() * problem.fieldParts();
    }

    private static double wholeWeights(Traits problem) {
        return problem.isDense() ? 2.0 * problem.nodes() * problem.nodes() : 4.0 * problem.entries();
    }

    private static double tabuSearch(Traits problem) {
        return problem.suitsTabuSearch() ? 4.0 * ((double) problem.nodes() * problem.k() + problem.entries()) : 0;
    }
}
