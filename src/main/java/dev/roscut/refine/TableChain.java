package dev.roscut.refine;

import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.table.TableAnnealer;
import dev.roscut.refine.table.Terrain;
import dev.roscut.support.Costs;
import dev.roscut.transform.Fitting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A chain on the table kernel. Its anneals grow in length. While they are short, the terrain's styles race each other,
 * and the losers drop out. Each fresh anneal is followed by reheats of its result, and by merging where that is cheap.
 */
final class TableChain extends Chain {
    private static final double FIRST_SWEEPS = 40;
    private static final double GROWTH = 2;
    private static final double MOST_SWEEPS_PER_NODE = 4;
    /** A style drops out once it has lost this many more rounds than it has won. */
    private static final int LOSSES = 3;
    /** Merging may take this share of an anneal's time. */
    private static final double MERGING_SHARE = 0.3;

    private static final int REHEATS = 3;
    private static final double SCARCE_ROUNDS = 20;
    private static final double SEED_HEAT = 0.4;
    private static final int POLISH_CYCLES = 8;

    private final Sizes sizes;
    private final Scales scales;
    private final TableAnnealer annealer;
    private final Regrouping regrouping;
    private final Tournament tournament;
    private final boolean dense;
    private final int styles;
    /** Of each style and then, where it may suit, of a start from the coarsest level. */
    private final int[] losses;

    private int leader;
    private double sweeps;
    /** What merging has saved up, since one merge may cost more than one anneal earns it. */
    private double mergingSeconds;

    private double deadline;

    TableChain(Terrain terrain, Scales scales, Kit kit) {
        super(terrain.problem(), kit);
        this.scales = scales;
        sizes = terrain.sizes();
        annealer = new TableAnnealer(terrain, random);
        regrouping = new Regrouping(random, meter);
        tournament = new Tournament(this::merge, meter);
        dense = terrain.isDense();
        sweeps = Math.max(FIRST_SWEEPS, annealer.fewestSweeps());
        styles = terrain.styles();
        boolean attracts = sizes.areLimited() && !dense && problem.graph().totalWeight() < 0;
        losses = new int[styles + (attracts ? 1 : 0)];
    }

    @Override
    List<Solution> contenders() {
        return tournament.waiting();
    }

    @Override
    void explore(List<int[]> seeds, double until) {
        deadline = until;
        for (int[] seed : seeds) {
            reheat(seed, SEED_HEAT, Math.min(left() / (1 + seeds.size()), annealer.secondsFor(10 * FIRST_SWEEPS)))
                    .ifPresent(this::offer);
        }
        for (boolean more = true; more && !meter.isDue(); more = left() > 0) {
            double seconds = annealer.secondsFor(sweeps);
            double round = seconds * (racing().length + REHEATS / 4.0 + MERGING_SHARE);
            // Where even all the time makes only a short anneal, little of it can go to the race.
            double rounds = left() < annealer.secondsFor(mostSweeps())
                    ? SCARCE_ROUNDS
                    : sweeps < mostSweeps() ? 1 + 2 * GROWTH : 2;
            if (left() < rounds * round) {
                afresh(leader, left() * 0.95).ifPresent(found -> follow(found, left() / 2));
                return;
            }
            race(seconds).ifPresent(found -> follow(found, seconds));
            sweeps = Math.min(mostSweeps(), sweeps * GROWTH);
        }
    }

    @Override
    void polish(List<Solution> others, double until) {
        deadline = until;
        offer(others.get(0));
        mergingSeconds = left() / 3;
        offer(merge(others));
        mergeParents();
        double length = Math.max(
                annealer.secondsFor(FIRST_SWEEPS), Math.min(left() / POLISH_CYCLES, annealer.secondsFor(sweeps)));
        while (!meter.isDue() && left() > 0) {
            double seconds = Math.min(length, left());
            offer(improved(best(), seconds));
            mergingSeconds += MERGING_SHARE * seconds;
            offer(merge(List.of(best())));
        }
    }

    /** The time that can be planned, which leaves an anneal's quench its own. */
    private double left() {
        return deadline - meter.seconds() - annealer.secondsFor(8);
    }

