package dev.roscut.refine.strategy;

import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Symmetry;
import dev.roscut.refine.state.State;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Looks for the N best feasible partitions that differ in more than their parts' names. Short anneals bring other
 * valleys, and the neighbours of the best bring the partitions nearby.
 */
public final class Ranking {
    private static final int ANNEAL_SWEEPS = 60;
    /** So many of the cheapest moves that break a limit are tried with a second that mends it. */
    private static final int PAIRED_MOVES = 60;

    /** In the usual size of a node's weights: so high that no move that breaks a limit comes before one that does not. */
    private static final double PRICE = 1000;

    private record Step(int node, int part, double loss) {}

    private final Problem problem;
    private final ScalarProblem prepared;
    private final Annealer annealer;
    private final State state;
    private final SplittableRandom random;
    private final Symmetry symmetry;
    private final int wanted;

    /** No answer that costs less is taken. */
    private final double leastCost;

    private final Meter meter;
    /** Best first, and among equals the earliest. */
    private final List<Solution> ranked = new ArrayList<>();

    private final Set<Object> keys = new HashSet<>();
    private final Set<Solution> unexpanded = new HashSet<>();

    public Ranking(Problem problem, int wanted, double leastCost, SplittableRandom random, Meter meter) {
        this.random = random;
        prepared = ScalarProblem.of(problem);
        annealer = prepared.annealer(random);
        state = annealer.state;
        this.problem = problem;
        this.leastCost = leastCost;
        symmetry = problem.constraints().symmetry();
        this.wanted = wanted;
        this.meter = meter;
    }

    /**
     * Best first. The first of the known solutions must be feasible. Its neighbours are looked at even when the seconds
     * are spent.
     */
    public List<Solution> around(List<Solution> known, double seconds) {
        known.forEach(this::offer);
        expand(known.get(0), seconds);

        for (int round = 0; !ranked.isEmpty() && meter.seconds() < seconds && !meter.isDue(); round++) {
            Optional<Solution> next =
                    ranked.stream().filter(unexpanded::contains).findFirst();
            if (next.isPresent() && round % 2 == 0) {
                expand(next.get(), seconds);
                continue;
            }

            double length =
                    Math.min(seconds - meter.seconds(), annealer.secondsFor(ANNEAL_SWEEPS << random.nextInt(4)));
            offer(annealer.from(
                    ranked.get(random.nextInt(ranked.size())).labels(), random.nextDouble(), length, meter));
        }
        return List.copyOf(ranked);
    }

    private boolean wouldTake(double cost) {
        return cost >= leastCost
                && (ranked.size() < wanted || cost < ranked.get(wanted - 1).cost());
    }

    private void offer(Solution found) {
        meter.charge(
                symmetry.open() || problem.isConstrained()
                        ? 2 * Costs.scoring(problem)
                        : Costs.readOut(problem.nodes(), 1));
        int[] split = symmetry.split(problem, found.labels());
        Solution solution = Arrays.equals(split, found.labels()) ? found : problem.score(split);
        if (!wouldTake(solution.cost())
                || !solution.isFeasible()
                || !keys.add(symmetry.key(solution.labels(), problem.k()))) {
            return;
        }
        int place = ranked.size();
        while (place > 0 && ranked.get(place - 1).cost() > solution.cost()) {
            place--;
        }
        ranked.add(place, solution);
        unexpanded.add(solution);
        if (ranked.size() > wanted) {
            Solution dropped = ranked.remove(wanted);
            unexpanded.remove(dropped);
            keys.remove(symmetry.key(dropped.labels(), problem.k()));
        }
    }

    private void expand(Solution from, double seconds) {
        unexpanded.remove(from);
        state.load(prepared.joining.restrict(from.labels()), PRICE * state.compiled.unit, true, random.nextLong());
        FixedPoint scale = state.compiled.weights.scale;
        double offset = from.cost() - scale.real((double) state.cost());
        int paired = 0;
        for (Step first : cheapest(
                wanted + PAIRED_MOVES,
                scale.scaled(leastCost - from.cost()),
                !problem.sizes().areLimited())) {
            int left = state.labels[first.node];
            state.move(first.node, first.part);
            if (state.violations() > 0 && paired++ < PAIRED_MOVES && isDueAnother(seconds)) {
                for (Step second : cheapest(wanted + 1, Double.NEGATIVE_INFINITY, true)) {
                    int back = state.labels[second.node];
                    state.move(second.node, second.part);
                    offerState(offset, seconds);
                    state.move(second.node, back);
                }
            }
            offerState(offset, seconds);
            state.move(first.node, left);
        }
        state.charge(meter);
    }

    /** The offset turns the state's cost into the real one, but for rounding. */
    private void offerState(double offset, double seconds) {
        double cost = offset + state.compiled.weights.scale.real((double) state.cost());
        if (state.violations() == 0 && wouldTake(cost) && isDueAnother(seconds)) {
            int[] labels = prepared.joining.lift(state.labels.clone());
            offer(state.isExact() ? new Solution(labels, 0, cost) : problem.score(labels));
        }
    }

    private boolean isDueAnother(double seconds) {
        return !meter.isDue() && (ranked.size() < wanted || meter.seconds() < seconds);
    }

    /** So many of the single moves that lose at least so much, cheapest first. */
    private List<Step> cheapest(int count, double leastLoss, boolean withTolls) {

        PriorityQueue<Step> dearestFirst = new PriorityQueue<>(Comparator.comparingDouble(step -> -step.loss));
        int[] members = Sizes.ANY.loads(state.labels, problem.k());
        for (int node = 0; node < state.labels.length && (node % 1024 != 1023 || !meter.isDue()); node++) {
            int mover = node;
            state.forEachOffer(node, random.nextLong(), (part, plain) -> {
                double loss = plain + (withTolls ? state.toll(mover, part) : 0);
                // Where parts are split, a lone node that nothing draws to another would end up alone again.
                boolean idle = symmetry.open()
                        && members[state.labels[mover]] == 1
                        && loss >= 0
                        && symmetry.classOf(part) == Symmetry.PLAIN;
                if (!idle && loss >= leastLoss && (dearestFirst.size() < count || loss < dearestFirst.element().loss)) {
                    dearestFirst.add(new Step(mover, part, loss));
                }
                if (dearestFirst.size() > count) {
                    dearestFirst.remove();
                }
            });
        }
        return dearestFirst.stream()
                .sorted(Comparator.comparingDouble(Step::loss))
                .toList();
    }
}
