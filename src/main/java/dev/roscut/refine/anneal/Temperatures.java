package dev.roscut.refine.anneal;

import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * The range to anneal over, read off a local optimum. Each node's barrier is the least that a losing move loses there.
 * The mean barrier melts the partition and the small ones freeze last, whatever k and the weights are.
 */
public record Temperatures(double hot, double cold) {
    private static final int MOST_PROBES = 20_000;
    private static final int MOST_PROBED_ENTRIES = 4_000_000;
    /** Over a wider ratio than this, the schedule bends from linear towards geometric. */
    private static final double LINEAR_RATIO = 10;

    public static Temperatures at(Problem problem, int[] localOptimum) {
        return usual(problem, barriers(problem, localOptimum));
    }

    /** The usual range, and one for the very lowest barriers. In a model of penalties, only those are ever worth crossing. */
    public static List<Temperatures> both(Problem problem, int[] localOptimum) {
        double[] barriers = barriers(problem, localOptimum);
        Temperatures usual = usual(problem, barriers);
        double low = barriers.length == 0 ? usual.hot : barriers[barriers.length / 200];
        return List.of(usual, new Temperatures(0.35 * low, 0.12 * low));
    }

    private static Temperatures usual(Problem problem, double[] barriers) {
        if (barriers.length == 0) {
            double weight = Math.max(problem.largestWeight(), Double.MIN_NORMAL * 100);
            return new Temperatures(weight / 2, weight / 10);
        }
        // A few heavy hubs would otherwise set the temperature for everybody.
        double ceiling = barriers[barriers.length - 1 - (barriers.length + 150) / 200];
        double mean = Arrays.stream(barriers)
                        .map(barrier -> Math.min(barrier, ceiling))
                        .sum()
                / barriers.length;
        // Measured. With more parts, each node has more ways to move, so it melts at a smaller share of its barrier.
        double hot = (problem.k() == 2 ? 0.35 : problem.k() <= 4 ? 0.3 : 0.25) * mean;
        return new Temperatures(
                hot, Math.min(hot / 2, (problem.k() == 2 ? 0.15 : 0.125) * barriers[barriers.length / 10]));
    }

    /** The temperature at a heat from 1, which is hot, down to 0, which is cold. */
    public double of(double heat) {
        double bend = StrictMath.log(LINEAR_RATIO) / StrictMath.log(hot / cold);
        if (bend >= 1) {
            return cold + heat * (hot - cold);
        }
        double power = bend * bend;
        double low = StrictMath.pow(cold / hot, power);
        return hot * StrictMath.pow(low + heat * (1 - low), 1 / power);
    }

    private static double[] barriers(Problem problem, int[] labels) {
        Neighbourhood around = new Neighbourhood(problem.k());
        int stride = 1 + (int) Math.max(problem.nodes() / MOST_PROBES, problem.entries() / MOST_PROBED_ENTRIES);
        double[] barriers = new double[problem.nodes() / stride + 1];
        int count = 0;
        for (int node = 0; node < problem.nodes(); node += stride) {
            around.load(problem, node, labels);
            double least = around.barrier(labels[node], 1e-12 * problem.strength(node));
            if (Double.isFinite(least)) {
                barriers[count++] = least;
            }
        }
        Arrays.sort(barriers, 0, count);
        return Arrays.copyOf(barriers, count);
    }
}
