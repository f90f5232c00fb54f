package dev.roscut.transform;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.support.Draws;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The Lagrangian relaxation of the sizes. Left free, nodes that repel fill all parts alike. So where the limits are uneven, a
 * part charges for each unit of its load, or pays for it, and the charges become fields.
 */
public final class SizeMultipliers implements Reweighting {
    /** Limits within this share of the mean load are nearly kept without a charge. */
    private static final double EVEN_SHARE = 0.05;

    /** A multiplier is a whole number of quanta, and at most so many, which keeps its products exact. */
    private static final int MOST_QUANTA = 1 << 16;

    private static final int QUANTUM_BITS = 6;
    private static final int SWEEPS = 16;
    private static final int AVERAGED_SWEEPS = 4;

    /** Temperatures, in the usual size of a node's weights. */
    private static final double HOT = 0.5;

    private static final double COLD = 0.1;

    /** An excess of this share of all nodes, or of so many, raises a charge by the usual size of a node's weights. */
    private static final double STIFF_SHARE = 0.01;

    private static final double STIFF_NODES = 4;

    private final Sizes sizes;
    private final double quantum;

    /** Above zero for a part's upper limit, and below for its lower one. Empty if there are none. */
    private final long[] multipliers;

    private final Problem inner;
    private final double slack;

    /** @param free the problem with edges and fields only */
    SizeMultipliers(Problem problem, Problem free, Stop stop) {
        sizes = problem.sizes();
        double norm = suit(problem)
                ? IntStream.range(0, free.nodes()).mapToDouble(free::norm).sum() / free.nodes()
                : 0;
        double meanSize = Math.max(1, (double) sizes.total(free.nodes()) / Math.max(1, free.nodes()));
        quantum = Math.scalb(1.0, Math.getExponent(norm / meanSize) - QUANTUM_BITS);
        multipliers = norm == 0
                ? new long[0]
                : Arrays.stream(estimate(free, norm, meanSize, stop))
                        .mapToLong(
                                charge -> Math.round(Math.max(-MOST_QUANTA, Math.min(MOST_QUANTA, charge / quantum))))
                        .toArray();
        if (!exist()) {
            inner = free;
            slack = 0;
            return;
        }
        ProblemDraft draft = new ProblemDraft(free.nodes(), free.k(), 0);
        Fields fields = free.fields();
        for (int node = 0; node < free.nodes(); node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                draft.add(node, free.nodes() + fields.parts()[at], fields.weights()[at]);
            }
            for (int part = 0; part < multipliers.length; part++) {
                draft.add(node, free.nodes() + part, multipliers[part] * sizes.of(node) * quantum);
            }
        }
        inner = new Problem(free.graph(), free.k(), draft.finish().fields());
        slack = draft.lost();
    }

    /** Whether every part may hold about the mean load. */
    public static boolean areNeedless(Problem problem) {
        Sizes sizes = problem.sizes();
        double mean = (double) sizes.total(problem.nodes()) / problem.k();
        return IntStream.range(0, sizes.most().length)
                .allMatch(part -> Math.abs(sizes.excess(part, (int) mean)) <= EVEN_SHARE * mean + 1);
    }

    /** Nodes that attract would all share the cheapest part, at any charges. Each node gets a field for each part. */
    public static boolean suit(Problem problem) {
        return problem.nodes() > 0
                && problem.k() <= Traits.FEW_PARTS
                && !areNeedless(problem)
                && !Traits.of(problem).attracts();
    }

    boolean exist() {
        return Arrays.stream(multipliers).anyMatch(multiplier -> multiplier != 0);
    }

    /** What the multipliers add to a partition's cost, exactly. It is never above zero where the sizes are kept. */
    double charge(int[] labels) {
        int[] loads = multipliers.length == 0 ? new int[0] : sizes.loads(labels, multipliers.length);
        long quanta = 0;
        for (int part = 0; part < loads.length; part++) {
            quanta += multipliers[part]
                    * ((long) loads[part] - (multipliers[part] > 0 ? sizes.most() : sizes.least())[part]);
        }
        return quanta * quantum;
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public double slack() {
        return slack;
    }

    /** The method of multipliers, over one very short anneal. There are none if it is stopped. */
    private double[] estimate(Problem free, double norm, double meanSize, Stop stop) {
        int k = free.k();
        double stiffness = norm / (meanSize * meanSize * Math.max(STIFF_NODES, STIFF_SHARE * free.nodes()));
        int[] labels = free.randomLabels(new SplittableRandom(1));
        long random = 1;
        int[] loads = sizes.loads(labels, k);
        double[] charges = new double[k];
        double[] means = new double[k];
        Neighbourhood around = new Neighbourhood(k);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            if (stop.isDue()) {
                return new double[0];
            }
            double temperature = norm * (HOT + (COLD - HOT) * Math.min(1, (double) sweep / (SWEEPS - AVERAGED_SWEEPS)));
            for (int node = 0; node < labels.length; node++) {
                around.load(free, node, labels);
                int size = sizes.of(node);
                loads[labels[node]] -= size;
                double least = Double.POSITIVE_INFINITY;
                for (int part = 0; part < k; part++) {
                    random = Draws.next(random);
                    double cost = around.towards(part)
                            + size * augmented(part, charges[part], stiffness, loads[part] + size / 2.0)
                            - temperature * Draws.exponential(random);
                    labels[node] = cost < least ? part : labels[node];
                    least = Math.min(least, cost);
                }
                loads[labels[node]] += size;
            }
            for (int part = 0; part < k; part++) {
                charges[part] = augmented(part, charges[part], stiffness, loads[part]);
                means[part] += sweep < SWEEPS - AVERAGED_SWEEPS ? 0 : charges[part] / AVERAGED_SWEEPS;
            }
        }
        return means;
    }

    private double augmented(int part, double charge, double stiffness, double load) {
        return Math.max(0, charge + stiffness * (load - sizes.most()[part]))
                + Math.min(0, charge + stiffness * (load - sizes.least()[part]));
    }
}
