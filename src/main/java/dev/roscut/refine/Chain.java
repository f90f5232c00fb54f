package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Annealer.Schedule;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.work.Costs;
import dev.roscut.work.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One thread's line of search. Each episode anneals afresh, merges the replicas, and merges that into the best so far.
 * While merging pays, as on lattices, episodes stay short and their results are merged in a tournament. Otherwise they
 * grow fourfold and select among the replicas.
 */
final class Chain {
    private static final int FIRST_SWEEPS = 200;
    private static final double GROWTH = 4;
    private static final double MOST_SWEEPS_PER_NODE = 10;
    /** Merging pays when it gains this many times what the best replica has over the median one. */
    private static final double PAYING_SPREADS = 1.5;
    /** Where tabu search suits, it runs this many times as long as the anneal before it. */
    private static final double TABU_SHARE = 2;

    /** Of an anneal's time. */
    private static final double FUSING_SHARE = 0.25;

    private static final int TOURNAMENT_SIZE = 6;
    private static final double SEED_HEAT = 0.4;
    private static final double[] POLISH_HEATS = {0.25, 0.4};
    private static final int POLISH_CYCLES = 12;
    /** Of the time of a selective episode that found nothing. */
    private static final double SCATTER_SHARE = 2;
    /** So many of those short anneals reheat the best, and the others start afresh. */
    private static final double REHEATING_SHARE = 0.4;

    private final Problem problem;
    /** Batches of partitions from outside. */
    private final Queue<List<int[]>> parents;

    private final Scales scales;
    private final Annealer annealer;
    private final Recombiner recombiner;
    private final SplittableRandom random;
    private final Meter meter;
    private final Consumer<Solution> onImprovement;
    /** At each level, the results that wait for enough others to be merged into one of the next. */
    private final List<List<Solution>> tournament = new ArrayList<>();

    private Solution best;
    private double sweeps;
    private boolean mergingPays;

    Chain(
            Landscape landscape,
            Solution start,
            Queue<List<int[]>> parents,
            Scales scales,
            SplittableRandom random,
            Meter meter,
            Consumer<Solution> onImprovement) {
        problem = landscape.problem();
        this.parents = parents;
        this.scales = scales;
        this.random = random;
        this.meter = meter;
        this.onImprovement = onImprovement;
        annealer = new Annealer(landscape, random);
        recombiner = new Recombiner(random, meter);
        best = start;
        sweeps = FIRST_SWEEPS * (problem.k() == 2 ? 1 : 2);
    }

    Solution best() {
        return best;
    }

    /** The results that have not met in the tournament yet. */
    List<Solution> contenders() {
        return tournament.stream().flatMap(List::stream).toList();
    }

    /** Runs episodes until the meter reads {@code until}. The first reheats the seeds, if there are any. */
    void explore(List<int[]> seeds, double until) {
        double overhead =
                2 * Recombiner.parents(problem) * Costs.Pass.CROSSOVER.over(problem) + annealer.secondsFor(20);
        for (List<int[]> from = seeds; !meter.isDue(); from = List.of()) {
            double left = until - meter.seconds() - overhead;
            // Where merging pays, it takes longer than the anneal.
            double available = mergingPays ? left / 3 : left;
            double seconds = annealer.secondsFor(sweeps);
            boolean last = !mergingPays && available < (sweeps < mostSweeps() ? 1 + GROWTH : 2) * seconds;
            if (available < seconds / 8 && !tournament.isEmpty()) {
                return;
            }
            double cost = best.cost();
            boolean selecting = episode(
                    from,
                    last ? Math.max(available, (until - meter.seconds()) / 2) : Math.min(seconds, available),
                    until);
            if (selecting && best.cost() == cost && !TabuSearch.suits(problem, best)) {
                scatter(Math.min(until - overhead, meter.seconds() + SCATTER_SHARE * seconds));
            }
        }
    }

    /**
     * Selection leads long anneals into the same broad valley again and again. Short ones without it end all over the
     * place, and so now and then hold a part of a narrow, deeper one.
     */
    private void scatter(double until) {
        while (!meter.isDue()) {
            double length =
                    FIRST_SWEEPS * StrictMath.pow(Math.max(1, sweeps / FIRST_SWEEPS / GROWTH), random.nextDouble());
            double seconds = annealer.secondsFor(length);
            if (meter.seconds() + seconds > until) {
                return;
            }
            boolean reheats = random.nextDouble() < REHEATING_SHARE;
            List<int[]> replicas = annealer.run(
                    reheats ? List.of(best.labels()) : List.of(),
                    Schedule.plain(reheats ? random.nextDouble(0.25, 0.6) : 1, seconds),
                    Annealer.REPLICAS / 2 + 1,
                    meter);
            recombiner.pace(length / 30, FUSING_SHARE * seconds, until);
            Solution winner = enter(recombiner.merge(problem, replicas), 0);
            List<int[]> donors = List.of(best.labels(), winner.labels());
            offer(winner);
            offer(recombiner.merge(problem, donors));
        }
    }

