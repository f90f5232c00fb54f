package dev.roscut.gnn.relax;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The paper's baseline: exponentiated gradient on the relaxation, until a step changes the loss by a part in 1e8. */
public final class MirrorDescent {
    private static final double TOLERANCE = 1e-8;

    private final Problem problem;
    private final int k;
    private final double[] shares;
    private final double[] gradient;

    public MirrorDescent(Problem problem, SplittableRandom random) {
        this.problem = problem;
        k = problem.k();
        shares = new double[problem.nodes() * k];
        gradient = new double[shares.length];
        for (int node = 0; node < problem.nodes(); node++) {
            for (int part = 0; part < k; part++) {
                shares[node * k + part] = 1 - random.nextDouble();
            }
            normalise(node);
        }
    }

    /**
     * Ends at the tolerance, after {@code mostSteps}, or once the meter passes {@code seconds}. {@code enough} hears
     * the expected cost.
     */
    public Relaxed run(int mostSteps, double seconds, Meter meter, DoublePredicate enough) {
        double leastUncut = Probabilities.leastUncut(problem);
        double scale = IntStream.range(0, problem.nodes())
                        .mapToDouble(problem::strength)
                        .sum()
                / 2;
        double previous = Double.POSITIVE_INFINITY;
        int steps = 0;
        for (; steps < mostSteps && meter.seconds() < seconds && !meter.isDue(); steps++) {
            double uncut = computeGradient();
            if (enough.test(uncut - leastUncut) || Math.abs(previous - uncut) <= TOLERANCE * scale) {
                break;
            }
            previous = uncut;
            for (int node = 0; node < problem.nodes(); node++) {
                step(node);
            }
        }
        return new Relaxed(List.of(new Probabilities(k, shares)), steps);
    }

    private double computeGradient() {
        Arrays.fill(gradient, 0);
        problem.graph().forEachEdge((u, v, weight) -> {
            for (int part = 0; part < k; part++) {
                gradient[u * k + part] += weight * shares[v * k + part];
                gradient[v * k + part] += weight * shares[u * k + part];
            }
        });
        double twice = 0;
        for (int at = 0; at < shares.length; at++) {
            twice += shares[at] * gradient[at];
        }
        Fields fields = problem.fields();
        for (int node = 0; node < problem.nodes(); node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                gradient[node * k + fields.parts()[at]] += fields.weights()[at];
                twice += 2 * fields.weights()[at] * shares[node * k + fields.parts()[at]];
            }
        }
        return twice / 2;
    }

    /** A rate of one over the node's absolute weight bounds the curvature, so that all may step at once. */
    private void step(int node) {
        double strength = problem.strength(node);
        for (int at = node * k; strength > 0 && at < (node + 1) * k; at++) {
            shares[at] *= StrictMath.exp(-gradient[at] / strength);
        }
        normalise(node);
    }

    private void normalise(int node) {
        double sum = 0;
        for (int at = node * k; at < (node + 1) * k; at++) {
            sum += shares[at];
        }
        for (int at = node * k; at < (node + 1) * k; at++) {
            shares[at] /= sum;
        }
    }
}
