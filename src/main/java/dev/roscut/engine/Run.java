package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.plan.Budget;
import dev.roscut.engine.plan.Features;
import dev.roscut.engine.plan.Footprint;
import dev.roscut.engine.plan.Ledger;
import dev.roscut.engine.plan.Penalties;
import dev.roscut.engine.plan.Plan;
import dev.roscut.engine.plan.Planner;
import dev.roscut.engine.plan.Situation;
import dev.roscut.engine.plan.StartUp;
import dev.roscut.engine.result.Appraisal;
import dev.roscut.engine.result.Outcome;
import dev.roscut.format.text.Names;
import dev.roscut.gnn.relax.OutOfDeviceMemory;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Goal;
import dev.roscut.solve.Device;
import dev.roscut.solve.Result;
import dev.roscut.support.Meter;
import dev.roscut.support.Workers;
import dev.roscut.transform.PenaltyRelaxation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** What the stages of one solve share, and the record of what they did. */
final class Run {
    /** The stages as users know them, in the order in which a result lists them. */
    enum Phase {
        OPTIMIZE,
        SAMPLE,
        REFINE
    }

    final Choices choices;
    final Instance instance;
    final Budget budget;
    final Incumbent incumbent;
    final Stopping stopping;

    /** Whether the networks run on CUDA. That ends if the device is full. */
    volatile boolean cuda;

    /** Whether the starts are other solves' answers. */
    final boolean merging;

    private final Watcher watcher;
    private final SplittableRandom random;
    private final double startSeconds;
    private final Map<Phase, Outcome.StageRun> stages = new ConcurrentSkipListMap<>();
    private final List<String> warnings;
    private final List<Supplier<List<String>>> plan = new CopyOnWriteArrayList<>();
    private volatile Device device = Device.CPU;

    Run(Graph graph, Choices choices, Watcher watcher, Outcome.Bound outside, boolean merging) {
        choices.checkTogether();
        this.choices = choices;
        this.watcher = watcher;
        this.merging = merging;
        instance = Instance.of(graph, choices);
        budget = Budget.of(
                instance.graph().nodes(),
                graph.edges(),
                instance.problem().rules().count(),
                choices);
        if (!merging) {
            require(0);
        }
        Devices devices = Devices.resolve(choices.device());
        cuda = devices.cuda();
        warnings = new CopyOnWriteArrayList<>(instance.warnings());
        warnings.addAll(budget.warnings());
        devices.warning().ifPresent(warnings::add);
        startSeconds = watcher.seconds();
        incumbent = new Incumbent(Opening.of(instance, choices, this::isLate), outside, this::relax);
        warnings.addAll(incumbent.opening.warnings());
        stopping = new Stopping(watcher, budget, incumbent, choices, graph);
        random = new SplittableRandom(choices.seed());
    }

    private boolean isLate() {
        return watcher.isCancelled() || watcher.seconds() >= budget.deadline();
    }

    private PenaltyRelaxation relax(Problem problem) {
        double bytes = Footprint.sizeCharges(problem);
        boolean leftOut = bytes > 0 && !hasRoomFor(bytes);
        if (leftOut) {
            warn(Ledger.leftOut("charging for uneven sizes"));
        }
        return PenaltyRelaxation.of(problem, () -> leftOut || isLate());
    }

    /** A stream of a stage's own. Stages take theirs as they are made, before any thread starts. */
    SplittableRandom newRandom() {
        return random.split();
    }

    Meter newMeter() {
        return budget.newMeter(stopping);
    }

    /** Whether work must end, or has nothing left to gain. */
    boolean isOver() {
        return stopping.isDue() || stopping.isMetBy(incumbent.best());
    }

    /** Runs the stages in turn, until the best answer leaves nothing to do. */
    void inTurn(Runnable... stages) {
        for (Runnable stage : stages) {
            if (!stopping.isMetBy(incumbent.best())) {
                stage.run();
            }
        }
    }

    /**
     * Under a time limit the helper runs on a thread of its own, until the main stage ends. Without one it runs first,
     * since a seed must fix what the main stage gets from it.
     */
    void beside(Runnable helper, Runnable main) {
        if (!budget.isTimed()) {
            inTurn(helper, main);
            return;
        }
        Workers.Running helping = Workers.start(() -> {
            try {
                helper.run();
            } catch (RuntimeException | Error failure) {
                stopping.end();
                throw failure;
            }
        });
        try {
            main.run();
        } finally {
            stopping.end();
            helping.join();
        }
    }

    /** Runs a stage that uses the networks. If it finds the GPU full, it runs again on the CPU, as later ones then do. */
    void onAnyDevice(Runnable stage) {
        try {
            stage.run();
        } catch (OutOfDeviceMemory full) {
            if (!cuda) {
                throw full;
            }
            cuda = false;
            device = Device.CPU;
            warn("the GPU has too little free memory for this solve, so the networks ran on the CPU");
            stage.run();
        }
    }

    /** Plans the rest of the solve, for the problem as it stands. */
    Plan plan(Penalties penalties) {
        Problem problem = incumbent.problem();
        Features features = Features.of(
                problem, incumbent.relaxation().problem(), incumbent.relaxed().inner(), penalties);
        Plan made = Planner.plan(
                features, budget, new Situation(seconds(), cuda, StartUp.now(choices, problem.k()), merging));

        warnings.addAll(made.warnings());
        return made;
    }

