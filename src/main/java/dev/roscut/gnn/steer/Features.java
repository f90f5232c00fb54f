package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.refine.lanes.LaneAnnealer;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * What the steering network is told about each node. No feature changes when the weights are scaled or the nodes are
 * renumbered. They come from a node's own edges, from a few quenched replicas, from the relaxed solution where there
 * is one, and from the whole graph.
 */
final class Features {
    /** The rows of the network's input. */
    enum Feature {
        ONE(true),
        PARTS(true),
        MEAN_DEGREE(true),
        TEMPERATURE_RANGE(true),
        HAS_RELAXED(true),
        DEGREE(false),
        HUB(false),
        NORM(false),
        HEAVIEST_SHARE(false),
        SIGN_BALANCE(false),
        FIELD_SHARE(false),
        /** What leaving its part would cost the node, in the quenched replicas. */
        QUENCHED_HOLD(false),
        /** How often that is next to nothing. */
        QUENCHED_LOOSENESS(false),
        /** How far the replicas agree on which of its edges are cut. */
        QUENCHED_AGREEMENT(false),
        RELAXED_CONFIDENCE(false),
        RELAXED_HOLD(false);

        /** Whether it is the same for all nodes. */
        final boolean global;

        Feature(boolean global) {
            this.global = global;
        }
    }

    private static final int QUENCH_SWEEPS = 12;
    private static final int QUENCHED_REPLICAS = 12;
    /** Of a node's norm. */
    private static final double LOOSE = 0.2;

    private static final double WIDEST = 4;

    private final Problem problem;
    private final double[] norms;
    private final float[] values;

    private Features(Problem problem) {
        this.problem = problem;
        norms = new double[problem.nodes()];
        Arrays.setAll(norms, node -> Math.max(Double.MIN_NORMAL, problem.norm(node)));
        values = new float[SteeringNetwork.FEATURES * problem.nodes()];
    }

    /** Returns {@code [features, nodes]}. */
    static float[] of(LaneProblem laneProblem, Optional<Probabilities> relaxed, SplittableRandom random) {
        Features features = new Features(laneProblem.problem());
        Temperatures temperatures = laneProblem.temperatures();
        features.readEdges(2 * temperatures.hot());
        features.fill(Feature.TEMPERATURE_RANGE, 0.5 * StrictMath.log(temperatures.hot() / temperatures.cold() / 6));
        // Always by the hard update, so that a new fit of the soft one does not change what a checkpoint sees.
        LaneAnnealer annealer = new LaneAnnealer(laneProblem.with(FixedUpdate.HARD.of(laneProblem.problem())), random);
        features.readQuench(annealer.run(
                List.of(),
                LaneAnnealer.Schedule.plain(0.7, annealer.secondsFor(QUENCH_SWEEPS)),
                QUENCHED_REPLICAS,
                Meter.ofWork(Stop.NEVER)));
        relaxed.ifPresent(features::readRelaxed);
        return features.values;
    }

    /** For the pacing network, which runs where no annealer does. It has the resonance in the rows of what one would tell. */
    static float[] of(Problem problem, double typicalNorm, Resonance resonance, Optional<Probabilities> relaxed) {
        Features features = new Features(problem);
        features.readEdges(typicalNorm);
        features.fill(Feature.TEMPERATURE_RANGE, 2 * StrictMath.log(resonance.eigenvalue() / 2.5));
        for (int node = 0; node < problem.nodes(); node++) {
            features.put(
                    Feature.QUENCHED_HOLD,
                    node,
                    StrictMath.log(0.3 + Math.abs(resonance.amplitudes()[node])));
        }
        relaxed.ifPresent(features::readRelaxed);
        return features.values;
    }

