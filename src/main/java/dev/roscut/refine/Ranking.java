package dev.roscut.refine;

import dev.roscut.graph.Naming;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.table.TableAnnealer;
import dev.roscut.refine.table.Terrain;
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
 * Looks for the N best partitions that differ in more than their parts' names. Short anneals bring other valleys, and the
 * neighbours of the best bring the partitions nearby.
 */
public final class Ranking {
    private static final int ANNEAL_SWEEPS = 60;
    /** With sizes, so many of the cheapest moves are also tried in pairs. */
    private static final int PAIRED_MOVES = 60;

    private record Move(int node, int part, double loss) {}

    private final Problem problem;
    private final Sizes sizes;
    private final Naming naming;
    private final int wanted;
    private final Meter meter;
    /** Best first, and among equals the earliest. */
    private final List<Solution> ranked = new ArrayList<>();

    private final Set<Object> keys = new HashSet<>();
    private final Set<Solution> unexpanded = new HashSet<>();

    public Ranking(Problem problem, Sizes sizes, Naming naming, int wanted, Meter meter) {
        this.problem = problem;
        this.sizes = sizes;
        this.naming = naming;
        this.wanted = wanted;
        this.meter = meter;
    }

    /** Best first. The best solution's neighbours are looked at even when time is up. */
    public List<Solution> around(Solution best, double seconds, SplittableRandom random) {
        offer(best);
        expand(best, seconds);
        TableAnnealer annealer = null;
        for (int round = 0; meter.seconds() < seconds && !meter.isDue(); round++) {
            Optional<Solution> next =
                    ranked.stream().filter(unexpanded::contains).findFirst();
            if (next.isPresent() && round % 2 == 0) {
                expand(next.get(), seconds);
                continue;
            }
            annealer =
                    annealer != null ? annealer : new TableAnnealer(new Terrain(problem, sizes, random, meter), random);
            double length =
                    Math.min(seconds - meter.seconds(), annealer.secondsFor(ANNEAL_SWEEPS << random.nextInt(4)));
            annealer.from(ranked.get(random.nextInt(ranked.size())).labels(), 0, random.nextDouble(), length, meter)
                    .ifPresent(this::offer);
        }
        return List.copyOf(ranked);
    }

    private boolean wouldTake(double cost) {
        return ranked.size() < wanted || cost < ranked.get(wanted - 1).cost();
    }

    private void offer(Solution found) {
        meter.charge(naming.splitting().isPresent() ? 2 * Costs.scoring(problem) : Costs.readOut(problem.nodes(), 1));
        int[] split = naming.split(found.labels());
        Solution solution = Arrays.equals(split, found.labels()) ? found : problem.score(split);
        if (!wouldTake(solution.cost())
                || !sizes.admit(solution.labels())
                || !keys.add(naming.key(solution.labels()))) {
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
            keys.remove(naming.key(dropped.labels()));
        }
    }

    private void expand(Solution from, double seconds) {
        unexpanded.remove(from);
        List<Move> moves = cheapestMoves(from.labels(), wanted + PAIRED_MOVES);
        for (Move move : moves) {
            if (wouldTake(from.cost() + move.loss) && isDueAnother(seconds)) {
                offer(new Solution(moved(from.labels(), move), from.cost() + move.loss));
            }
        }
        for (int one = 0; sizes.areLimited() && one < Math.min(moves.size(), PAIRED_MOVES); one++) {
            Move first = moves.get(one);
            for (Move second : swaps(from.labels(), first)) {
                if (wouldTake(from.cost() + first.loss + second.loss) && isDueAnother(seconds)) {
                    offer(new Solution(
                            moved(moved(from.labels(), first), second), from.cost() + first.loss + second.loss));
                }
            }
            if (!isDueAnother(seconds)) {
                return;
            }
        }
    }

    private boolean isDueAnother(double seconds) {
        return ranked.size() < wanted || (meter.seconds() < seconds && !meter.isDue());
    }

    /** The cheapest moves back into the part that a move has left, from the one that it has entered. */
    private List<Move> swaps(int[] labels, Move first) {
        int[] after = moved(labels, first);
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
    private List<Move> cheapestMoves(int[] labels, int count) {
        Neighbourhood around = new Neighbourhood(problem.k());
        PriorityQueue<Move> dearestFirst = new PriorityQueue<>(Comparator.comparingDouble(move -> -move.loss));
        int[] members = sizes.count(labels, problem.k());
        int[] usual = IntStream.concat(
                        IntStream.range(0, members.length)
                                .filter(part -> members[part] > 0 || naming.named()[part])
                                .limit(32),
                        IntStream.range(0, members.length)
                                .filter(part -> members[part] == 0 && !naming.named()[part])
                                .limit(1))
                .toArray();
        for (int node = 0; node < labels.length; node++) {
            around.load(problem, node, labels);
            for (int part : around.partsWith(usual)) {
                // Where parts are split, a node that nothing draws there would end up alone anyway.
                boolean idle = naming.splitting().isPresent()
                        && !naming.named()[part]
                        && (members[part] > 0 ? around.towards(part) >= 0 : members[labels[node]] == 1);
                if (part != labels[node] && !idle) {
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

    private static int[] moved(int[] labels, Move move) {
        int[] next = labels.clone();
        next[move.node] = move.part;
        return next;
    }
}