    /** Refuses the solve unless there is memory for a stage that it cannot do without. */
    void require(double bytes) {
        Graph graph = instance.graph();
        new Ledger(choices.limits(), budget.bytes())
                .require(
                        "solving " + graph.nodes() + " nodes and " + graph.edges() + " edges with "
                                + Names.of(choices.method()),
                        bytes);
    }

    boolean hasRoomFor(double bytes) {
        return new Ledger(choices.limits(), budget.bytes()).fits(bytes);
    }

    /** Real seconds; infinite without a time limit. */
    double secondsLeft() {
        return budget.secondsLeft(seconds());
    }

    long exactWork() {
        return budget.exactWork(seconds());
    }

    /** Adds a line to the result's plan. */
    void describe(String line) {
        describe(() -> List.of(line));
    }

    /** Adds a stage's account of what it has done, which is asked for with each result. */
    void describe(Supplier<List<String>> account) {
        plan.add(account);
    }

    /** What a search works for. */
    Goal goal() {
        return new Goal() {
            @Override
            public void offer(Solution solution) {
                Run.this.offer(solution);
            }

            @Override
            public boolean isMetBy(Solution solution) {
                return stopping.isMetBy(solution);
            }
        };
    }

    /**
     * Takes what a search returns. Among equals its own choice is the one that a seed fixes, and so is the first to
     * meet the goal.
     */
    void take(Solution found) {
        if (!budget.isTimed() && (!incumbent.best().beats(found) || stopping.isMetBy(found))) {
            incumbent.replace(found);
        } else {
            offer(found);
        }
    }

    double seconds() {
        return watcher.seconds();
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void usedTheNetworksDevice() {
        device = cuda ? Device.CUDA : Device.CPU;
    }

    /** Offers a solution, and reports it if it is the best. */
    private synchronized void offer(Solution solution) {
        if (incumbent.offer(solution)) {
            report(Phase.REFINE);
            // Without a time limit the search itself must decide which of its chains came first.
            if (budget.isTimed() && stopping.isMetBy(solution)) {
                stopping.end();
            }
        }
    }

    synchronized void report(Phase phase) {
        report(phase, incumbent.best().cost());
    }

    synchronized void report(Phase phase, double cost) {
        Standing now = incumbent.standing();
        watcher.report(
                Names.of(phase),
                instance.graph().shown(now.lifting().maximandAt(cost)),
                instance.graph().shown(now.roughBound()),
                () -> outcome(now, List.of(), now.isProven() ? Result.Stop.OPTIMAL : Result.Stop.CANCELLED, true));
    }

    /** A phase that runs again keeps its best cut, and adds up its time and steps. */
    void record(Phase phase, double cut, double seconds, OptionalInt steps) {
        stages.merge(
                phase,
                new Outcome.StageRun(Names.of(phase), cut, seconds, steps),
                (before, more) -> new Outcome.StageRun(
                        before.name(),
                        Math.max(before.cut(), cut),
                        before.seconds() + seconds,
                        steps.isPresent() ? OptionalInt.of(before.steps().orElse(0) + steps.getAsInt()) : steps));
    }

    /** Counts more time towards a phase, if that ran. */
    void extend(Phase phase, double seconds) {
        stages.computeIfPresent(
                phase,
                (same, ran) -> new Outcome.StageRun(ran.name(), ran.cut(), ran.seconds() + seconds, ran.steps()));
    }

    Outcome finish(List<Lifting.Lifted> others) {
        Standing last = incumbent.standing();
        if (choices.searches()) {
            // Under a time limit the other phases ran beside this one.
            double before = budget.isTimed()
                    ? 0
                    : stages.values().stream()
                            .mapToDouble(Outcome.StageRun::seconds)
                            .sum();
            record(Phase.REFINE, last.lifted().maximand(), seconds() - startSeconds - before, OptionalInt.empty());
            report(Phase.REFINE);
        }
        Result.Stop reason = stopping.reason(last);
        return outcome(last, others, reason, reason == Result.Stop.CANCELLED);
    }

    private Outcome outcome(Standing standing, List<Lifting.Lifted> others, Result.Stop stop, boolean unfinished) {
        Lifting.Lifted lifted = standing.lifted();
        Appraisal appraisal = Appraisal.of(instance, lifted.labels(), Outcome.k(choices, lifted.labels()), true);
        List<String> all = new ArrayList<>(warnings);
        if (!appraisal.feasible()) {
            boolean model = instance.graph().model().isPresent();
            all.add((model ? "no answer" : "no partition")
                    + (standing.proof().closed() ? " keeps" : " was found that keeps")
                    + (model ? " all hard constraints" : " all hard rules and sizes") + "; this one breaks "
                    + (appraisal.keepsSizes() ? "" : "the sizes and ") + appraisal.brokenHard()
                    + (model ? " of them" : " of the hard rules"));
        }
        List<String> lines =
                plan.stream().flatMap(account -> account.get().stream()).toList();
        Outcome.Course course = new Outcome.Course(
                stop,
                seconds(),
                device,
                List.copyOf(stages.values()),
                lines.isEmpty() ? List.of("the first answer was enough") : lines,
                all,
                unfinished);
        List<Outcome.Alternative> alternatives = others.stream()
                .map(other -> new Outcome.Alternative(other.labels(), other.maximand()))
                .toList();
        return new Outcome(instance, choices, lifted.labels(), appraisal, standing.bound(), alternatives, course);
    }
}
