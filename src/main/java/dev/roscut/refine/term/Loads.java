package dev.roscut.refine.term;

import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.support.Draws;
import java.util.Arrays;
import java.util.Optional;

/**
 * The parts' loads, and what a move pays for taking them past their limits. No move may take a part far past a limit: where
 * nodes attract, a large part pulls ever harder, and would outrun any price.
 */
final class Loads implements Term {
    static final Kind KIND =
            new Kind(problem -> problem.sizes().areLimited(), (problem, scale, labels) -> new Loads(problem, labels));

    private static final float MOST_PRICE = 0x1p36f;

    /** Of the mean load, how far a part may be past a limit. The largest node always may. */
    private static final double LEEWAY = 0.02;

    /**
     * Under inertia, this share of a price is due on both sides of its limit, as in an augmented Lagrangian. So many nodes can
     * come and go at once while the load stays near the limit.
     */
    private static final float LINEAR_SHARE = 0.85f;

    private final Problem problem;
    private final Traits traits;
    private final int[] labels;
    private final int[] least;
    private final int[] most;
    private final int total;
    private final int leeway;
    private final Prices over;
    private final Prices under;

    /** What a node of size 1 pays for entering each part, and for leaving it. */
    private final float[] entering;

    private final float[] leaving;

    private Sizes sizes;
    private int[] loads = {};
    private long excess;
    private float linearShare;

    /** Of a part that wants more, as of the last sweep. */
    private float highestUnder;

    private Loads(Problem problem, int[] labels) {
        this.problem = problem;
        this.labels = labels;
        int k = problem.k();
        traits = Traits.of(problem);
        sizes = problem.sizes();
        total = sizes.total(problem.nodes());
        least = new int[k];
        most = new int[k];
        entering = new float[k];
        leaving = new float[k];
        leeway = (int) Math.max(sizes.largestNode(), LEEWAY * total / k);
        // With exchanges, the limits can be kept nearly all the time.
        Prices.Policy policy = traits.suitsExchanges()
                ? new Prices.Policy(0.5, 0.1, 0.1, 0.05, Math.min(0.05, 0.1 / k))
                : new Prices.Policy(0.5, 0.1, 0.03, 1, Math.min(1, 3.0 / k));
        double meanSize = Math.max(1, (double) total / problem.nodes());
        over = new Prices(k, policy, meanSize, MOST_PRICE);
        under = new Prices(k, policy, meanSize, MOST_PRICE);
    }

    @Override
    public String name() {
        return "sizes";
    }

    @Override
    public void begin(double barrier, boolean near, long word) {
        sizes = problem.sizes().window(Optional.of(labels).filter(start -> near), Draws.below(1000, word) / 1000.0);
        // What the other parts cannot take, this one must.
        long room = Arrays.stream(sizes.most()).asLongStream().sum();
        for (int part = 0; part < most.length; part++) {
            most[part] = sizes.most()[part];
            least[part] = (int) Math.min(most[part], Math.max(sizes.least()[part], total - (room - most[part])));
        }
        over.begin(barrier);
        under.begin(barrier);
        linearShare = 0;
        highestUnder = under.of(0);
    }

    @Override
    public double recompute() {
        loads = sizes.loads(labels, most.length);
        excess = sizes.excess(labels);
        double paid = 0;
        for (int part = 0; part < loads.length; part++) {
            quote(part);
            paid += (1.0 - linearShare) * relief(part)
                    + (double) linearShare * loads[part] * (over.of(part) - under.of(part));
        }
        return paid;
    }

    @Override
    public double delta(int node, int to) {
        int size = sizes.of(node);
        return size == 1 ? leaving[labels[node]] + entering[to] : toll(labels[node], -size) + toll(to, size);
    }

    @Override
    public double swapDelta(int[] nodes, int count, int one, int other) {
        int growth = 0;
        for (int at = 0; at < count; at++) {
            growth += labels[nodes[at]] == one ? -sizes.of(nodes[at]) : sizes.of(nodes[at]);
        }
        return growth == 0 ? 0 : toll(one, growth) + toll(other, -growth);
    }

    @Override
    public double leastDelta(int node) {
        int size = sizes.of(node);
        return (size == 1 ? leaving[labels[node]] : toll(labels[node], -size))
                - (excess > 0 || linearShare > 0 ? size * highestUnder : 0);
    }

    @Override
    public double relief(int part) {
        return over.of(part) * Math.max(0, loads[part] - most[part])
                + under.of(part) * Math.max(0, least[part] - loads[part]);
    }

    @Override
    public void apply(int node, int from, int to) {
        resize(from, -sizes.of(node));
        resize(to, sizes.of(node));
    }

    @Override
    public void adapt(Moment now) {
        over.enter(now);
        under.enter(now);
        linearShare = traits.suitsInertia() && now.heat() > 0 ? LINEAR_SHARE : 0;

        highestUnder = 0;
        for (int part = 0; part < loads.length; part++) {
            over.adapt(part, loads[part] > most[part]);
            under.adapt(part, loads[part] < least[part]);
            highestUnder = (least[part] > 0 || linearShare > 0) && under.of(part) > highestUnder
                    ? under.of(part)
                    : highestUnder;
            quote(part);
        }
    }

    @Override
    public long cost() {
        return 0;
    }

    @Override
    public long violations() {
        return problem.constraints().violations(excess, 0);
    }

    /** For changing a part's load by so much. */
    private float toll(int part, int change) {
        int above = loads[part] - most[part];
        int below = least[part] - loads[part];
        if (change > 0 ? above + change > leeway : change < 0 && below - change > leeway) {
            return Float.POSITIVE_INFINITY;
        }
        float kinked = over.of(part) * (Math.max(0, above + change) - Math.max(0, above))
                + under.of(part) * (Math.max(0, below - change) - Math.max(0, below));
        return (1 - linearShare) * kinked + linearShare * change * (over.of(part) - under.of(part));
    }

    private void quote(int part) {
        entering[part] = toll(part, 1);
        leaving[part] = toll(part, -1);
    }

    private void resize(int part, int change) {
        excess -= Math.abs(sizes.excess(part, loads[part]));
        loads[part] += change;
        excess += Math.abs(sizes.excess(part, loads[part]));
        quote(part);
    }
}
