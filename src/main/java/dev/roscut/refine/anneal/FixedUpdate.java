package dev.roscut.refine.anneal;

import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An update without a network: constants for all nodes, but that hubs run hotter, since they would freeze long before their
 * neighbours have settled. The constants were fitted on the steering network's training graphs. Each table has a row for
 * each {@link UpdateSettings#kind}, in which the settings that are left out are zero.
 */
public final class FixedUpdate {
    public static final int MOST_NODES_WITH_OWN_SETTINGS = 1_000_000;

    /** For hard states. The steering network's outputs are corrections to this update, so its numbers never change. */
    public static final FixedUpdate HARD = new FixedUpdate(
            new float[][] {
                {-0.08f, -0.35f, -0.08f, 0.47f, 0.45f, 1.41f, 1.51f, 0.45f, 0.15f, 0.98f},
                {0.73f, 1.21f, -0.26f, 0.65f, 0.65f, 1.01f, 1.05f, 0.28f, 0.33f, 0.50f},
                {0.63f, -0.12f, 0.01f, 0.21f, 0.31f, 1.92f, 1.95f, 0.23f, 0.02f, 0.56f}
            },
            new float[][] {
                {-0.08f, -0.02f, 0.05f, -0.10f, -0.05f, 0.05f, -0.46f, 0.00f, 0.07f, -0.04f},
                {-0.30f, -0.06f, 0.09f, -0.10f, 0.00f, -0.18f, -0.30f, 0.00f, 0.07f, -0.01f},
                {0.04f, -0.05f, 0.01f, 0.00f, 0.05f, -0.22f, -0.44f, -0.03f, -0.03f, 0.04f}
            },
            new float[][] {{1.08f, 0.41f}, {0.73f, 0.11f}, {0.49f, 0.22f}});

    /** For the lanes, with soft states. It is all that {@code anneal} has, and {@code ros} starts with it. */
    public static final FixedUpdate SOFT = new FixedUpdate(
            new float[][] {
                {-0.37f, -0.53f, -0.28f, 0.27f, 0.40f, 1.45f, 2.56f, 0.03f, 0.16f, 1.24f, 1.41f, 1.33f, -0.30f, 0.18f},
                {0.44f, 0.32f, -0.26f, 0.53f, 0.82f, 1.56f, 1.62f, 0.35f, 0.07f, 1.07f, 0.93f, 1.19f, 0.40f, 0.15f},
                {0.63f, -0.12f, 0.01f, 0.21f, 0.31f, 1.92f, 1.95f, 0.23f, 0.02f, 0.56f}
            },
            new float[][] {
                {
                    -0.06f, -0.22f, -0.19f, 0.03f, -0.43f, -0.30f, -0.40f, -0.24f, -0.19f, -0.38f, -0.12f, -0.34f,
                    -0.38f, -0.02f
                },
                {
                    -0.23f, -0.13f, -0.04f, -0.29f, -0.47f, -0.15f, -0.33f, -0.12f, -0.07f, -0.22f, -0.22f, -0.71f,
                    -0.47f, -0.10f
                },
                {0.04f, -0.05f, 0.01f, 0.00f, 0.05f, -0.22f, -0.44f, -0.03f, -0.03f, 0.04f}
            },
            new float[][] {{0.82f, 0.37f}, {0.98f, 0.06f}, {0.49f, 0.22f}});

    private final float[][] settings;
    private final float[][] drift;
    private final float[][] hubHeat;

    private FixedUpdate(float[][] settings, float[][] drift, float[][] hubHeat) {
        this.settings = settings;
        this.drift = drift;
        this.hubHeat = hubHeat;
    }

    public UpdateSettings of(Problem problem) {
        return new UpdateSettings(withHubs(problem, constants(problem.k())), drift(problem.k()));
    }

    public float[] constants(int k) {
        return Arrays.copyOf(settings[UpdateSettings.kind(k)], Setting.COUNT);
    }

    public float[] drift(int k) {
        return Arrays.copyOf(drift[UpdateSettings.kind(k)], Setting.COUNT);
    }

    /** What each octave of degree above the mean adds to each setting. */
    public float[] hubHeat(int k) {
        return Arrays.copyOf(hubHeat[UpdateSettings.kind(k)], Setting.COUNT);
    }

    /** For one replica: an update for each node only where hubs need one, and no drift. */
    public static UpdateSettings forOneReplica(Problem problem, float[] constants) {
        boolean pays = problem.nodes() <= MOST_NODES_WITH_OWN_SETTINGS
                && IntStream.range(0, problem.nodes()).anyMatch(node -> hubOctaves(problem, node) > 1.5);
        return pays ? UpdateSettings.withoutDrift(HARD.withHubs(problem, constants)) : UpdateSettings.shared(constants);
    }

    public static float hubOctaves(Problem problem, int node) {
        double excess = (double) problem.degree(node) * problem.nodes() / problem.entries();
        return excess > 1 ? (float) (StrictMath.log(excess) / StrictMath.log(2)) : 0;
    }

    /** The constants for every node, with the hubs' extra heat. */
    private float[] withHubs(Problem problem, float[] constants) {
        int nodes = problem.nodes();
        float[] heat = hubHeat(problem.k());
        float[] all = new float[Setting.COUNT * nodes];
        for (int setting = 0; setting < constants.length; setting++) {
            Arrays.fill(all, setting * nodes, (setting + 1) * nodes, constants[setting]);
        }
        for (int node = 0; node < nodes; node++) {
            float octaves = hubOctaves(problem, node);
            all[Setting.HOT.ordinal() * nodes + node] += heat[Setting.HOT.ordinal()] * octaves;
            all[Setting.COLD.ordinal() * nodes + node] += heat[Setting.COLD.ordinal()] * octaves;
        }
        return all;
    }
}
