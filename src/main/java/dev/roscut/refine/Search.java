package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.work.Meter;
import dev.roscut.work.Stop;
import dev.roscut.work.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refinement stage. Several {@link Chain}s explore on their own, meet once, and polish what they have merged. On
 * nominal time, the result depends on the number of chains and not on the threads that run them.
 */
public final class Search {
    private static final double EXPLORING_SHARE = 0.88;

    /**
     * What the search may spend.
     *
     * @param seconds for each chain
     * @param clocked whether those are real seconds, or nominal ones
     */
    public record Plan(int chains, int threads, double seconds, boolean clocked) {}

    /** A chain's first solution that met the goal, and when on its meter it came. */
    private record Finish(Solution solution, double seconds, int chain) {}

    private final Landscape landscape;
    private final Problem problem;
    private final Plan plan;
    private final Stop stop;
    private final Goal goal;
    private volatile @Nullable Finish finish;
    private volatile boolean failed;

    public Search(Landscape landscape, Plan plan, Stop stop, Goal goal) {
        this.landscape = landscape;
        this.plan = plan;
        this.stop = stop;
        this.goal = goal;
        problem = landscape.problem();
    }

    /** An estimate of the memory that a search takes, with so many chains of which so many run at once. */
    public static double bytes(Problem problem, int chains, int running) {
        double shared = 70.0 * problem.nodes() + 8.0 * problem.entries();
        double chain = (problem.k() > 3 ? 560.0 : 500.0) * problem.nodes() + 32.0 * problem.entries();
        return shared
                + chains * (chain + Annealer.extraBytes(problem))
                + Math.min(chains, running) * TabuSearch.bytes(problem);
    }

    /** Merges a user's starts into the best partition known. */
    public static Solution merge(
            Problem problem, Solution known, List<int[]> starts, SplittableRandom random, Meter meter) {
        return new Recombiner(random, meter).mergeAll(problem, known, starts);
    }

    /**
     * Returns a solution no worse than the known one.
     *
     * @param starts what the first anneal reheats, if there are any
     * @param parents batches of partitions to merge in, which may arrive while the search runs
     */
    public Solution run(Solution known, List<int[]> starts, Queue<List<int[]>> parents, SplittableRandom random) {
        Scales scales = new Scales(problem);
        List<Chain> chains = new ArrayList<>();
        for (int index = 0; index < plan.chains; index++) {
            // One chain takes all the parents, so that the threads have no say in who gets which.
            chains.add(chain(index, known, index == 0 ? parents : new ArrayDeque<>(), scales, random.split()));
        }
        onEveryChain(chains, chain -> chain.explore(starts, EXPLORING_SHARE * plan.seconds));
        if (finish == null && !stop.isDue()) {
            // A chain's best may also be a contender of its own, as the very same array.
            List<Solution> met = Stream.concat(
                            chains.stream().map(Chain::best),
                            chains.stream().flatMap(chain -> chain.contenders().stream()))
                    .sorted(Solution.BEST_FIRST)
                    .distinct()
                    .toList();
            onEveryChain(chains, chain -> chain.polish(met, plan.seconds));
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
        return problem.score(new Recombiner(random, new Meter(plan.clocked, stop)).crossover(problem, ends));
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

    /** A chain runs until its meter passes the earliest finish, so the earliest wins however the threads interleave. */
    private Chain chain(int index, Solution known, Queue<List<int[]>> parents, Scales scales, SplittableRandom random) {
        Meter meter = new Meter(plan.clocked, stop);
        meter.alsoStopOn(() -> {
            Finish first = finish;
            return failed || (first != null && (first.chain == index || meter.seconds() > first.seconds));
        });
        return new Chain(landscape, known, parents, scales, random, meter, solution -> {
            goal.offer(solution);
            if (goal.isMetBy(solution)) {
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