    private double mostSweeps() {
        return MOST_SWEEPS_PER_NODE * Math.max(100, problem.nodes()) * Math.min(4, problem.k() - 1);
    }

    private int[] racing() {
        return IntStream.range(0, losses.length)
                .filter(style -> losses[style] < LOSSES)
                .toArray();
    }

    private Optional<Solution> race(double seconds) {
        int[] runners = racing();
        List<Optional<Solution>> results = new ArrayList<>();
        for (int style : runners) {
            results.add(afresh(style, seconds));
        }
        Optional<Solution> winner = results.stream().flatMap(Optional::stream).min(Solution.BEST_FIRST);
        for (int at = 0; winner.isPresent() && at < runners.length; at++) {
            boolean won = results.get(at)
                    .filter(found -> found.cost() == winner.get().cost())
                    .isPresent();
            losses[runners[at]] += won ? losses[runners[at]] > 0 ? -1 : 0 : 1;
        }
        for (int style = 0; style < losses.length; style++) {
            leader = losses[style] < losses[leader] ? style : leader;
        }
        return winner;
    }

    private Optional<Solution> afresh(int style, double seconds) {
        return style < styles
                ? annealer.afresh(style, seconds, meter)
                : Optional.of(scored(Fitting.fit(problem, sizes, regrouping.afresh(problem, sizes, seconds), meter)));
    }

    private void follow(Solution fresh, double seconds) {
        offer(fresh);
        Solution found = fresh;
        for (int cycle = 0; cycle < REHEATS && left() > 0 && !meter.isDue(); cycle++) {
            found = improved(found, seconds / 4);
            offer(found);
        }
        mergingSeconds += MERGING_SHARE * seconds;
        Solution winner = tournament.enter(found);
        offer(winner);
        offer(merge(List.of(best(), winner)));
        mergeParents();
        if (!sizes.areLimited()) {
            searchBeneathHeavyEdges(scales);
            searchByTabu(found, seconds, deadline);
        }
    }

    /** A reheat, of which every region that gained is kept. */
    private Solution improved(Solution known, double seconds) {
        return reheat(known.labels(), random.nextDouble(0.25, 0.75), seconds)
                .map(found -> found.orBetter(crossed(List.of(known, found))))
                .map(found -> found.orBetter(known))
                .orElse(known);
    }

    private Optional<Solution> reheat(int[] labels, double heat, double seconds) {
        return annealer.from(labels, leader % styles, heat, seconds, meter);
    }

    private void mergeParents() {
        for (List<int[]> batch; !meter.isDue() && (batch = parents.poll()) != null; ) {
            for (int[] parent : batch) {
                Solution given = scored(parent);
                offer(given);
                offer(tournament.enter(given));
            }
        }
    }

    /** Contracts if the savings cover that, and else only crosses over. The best parent comes first. */
    private Solution merge(List<Solution> solutions) {
        boolean regroups = sizes.areLimited() || problem.k() > 2;
        double needed = regroups ? Regrouping.seconds(problem) : Costs.Pass.SETUP.over(problem);
        double start = meter.seconds();
        List<int[]> partitions = solutions.stream().map(Solution::labels).toList();
        Solution merged;
        if (meter.isDue() || Math.min(mergingSeconds, left()) < needed) {
            merged = crossed(solutions);
        } else if (regroups) {
            merged = scored(regrouping.improve(problem, sizes, partitions, Math.min(mergingSeconds, left()) / 2));
        } else {
            recombiner.pace(0, 0, deadline);
            merged = recombiner.merge(problem, partitions);
        }
        mergingSeconds -= meter.seconds() - start;
        return merged;
    }

    /** In a dense graph two partitions differ in one region, so crossing them over gains nothing. */
    private Solution crossed(List<Solution> solutions) {
        if (dense || solutions.size() == 1) {
            return solutions.get(0);
        }
        int[] child = recombiner.crossover(
                problem, solutions.stream().map(Solution::labels).toList());
        return scored(Fitting.fit(problem, sizes, child, meter)).orBetter(solutions.get(0));
    }

    private Solution scored(int[] labels) {
        meter.charge(Costs.scoring(problem));
        return problem.score(labels);
    }
}
