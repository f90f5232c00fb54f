package dev.roscut.refine.constrained;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.table.IntWeights;
import dev.roscut.transform.Fitting;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A problem with sizes or rules, prepared for the {@link ExchangeAnnealer}. Threads may share it. */
final class ConstrainedProblem {
    /** In a sparse graph, only parts of at most so many nodes need exchanges. Larger ones shift their borders by single moves. */
    private static final int LARGEST_EXCHANGING_PART = 50;

    final Problem problem;
    final Traits traits;
    final IntWeights weights;
    final EdgeRows edges;
    final RuleIndex index;

    /** The usual size of a node's weights, on the scale of {@link #weights}. */
    final float unit;

    /** No hard rule's price passes this, so that no node's sums overflow. */
    final float mostPrice;

    final boolean exchanges;

    /** The rule for sweeps that offer every node a move, where those are cheap and keep the sizes without exchanges. */
    final Optional<UpdateSettings> inertia;

    ConstrainedProblem(Problem problem) {
        this.problem = problem;
        traits = Traits.of(problem);
        index = new RuleIndex(problem);
        Rules rules = problem.rules();
        double strongest = 0;
        double softest = 0;
        double norms = 0;
        int mostHard = 0;
        for (int node = 0; node < problem.nodes(); node++) {
            double soft = 0;
            double squares = 0;
            int hard = 0;
            for (int at = index.starts[node]; at < index.starts[node + 1]; at++) {
                double penalty = rules.isHard(index.entries[at]) ? 0 : rules.penalties()[index.entries[at]];
                soft += penalty;
                squares += penalty * penalty;
                hard += rules.isHard(index.entries[at]) ? 1 : 0;
            }
            strongest = Math.max(strongest, problem.strength(node) + soft);
            softest = Math.max(softest, soft);
            norms += problem.norm(node) + Math.sqrt(squares);
            mostHard = Math.max(mostHard, hard);
        }
        // A price may have to outweigh all else at a node, and then the prices beside it.
        double reserve = softest + 8.0 * mostHard * (strongest > 0 ? strongest : 1);
        weights = new IntWeights(problem, false, reserve);
        edges = new EdgeRows(weights, traits.isDense());
        mostPrice = (float) (1 << IntWeights.STRENGTH_BITS) / Math.max(1, mostHard);
        unit = (float) Math.max(1, Math.min(mostPrice, weights.scale.scaled(norms > 0 ? norms / problem.nodes() : 1)));
        Sizes sizes = problem.sizes();
        exchanges = sizes.areLimited()
                && (traits.isDense()
                        || (double) sizes.most()[0] * problem.nodes()
                                <= LARGEST_EXCHANGING_PART * (double) sizes.total(problem.nodes()));
        // A node is offered only its best move, so it chooses between two parts whatever k is.
        inertia = sizes.areLimited() && !exchanges && problem.k() <= Traits.FEW_PARTS && traits.keepsSumsInTable()
                ? Optional.of(FixedUpdate.forOneReplica(problem, FixedUpdate.HARD.constants(2)))
                : Optional.empty();
    }

    /** Where the parts are many and may stay empty, it uses few, and others are opened as they pay. */
    int[] randomLabels(SplittableRandom random) {
        Sizes sizes = problem.sizes();
        long needed = sizes.areLimited() ? 1 + sizes.total(problem.nodes()) / Math.max(1, sizes.most()[0]) : 0;
        boolean spare = !traits.hasMorePartsThanNeighbours()
                && IntStream.range(0, problem.k()).allMatch(problem.constraints()::isSpare);
        int parts = (int) Math.min(problem.k(), spare ? Math.max(Traits.FEW_PARTS, needed) : problem.k());
        return Fitting.fit(problem, Problem.of(problem.graph(), parts).randomLabels(random), () -> true);
    }
}
