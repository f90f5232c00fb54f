package dev.roscut.engine;

import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.option.Choices;
import dev.roscut.transform.FewerParts;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Scaling;
import dev.roscut.transform.Transform;
import java.util.List;
import java.util.stream.Stream;

/**
 * The best answer and the best bound so far, which all stages share. There is an answer from the start: the best of the
 * user's starts, and of all free nodes in one part. Any thread may offer another.
 */
final class Incumbent {
    /** One moment's answer and bound. {@code leastCost} is proven for every partition of the frame's problem. */
    record Standing(Frame frame, Solution best, double leastCost) {
        boolean isSettled() {
            return best.cost() <= leastCost;
        }

        Frame.Lifted lifted() {
            return frame.lift(best);
        }

        boolean isProven() {
            return isSettled() && frame.carriesProofs(lifted().cut());
        }

        double upperBound() {
            double cut = lifted().cut();
            double gap = frame.transform.unit() * Math.max(0, best.cost() - leastCost) + 2 * frame.transform.slack();
            // A cut far below zero would cancel the gap, and leave only their rounding.
            gap += cut < 0 ? CANCELLING * gap : 0;
            return isProven() ? cut : Math.max(Math.nextUp(cut), cut + gap);
        }

        Standing with(Solution other) {
            return new Standing(frame, other, leastCost);
        }
    }

    private static final double CANCELLING = 1e-12;

    private volatile Standing standing;
    private List<int[]> starts;

    /** Scales the weights, folds the pins into fields, and drops the parts that cannot be needed. */
    Incumbent(Graph graph, Choices choices) {
        int[] pins = choices.pins(graph);
        boolean pinned = Pinning.pinsAny(pins);
        Transform scaled = new Scaling(graph.adjacency(), choices.k());
        Transform folded = pinned ? scaled.then(new Pinning(scaled.inner(), pins)) : scaled;
        List<int[]> given =
                choices.starts(graph, pins).stream().map(folded::restrict).toList();
        Transform fewer = new FewerParts(folded.inner(), given);
        Problem problem = fewer.inner();
        starts = given.stream().map(fewer::restrict).toList();
        Solution best = Stream.concat(starts.stream(), Stream.of(problem.allInOnePart()))
                .map(problem::score)
                .reduce(Solution::orBetter)
                .orElseThrow();
        standing = new Standing(new Frame(graph.adjacency(), choices.k(), pinned, folded.then(fewer)), best, 0);
    }

    Standing standing() {
        return standing;
    }

    Problem problem() {
        return standing.frame.transform.inner();
    }

    Sizes sizes() {
        return Sizes.ANY;
    }

    /** The way to the problem without sizes, reduced. Without sizes that is the problem itself. */
    Transform relaxed() {
        return Transform.identity(problem());
    }

    Solution best() {
        return standing.best;
    }

    /** The user's starts, as partitions of {@link #problem}. */
    synchronized List<int[]> starts() {
        return starts;
    }

    /** Moves on to a transform's inner problem. Costs mean something else there, so its bound starts from zero. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void narrow(Transform next) {
        if (!next.keeps().contains(Transform.Keeps.OPTIMUM)) {
            throw new IllegalArgumentException("a bound would not hold beyond a transform that may lose the optimum");
        }
        if (next.inner() != problem()) {
            starts = starts.stream().map(next::restrict).toList();
            standing = new Standing(standing.frame.then(next), next.inner().score(next.restrict(best().labels())), 0);
        }
    }

    /** Returns whether it is better than the best. */
    synchronized boolean offer(Solution solution) {
        boolean better = solution.cost() < best().cost();
        if (better) {
            standing = standing.with(solution);
        }
        return better;
    }

    /** Takes a search's own last word. Among equals, which thread offered first may vary, and the answer must not. */
    synchronized void replace(Solution solution) {
        standing = standing.with(solution);
    }

    /** Costs are sums of doubles. Where those could swallow a light weight, the bound is kept just out of their reach. */
    synchronized void raiseBound(double leastCost) {
        double blur = problem().entries() * Math.ulp(leastCost);
        boolean sharp = leastCost == 0 || 1024 * blur < problem().smallestWeight();
        standing = new Standing(
                standing.frame, best(), Math.max(standing.leastCost, sharp ? leastCost : leastCost - 2 * blur));
    }
}
