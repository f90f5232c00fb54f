package dev.roscut.refine;

import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Symmetry;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Looks for the N best feasible partitions that differ in more than their parts' names. Short anneals bring other
 * valleys, and the neighbours of the best bring the partitions nearby.
 */
public final class Ranking {
    private static final int ANNEAL_SWEEPS = 60;
    /** With sizes, so many of the cheapest moves are also tried in pairs. */
    private static final int PAIRED_MOVES = 60;

    private record Move(int node, int part, double loss) {}

    private final Problem problem;
    private final Symmetry symmetry;
    private final int wanted;

    /** No answer that costs less is taken. */
    private final double leastCost;

    private final Meter meter;
    /** Best first, and among equals the earliest. */
    private final List<Solution> ranked = new ArrayList<>();

    private final Set<Object> keys = new HashSet<>();
    private final Set<Solution> unexpanded = new HashSet<>();

    public Ranking(Problem problem, int wanted, double leastCost, Meter meter) {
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
    public List<Solution> around(List<Solution> known, double seconds, SplittableRandom random) {
        known.forEach(this::offer);
        expand(known.get(0), seconds);
        SingleAnnealer annealer = null;
        for (int round = 0; !ranked.isEmpty() && meter.seconds() < seconds && !meter.isDue(); round++) {
            Optional<Solution> next =
                    ranked.stream().filter(unexpanded::contains).findFirst();
            if (next.isPresent() && round % 2 == 0) {
                expand(next.get(), seconds);
                continue;
            }
            annealer = annealer != null ? annealer : Kernel.annealer(problem, random, meter);
            double length =
                    Math.min(seconds - meter.seconds(), annealer.secondsFor(ANNEAL_SWEEPS << random.nextInt(4)));
            offer(annealer.from(
                    ranked.get(random.nextInt(ranked.size())).labels(), 0, random.nextDouble(), length, meter));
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
        List<Move> moves = cheapestMoves(from.labels(), wanted + PAIRED_MOVES, leastCost - from.cost());
        for (Move move : moves) {
            tryMoves(from, seconds, move);
        }
        for (int one = 0;
                problem.sizes().areLimited() && one < Math.min(moves.size(), PAIRED_MOVES) && isDueAnother(seconds);
                one++) {
            for (Move second : swaps(from.labels(), moves.get(one))) {
                tryMoves(from, seconds, moves.get(one), second);
            }
        }
    }

    /** The moves' losses know nothing of constraints, so under those the neighbour is scored in full. */
    private void tryMoves(Solution from, double seconds, Move... moves) {
        double cost = from.cost() + Arrays.stream(moves).mapToDouble(Move::loss).sum();
        if (wouldTake(cost) && isDueAnother(seconds)) {
            int[] labels = from.labels().clone();
            Arrays.stream(moves).forEach(move -> labels[move.node] = move.part);
            offer(problem.isConstrained() ? problem.score(labels) : new Solution(labels, 0, cost));
        }
    }

    private boolean isDueAnother(double seconds) {
        return !meter.isDue() && (ranked.size() < wanted || meter.seconds() < seconds);
    }

    /** The cheapest moves back into the part that a move has left, from the one that it has entered. */
    private List<Move> swaps(int[] labels, Move first) {
        int[] after = labels.clone();
        after[first.node] = first.part;
        Neighbourhood around = new Neighbourhood(problem.k());
        PriorityQueue<Move> dearestFirst = new PriorityQueue<>(Comparator.comparingDouble(move -> -move.loss));
        for (int node = 0; node < after.length; node++) {
            if (after[node] == first.part && node != first.node) {
                around.load(problem, node, after);
                keep(
                        dearestFirst,
                        new Move(
                                node,
                                labels[first.node],
                                around.towards(labels[first.node]) - around.towards(first.part)),
                        wanted);
            }
        }
        meter.charge(Costs.Pass.CROSSOVER.over(problem));
        return cheapestFirst(dearestFirst);
    }

    /** Each node is offered its neighbours' parts, and the first few others. */
    private List<Move> cheapestMoves(int[] labels, int count, double leastLoss) {
        Neighbourhood around = new Neighbourhood(problem.k());
        PriorityQueue<Move> dearestFirst = new PriorityQueue<>(Comparator.comparingDouble(move -> -move.loss));
        int[] members = Sizes.ANY.loads(labels, problem.k());
        int[] usual = IntStream.concat(
                        IntStream.range(0, members.length)
                                .filter(part -> members[part] > 0
                                        || !problem.constraints().isSpare(part))
                                .limit(32),
                        IntStream.range(0, members.length)
                                .filter(part -> members[part] == 0
                                        && problem.constraints().isSpare(part))
                                .limit(1))
                .toArray();
        for (int node = 0; node < labels.length && (node % 1024 != 1023 || !meter.isDue()); node++) {
            around.load(problem, node, labels);
            for (int part : around.partsWith(usual)) {
                // Where parts are split, a node that nothing draws there would end up alone anyway.
                boolean idle = symmetry.open()
                        && symmetry.classOf(part) == Symmetry.PLAIN
                        && (members[part] > 0 ? around.towards(part) >= 0 : members[labels[node]] == 1);
                if (part != labels[node] && !idle && around.towards(part) - around.towards(labels[node]) >= leastLoss) {
                    keep(
                            dearestFirst,
                            new Move(node, part, around.towards(part) - around.towards(labels[node])),
                            count);
                }
            }
        }
        meter.charge(Costs.Pass.ALIGNMENT.over(problem));
        return cheapestFirst(dearestFirst);
    }

    private static void keep(PriorityQueue<Move> dearestFirst, Move move, int count) {
        if (dearestFirst.size() < count || move.loss < dearestFirst.element().loss) {
            dearestFirst.add(move);
        }
        if (dearestFirst.size() > count) {
            dearestFirst.remove();
        }
    }

    private static List<Move> cheapestFirst(Collection<Move> moves) {
        return moves.stream().sorted(Comparator.comparingDouble(Move::loss)).toList();
    }
}
