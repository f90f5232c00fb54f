package dev.roscut.refine.table;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.List;
import java.util.SplittableRandom;

/** A problem prepared for one replica at a time, with the ways of annealing that may suit it. Threads may share it. */
public final class TableProblem {

    private static final int MOST_QUENCHING_SWEEPS = 30;

    /** Fitted on generated graphs, for the time that a sweep takes here, which grows with its moves. */
    private static final float[] DENSE_RULE = {-1.25f, -1.1f, -0.5f, 0.45f, 0.82f, 2.8f, 0.5f, 0.63f, 0.15f, 0.57f};

    private static final float[] SPARSE_RULE = {-0.07f, -0.11f, -0.05f, 0.55f, 0.32f, 1.8f, 1.8f, 0.46f, 0.25f, 0.88f};
    private static final float[] PARTS_RULE = {-0.2f, 0.3f, 0, 0.14f, 0.04f, 1.5f, 0.5f, -0.05f, -0.07f, 0.77f};
    private static final float[] METROPOLIS = {0, 0, 0, 0, 0, 0, 0, 0, 0, 1};

    /** A way to anneal. */
    record Style(UpdateSettings rules, Temperatures temperatures) {}

    final IntWeights weights;
    private final Traits traits;
    private final int[] localOptimum;
    /** A partition's cost on the weights' scale is this less what a replica has gained. */
    private final double ceiling;
    /** The likeliest first. */
    private final List<Style> styles;

    /** Reads the temperatures off a descent from a random partition. */
    public TableProblem(Problem problem, SplittableRandom random, Stop stop) {
        traits = Traits.of(problem);
        weights = new IntWeights(problem, traits.isDense(), 0);
        Replica replica = newReplica();
        replica.load(randomLabels(random));
        NodeUpdates frozen = new NodeUpdates(UpdateSettings.shared(METROPOLIS));
        frozen.freeze();
        long before = Long.MIN_VALUE;
        for (int sweep = 0;
                sweep < MOST_QUENCHING_SWEEPS && replica.gained() > before && (sweep == 0 || !stop.isDue());
                sweep++) {
            before = replica.gained();
            replica.sweep(frozen, random.nextLong());
        }
        localOptimum = replica.labels;
        ceiling = weights.scale.scaled(problem.cost(localOptimum)) + replica.gained();
        styles = styles(problem, Temperatures.both(problem, localOptimum));
    }

    public Problem problem() {
        return weights.problem;
    }

    public int[] localOptimum() {
        return localOptimum;
    }

    public boolean isPenalised() {
        return traits.penalised();
    }

    int styles() {
        return styles.size();
    }

    /** Where no weight is rounded, that takes no pass over the graph. */
    Solution score(int[] labels, long gained, Meter meter) {
        if (weights.exact) {
            return new Solution(labels, 0, weights.scale.real(ceiling - gained));
        }
        meter.charge(Costs.scoring(problem()));
        return problem().score(labels);
    }

    Style style(int index) {
        return styles.get(index);
    }

    Replica newReplica() {
        if (problem().k() == 2) {
            return new SpinReplica(weights);
        }
        return traits.hasMorePartsThanNeighbours() ? new NeighbourReplica(weights) : new TableReplica(weights);
    }

    /** A table starts with few parts, and opens more only as they pay. */
    int[] randomLabels(SplittableRandom random) {
        int k = problem().k();
        return Problem.of(problem().graph(), traits.hasMorePartsThanNeighbours() ? k : Math.min(k, Traits.FEW_PARTS))
                .randomLabels(random);
    }

    private List<Style> styles(Problem problem, List<Temperatures> ranges) {
        Temperatures usual = ranges.get(0);
        Style tuned = new Style(FixedUpdate.forOneReplica(problem, problem.k() == 2 ? SPARSE_RULE : PARTS_RULE), usual);
        Style cold = new Style(UpdateSettings.shared(METROPOLIS), ranges.get(1));
        if (problem.k() > 2) {
            return List.of(
                    tuned,
                    new Style(FixedUpdate.forOneReplica(problem, FixedUpdate.HARD.constants(problem.k())), usual),
                    cold);
        }
        Style calm = new Style(UpdateSettings.shared(DENSE_RULE), usual);
        return weights.hasMatrix() ? List.of(calm, tuned, cold) : List.of(tuned, calm, cold);
    }
}
