package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Coefficients;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.UpdateSettings;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each node's {@link Coefficients}: a fixed update, whose constants were fitted on generated graphs, and a pacing network's
 * corrections if a checkpoint is given. None is shipped, since it gains too little.
 */
public final class NodePacing {
    /**
     * For each {@link UpdateSettings#kind}: the first and last coupling, in octaves over the inverse of a node's norm; the
     * first and last pull; and the momentum.
     */
    private static final double[][] FIXED = {
        {-1.45, -1.45, 0.85, 0.1, 1}, {-1.15, -1.1, 0.6, 0.1, 1}, {-1.05, -1, 0.55, 0.05, 1}
    };

    /** What one unit of the network's output is worth in each, so that all are about as sensitive. */
    private static final double[] REACH = {1.5, 1.5, 0.6, 0.4, 0.25};

    /** The network's corrections are for a thousand steps, and drift with each tenfold up to these. */
    private static final double FEWEST_STEPS = 100;

    private static final double MOST_STEPS = 3000;

    /** A node's norm counts as at least this share of the typical one. */
    private static final double LEAST_NORM = 1e-4;

    private final double[] fixed;
    private final double[] norms;
    private final double unit;
    private final Resonance resonance;
    private final Problem problem;

    public NodePacing(Problem problem) {
        this.problem = problem;
        fixed = FIXED[UpdateSettings.kind(problem.k())];

        // A field does not move, so however strong it is, it cannot make a node swing.
        Problem edges = Problem.of(problem.graph(), problem.k());
        double[] own =
                IntStream.range(0, problem.nodes()).mapToDouble(edges::norm).toArray();
        double squares = Arrays.stream(own).map(norm -> norm * norm).average().orElse(0);
        unit = squares > 0 ? Math.sqrt(squares) : 1;
        norms = Arrays.stream(own)
                .map(norm -> Math.max(norm, LEAST_NORM * unit))
                .toArray();
        resonance = Resonance.of(problem.graph(), norms, unit);
    }

    /** For a run of so many steps. Without weights, the fixed update's. */
    public Coefficients coefficients(
            Map<String, float[]> weights, Optional<Probabilities> relaxed, boolean cuda, double steps) {
        if (weights.isEmpty() || !takesCorrections()) {
            return coefficients(uncorrected(), steps);
        }
        try (SteeringNetwork.Reading reading = read(relaxed, cuda)) {
            return coefficients(reading.run(weights), steps);
        }
    }

    /** Under a strong resonance they are unsafe. */
    boolean takesCorrections() {
        return !resonance.isStrong();
    }

    SteeringNetwork.Reading read(Optional<Probabilities> relaxed, boolean cuda) {
        return Networks.PACING.read(
                problem, Features.of(problem, unit, resonance, relaxed), UpdateSettings.kind(problem.k()), cuda);
    }

    SteeringNetwork.Corrections uncorrected() {
        return new SteeringNetwork.Corrections(new float[fixed.length * norms.length], new float[fixed.length]);
    }

    static double decades(double steps) {
        return StrictMath.log10(Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, steps))) - 3;
    }

    Coefficients coefficients(SteeringNetwork.Corrections corrections, double steps) {
        double decades = decades(steps);
        double safe = Math.min(1, Resonance.TOLERATED / resonance.eigenvalue());

        float[][] values = new float[fixed.length][norms.length];
        for (int setting = 0; setting < fixed.length; setting++) {
            for (int node = 0; node < norms.length; node++) {
                double correction = corrections.settings()[setting * norms.length + node]
                        + decades * corrections.drift()[setting];
                double value = fixed[setting] + REACH[setting] * Math.max(-2, Math.min(2, correction));
                values[setting][node] =
                        (float) (setting < 2 ? safe * StrictMath.pow(2, value) * unit / norms[node] : value);
            }
        }
        return new Coefficients(unit, resonance.swing(), values[0], values[1], values[2], values[3], values[4]);
    }
}
