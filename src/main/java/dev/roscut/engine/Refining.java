package dev.roscut.engine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Bridge;
import dev.roscut.refine.Exploration;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Search;
import dev.roscut.refine.SizedSearch;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.refine.table.Terrain;
import dev.roscut.support.Costs;
import dev.roscut.support.Stop;
import dev.roscut.transform.Fitting;
import dev.roscut.transform.Transform;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The refine stages: a first descent, and then the search, which its caller runs in legs. */
final class Refining {
    /** Of the time that is left, in a process whose lanes are not compiled yet. */
    private static final double WARMING_SHARE = 0.6;

    /** On so few the tables do about as well, and an early proof is likely. */
    private static final int MOST_NODES_WITHOUT_HURRY = 1000;

    /** Up to this size the first descent takes milliseconds, and is worth them even if reading took all the time. */
    private static final int LARGEST_UNSTOPPED_DESCENT = 100_000;

    /** Batches of samples for the search to merge in. */
    final Queue<List<int[]>> parents = new ConcurrentLinkedQueue<>();

    private final SplittableRandom random;
    private Kernel kernel = Kernel.TABLES;
    /** With sizes, this is of the relaxed problem. */
    private @Nullable Landscape landscape;

    private @Nullable Terrain terrain;

    Refining(Run run) {
        random = run.newRandom();
    }

    /** Nothing until {@link #descend} has run, or if no lanes will search. */
    Optional<Landscape> landscape() {
        return Optional.ofNullable(landscape);
    }

    /** False until {@link #descend} has run, or if that left no time to search. */
    boolean isPrepared() {
        return landscape != null || terrain != null;
    }

    /** Whether a large search still lacks its lanes, which other code for the JIT to compile would hold up. */
    boolean awaitsTheJit() {
        return landscape != null
                && landscape.problem().nodes() > MOST_NODES_WITHOUT_HURRY
                && !Annealer.isReady(landscape.problem().k());
    }

    /** Picks the kernel. */
    void plan(Run run) {
        kernel = Kernel.of(run, run.incumbent.relaxed().inner());
        run.memory.check(bytes(run));
        if (kernel == Kernel.LANES) {
            Annealer.prepare(run.incumbent.problem().k());
        }
    }

    Kernel kernel() {
        return kernel;
    }

    double bytes(Run run) {
        int chains = chains(run);
        return bytes(run, chains, run.choices.threads());
    }

    void descend(Run run) {
        Incumbent incumbent = run.incumbent;
        Problem problem = incumbent.problem();
        Sizes sizes = incumbent.sizes();
        Stop stop = problem.size() > LARGEST_UNSTOPPED_DESCENT ? run.stopping : Stop.NEVER;
        if (kernel == Kernel.TABLES || sizes.areLimited()) {
            terrain = new Terrain(problem, sizes, random, stop);
            incumbent.offer(fitted(run, terrain.localOptimum()));
        }
        Problem free = incumbent.relaxed().inner();
        if (free.nodes() == 0) {
            incumbent.offer(fitted(run, incumbent.relaxed().lift(new int[0])));
        } else if (kernel == Kernel.LANES) {
            int[] localOptimum = Descent.fromRandom(free, random, stop);
            incumbent.offer(fitted(run, incumbent.relaxed().lift(localOptimum)));
            // Laying out, loading and unloading the replicas cannot be cut short.
            if (!run.stopping.isDue() && run.budget.secondsLeft() > Costs.Pass.SETUP.over(free)) {
                landscape = new Landscape(free, localOptimum);
            }
        }
        List<int[]> starts = incumbent.starts();
        for (int[] start : starts.isEmpty() ? List.of(incumbent.best().labels()) : starts) {
            if (!run.stopping.isDue()) {
                incumbent.offer(polished(run, problem.score(start)));
            }
        }
        if (starts.size() > 1 && terrain != null) {
            parents.add(starts);
        }
        if (starts.size() > 1 && kernel == Kernel.LANES && !sizes.areLimited() && !run.isOver()) {
            incumbent.offer(Search.merge(problem, incumbent.best(), starts, random, run.newMeter()));
        }
    }