    /** Merges other chains' results into the best, then spends what is left near it. */
    void polish(List<Solution> others, double until) {
        double start = meter.seconds();
        recombiner.pace(Math.min(sweeps, (until - start) / annealer.secondsFor(8)), (until - start) / 4, until);
        offer(others.get(0));
        if (!meter.isDue()) {
            offer(recombiner.merge(
                    problem, others.stream().map(Solution::labels).toList()));
        }
        mergeParents();
        if (mergingPays && problem.k() == 2) {
            explore(List.of(), until);
        }
        // Thermal cycling: each replica strays from the best in its own places, and crossover keeps every gain.
        double overhead = Annealer.REPLICAS * Costs.Pass.CROSSOVER.over(problem) / 3 + annealer.secondsFor(10);
        double length = Math.max(2 * overhead, Math.min((until - start) / POLISH_CYCLES, annealer.secondsFor(sweeps)));
        for (int cycle = 0; !meter.isDue() && meter.seconds() + 1.5 * overhead < until; cycle++) {
            double seconds = Math.min(length, until - meter.seconds() - overhead);
            List<int[]> replicas = new ArrayList<>(List.of(best.labels()));
            replicas.addAll(annealer.run(
                    replicas,
                    Schedule.plain(POLISH_HEATS[cycle % POLISH_HEATS.length], seconds),
                    Annealer.REPLICAS,
                    meter));
            offer(problem.score(recombiner.crossover(problem, replicas)));
            searchBeneathHeavyEdges();
        }
    }

    /** Past this, several runs find more than one longer run. */
    private double mostSweeps() {
        return MOST_SWEEPS_PER_NODE * Math.max(100, problem.nodes()) * (problem.k() - 1);
    }

    /** Returns whether it selected among the replicas. */
    private boolean episode(List<int[]> seeds, double seconds, double until) {
        double length = seconds / annealer.secondsFor(1);
        boolean selecting = !mergingPays && length > 2.5 * FIRST_SWEEPS;
        double heat = seeds.isEmpty() ? 1 : SEED_HEAT;
        List<int[]> replicas = annealer.run(
                seeds,
                selecting ? annealer.selective(heat, seconds) : Schedule.plain(heat, seconds),
                Annealer.REPLICAS / 2 + 1,
                meter);
        Solution leader = problem.score(replicas.get(0));
        offer(leader);
        recombiner.pace(selecting ? length / 30 : length, FUSING_SHARE * seconds, until);
        Solution merged = recombiner.merge(problem, replicas);
        offer(merged);
        // Replicas that were selected or seeded are related, so their merging says nothing about the graph.
        if (!selecting && seeds.isEmpty()) {
            double spread = problem.cost(replicas.get(replicas.size() - 1)) - leader.cost();
            mergingPays = leader.cost() - merged.cost() > PAYING_SPREADS * spread && spread > 0;
        }
        if (seeds.isEmpty()) {
            double growth = !mergingPays ? GROWTH : problem.k() == 2 ? 1.02 : 2;
            sweeps = Math.min(sweeps * growth, mostSweeps());
        }
        Solution winner = enter(merged, 0);
        offer(winner);
        if (!winner.equals(best) && !meter.isDue()) {
            offer(recombiner.merge(problem, List.of(best.labels(), winner.labels())));
        }
        mergeParents();
        searchBeneathHeavyEdges();
        if (!meter.isDue() && TabuSearch.suits(problem, merged)) {
            offer(new TabuSearch(problem, merged, random)
                    .run(Math.min(until, meter.seconds() + TABU_SHARE * seconds), meter));
        }
        return selecting;
    }

    private void mergeParents() {
        for (List<int[]> batch; !meter.isDue() && (batch = parents.poll()) != null; ) {
            offer(recombiner.mergeAll(problem, best, batch));
        }
    }

    private void searchBeneathHeavyEdges() {
        if (recombiner.canAfford(problem)) {
            scales.next(best.labels(), random).ifPresent(held -> {
                meter.charge(Costs.Pass.CONTRACTION.over(problem));
                offer(problem.score(Descent.improve(problem, recombiner.improveWithin(held, best.labels()), meter)));
            });
        }
    }

    private Solution enter(Solution entrant, int level) {
        if (level == tournament.size()) {
            tournament.add(new ArrayList<>());
        }
        List<Solution> waiting = tournament.get(level);
        waiting.add(entrant);
        if (waiting.size() < TOURNAMENT_SIZE || meter.isDue()) {
            return entrant;
        }
        List<int[]> met = waiting.stream()
                .sorted(Solution.BEST_FIRST)
                .map(Solution::labels)
                .toList();
        waiting.clear();
        return enter(recombiner.merge(problem, met), level + 1);
    }

    /** Takes ties too, so that the best drifts across plateaus. */
    private void offer(Solution candidate) {
        boolean better = candidate.cost() < best.cost();
        best = candidate.orBetter(best);
        if (better) {
            onImprovement.accept(best);
        }
    }
}
