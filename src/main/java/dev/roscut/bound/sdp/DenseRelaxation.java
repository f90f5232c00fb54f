package dev.roscut.bound.sdp;

import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Decisions;
import dev.roscut.bound.core.Relaxation;
import dev.roscut.graph.Adjacency;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The semidefinite bound with {@link Inequalities} on all pairs, for branching on small graphs. Steps on the vectors and
 * on the multipliers alternate, and every round of them is followed by a search for violated inequalities.
 * The dot products are kept below the diagonal of an n by n matrix.
 */
public final class DenseRelaxation implements Relaxation.Branching {
    public static final int MOST_NODES = 260;

    private static final int RANK = Combiner.LANES;

    private static final int STEPS = 10;
    private static final float RATE = 0.5f;
    private static final float MOMENTUM = 0.5f;
    /** Before a proof, so many steps leave the multipliers alone, and then so many sweeps the weights too. */
    private static final int CALMING_STEPS = 30;

    private static final int SETTLING_SWEEPS = 40;
    private static final float SETTLING_MOMENTUM = 0.7f;
    private static final int NEW_PER_NODE = 3;
    private static final int FEWEST_ROUNDS = 5;
    private static final int MOST_ROUNDS = 150;
    /** It goes on while this many times the gain of its rounds' last third would close the gap. */
    private static final double PATIENCE = 2;
    /** A root starts from nothing, and may be all that a solve has time for. */
    private static final int ROOT_PATIENCE = 3;

    private static final double FIRST_SHIFT = 3e-4;

    private final Core core;
    private final int nodes;
    private final double unit;
    private final boolean root;
    private final Vectors vectors;
    private final Inequalities inequalities;
    private final SplittableRandom random;
    private final Cholesky cholesky;
    private final int[] starts;
    private final int[] columns;
    private final PairWeights pairs;
    private final float[] dots;
    private final float[] transposed;
    private final int[] transposedRows;
    private final List<Double> estimates = new ArrayList<>();
    private long bound;
    /** By how much the estimate of a round has turned out too high. */
    private double optimism;

    public DenseRelaxation(Core core) {
        this(core, unitOf(core), Vectors.random(core.nodes, RANK), true);
    }

    private DenseRelaxation(Core core, double unit, float[] values, boolean root) {
        this.core = core;
        this.unit = unit;
        this.root = root;
        nodes = core.nodes;
        bound = core.roundUp(core.offset);
        random = new SplittableRandom(core.offset);
        cholesky = Cholesky.dense(nodes);
        starts = IntStream.rangeClosed(0, nodes).map(node -> node * nodes).toArray();
        columns = new int[nodes * nodes];
        for (int at = 0; at < columns.length; at++) {
            columns[at] = at < nodes ? at : columns[at - nodes];
        }
        vectors = new Vectors(starts, columns, RANK, values);
        inequalities = new Inequalities(nodes, core.k);
        pairs = new PairWeights(core, unit);
        dots = new float[nodes * nodes + Combiner.LANES];
        transposed = new float[RANK * nodes + Combiner.LANES];
        transposedRows =
                IntStream.range(0, RANK * nodes).map(at -> at % RANK * nodes).toArray();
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
        int rounds = estimates.size();
        return rounds < 8
                ? Double.POSITIVE_INFINITY
                : estimates.get(rounds - 1) + 2 * Math.abs(estimates.get(rounds - 1) - estimates.get(rounds / 2));
    }

    @Override
    public boolean tighten(long goal, Meter meter, double until, double last) {
        long enough = core.enoughFor(goal);
        while (bound < goal && meter.seconds() < until && !meter.isDue()) {
            Dual dual = round(meter);
            estimates.add(dual.at(0));
            if (dual.at(0) > (double) enough + optimism) {
                Dual settled = settled(meter);
                bound = Math.max(
                        bound,
                        settled.proveAt(settled.shiftFor(enough), cholesky, meter)
                                .orElse(bound));
                optimism = dual.at(0) - Math.min((double) enough, settled.at(FIRST_SHIFT));
            }
            if (bound < goal && hasStalled((double) enough + optimism)) {
                proveBest(meter);
                return false;
            }
        }
        if (root && bound < goal && !meter.isDue()) {
            proveBest(meter);
        }
        return bound < goal;
    }

    @Override
    public Decisions forced(long goal) {
        return new Decisions(core);
    }

    /** A pair that is half together, of nodes that weigh much in the dual. */
    @Override
    public Optional<int[]> doubt() {
        double[] weights = vectors.multipliers();
        // A node that many others line up with stands for all of them.
        Arrays.setAll(
                weights,
                node -> weights[node]
                        * IntStream.range(0, nodes)
                                .mapToDouble(other -> vectors.dot(node, other))
                                .map(dot -> dot * dot)
                                .sum());
        int[] pair = null;
        double most = -1;
        for (int high = 1; high < nodes; high++) {
            for (int low = 0; low < high; low++) {
                double together = PairWeights.together(core.k, dots[high * nodes + low]);
                double score = (1e-3 + Math.max(0, Math.min(together, 1 - together)))
                        * (1e-9 + Math.abs(weights[high] * weights[low]));
                if (!pairs.isFirm(high * nodes + low) && !(score <= most)) {
                    most = score;
                    pair = new int[] {low, high};
                }
            }
        }
        return Optional.ofNullable(pair);
    }

