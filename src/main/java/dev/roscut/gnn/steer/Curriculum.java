package dev.roscut.gnn.steer;

import dev.roscut.generate.Generator;
import dev.roscut.generate.Shapes;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.transform.Pinning;
import java.util.List;
import java.util.SplittableRandom;

/** The generated problems that the shipped steering network learns from: many families, weights, sizes and k. */
public final class Curriculum {
    private static final int[] PARTS = {2, 3, 2, 3, 2, 4, 2, 3, 2, 8, 2, 3, 5, 2, 3, 4, 3, 12, 2};
    private static final Generator.Weights[] WEIGHTS = {
        Generator.Weights.UNIT,
        Generator.Weights.UNIT,
        Generator.Weights.UNIT,
        Generator.Weights.SIGNED,
        Generator.Weights.SIGNED,
        Generator.Weights.SIGNED,
        Generator.Weights.GAUSSIAN,
        Generator.Weights.GAUSSIAN,
        Generator.Weights.PERTURBED,
        Generator.Weights.WIDE
    };
    private static final int FAMILIES = 12;
    /** So that the densest graph still fits its nodes, whatever k is. */
    private static final int MOST_LEAST_DEGREE = 100;

    private static final double SMALL = 0.3;

    private Curriculum() {}

    /** The problem at a place in an endless list. With no {@code ks}, k goes from 2 to 12. */
    public static Problem problem(int index, List<Integer> ks, long seed) {
        return problem(index, ks, seed, 1);
    }

    /** For the pacing network: smaller, since its steps are dearer, and every fourth with the fields that a pinned node leaves. */
    public static Problem smallProblem(int index, List<Integer> ks, long seed) {
        Problem problem = problem(index, ks, seed, SMALL);
        int[] pins = Problem.noPins(problem.nodes());
        pins[pins.length - 1] = 0;
        return (index + index / FAMILIES) % 4 == 0
                ? Pinning.proven(problem, pins, 0).inner()
                : problem;
    }

    private static Problem problem(int index, List<Integer> ks, long seed, double scale) {
        SplittableRandom random = new SplittableRandom(seed * 1_000_003 + index);
        int k = ks.isEmpty() ? PARTS[index % PARTS.length] : ks.get(index / FAMILIES % ks.size());
        Generator.Weights weights = WEIGHTS[random.nextInt(WEIGHTS.length)];
        Generator plain = new Generator(weights, random.nextLong());
        Shapes shapes = new Shapes(weights, random.nextLong());
        // Positive weights on too few edges would make a colouring, which leaves nothing to learn.
        boolean positive = weights == Generator.Weights.UNIT || weights == Generator.Weights.PERTURBED;
        double least = positive ? Math.max(4, Math.min(MOST_LEAST_DEGREE, 2.4 * k * StrictMath.log(k))) : 4;
        int degree = (int) between(least, Math.max(30, 2 * least), random);
        int nodes = Math.max(
                2 * degree, (int) (scale * between(1000, 3000, random) / Math.max(1, Math.sqrt(degree / 12.0))));
        int side = (int) Math.sqrt(nodes);
        int denseNodes = (int) (700 * Math.sqrt(scale));
        int cube = (int) StrictMath.cbrt(nodes) | 1;
        Adjacency graph = switch (index % FAMILIES) {
            case 0, 6 -> plain.random(nodes, nodes * degree / 2);
            case 1 -> shapes.preferential(nodes, (degree + 1) / 2, random.nextDouble());
            case 2, 8 -> shapes.planar(nodes, Math.max(2, degree / 8));
            case 3 -> positive ? plain.regular(nodes & ~1, degree) : plain.torus(side, side);
            case 4 -> shapes.geometric(nodes, Math.max(7, degree));
            case 5 -> shapes.clustered(nodes, nodes * degree / 2, random.nextInt(2, 8) * degree);
            case 7 -> positive ? plain.random(nodes, (int) (nodes * least / 2)) : plain.torus(cube, cube, cube);
            case 9 -> plain.qubo(nodes, nodes * degree / 2);
            case 10 -> plain.random(denseNodes, denseNodes / 2 * (int) between(Math.max(30, least), 200, random));
            default -> plain.random(2 * nodes, (int) (nodes * (least + random.nextDouble(0, 3))));
        };
        return Problem.of(graph, k);
    }

    /** Evenly on a logarithmic scale. */
    static double between(double least, double most, SplittableRandom random) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }
}
