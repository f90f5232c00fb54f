package dev.roscut.transform;

import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Solution;
import java.util.Arrays;

/**
 * A problem without constraints that stands in for one with them, for the networks, the lanes and the bounds. Uneven sizes
 * become charges and others are dropped, each hard rule gets a price, and a distance counts only where both nodes share a part. No feasible partition costs
 * more here, whatever the prices, so a bound on this problem holds for the real one.
 *
 * @param priced the problem with soft rules only
 * @param folding from that to one with edges and fields only, whose partitions are the same arrays
 */
public record PenaltyRelaxation(Problem priced, SizeMultipliers multipliers, Transform folding) {
    public static PenaltyRelaxation of(Problem problem) {
        if (!problem.isConstrained()) {
            return of(problem, problem, Transform.identity(problem));
        }
        Rules rules = problem.rules();
        double[] stakes = new double[problem.nodes()];
        Arrays.setAll(stakes, node -> rules.count() == 0 ? 0 : problem.strength(node));
        for (int rule = 0; rule < rules.count(); rule++) {
            if (!rules.isHard(rule)) {
                stakes[rules.nodes()[rule]] += rules.penalties()[rule];
                stakes[rules.isPair(rule) ? rules.targets()[rule] : rules.nodes()[rule]] += rules.penalties()[rule];
            }
        }
        double least = problem.largestWeight() > 0 ? problem.largestWeight() : 1;
        double[] prices = rules.penalties().clone();
        for (int rule = 0; rule < prices.length; rule++) {
            // More than the lighter node could lose by giving way. A power of two keeps sums exact.
            double stake = Math.min(
                    stakes[rules.nodes()[rule]], rules.isPair(rule) ? stakes[rules.targets()[rule]] : Double.MAX_VALUE);
            prices[rule] =
                    rules.isHard(rule) ? Math.scalb(2.0, Math.getExponent(Math.max(stake, least))) : prices[rule];
        }
        int[] distances = Arrays.stream(rules.distances())
                .map(distance -> Math.min(1, distance))
                .toArray();
        Rules soft = new Rules(rules.nodes(), rules.targets(), distances, prices, rules.sets(), rules.positions());
        return of(problem, problem.with(Constraints.NONE.with(soft)), Folding.ofAll(problem, soft));
    }

    private static PenaltyRelaxation of(Problem problem, Problem priced, Transform folding) {
        SizeMultipliers multipliers = new SizeMultipliers(problem, folding.inner());
        return new PenaltyRelaxation(priced, multipliers, folding.then(multipliers));
    }

    /** A partition's cost with all prices and charges, which is that in {@link #problem} but for a constant. */
    public double cost(int[] labels) {
        return priced.cost(labels) + multipliers.charge(labels);
    }

    /** The most by which {@link #cost} may have been rounded. */
    public double rounding(int[] labels) {
        double cost = priced.cost(labels);
        return priced.roundingOf(cost)
                + (multipliers.exist() ? 2 * Math.ulp(cost + Math.abs(multipliers.charge(labels))) : 0);
    }

    /** Whether the prices and charges leave this partition at its real cost. */
    public boolean isTightAt(Solution solution) {
        return priced.cost(solution.labels()) == solution.cost() && multipliers.charge(solution.labels()) == 0;
    }

    public Problem problem() {
        return folding.inner();
    }
}
