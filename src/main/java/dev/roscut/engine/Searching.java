package dev.roscut.engine;

import dev.roscut.engine.plan.Penalties;
import dev.roscut.engine.plan.Plan;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Exploration;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Kernel;
import dev.roscut.refine.RelaxedSearch;
import dev.roscut.refine.Search;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.refine.lanes.WarmingKernel;
import dev.roscut.refine.state.State;
import dev.roscut.refine.strategy.Repair;
import dev.roscut.refine.strategy.ScalarProblem;
import dev.roscut.support.Costs;
import dev.roscut.support.Jit;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Transform;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Sets up the search that the plan names: a first descent, the kernels, and their chains. */
final class Searching {
    /** Of the time that is left, how long a new process waits for the JIT to compile the lanes; and in seconds. */
    private static final double WARMING_SHARE = 0.6;

    private static final double MOST_WARMING_SECONDS = 1;

    /** Of a sprint, for merging and reheating its results. On lattices, merging gains more than a longer anneal. */
    private static final double SPRINT_FINISH = 0.4;

    /** Up to this size the first descent takes milliseconds, and is worth them even if reading took all the time. */
    private static final int LARGEST_UNSTOPPED_DESCENT = 100_000;

    /** Batches of samples for the search to merge in. */
    final Queue<List<int[]>> parents = new ConcurrentLinkedQueue<>();

    private final Run run;
    private final Incumbent incumbent;
    private final Plan.Search plan;
    private final SplittableRandom random;
    private final Penalties penalties;

    /** Of the problem without constraints. */
    private @Nullable LaneProblem lanes;

    private @Nullable ScalarProblem scalar;

    private volatile boolean begun;

    Searching(Run run, Plan.Search plan, Penalties penalties) {
        this.penalties = penalties;
        this.run = run;
        this.plan = plan;
        incumbent = run.incumbent;
        random = run.newRandom();
    }

    /** Nothing until {@link #descend} has run, or if no lanes will search. */
    Optional<LaneProblem> lanes() {
        return Optional.ofNullable(lanes);
    }

    /** False if {@link #descend} left no time to search. */
    boolean isPrepared() {
        return lanes != null || scalar != null || incumbent.problem().isConstrained();
    }

    boolean hasBegun() {
        return begun;
    }

    /** Gives the incumbent a local optimum, and the user's starts improved. */
    void descend() {
        Problem problem = incumbent.problem();
        Problem free = incumbent.relaxed().inner();
        Jit.noteSearch();
        Stop stop = problem.size() > LARGEST_UNSTOPPED_DESCENT ? run.stopping : Stop.NEVER;
        if (plan.kernel() == Plan.FreeKernel.LANES) {
            WarmingKernel.start(free.k());
            int[] localOptimum = Descent.fromRandom(free, random, stop);
            incumbent.offer(repaired(incumbent.relaxed().lift(localOptimum), stop));
            // Laying out, loading and unloading the replicas cannot be cut short.
            if (!run.stopping.isDue() && run.secondsLeft() > Costs.Pass.SETUP.over(free)) {
                lanes = new LaneProblem(free, localOptimum);
            }
        } else if (plan.kernel() == Plan.FreeKernel.SCALAR) {
            ScalarProblem plain = new ScalarProblem(free, penalties.groups(), State.Wrapper.NONE);
            scalar = penalties.inequalities().map(plain::racing).orElse(plain);
            int[] localOptimum =
                    scalar.annealer(random).afresh(0, Meter.ofWork(stop)).labels();
            incumbent.offer(repaired(incumbent.relaxed().lift(localOptimum), stop));
        } else {
            incumbent.offer(repaired(
                    free.nodes() == 0 ? incumbent.relaxed().lift(new int[0]) : problem.randomLabels(random), stop));
        }
        List<int[]> starts = incumbent.starts();
        for (int[] start : starts.isEmpty() ? List.of(incumbent.best().labels()) : starts) {
            if (!run.stopping.isDue()) {
                incumbent.offer(polished(problem.score(start)));
            }
        }
        if (starts.size() > 1) {
            parents.add(starts);
        }
    }

    /** One plain anneal, until the meter reads the plan's time for it. */
    void sprint(Meter meter) {
        if (lanes == null || plan.sprintSeconds() == 0) {
            return;
        }
        run.report(Run.Phase.REFINE);
        run.describe("first one plain anneal on the lane kernel, as the process is new");
        awaitTheLanes();
        Search search = searchWithoutConstraints(
                Kernel.sprint(lanes), incumbent.problem().isConstrained() ? Goal.NONE : run.goal());
        search.advance((1 - SPRINT_FINISH) * (plan.sprintSeconds() - meter.seconds()));
        Solution found = search.finish(plan.sprintSeconds() - meter.seconds());
        run.take(repaired(incumbent.relaxed().lift(found.labels()), run.stopping));
    }

    /** It needs {@link #isPrepared}. */
    Exploration start() {
        begun = true;
        run.report(Run.Phase.REFINE);
        Search.Start start = new Search.Start(incumbent.best(), incumbent.starts(), parents, random);
        Optional<Kernel> free =
                lanes().map(Kernel::lanes).or(() -> Optional.ofNullable(scalar).map(Kernel::scalar));
        awaitTheLanes();
        if (!incumbent.problem().isConstrained()) {
            return described("search", new Search(free.orElseThrow(), resources(), start, run.goal()), plan.reason());
        }
        Kernel kernel = Kernel.scalar(ScalarProblem.of(incumbent.problem()));
        Search own = described("search", new Search(kernel, resources(), start, run.goal()), "for the constraints");
        if (free.isEmpty()) {
            return own;
        }
        Transform relaxed = incumbent.relaxed();
        Search helper =
                described("search of the relaxation", searchWithoutConstraints(free.get(), Goal.NONE), plan.reason());
        return new RelaxedSearch(
                own,
                parents,
                new RelaxedSearch.Free(helper, found -> repaired(relaxed.lift(found.labels()), run.stopping)),
                run.goal(),
                run.stopping);
    }

    /** The kernels round the weights, so the last word goes to the exact ones. Single moves know no constraints. */
    Solution polished(Solution found) {
        Problem problem = incumbent.problem();
        return problem.isConstrained()
                ? found
                : found.orBetter(
                        problem.score(Descent.improve(problem, found.labels().clone(), run.stopping)));
    }

    private Search searchWithoutConstraints(Kernel kernel, Goal goal) {
        Transform relaxed = incumbent.relaxed();
        Solution known = relaxed.inner().score(relaxed.restrict(incumbent.best().labels()));
        return new Search(kernel, resources(), new Search.Start(known, List.of(), new ArrayDeque<>(), random), goal);
    }

    private Search.Resources resources() {
        return new Search.Resources(plan.chains(), run.choices.threads(), run.newMeter());
    }

    private Search described(String title, Search search, String reason) {
        run.describe(() ->
                search
                        .account()
                        .map(account -> title + (reason.isEmpty() ? "" : ", " + reason) + ": " + account)
                        .stream()
                        .toList());
        return search;
    }

    private void awaitTheLanes() {
        double seconds =
                Math.min(MOST_WARMING_SECONDS, Math.min(WARMING_SHARE * run.secondsLeft(), 20 * plan.seconds()));
        lanes().ifPresent(
                        prepared -> WarmingKernel.start(prepared.problem().k()).await(seconds, run.stopping));
    }

    private Solution repaired(int[] labels, Stop stop) {
        return Repair.of(incumbent.problem(), labels, random, Meter.ofWork(stop), 0);
    }
}
