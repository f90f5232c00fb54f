package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.work.Meter;
import dev.roscut.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refinement stage. Several {@link Chain}s explore on their own, meet once, and polish what they have merged. On
 * nominal time, the result depends on the number of chains and not on the threads that run them.
 */
public final class Search {
    private static final double EXPLORING_SHARE = 0.88;
    /** For each node and entry: laying out, loading and unloading the replicas, which a deadline cannot cut short. */
    private static final double SHORTEST_RUN_NANOS = 100;

    /**
     * What the search may spend.
     *
     * @param seconds for each chain
     * @param clocked whether those are real seconds, or nominal ones
     */
    public record Plan(int chains, int threads, double seconds, boolean clocked) {}

    /** A chain's first solution that was good enough, and when on its meter it came. */
    private record Finish(Solution solution, double seconds, int chain) {}

    private final Problem problem;
    private final Plan plan;
    private final BooleanSupplier halted;
    private final Predicate<Solution> goodEnough;
    private final Consumer<Solution> onImprovement;
    private volatile @Nullable Finish finish;
    private volatile boolean failed;

    /** The two callbacks may be called from any thread. */
    public Search(
            Problem problem,
            Plan plan,
            BooleanSupplier halted,
            Predicate<Solution> goodEnough,
            Consumer<Solution> onImprovement) {
        this.problem = problem;
        this.plan = plan;
        this.halted = halted;
        this.goodEnough = goodEnough;
        this.onImprovement = onImprovement;
    }

    /** An estimate of the memory that one chain takes. */
    public static double chainBytes(long nodes, long entries) {
        return 500.0 * nodes + 40.0 * entries;
    }

    /** Anneals from the seeds, which come best first. The result is no worse than any of the starts, or the first seed. */
    public Solution run(List<int[]> seeds, List<int[]> starts, SplittableRandom random) {
        Meter clock = new Meter(plan.clocked, halted);
        int[] localOptimum = Descent.fromRandom(problem, random, halted);
        Solution known = Stream.concat(starts.stream(), seeds.stream().limit(1))
                .map(labels -> problem.score(Descent.improve(problem, labels.clone(), halted)))
                .reduce(problem.score(localOptimum), (one, other) -> other.orBetter(one));
        if (starts.size() > 1 && !goodEnough.test(known)) {
            known = mergeStarts(known, starts, new Recombiner(problem.k(), random, clock), clock);
        }
        onImprovement.accept(known);
        double shortestRun = SHORTEST_RUN_NANOS * 1e-9 * problem.graph().size() * Meter.cacheFactor(problem.nodes());
        if (goodEnough.test(known)
                || halted.getAsBoolean()
                || (plan.clocked && plan.seconds - clock.seconds() < shortestRun)) {
            return known;
        }
        Annealer.Setup setup = new Annealer.Setup(problem, localOptimum);
        double seconds = plan.seconds - (plan.clocked ? clock.seconds() : 0);
        List<Chain> chains = new ArrayList<>();
        for (int index = 0; index < plan.chains; index++) {
            chains.add(chain(index, setup, known, random.split()));
        }
        List<int[]> reheated = Stream.concat(starts.stream(), seeds.stream()).toList();
        onEveryChain(chains, chain -> chain.explore(reheated, EXPLORING_SHARE * seconds));
        if (finish == null && !halted.getAsBoolean()) {
            // A chain's best may also be a contender of its own, as the very same array.
            List<Solution> met = Stream.concat(
                            chains.stream().map(Chain::best),
                            chains.stream().flatMap(chain -> chain.contenders().stream()))
                    .sorted(Solution.BEST_FIRST)
                    .distinct()
                    .toList();
            onEveryChain(chains, chain -> chain.polish(met, seconds));
        }
        Finish first = finish;
        if (first != null) {
            return first.solution;
        }
        List<int[]> ends = chains.stream()
                .map(Chain::best)
                .sorted(Solution.BEST_FIRST)
                .map(Solution::labels)
                .toList();
        return problem.score(new Recombiner(problem.k(), random, clock).crossover(problem, ends));
    }

    /** A chain that fails ends the others, whose results would only be thrown away. */
    private void onEveryChain(List<Chain> chains, Consumer<Chain> phase) {
        Workers.forEach(chains, plan.threads, chain -> {
            try {
                phase.accept(chain);
            } catch (RuntimeException | Error failure) {
                failed = true;
                throw failure;
            }
        });
    }

    private Solution mergeStarts(Solution known, List<int[]> starts, Recombiner recombiner, Meter clock) {
        Solution merged = known;
        int group = recombiner.parents() - 1;
        for (int from = 0; from < starts.size() && !clock.halted(); from += group) {
            List<int[]> parents = new ArrayList<>(List.of(merged.labels()));
            parents.addAll(starts.subList(from, Math.min(starts.size(), from + group)));
            merged = merged.orBetter(recombiner.merge(problem, parents));
        }
        return merged;
    }

    /** A chain runs until its meter passes the earliest finish, so the earliest wins however the threads interleave. */
    private Chain chain(int index, Annealer.Setup setup, Solution known, SplittableRandom random) {
        Meter meter = new Meter(plan.clocked, seconds -> {
            Finish first = finish;
            return failed
                    || halted.getAsBoolean()
                    || (first != null && (first.chain == index || seconds > first.seconds));
        });
        return new Chain(problem, setup, known, random, meter, solution -> {
            onImprovement.accept(solution);
            if (goodEnough.test(solution)) {
                record(new Finish(solution, meter.seconds(), index));
            }
        });
    }

    private synchronized void record(Finish arrival) {
        Finish first = finish;
        if (first == null
                || arrival.seconds < first.seconds
                || (arrival.seconds == first.seconds && arrival.chain < first.chain)) {
            finish = arrival;
        }
    }
}
