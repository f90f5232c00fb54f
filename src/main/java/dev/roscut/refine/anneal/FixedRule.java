package dev.roscut.refine.anneal;

import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rule without a network: constants for all nodes, but that hubs run hotter, since they would freeze long before
 * their neighbours have settled. It is all that {@code anneal} has, and {@code ros} starts with it. The constants were
 * fitted on the steering network's training graphs. Each table has a row for each {@link AcceptanceRules#kind}.
 */
public final class FixedRule {
    public static final int MOST_NODES_WITH_OWN_RULES = 1_000_000;

    private static final float[][] SETTINGS = {
        {-0.08f, -0.35f, -0.08f, 0.47f, 0.45f, 1.41f, 1.51f, 0.45f, 0.15f, 0.98f},
        {0.73f, 1.21f, -0.26f, 0.65f, 0.65f, 1.01f, 1.05f, 0.28f, 0.33f, 0.50f},
        {0.63f, -0.12f, 0.01f, 0.21f, 0.31f, 1.92f, 1.95f, 0.23f, 0.02f, 0.56f}
    };
    private static final float[][] DRIFT = {
        {-0.08f, -0.02f, 0.05f, -0.10f, -0.05f, 0.05f, -0.46f, 0.00f, 0.07f, -0.04f},
        {-0.30f, -0.06f, 0.09f, -0.10f, 0.00f, -0.18f, -0.30f, 0.00f, 0.07f, -0.01f},
        {0.04f, -0.05f, 0.01f, 0.00f, 0.05f, -0.22f, -0.44f, -0.03f, -0.03f, 0.04f}
    };
    /** Octaves of heat for each octave of degree above the mean, at the hot end and at the cold. */
    private static final float[][] HUB_HEAT = {{1.08f, 0.41f}, {0.73f, 0.11f}, {0.49f, 0.22f}};

    private FixedRule() {}

    public static AcceptanceRules of(Problem problem) {
        return new AcceptanceRules(withHubs(problem, constants(problem.k())), DRIFT[AcceptanceRules.kind(problem.k())]);
    }

    public static float[] constants(int k) {
        return SETTINGS[AcceptanceRules.kind(k)];
    }

    /** For one replica: a rule for each node only where hubs need one, and no drift. */
    public static AcceptanceRules sparingly(Problem problem, float[] constants) {
        boolean pays = problem.nodes() <= MOST_NODES_WITH_OWN_RULES
                && IntStream.range(0, problem.nodes()).anyMatch(node -> hubOctaves(problem, node) > 1.5);
        return AcceptanceRules.withoutDrift(pays ? withHubs(problem, constants) : constants);
    }

    /** The constants for every node, with the hubs' extra heat. */
    public static float[] withHubs(Problem problem, float[] constants) {
        int nodes = problem.nodes();
        int kind = AcceptanceRules.kind(problem.k());
        float[] settings = new float[Setting.COUNT * nodes];
        for (int setting = 0; setting < Setting.COUNT; setting++) {
            Arrays.fill(settings, setting * nodes, (setting + 1) * nodes, constants[setting]);
        }
        for (int node = 0; node < nodes; node++) {
            float octaves = hubOctaves(problem, node);
            settings[Setting.HOT.ordinal() * nodes + node] += HUB_HEAT[kind][0] * octaves;
            settings[Setting.COLD.ordinal() * nodes + node] += HUB_HEAT[kind][1] * octaves;
        }
        return settings;
    }

    public static float hubOctaves(Problem problem, int node) {
        double excess = (double) problem.degree(node) * problem.nodes() / problem.entries();
        return excess > 1 ? (float) (StrictMath.log(excess) / StrictMath.log(2)) : 0;
    }
}
