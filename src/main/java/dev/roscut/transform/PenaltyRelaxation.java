package dev.roscut.transform;

import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Solution;
import dev.roscut.support.Stop;
import java.util.Arrays;

/**
 * A problem without constraints that stands in for one with them, for the networks, the lanes and the bounds. Uneven sizes
 * become charges and others are dropped, each hard rule gets a price, and a distance counts only where both nodes share a
 * part. Wide sets of parts are dropped if there are many. No feasible partition costs more here, whatever the prices,
 * so a bound on this problem holds for the real one.
 *
 * @param priced the problem with soft rules only
 * @param folding from that to one with edges and fields only, whose partitions are the same arrays
 */
public record PenaltyRelaxation(Problem priced, SizeMultipliers multipliers, Transform folding) {
    /**
     * A partition with all prices and charges.
     *
     * @param cost that in {@link #problem}, but for a constant
     * @param rounding the most by which it may have been rounded
     * @param isTight whether the prices and charges leave the partition at its real cost
     */
    public record Priced(double cost, double rounding, boolean isTight) {}

    /** If the stop comes before the charges are found, all sizes are dropped. */
    public static PenaltyRelaxation of(Problem problem, Stop stop) {
        if (!problem.isConstrained()) {
            return of(problem, problem, Transform.identity(problem), stop);
        }
        Rules rules = problem.rules()
                .only(Folding.affordable(problem).and(rule -> problem.rules().distances()[rule] >= Rules.AMONG));
        double[] stakes = rules.byNode(problem.nodes(), rule -> rules.isHard(rule) ? 0 : rules.penalties()[rule]);
        Arrays.setAll(stakes, node -> stakes[node] + problem.strength(node));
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
        return of(problem, problem.with(Constraints.NONE.with(soft)), Folding.ofAll(problem, soft), stop);
    }

    private static PenaltyRelaxation of(Problem problem, Problem priced, Transform folding, Stop stop) {
        SizeMultipliers multipliers = new SizeMultipliers(problem, folding.inner(), stop);
        return new PenaltyRelaxation(priced, multipliers, folding.then(multipliers));
    }

    /** For a solution of the real problem. */
    public Priced price(Solution solution) {
        double cost = priced.cost(solution.labels());
        double charge = multipliers.charge(solution.labels());
        return new Priced(
                cost + charge,
                priced.roundingOf(cost) + (multipliers.exist() ? 2 * Math.ulp(cost + Math.abs(charge)) : 0),
                cost == solution.cost() && charge == 0);
    }

    public Problem problem() {
        return folding.inner();
    }
}
