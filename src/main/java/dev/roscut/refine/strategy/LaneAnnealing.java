package dev.roscut.refine.strategy;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.lanes.LaneAnnealer;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Episodes on the lane kernel. Each anneals afresh and merges the replicas. The first is a short trial of whether merging
 * pays. If it does, as on lattices, episodes stay short. Otherwise they grow eightfold and select among the replicas, and
 * short ones follow any that finds nothing.
 */
public final class LaneAnnealing implements Annealing {
    /** At k = 2; more parts get twice as many. */
    private static final int FIRST_SWEEPS = 100;

    private static final double GROWTH = 8;
    private static final double FEWEST_SELECTING_SWEEPS = 500;
    /** The short episodes that follow a fruitless one have between so many sweeps, and this share of its own. */
    private static final double FEWEST_SCATTERING_SWEEPS = 200;

    private static final double LONGEST_SCATTERING_SHARE = 0.25;
    private static final double MOST_SWEEPS_PER_NODE = 10;

    /** Merging pays when it gains this many times what the best replica has over the median one. */
    private static final double PAYING_SPREADS = 1.5;

    /** Of an anneal's time. */
    private static final double FUSING_SHARE = 0.25;

    /** Where merging is not expected to pay, it tries as hard as after an anneal of this share of the length. */
    private static final double BRIEF_MERGING = 1.0 / 30;

    /** On a larger graph, so few sweeps and their merge may be much of all the time that there is. */
    private static final double LONGEST_TRIAL_SECONDS = 0.12;

    /** The share of a trial that must finish before we judge whether merging pays. */
    private static final double TELLING_SHARE = 0.5;

    private static final double SEED_HEAT = 0.4;
    private static final double[] POLISH_HEATS = {0.25, 0.4};
    private static final int POLISH_CYCLES = 12;

    /** Of the time of a selective episode that found nothing, how long short ones follow. */
    private static final double SCATTERING_SHARE = 2;

    /** So many of those reheat the best, and the others start afresh. */
    private static final double REHEATING_SHARE = 0.4;

    private final Problem problem;
    private final Context context;
    private final Meter meter;
    private final LaneAnnealer annealer;
    private final Recombiner recombiner;
    private final boolean sprints;
    private double sweeps;
    private boolean mergingPays;

    /** Whether a merge has had the time to show what it gains. A short slice of time may end before one has. */
    private boolean judged;

    private boolean begun;
    /** What the last episode took beyond its anneal. In a new process that is many times the nominal cost. */
    private double besideAnneal;

    /** The chain's best before the last episode, if that selected. */
    private @Nullable Solution beforeSelecting;

    private double scatteringUntil;
    private double lastLength;
    private double polishingSeconds;
    private int cycles;

    public LaneAnnealing(LaneProblem prepared, Context context, boolean sprints) {
        this.sprints = sprints;
        this.context = context;
        problem = prepared.problem();
        meter = context.meter();
        annealer = new LaneAnnealer(prepared, context.random());
        recombiner = new Recombiner(context.random(), meter);
        sweeps = FIRST_SWEEPS * (problem.k() == 2 ? 1 : 2);
    }

    @Override
    public Optional<Episode> episode(Solution best, List<int[]> seeds, double until) {
        double overhead =
                2 * Recombiner.parents(problem) * Costs.Pass.CROSSOVER.over(problem) + annealer.secondsFor(20);
        double left = until - meter.seconds() - overhead;
        // Where merging pays, it takes longer than the anneal.
        double available = mergingPays ? left / 3 : left;
        double seconds = annealer.secondsFor(sweeps);
        if (begun && available < (mergingPays ? seconds : lastLength) / 4) {
            return Optional.empty();
        }
        begun = true;
        if (beforeSelecting != null && !best.beats(beforeSelecting)) {
            scatteringUntil = meter.seconds() + SCATTERING_SHARE * lastLength;
        }
        beforeSelecting = null;
        if (meter.seconds() < scatteringUntil) {
            return Optional.of(scatter(best, available, until));
        }
        // A short slice must not use up the one plain episode that shows whether merging pays.
        boolean trying = !sprints
                && !judged
                && seeds.isEmpty()
                && seconds < Math.min(available / TELLING_SHARE, LONGEST_TRIAL_SECONDS);
        double next = (sweeps < mostSweeps() ? 1 + GROWTH : 2) * (seconds + besideAnneal);
        boolean last = sprints || (!trying && !mergingPays && available < next);
        double length = last ? Math.max(available, (until - meter.seconds()) / 2) : Math.min(seconds, available);
        double start = meter.seconds();
        // A trial whose merge is cut short shows nothing, and would have to be repeated.
        Solution found = anneal(seeds, length, trying ? Math.max(until, start + 2 * LONGEST_TRIAL_SECONDS) : until);
        beforeSelecting = selects(length) ? best : null;
        lastLength = Math.min(length, seconds);
        besideAnneal = Math.max(0, meter.seconds() - start - length);
        return Optional.of(new Episode(found, length));
    }

