package dev.roscut.refine.anneal;

import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import java.util.Arrays;

/**
 * What a sample of nodes lose by their least losing move, at a local optimum. Every temperature is read off these, whatever k and
 * the weights are. There is at least one.
 *
 * @param probes how many nodes were asked, with those that have no losing move
 * @param minority the share of the nodes that are not in the largest part
 */
public record Barriers(double[] sorted, int probes, double minority) {
    public static final int MOST_PROBES = 20_000;

    private static final int MOST_PROBED_ENTRIES = 4_000_000;

    /** {@code fallback} stands in if no barrier is finite. */
    public static Barriers of(double[] probed, double fallback, int[] labels, int k) {
        double[] sorted =
                Arrays.stream(probed).filter(Double::isFinite).sorted().toArray();
        double largest = Arrays.stream(Sizes.ANY.loads(labels, k)).max().orElse(0);
        return new Barriers(
                sorted.length > 0 ? sorted : new double[] {fallback},
                Math.max(1, probed.length),
                Math.max(1, labels.length - largest) / Math.max(1, labels.length));
    }

    /** Of single moves, on the exact weights. */
    public static Barriers at(Problem problem, int[] localOptimum) {
        Neighbourhood around = new Neighbourhood(problem.k());
        int stride = 1 + (int) Math.max(problem.nodes() / MOST_PROBES, problem.entries() / MOST_PROBED_ENTRIES);
        double[] probed = new double[(problem.nodes() + stride - 1) / stride];
        for (int probe = 0, node = 0; probe < probed.length; probe++, node += stride) {
            around.load(problem, node, localOptimum);
            probed[probe] = around.barrier(localOptimum[node], 1e-12 * problem.strength(node));
        }
        return of(probed, Math.max(problem.largestWeight(), Double.MIN_NORMAL * 100), localOptimum, problem.k());
    }

    public double quantile(double share) {
        return sorted[(int) (share * sorted.length)];
    }

    /** A few heavy hubs would set the temperature for everybody, so they count as the next below them. */
    public double mean() {
        double ceiling = sorted[sorted.length - 1 - (sorted.length + 150) / 200];
        return Arrays.stream(sorted).map(barrier -> Math.min(barrier, ceiling)).sum() / sorted.length;
    }

    /** The temperature at which a sweep crosses so many barriers for each node of the minority, or half of all if that is fewer. */
    public double crossedAt(double crossings) {
        double wanted = Math.min(crossings * minority * probes, sorted.length / 2.0);
        double low = sorted[0] / 64;
        double high = 2 * sorted[sorted.length - 1];
        while (high > 1.05 * low) {
            double middle = Math.sqrt(low * high);
            if (Arrays.stream(sorted)
                            .map(barrier -> StrictMath.exp(-barrier / middle))
                            .sum()
                    < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
