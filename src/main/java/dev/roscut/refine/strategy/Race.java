package dev.roscut.refine.strategy;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Fitting;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Episodes of one replica. Its anneals grow in length. While they are short, the styles race each other, and
 * the losers drop out. Merging gets a share of the time that
 * the anneals took.
 */
public final class Race implements Annealing {
    private static final double FIRST_SWEEPS = 40;
    private static final double GROWTH = 2;

    /** A style drops out once it has lost this many more rounds than it has won. */
    private static final int LOSSES = 3;

    /** Of an anneal's time. */
    private static final double MERGING_SHARE = 0.3;

    private static final double SCARCE_ROUNDS = 20;
    private static final double SEED_HEAT = 0.4;
    private static final int POLISH_CYCLES = 8;

    private final Problem problem;
    private final Traits traits;
    private final ScalarProblem prepared;
    private final List<Annealer> styles;

    /** The likeliest, which sets the length of all anneals. */
    private final Annealer annealer;

    private final Context context;
    private final Meter meter;
    private final Recombiner recombiner;
    private final Multilevel multilevel;
    private final int[] losses;
    private int leader;
    private double sweeps;

    /** What merging has saved up, since one merge may cost more than one anneal earns it. */
    private double mergingSeconds;

    private double polishingSeconds;
    private double deadline = Double.NaN;

    /** Whether the last anneal before the deadline has run. */
    private boolean spent;

    public Race(ScalarProblem prepared, Context context) {
        this.prepared = prepared;
        problem = prepared.problem;
        traits = Traits.of(problem);
        styles = prepared.annealers(context.random()).toList();
        annealer = styles.get(0);
        this.context = context;
        meter = context.meter();
        recombiner = new Recombiner(context.random(), meter);
        multilevel = new Multilevel(context.random(), meter);
        sweeps = Math.max(FIRST_SWEEPS, Math.max(prepared.fewestSweeps(), annealer.fewestSweeps()));
        losses = new int[styles.size()];
    }

    @Override
    public Optional<Episode> episode(Solution best, List<int[]> seeds, double until) {
        if (until == deadline && (spent || left() <= 0)) {
            return Optional.empty();
        }
        deadline = until;
        for (int[] seed : seeds) {
            double length = Math.min(left() / (1 + seeds.size()), annealer.secondsFor(10 * FIRST_SWEEPS));
            context.onImprovement().accept(styles.get(leader).from(seed, SEED_HEAT, length, meter));
        }
        double seconds = annealer.secondsFor(sweeps);
        double round = seconds * (racing().length + MERGING_SHARE);
        // Where even all the time makes only a short anneal, little of it can go to the race.
        double rounds = left() < annealer.secondsFor(prepared.mostSweeps())
                ? SCARCE_ROUNDS
                : sweeps < prepared.mostSweeps() ? 1 + 2 * GROWTH : 2;
        spent = left() < rounds * round;
        if (spent) {
            return Optional.of(episodeOf(afresh(leader, left() * 0.97), left() / 2));
        }
        sweeps = Math.min(prepared.mostSweeps(), sweeps * GROWTH);
        return Optional.of(episodeOf(race(seconds), seconds));
    }

    /** Contracts if the savings cover that, and else only crosses over. */
    @Override
    public Solution merge(List<Solution> solutions) {
        boolean coarsens = traits.isConstrained() || problem.k() > 2;
        double needed = coarsens ? Multilevel.seconds(problem) : Costs.Pass.SETUP.over(problem);
        double start = meter.seconds();
        List<int[]> partitions = solutions.stream().map(Solution::labels).toList();
        Solution merged;
        if (meter.isDue() || Math.min(mergingSeconds, left()) < needed) {
            merged = crossed(solutions);
        } else if (coarsens) {
            merged = scored(multilevel.improve(problem, partitions, Math.min(mergingSeconds, left()) / 2));
        } else {
            recombiner.pace(0, 0, deadline);
            merged = recombiner.merge(problem, partitions);
        }
        mergingSeconds -= meter.seconds() - start;
        return merged.orBetter(solutions.get(0));
    }

    @Override
    public boolean beginPolishing(double until) {
        deadline = until;
        polishingSeconds = left();
        mergingSeconds = left() / 3;
        return false;
    }

    @Override
    public Optional<Solution> reheat(Solution known, double until) {
        if (left() <= 0) {
            return Optional.empty();
        }
        double length = Math.max(
                annealer.secondsFor(FIRST_SWEEPS),
                Math.min(polishingSeconds / POLISH_CYCLES, annealer.secondsFor(sweeps)));
        double seconds = Math.min(length, left());
        Solution found = improved(known, seconds);
        mergingSeconds += MERGING_SHARE * seconds;
        return Optional.of(merge(List.of(found)));
    }

    @Override
    public String account() {
        Annealer leading = styles.get(leader);
        return "one replica; terms: " + String.join(", ", leading.state.termNames()) + "; moves taken: "
                + leading.moves.stream()
                        .map(move -> move.name() + " " + move.successes())
                        .collect(Collectors.joining(", "))
                + "; style: " + leading.style.name() + (styles.size() > 1 ? ", leading a race of " + styles.size() : "")
                + (coarsensFirst() ? ", from a coarsened graph up" : "");
    }

    private boolean coarsensFirst() {
        return traits.limitsSizes() && traits.isMeshLike();
    }

    /** The time that can be planned, which leaves an anneal's quench its own. */
    private double left() {
        return deadline - meter.seconds() - annealer.secondsFor(8);
    }

    private int[] racing() {
        return IntStream.range(0, losses.length)
                .filter(style -> losses[style] < LOSSES)
                .toArray();
    }

    private Solution race(double seconds) {
        int[] runners = racing();
        List<Solution> results =
                Arrays.stream(runners).mapToObj(style -> afresh(style, seconds)).toList();
        Solution winner = Collections.min(results, Solution.BEST_FIRST);
        for (int at = 0; at < runners.length; at++) {
            losses[runners[at]] = Math.max(0, losses[runners[at]] + (winner.beats(results.get(at)) ? 1 : -1));
        }
        for (int style = 0; style < losses.length; style++) {
            leader = losses[style] < losses[leader] ? style : leader;
        }
        return winner;
    }

    private Solution afresh(int style, double seconds) {
        return coarsensFirst()
                ? scored(multilevel.afresh(problem, styles.get(style), seconds))
                : styles.get(style).afresh(seconds, meter);
    }

    private Episode episodeOf(Solution found, double seconds) {
        mergingSeconds += MERGING_SHARE * seconds;
        return new Episode(found, seconds);
    }

    /** A reheat, of which every region that gained is kept. */
    private Solution improved(Solution known, double seconds) {
        Solution found =
                styles.get(leader).from(known.labels(), context.random().nextDouble(0.25, 0.75), seconds, meter);
        Solution improved = found.orBetter(crossed(List.of(known, found))).orBetter(known);
        context.onImprovement().accept(improved);
        return improved;
    }

    /** In a dense graph two partitions differ in one region, so crossing them over gains nothing. Crossover knows only edges and fields. */
    private Solution crossed(List<Solution> solutions) {
        if (traits.isDense()
                || traits.rules() > 0
                || traits.squares()
                || traits.ranges() > 0
                || solutions.size() == 1) {
            return solutions.get(0);
        }
        return scored(recombiner.crossover(
                        problem, solutions.stream().map(Solution::labels).toList()))
                .orBetter(solutions.get(0));
    }

    private Solution scored(int[] labels) {
        meter.charge(Costs.scoring(problem));
        return problem.score(Fitting.fit(problem, labels, meter));
    }
}
