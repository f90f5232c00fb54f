package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.merge.Crossover;
import dev.roscut.refine.strategy.Annealing;
import dev.roscut.support.Meter;
import dev.roscut.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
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
     * @param meter what each chain gets a fresh one of
     */
    public record Resources(int chains, int threads, Meter meter) {}

    /**
     * What it starts from. It returns nothing worse than the known solution.
     *
     * @param seeds what the first anneal reheats, if there are any
     * @param parents batches of partitions to merge in, which may arrive while the search runs
     */
    public record Start(Solution known, List<int[]> seeds, Queue<List<int[]>> parents, SplittableRandom random) {}

    /** A chain's first solution that met the goal, and when on its meter it came. */
    private record Finish(Solution solution, double seconds, int chain) {}

    private final Resources resources;
    private final Goal goal;
    private final Kernel kernel;
    private final Traits traits;

    private final List<Chain> chains = new ArrayList<>();
    private List<int[]> seeds;
    private volatile @Nullable Finish finish;
    private volatile boolean failed;

    public Search(Kernel kernel, Resources resources, Start start, Goal goal) {
        this.resources = resources;
        this.goal = goal;
        this.kernel = kernel;
        traits = Traits.of(kernel.problem());
        seeds = start.seeds;
        for (int index = 0; index < resources.chains; index++) {
            // One chain takes all the parents, so that the threads have no say in who gets which.
            chains.add(new Chain(
                    kernel,
                    traits,
                    start.known,
                    index == 0 ? start.parents : new ArrayDeque<>(),
                    context(index, start)));
        }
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
        if (first != null || traits.isConstrained() || traits.isDense()) {
            return first != null ? first.solution : bests().get(0);
        }
        int[] child = bests().get(0).labels().clone();
        Crossover crossover = new Crossover(kernel.problem());
        bests().stream()
                .skip(1)
                .filter(other -> !resources.meter.isDue())
                .forEach(other -> crossover.absorb(child, other.labels()));
        return kernel.problem().score(child);
    }

    /** For people: what the first chain has run, if anything. */
    public Optional<String> account() {
        return chains.get(0)
                .account()
                .map(ran -> chains.size() + (chains.size() == 1 ? " chain on " : " chains on ") + ran);
    }

    private List<Solution> bests() {
        return chains.stream().map(Chain::best).sorted(Solution.BEST_FIRST).toList();
    }

    /** A chain that fails ends the others, whose results would only be thrown away. */
    private void onEveryChain(double seconds, BiConsumer<Chain, Double> phase) {
        if (finish != null || resources.meter.isDue()) {
            return;
        }
        Workers.forEach(chains, resources.threads, chain -> {
            try {
                phase.accept(chain, chain.meter.seconds() + seconds);
            } catch (RuntimeException | Error failure) {
                failed = true;
                throw failure;
            }
        });
    }

    /** A chain runs until its meter passes the earliest finish, so the earliest wins however the threads interleave. */
    private Annealing.Context context(int index, Start start) {
        Meter meter = resources.meter.fresh();
        meter.alsoStopOn(() -> {
            Finish first = finish;
            return failed || (first != null && (first.chain == index || meter.seconds() > first.seconds));
        });
        return new Annealing.Context(start.random.split(), meter, solution -> {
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
