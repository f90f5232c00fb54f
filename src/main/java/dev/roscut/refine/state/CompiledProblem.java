package dev.roscut.refine.state;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Range;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.transform.Fitting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem in whole numbers, from which each thread makes a {@link State}. Threads may share it. */
public final class CompiledProblem {
    /** A hard rule's price may have to outweigh all else at a node, and then the prices beside it. */
    private static final double PRICE_PER_STRENGTH = 2;

    public final Problem problem;
    public final Traits traits;
    public final IntWeights weights;

    /** The usual size of a node's weights, on their scale. */
    public final double unit;

    /** Whether a state's cost is the problem's own, but for a scale and a constant. */
    final boolean exact;

    final RuleIndex index;

    /** No hard rule's price passes this, so that no node's sums overflow. */
    final float mostPrice;

    private @Nullable Links links;

    public CompiledProblem(Problem problem) {
        this.problem = problem;
        traits = Traits.of(problem);
        IntWeights plain = compile(problem);
        // In a model of penalties, the heavy weights carry the light ones in their last digits.
        weights = plain.exact || traits.penalised()
                ? plain
                : HeavyTerms.lightened(problem).map(this::compile).orElse(plain);
        exact = plain.exact && !problem.isConstrained();
        index = new RuleIndex(weights.problem);
        mostPrice = (float) ((1 << IntWeights.STRENGTH_BITS) / Math.max(1, mostHardRules(problem)));
        Rules rules = index.rules;
        double[] squares = rules.byNode(
                problem.nodes(), rule -> rules.isHard(rule) ? 0 : rules.penalties()[rule] * rules.penalties()[rule]);
        double norm = IntStream.range(0, problem.isConstrained() ? problem.nodes() : 0)
                .mapToDouble(node -> weights.problem.norm(node) + (squares.length > 0 ? Math.sqrt(squares[node]) : 0))
                .average()
                .orElse(0);
        unit = Math.max(1, Math.min(mostPrice, weights.scale.scaled(norm > 0 ? norm : 1)));
    }

    /** Where the parts are many and may stay empty, it uses few, and others are opened as they pay. */
    int[] randomLabels(SplittableRandom random) {
        Sizes sizes = problem.sizes();
        long needed = sizes.areLimited() ? 1 + sizes.total(problem.nodes()) / Math.max(1, sizes.most()[0]) : 0;
        boolean spare = !traits.hasMorePartsThanNeighbours()
                && (!problem.isConstrained()
                        || IntStream.range(0, problem.k()).allMatch(problem.constraints()::isSpare));
        int parts = (int) Math.min(problem.k(), spare ? Math.max(Traits.FEW_PARTS, needed) : problem.k());
        return Fitting.fit(problem, Problem.of(problem.graph(), parts).randomLabels(random), () -> true);
    }

    /** The storage that suits the problem. */
    Gains newGains(int[] labels) {
        if (problem.k() == 2 && (!problem.isConstrained() || traits.ranges() > 0)) {
            return new TwoPartGains(this, labels);
        }
        return traits.keepsGainsInTable() ? new TableGains(this, labels) : new NeighbourGains(this, labels);
    }

    synchronized Links links() {
        links = links != null ? links : new Links(weights, index);
        return links;
    }

    private IntWeights compile(Problem given) {
        double strongest = given.strongest()
                + given.ranges().stream().mapToDouble(Range::stake).sum() / (1 << 20);
        double reserve = PRICE_PER_STRENGTH * mostHardRules(given) * (strongest > 0 ? strongest : 1);
        return new IntWeights(given, traits.isDense(), strongest + reserve);
    }

    private static double mostHardRules(Problem problem) {
        Rules rules = problem.rules();
        return Arrays.stream(rules.byNode(problem.nodes(), rule -> rules.isHard(rule) ? 1 : 0))
                .max()
                .orElse(0);
    }
}
