package dev.roscut.bound.sdp;

import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Ordering;
import dev.roscut.bound.core.Relaxation;
import dev.roscut.graph.Adjacency;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite bound on the graph's own edges, for random and dense graphs of any size whose factorisation fits.
 * Above two parts it also holds that no edge's ends are less than not together, by lowering that edge's weight: any
 * lower weight gives a bound, since it can only make an uncut edge cheaper.
 */
public final class SparseRelaxation implements Relaxation {
    private static final int RANK = 2 * Combiner.LANES;
    private static final float MOMENTUM = 0.7f;
    private static final int FIRST_SWEEPS = 30;
    private static final int LANCZOS_STEPS = 100;
    private static final double STIFFNESS = 0.12;
    private static final double RATE = 0.2;
    private static final int SETTLING_SWEEPS = 15;
    /** It verifies once a shift would give away no more than this share of the gap. */
    private static final double CONVERGED = 0.006;

    private static final int MOST_SWEEPS = 1000;

    private final Core core;
    private final double mostBytes;
    private final double unit;
    private final Vectors vectors;
    /** By edge, in units of the mean weight. */
    private final double[] given;

    private final double[] lowered;
    private @Nullable Cholesky cholesky;
    private long bound;
    private double promise = Double.POSITIVE_INFINITY;
    private int sweeps;
    private int nextLook = FIRST_SWEEPS;
    private double lastPromise = Double.NEGATIVE_INFINITY;

    public SparseRelaxation(Core core, double mostBytes) {
        this.core = core;
        this.mostBytes = mostBytes;
        unit = core.meanWeight();
        bound = core.roundUp(core.offset);
        vectors = new Vectors(core.starts, core.neighbours, RANK, Vectors.random(core.nodes, RANK));
        given = Arrays.stream(core.weights).mapToDouble(weight -> weight / unit).toArray();
        lowered = IntStream.range(0, given.length)
                .mapToDouble(edge -> core.weights[edge] == Core.FIRM ? 1 : given[edge])
                .toArray();
        load(lowered);
    }

    @Override
    public Core core() {
        return core;
    }

    @Override
    public long bound() {
        return bound;
    }

    @Override
    public double promise() {
        return promise;
    }

    @Override
    public boolean tighten(long goal, Meter meter, double until, double last) {
        double sweepSeconds = Costs.mixing(core.nodes, core.neighbours.length, RANK) * (core.k > 2 ? 3 : 1);
        double lookSeconds =
                (core.k > 2 ? 7 : 2) * sweepSeconds + Costs.lanczos(core.nodes + 2L * core.edges(), LANCZOS_STEPS);
        while (meter.seconds() < until && !meter.isDue()) {
            if (core.k > 2 && sweeps >= FIRST_SWEEPS / 3) {
                lower();
            }
            vectors.mix(MOMENTUM);
            meter.charge(sweepSeconds);
            boolean hurried = cholesky != null && meter.seconds() + 2 * lookSeconds + 1.5 * cholesky.seconds() > last;
            if (++sweeps < nextLook && !hurried) {
                continue;
            }
            nextLook = sweeps + sweeps / 2;
            Dual dual = settled(meter);
            promise = core.k == 2 ? dual.at(0) : dual.at(0) + 4 * Math.abs(dual.at(0) - lastPromise);
            if (cholesky == null) {
                // The caller may find that another bound is better, before any time goes into ordering.
                if (sweeps == FIRST_SWEEPS) {
                    lastPromise = dual.at(0);
                    return true;
                }
                cholesky = order(meter, last);
            }
            if (meter.seconds() + lookSeconds + cholesky.seconds() > last
                    || 8.0 * cholesky.tail() * cholesky.tail() > mostBytes) {
                return false;
            }
            double shift = dual.likelyShift(LANCZOS_STEPS);
            meter.charge(lookSeconds);
            double doubt = dual.at(0) - dual.at(shift) + Math.abs(dual.at(0) - lastPromise);
            lastPromise = dual.at(0);
            if (hurried
                    || sweeps > MOST_SWEEPS
                    || doubt < CONVERGED * (goal - dual.at(0))
                    || dual.at(shift) > core.enoughFor(goal)) {
                // There may be no time for a second try, so the first takes what margin it can have for nothing.
                double safe =
                        Math.max(shift * 1.2, dual.shiftFor((long) (dual.at(0) - CONVERGED * (goal - dual.at(0)))));
                bound = Math.max(
                        bound,
                        dual.proveFrom(dual.at(shift) > core.enoughFor(goal) ? shift : safe, cholesky, meter, last));
                return false;
            }
        }
        return true;
    }

    /** Sparse columns pay until a clique holds about a ninth of what is left. */
    private Cholesky order(Meter meter, double last) {
        if (2.0 * core.edges() > core.nodes * (core.nodes / 9.0)) {
            return Cholesky.dense(core.nodes);
        }
        return Cholesky.along(new Ordering(core, node -> false, false, (clique, left) -> {
            meter.charge(Costs.ordering(clique));
            return 9 * clique <= left && (clique < 16 || (meter.seconds() < last && !meter.isDue()));
        }));
    }

    /** A step of the method of multipliers. The vectors see a stiffer weight than is kept. */
    private void lower() {
        double[] felt = new double[given.length];
        for (int edge = 0; edge < given.length; edge++) {
            double together = (1 + (core.k - 1.0) * vectors.dot(core.tails[edge], core.heads[edge])) / core.k;
            double size = core.weights[edge] == Core.FIRM ? 1 : Math.abs(given[edge]);
            double wanted = lowered[edge] + STIFFNESS * size * together;
            felt[edge] = wanted < given[edge] ? wanted : given[edge];
            lowered[edge] += RATE * (felt[edge] - lowered[edge]);
        }
        load(felt);
    }

    private void load(double[] byEdge) {
        for (int at = 0; at < core.edgeAt.length; at++) {
            vectors.weights[at] = (float) byEdge[core.edgeAt[at]];
        }
    }

    /** With the weights that the vectors last saw, once they have come to rest under those. */
    private Dual settled(Meter meter) {
        for (int sweep = 0; core.k > 2 && sweep < SETTLING_SWEEPS; sweep++) {
            vectors.mix(MOMENTUM);
            meter.charge(Costs.mixing(core.nodes, core.neighbours.length, RANK));
        }
        double[] weights = new double[core.edgeAt.length];
        Arrays.setAll(weights, at -> Math.min(given[core.edgeAt[at]], vectors.weights[at]));
        double negative =
                Arrays.stream(given).filter(weight -> weight < 0).map(Math::abs).sum();
        return new Dual(
                core,
                unit,
                new Adjacency(core.starts, core.neighbours, weights),
                new Dual.Constant(negative, negative, given.length),
                vectors.multipliers());
    }
}