    @Override
    public Function<Decisions.Shrunk, Branching> legacy() {
        inequalities.purge();
        int[][] members = IntStream.range(0, inequalities.count())
                .mapToObj(inequalities::members)
                .toArray(int[][]::new);
        double[] multipliers = IntStream.range(0, members.length)
                .mapToDouble(inequalities::multiplier)
                .toArray();
        return new Legacy(unit, vectors.values.clone(), members, multipliers, pairs.lowerings());
    }

    @Override
    public double bytes() {
        return 34.0 * core.edges() + 64.0 * inequalities.count() + 4.0 * nodes * (RANK + nodes);
    }

    private record Legacy(double unit, float[] values, int[][] members, double[] multipliers, float[] lowerings)
            implements Function<Decisions.Shrunk, Branching> {
        @Override
        public Branching apply(Decisions.Shrunk shrunk) {
            int[] clusterOf = shrunk.clusterOf();
            int nodes = shrunk.core().nodes;
            float[] own = new float[nodes * RANK];
            for (int at = 0; at < values.length; at++) {
                own[clusterOf[at / RANK] * RANK + at % RANK] = values[at] * (1 - 2 * shrunk.flips()[at / RANK]);
            }
            DenseRelaxation child = new DenseRelaxation(shrunk.core(), unit, own, false);
            for (int index = 0; index < members.length; index++) {
                int[] signed = members[index].clone();
                for (int at = 0; at < signed.length; at++) {
                    signed[at] = 2 * clusterOf[signed[at] / 2] + ((signed[at] & 1) ^ shrunk.flips()[signed[at] / 2]);
                }
                child.inequalities.add(signed, (float) multipliers[index]);
            }
            for (int place = 0; place < lowerings.length; place++) {
                int u = clusterOf[place / clusterOf.length];
                int v = clusterOf[place % clusterOf.length];
                child.pairs.lower(Math.max(u, v) * nodes + Math.min(u, v), u == v ? 0 : lowerings[place]);
            }
            return child;
        }
    }

    /** The root mean square of all pairs' weights. */
    private static double unitOf(Core core) {
        double squares = Arrays.stream(core.weights)
                .filter(weight -> weight != Core.FIRM)
                .mapToDouble(weight -> (double) weight * weight)
                .sum();
        return Math.max(1, Math.sqrt(2 * squares) / core.nodes);
    }

    private Dual round(Meter meter) {
        if (!estimates.isEmpty()) {
            inequalities.purge();
            Separation separation = new Separation(nodes, core.k, dots);
            separation.addLarger(inequalities, NEW_PER_NODE * nodes, NEW_PER_NODE * nodes, random);
            separation.addTriangles(inequalities, NEW_PER_NODE * nodes);
            meter.charge(Costs.separation(nodes));
        }
        steps(STEPS, RATE, MOMENTUM, meter);
        return dual();
    }

    private void steps(int count, float rate, float momentum, Meter meter) {
        for (int step = 0; step < count; step++) {
            multiply();
            pairs.step(dots, inequalities, rate, vectors.weights);
            vectors.mix(momentum);
        }
        meter.charge(count
                * (2 * Costs.mixing(nodes, columns.length, RANK)
                        + Costs.packingPass(inequalities.count(), inequalities.entries())));
    }

    /** The dot products, as a weighted sum of the rows of the vectors' transpose. */
    private void multiply() {
        Combiner combiner = Combiner.fastest();
        for (int node = 0; node < nodes; node++) {
            for (int at = 0; at < RANK; at++) {
                transposed[at * nodes + node] = vectors.values[node * RANK + at];
            }
        }
        // A row may run over into the next, which then overwrites that.
        for (int node = 1; node < nodes; node++) {
            for (int shift = 0; shift < node; shift += Combiner.LANES) {
                combiner.combine(
                        vectors.values,
                        transposedRows,
                        node * RANK,
                        (node + 1) * RANK,
                        transposed,
                        shift,
                        dots,
                        node * nodes);
            }
        }
    }

    private boolean hasStalled(double enough) {
        int rounds = estimates.size();
        if (rounds < FEWEST_ROUNDS * (root ? ROOT_PATIENCE : 1)) {
            return false;
        }
        int back = Math.max(1, rounds / 3);
        double now = estimates.get(rounds - 1);
        return rounds > MOST_ROUNDS
                || (now < enough
                        && now
                                        + PATIENCE
                                                * (root ? ROOT_PATIENCE : 1)
                                                * Math.abs(now - estimates.get(rounds - 1 - back))
                                < enough);
    }

    private void proveBest(Meter meter) {
        // So small a factorisation costs less than estimating the eigenvalue would.
        bound = Math.max(bound, settled(meter).proveFrom(FIRST_SHIFT, cholesky, meter, Double.POSITIVE_INFINITY));
    }

    /** The dual after the vectors have come to rest under the present multipliers. They then go back to where they were. */
    private Dual settled(Meter meter) {
        steps(CALMING_STEPS, 0, SETTLING_MOMENTUM, meter);
        float[] before = vectors.values.clone();
        for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++) {
            vectors.mix(SETTLING_MOMENTUM);
        }
        meter.charge(SETTLING_SWEEPS * Costs.mixing(nodes, columns.length, RANK));
        Dual dual = dual();
        System.arraycopy(before, 0, vectors.values, 0, before.length);
        return dual;
    }

    private Dual dual() {
        double[] weights = new double[nodes * nodes];
        Dual.Constant constant = pairs.write(inequalities, weights);
        return new Dual(core, unit, new Adjacency(starts, columns, weights), constant, vectors.multipliers());
    }
}