    /** The search, which needs {@link #isPrepared}. */
    Exploration start(Run run) {
        run.report(Run.Phase.REFINE);
        Incumbent incumbent = run.incumbent;
        Problem problem = incumbent.problem();
        if (landscape == null || Annealer.isReady(problem.k())) {
            return meant(run);
        }
        // Until the JIT has the lanes, one core is left to it. Under a time limit the others search with tables.
        int chains = Math.max(1, run.choices.threads() - 1);
        if (!run.choices.isClocked()
                || !run.memory.fits(bytes(run) + Search.tableBytes(problem, incumbent.sizes(), chains, chains))) {
            Annealer.awaitKernel(
                    problem.k(),
                    Math.min(WARMING_SHARE * run.budget.secondsLeft(), 10 * run.budget.span(problem)),
                    run.stopping);
            return meant(run);
        }
        Search meanwhile = Search.withTables(
                terrain != null ? terrain : new Terrain(problem, Sizes.ANY, random, run.stopping),
                new Search.Plan(chains, chains, true, run.stopping),
                new Search.Outset(incumbent.best(), List.of(), new ArrayDeque<>(), random),
                goal(run));
        return new Bridge(meanwhile, () -> Annealer.isReady(problem.k()), () -> meant(run));
    }

    private Exploration meant(Run run) {
        Incumbent incumbent = run.incumbent;
        Goal goal = goal(run);
        Search.Plan plan = new Search.Plan(chains(run), run.choices.threads(), run.choices.isClocked(), run.stopping);
        Search.Outset outset = new Search.Outset(incumbent.best(), incumbent.starts(), parents, random);
        if (terrain == null) {
            return Search.inLanes(Objects.requireNonNull(landscape), plan, outset, goal);
        }
        Search within = Search.withTables(terrain, plan, outset, goal);
        if (landscape == null) {
            return within;
        }
        Transform relaxed = incumbent.relaxed();
        Solution known = relaxed.inner().score(relaxed.restrict(incumbent.best().labels()));
        Search free = Search.inLanes(
                landscape, plan, new Search.Outset(known, List.of(), new ArrayDeque<>(), random), Goal.NONE);
        return new SizedSearch(
                within,
                parents,
                new SizedSearch.Free(free, found -> fitted(run, relaxed.lift(found.labels()))),
                goal,
                run.stopping);
    }

    /** The kernels round the weights, so the last word goes to the exact ones. */
    static Solution polished(Run run, Solution found) {
        Problem problem = run.incumbent.problem();
        return run.incumbent.sizes().areLimited()
                ? found
                : found.orBetter(
                        problem.score(Descent.improve(problem, found.labels().clone(), run.stopping)));
    }

    /** Under a time limit, as many as there are threads and memory for. */
    private int chains(Run run) {
        if (!run.choices.isClocked()) {
            return run.budget.nominalChains(run.incumbent.problem());
        }
        int chains = run.choices.threads();
        while (chains > 1 && !run.memory.fits(bytes(run, chains, chains))) {
            chains--;
        }
        return chains;
    }

    private double bytes(Run run, int chains, int running) {
        Incumbent incumbent = run.incumbent;
        Sizes sizes = incumbent.sizes();
        double tables = Kernel.TABLES.bytes(incumbent.problem(), sizes, chains, running);
        double lanes = Kernel.LANES.bytes(incumbent.relaxed().inner(), Sizes.ANY, chains, running);
        return kernel == Kernel.TABLES ? tables : lanes + (sizes.areLimited() ? tables : 0);
    }

    private static Solution fitted(Run run, int[] labels) {
        Problem problem = run.incumbent.problem();
        return problem.score(Fitting.fit(problem, run.incumbent.sizes(), labels, run.stopping));
    }

    private static Goal goal(Run run) {
        return new Goal() {
            @Override
            public void offer(Solution solution) {
                run.offer(Run.Phase.REFINE, solution);
            }

            @Override
            public boolean isMetBy(Solution solution) {
                return run.stopping.isMetBy(solution);
            }
        };
    }
}