    private void readEdges(double typicalNorm) {
        Adjacency graph = problem.graph();
        double meanDegree = Math.max(1, (double) problem.entries() / problem.nodes());
        fill(Feature.ONE, 1);
        fill(Feature.PARTS, Math.min(2, StrictMath.log(problem.k() / 2.0)) - 0.5);
        fill(Feature.MEAN_DEGREE, StrictMath.log(Math.min(200, meanDegree) / 10));

        for (int node = 0; node < problem.nodes(); node++) {
            double heaviest = 0;
            double sum = 0;
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                heaviest = Math.max(heaviest, Math.abs(graph.weights()[at]));
                sum += graph.weights()[at];
            }
            double strength = Math.max(Double.MIN_NORMAL, problem.strength(node));
            put(Feature.DEGREE, node, StrictMath.log(Math.max(1, problem.degree(node)) / meanDegree));
            put(Feature.HUB, node, FixedUpdate.hubOctaves(problem, node));
            put(Feature.NORM, node, 1.5 * StrictMath.log(norms[node] / typicalNorm));
            put(Feature.HEAVIEST_SHARE, node, 3 * (heaviest / norms[node] - 0.5));
            put(Feature.SIGN_BALANCE, node, sum / strength);
            put(Feature.FIELD_SHARE, node, 2 * problem.fields().strength(node) / strength);
        }
    }

    private void readQuench(List<int[]> replicas) {
        Adjacency graph = problem.graph();
        int[][] labels = replicas.toArray(int[][]::new);
        Neighbourhood around = new Neighbourhood(problem.k());
        int[] together = new int[0];
        for (int node = 0; node < problem.nodes(); node++) {
            int first = graph.starts()[node];
            together = graph.degree(node) > together.length ? new int[2 * graph.degree(node)] : together;
            Arrays.fill(together, 0, graph.degree(node), 0);
            double hold = 0;
            int loose = 0;
            for (int[] replica : labels) {
                around.load(problem, node, replica);
                double loss = around.barrier(replica[node], Double.NEGATIVE_INFINITY) / norms[node];
                hold += loss;
                loose += loss < LOOSE ? 1 : 0;
                for (int place = 0; place < graph.degree(node); place++) {
                    together[place] += replica[graph.neighbours()[first + place]] == replica[node] ? 1 : 0;
                }
            }
            double agreement = 0;
            for (int place = 0; place < graph.degree(node); place++) {
                double lean = 2.0 * together[place] / labels.length - 1;
                agreement += Math.abs(graph.weights()[first + place]) * lean * lean;
            }
            put(Feature.QUENCHED_HOLD, node, 2 * StrictMath.log(0.3 + Math.max(0, hold) / labels.length) - 0.5);
            put(Feature.QUENCHED_LOOSENESS, node, 4.0 * loose / labels.length - 0.5);
            put(
                    Feature.QUENCHED_AGREEMENT,
                    node,
                    4 * (agreement / Math.max(Double.MIN_NORMAL, graph.strength(node)) - 0.4));
        }
    }

    private void readRelaxed(Probabilities relaxed) {
        int k = problem.k();
        double[] uncut = new double[k];
        fill(Feature.HAS_RELAXED, 0.5);
        for (int node = 0; node < problem.nodes(); node++) {
            double squares = 0;
            for (int part = 0; part < k; part++) {
                squares += relaxed.values()[node * k + part] * relaxed.values()[node * k + part];
            }
            relaxed.towards(problem, node, uncut);
            Arrays.sort(uncut);
            put(Feature.RELAXED_CONFIDENCE, node, 2 * (k * squares - 1) / (k - 1) - 1);
            put(Feature.RELAXED_HOLD, node, Math.min(3, (uncut[1] - uncut[0]) / norms[node]) - 0.8);
        }
    }

    private void fill(Feature feature, double value) {
        for (int node = 0; node < problem.nodes(); node++) {
            put(feature, node, value);
        }
    }

    private void put(Feature feature, int node, double value) {
        values[feature.ordinal() * problem.nodes() + node] =
                (float) (value > -WIDEST ? Math.min(WIDEST, value) : -WIDEST);
    }
}