    @Override
    public Solution merge(List<Solution> solutions) {
        return recombiner.merge(
                problem, solutions.stream().map(Solution::labels).toList());
    }

    @Override
    public boolean beginPolishing(double until) {
        polishingSeconds = until - meter.seconds();
        recombiner.pace(Math.min(sweeps, polishingSeconds / annealer.secondsFor(8)), polishingSeconds / 4, until);
        return mergingPays && problem.k() == 2;
    }

    /** Thermal cycling: each replica strays from the known solution in its own places, and crossover keeps every gain. */
    @Override
    public Optional<Solution> reheat(Solution known, double until) {
        double overhead = LaneAnnealer.REPLICAS * Costs.Pass.CROSSOVER.over(problem) / 3 + annealer.secondsFor(10);
        if (meter.seconds() + 1.5 * overhead >= until) {
            return Optional.empty();
        }
        double length = Math.max(2 * overhead, Math.min(polishingSeconds / POLISH_CYCLES, annealer.secondsFor(sweeps)));
        LaneAnnealer.Schedule schedule = LaneAnnealer.Schedule.plain(
                POLISH_HEATS[cycles++ % POLISH_HEATS.length], Math.min(length, until - meter.seconds() - overhead));
        List<int[]> replicas = new ArrayList<>(List.of(known.labels()));
        replicas.addAll(annealer.run(replicas, schedule, LaneAnnealer.REPLICAS, meter));
        return Optional.of(problem.score(recombiner.crossover(problem, replicas)));
    }

    @Override
    public String account() {
        return "the lane kernel";
    }

    /**
     * Selection leads long anneals into the same broad valley again and again. Short ones without it end all over the
     * place, and so now and then hold a part of a narrow, deeper one.
     */
    private Episode scatter(Solution known, double available, double until) {
        SplittableRandom random = context.random();
        double length = FEWEST_SCATTERING_SWEEPS
                * StrictMath.pow(
                        Math.max(
                                1,
                                LONGEST_SCATTERING_SHARE * lastLength / annealer.secondsFor(FEWEST_SCATTERING_SWEEPS)),
                        random.nextDouble());
        double seconds = Math.min(available, annealer.secondsFor(length));
        boolean reheats = random.nextDouble() < REHEATING_SHARE;
        List<int[]> replicas = betterHalf(
                reheats ? List.of(known.labels()) : List.of(),
                LaneAnnealer.Schedule.plain(reheats ? random.nextDouble(0.25, 0.6) : 1, seconds));
        return new Episode(mergeAfter(seconds, replicas, BRIEF_MERGING * length, until), seconds);
    }

    private List<int[]> betterHalf(List<int[]> seeds, LaneAnnealer.Schedule schedule) {
        return annealer.run(seeds, schedule, LaneAnnealer.REPLICAS / 2 + 1, meter);
    }

    /** The anneal's seconds and sweeps set how hard the merge tries. */
    private Solution mergeAfter(double seconds, List<int[]> replicas, double length, double until) {
        recombiner.pace(length, FUSING_SHARE * seconds, until);
        return recombiner.merge(problem, replicas);
    }

    /** Past this, several runs find more than one longer run. */
    private double mostSweeps() {
        return MOST_SWEEPS_PER_NODE * Math.max(100, problem.nodes()) * (problem.k() - 1);
    }

    private boolean selects(double seconds) {
        return !sprints && !mergingPays && seconds > annealer.secondsFor(FEWEST_SELECTING_SWEEPS);
    }

    private Solution anneal(List<int[]> seeds, double seconds, double until) {
        double length = seconds / annealer.secondsFor(1);
        boolean whole = seconds >= annealer.secondsFor(sweeps);
        boolean selecting = selects(seconds);

        double heat = seeds.isEmpty() ? 1 : SEED_HEAT;
        List<int[]> replicas = betterHalf(
                seeds, selecting ? annealer.selective(heat, seconds) : LaneAnnealer.Schedule.plain(heat, seconds));
        Solution leader = problem.score(replicas.get(0));
        context.onImprovement().accept(leader);
        Solution merged = mergeAfter(seconds, replicas, selecting ? BRIEF_MERGING * length : length, until);
        // Replicas that were selected or seeded are related, so their merging says nothing about the graph.
        if (!selecting && seeds.isEmpty()) {
            double spread = problem.cost(replicas.get(replicas.size() - 1)) - leader.cost();
            boolean paid = leader.cost() - merged.cost() > PAYING_SPREADS * spread && spread > 0;
            if (paid || (length >= TELLING_SHARE * sweeps && recombiner.canAfford(problem))) {
                mergingPays = paid;
                judged = true;
            }
        }
        if (seeds.isEmpty() && judged && (whole || !mergingPays)) {
            double next = !mergingPays ? GROWTH * length : (problem.k() == 2 ? 1.02 : 2) * sweeps;
            sweeps = Math.min(Math.max(sweeps, next), mostSweeps());
        }
        return merged;
    }
}
