package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.refine.table.Terrain;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refinement stage. Several {@link Chain}s explore on their own, meet, and polish what they have merged. On nominal
 * time, the result depends on the number of chains and not on the threads that run them.
 */
public final class Search implements Exploration {
    /**
     * What the search runs on.
     *
     * @param clocked whether its seconds are real, or nominal
     */
    public record Plan(int chains, int threads, boolean clocked, Stop stop) {}

    /**
     * What it starts from. It returns nothing worse than the known solution.
     *
     * @param seeds what the first anneal reheats, if there are any
     * @param parents batches of partitions to merge in, which may arrive while the search runs
     */
    public record Outset(Solution known, List<int[]> seeds, Queue<List<int[]>> parents, SplittableRandom random) {}

    /** A chain's first solution that met the goal, and when on its meter it came. */
    private record Finish(Solution solution, double seconds, int chain) {}

    private final Plan plan;
    private final Goal goal;
    /** Whether a last crossover of the chains' bests is safe and may gain. */
    private final boolean crosses;

    private final List<Chain> chains = new ArrayList<>();
    private List<int[]> seeds;
    private volatile @Nullable Finish finish;
    private volatile boolean failed;

    private Search(Function<Chain.Kit, Chain> maker, boolean crosses, Plan plan, Outset outset, Goal goal) {
        this.plan = plan;
        this.goal = goal;
        this.crosses = crosses;
        seeds = outset.seeds;
        for (int index = 0; index < plan.chains; index++) {
            chains.add(maker.apply(kit(index, outset)));
        }
    }

    public static Search inLanes(Landscape landscape, Plan plan, Outset outset, Goal goal) {
        Scales scales = new Scales(landscape.problem());
        return new Search(kit -> new LaneChain(landscape, scales, kit), true, plan, outset, goal);
    }

    /** All that it is given must keep the terrain's sizes. */
    public static Search withTables(Terrain terrain, Plan plan, Outset outset, Goal goal) {
        Scales scales = new Scales(terrain.problem());
        return new Search(
                kit -> new TableChain(terrain, scales, kit),
                !terrain.sizes().areLimited() && !terrain.isDense(),
                plan,
                outset,
                goal);
    }

    /** An estimate of the memory that a search in lanes takes, with so many chains of which so many run at once. */
    public static double laneBytes(Problem problem, int chains, int running) {
        double shared = 70.0 * problem.nodes() + 8.0 * problem.entries();
        double chain = (problem.k() > 3 ? 560.0 : 500.0) * problem.nodes() + 32.0 * problem.entries();
        return shared
                + chains * (chain + Annealer.extraBytes(problem))
                + Math.min(chains, running) * TabuSearch.bytes(problem);
    }

    public static double tableBytes(Problem problem, Sizes sizes, int chains, int running) {
        return Terrain.bytes(problem, sizes, chains) + Math.min(chains, running) * TabuSearch.bytes(problem);
    }

    /** Merges a user's starts into the best partition known. */
    public static Solution merge(
            Problem problem, Solution known, List<int[]> starts, SplittableRandom random, Meter meter) {
        return new Recombiner(random, meter).mergeAll(problem, known, starts);
    }

    @Override
    public Solution advance(double seconds) {
        List<int[]> reheated = seeds;
        seeds = List.of();
        onEveryChain(seconds, (chain, until) -> chain.explore(reheated, until));
        Finish first = finish;
        return first != null ? first.solution : bests().get(0);
    }

    @Override
    public Solution finish(double seconds) {
        // A chain's best may also be a contender of its own, as the very same array.
        List<Solution> met = Stream.concat(
                        bests().stream(), chains.stream().flatMap(chain -> chain.contenders().stream()))
                .sorted(Solution.BEST_FIRST)
                .distinct()
                .toList();
        onEveryChain(seconds, (chain, until) -> chain.polish(met, until));
        Finish first = finish;
        if (first != null || !crosses) {
            return first != null ? first.solution : bests().get(0);
        }
        Chain any = chains.get(0);
        return any.problem.score(any.recombiner.crossover(
                any.problem, bests().stream().map(Solution::labels).toList()));
    }

    private List<Solution> bests() {
        return chains.stream().map(Chain::best).sorted(Solution.BEST_FIRST).toList();
    }

    /** A chain that fails ends the others, whose results would only be thrown away. */
    private void onEveryChain(double seconds, BiConsumer<Chain, Double> phase) {
        if (finish != null || plan.stop.isDue()) {
            return;
        }
        Workers.forEach(chains, plan.threads, chain -> {
            try {
                phase.accept(chain, chain.meter.seconds() + seconds);
            } catch (RuntimeException | Error failure) {
                failed = true;
                throw failure;
            }
        });
    }

    /** A chain runs until its meter passes the earliest finish, so the earliest wins however the threads interleave. */
    private Chain.Kit kit(int index, Outset outset) {
        Meter meter = new Meter(plan.clocked, plan.stop);
        meter.alsoStopOn(() -> {
            Finish first = finish;
            return failed || (first != null && (first.chain == index || meter.seconds() > first.seconds));
        });
        // One chain takes all the parents, so that the threads have no say in who gets which.
        Queue<List<int[]>> parents = index == 0 ? outset.parents : new ArrayDeque<>();
        return new Chain.Kit(outset.known, parents, outset.random.split(), meter, solution -> {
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
