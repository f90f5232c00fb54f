package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Annealer.Schedule;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.support.Costs;
import java.util.ArrayList;
import java.util.List;

/**
 * A chain on the lane kernel. Each episode anneals afresh, merges the replicas, and merges that into the best so far.
 * While merging pays, as on lattices, episodes stay short and their results are merged in a tournament. Otherwise they
 * grow fourfold and select among the replicas.
 */
final class LaneChain extends Chain {
    private static final int FIRST_SWEEPS = 200;
    private static final double GROWTH = 4;
    private static final double MOST_SWEEPS_PER_NODE = 10;
    /** Merging pays when it gains this many times what the best replica has over the median one. */
    private static final double PAYING_SPREADS = 1.5;
    /** Where tabu search suits, it runs this many times as long as the anneal before it. */
    private static final double TABU_SHARE = 2;

    /** Of an anneal's time. */
    private static final double FUSING_SHARE = 0.25;

    /** On a larger graph, so few sweeps may be much of all the time that there is. */
    private static final double LONGEST_TRIAL_SECONDS = 0.25;

    private static final double SEED_HEAT = 0.4;
    private static final double[] POLISH_HEATS = {0.25, 0.4};
    private static final int POLISH_CYCLES = 12;
    /** Of the time of a selective episode that found nothing. */
    private static final double SCATTER_SHARE = 2;
    /** So many of those short anneals reheat the best, and the others start afresh. */
    private static final double REHEATING_SHARE = 0.4;

    private final Scales scales;
    private final Annealer annealer;
    private final Tournament tournament;
    private double sweeps;
    private boolean mergingPays;

    /** Whether a merge has had the time to show what it gains. A short leg may end before one has. */
    private boolean judged;

    private boolean begun;

    LaneChain(Landscape landscape, Scales scales, Kit kit) {
        super(landscape.problem(), kit);
        this.scales = scales;
        annealer = new Annealer(landscape, random);
        tournament = new Tournament(
                met -> recombiner.merge(
                        problem, met.stream().map(Solution::labels).toList()),
                meter);
        sweeps = FIRST_SWEEPS * (problem.k() == 2 ? 1 : 2);
    }

    @Override
    List<Solution> contenders() {
        return tournament.waiting();
    }

    @Override
    void explore(List<int[]> seeds, double until) {
        double overhead =
                2 * Recombiner.parents(problem) * Costs.Pass.CROSSOVER.over(problem) + annealer.secondsFor(20);
        for (List<int[]> from = seeds; !meter.isDue(); from = List.of()) {
            double left = until - meter.seconds() - overhead;
            // Where merging pays, it takes longer than the anneal.
            double available = mergingPays ? left / 3 : left;
            double seconds = annealer.secondsFor(sweeps);
            // A short leg must not use up the one plain episode that shows whether merging pays.
            boolean trying = !judged && from.isEmpty() && seconds < Math.min(available, LONGEST_TRIAL_SECONDS);
            boolean last = !trying && !mergingPays && available < (sweeps < mostSweeps() ? 1 + GROWTH : 2) * seconds;
            if (available < seconds / 8 && begun) {
                return;
            }
            begun = true;
            double cost = best().cost();
            boolean selecting = episode(
                    from,
                    last ? Math.max(available, (until - meter.seconds()) / 2) : Math.min(seconds, available),
                    until);
            if (selecting && best().cost() == cost && !TabuSearch.suits(problem, best())) {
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
                    reheats ? List.of(best().labels()) : List.of(),
                    Schedule.plain(reheats ? random.nextDouble(0.25, 0.6) : 1, seconds),
                    Annealer.REPLICAS / 2 + 1,
                    meter);
            recombiner.pace(length / 30, FUSING_SHARE * seconds, until);
            absorb(recombiner.merge(problem, replicas));
        }
    }

    @Override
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
            List<int[]> replicas = new ArrayList<>(List.of(best().labels()));
            replicas.addAll(annealer.run(
                    replicas,
                    Schedule.plain(POLISH_HEATS[cycle % POLISH_HEATS.length], seconds),
                    Annealer.REPLICAS,
                    meter));
            offer(problem.score(recombiner.crossover(problem, replicas)));
            searchBeneathHeavyEdges(scales);
        }
    }

    /** Past this, several runs find more than one longer run. */
    private double mostSweeps() {
        return MOST_SWEEPS_PER_NODE * Math.max(100, problem.nodes()) * (problem.k() - 1);
    }

    /** Returns whether it selected among the replicas. */
    private boolean episode(List<int[]> seeds, double seconds, double until) {
        double length = seconds / annealer.secondsFor(1);
        boolean whole = seconds >= annealer.secondsFor(sweeps);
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
            boolean paid = leader.cost() - merged.cost() > PAYING_SPREADS * spread && spread > 0;
            if (paid || (whole && recombiner.canAfford(problem))) {
                mergingPays = paid;
                judged = true;
            }
        }
        if (seeds.isEmpty() && whole && judged) {
            double growth = !mergingPays ? GROWTH : problem.k() == 2 ? 1.02 : 2;
            sweeps = Math.min(sweeps * growth, mostSweeps());
        }
        absorb(merged);
        mergeParents();
        searchBeneathHeavyEdges(scales);
        searchByTabu(merged, TABU_SHARE * seconds, until);
        return selecting;
    }

    private void mergeParents() {
        for (List<int[]> batch; !meter.isDue() && (batch = parents.poll()) != null; ) {
            offer(recombiner.mergeAll(problem, best(), batch));
        }
    }

    /** Enters an anneal's result, and merges whatever wins into the best. */
    private void absorb(Solution result) {
        Solution winner = tournament.enter(result);
        List<int[]> donors = List.of(best().labels(), winner.labels());
        offer(winner);
        if (!meter.isDue()) {
            offer(recombiner.merge(problem, donors));
        }
    }
}
