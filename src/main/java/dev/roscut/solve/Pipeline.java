package dev.roscut.solve;

import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.optimize.Probabilities;
import dev.roscut.optimize.Relaxed;
import dev.roscut.refine.Search;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.sample.Sampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One solve: reduce, optimize, sample, refine, and lift the best partition back to the user's graph. */
final class Pipeline {
    private static final String OPTIMIZE = "optimize";
    private static final String SAMPLE = "sample";
    private static final String REFINE = "refine";
    /** Of the time that is left, where refinement is still to come. */
    private static final double SAMPLING_SHARE = 0.05;

    private final Graph graph;
    private final Options options;
    private final Control control;
    private final Budget budget;
    private final Relaxation relaxation;
    private final Setting setting;
    private final Problem core;
    private final double reducingSeconds;
    private final List<Result.Stage> stages = new CopyOnWriteArrayList<>();
    private final List<String> warnings;
    private Device device = Device.CPU;
    /** For progress only: which thread reports first may vary, and the answer must not. */
    private @Nullable Solution reported;

    Pipeline(Graph graph, Options options, Control control) {
        options.checkTogether();
        MemoryEstimate.check(graph, options);
        this.graph = graph;
        this.options = options;
        this.control = control;
        Devices devices = Devices.of(options);
        warnings = new ArrayList<>(graph.warnings());
        devices.warning().ifPresent(warnings::add);
        budget = new Budget(graph, options, control);
        relaxation = new Relaxation(options, budget, devices.cuda());
        double start = control.seconds();
        setting = new Setting(graph, options, budget.exactWork(), budget::tooLateToReduce);
        core = setting.core;
        reducingSeconds = control.seconds() - start;
    }

    Result run() {
        return run(true);
    }

    /** Skips the GNN if there are starts, since they came from solves that ran it. */
    Result mergeOnly(List<String> moreWarnings) {
        warnings.addAll(moreWarnings);
        return run(setting.starts.isEmpty());
    }

    private Result run(boolean optimizing) {
        SplittableRandom random = new SplittableRandom(options.seed);
        List<Solution> known =
                new ArrayList<>(setting.starts.stream().map(core::score).toList());
        reported = known.stream().min(Solution.BEST_FIRST).orElse(null);
        List<int[]> seeds = new ArrayList<>();
        if (optimizing && core.nodes() > 0 && known.stream().noneMatch(this::isGoodEnough)) {
            optimize(random.split()).ifPresent(relaxed -> {
                List<Solution> samples = sample(relaxed, random.split());
                known.add(samples.get(0));
                samples.forEach(sample -> seeds.add(sample.labels()));
            });
        }
        if (options.refines() && known.stream().noneMatch(this::isGoodEnough)) {
            known.add(refine(seeds, random.split()));
        }
        Solution best = Collections.min(known, Solution.BEST_FIRST);
        return result(best, reasonToStop(best));
    }

    private Optional<Probabilities> optimize(SplittableRandom random) {
        double start = control.seconds();
        DoubleUnaryOperator userCut = setting.cutAtCoreCut();
        Optional<Relaxed> relaxed = relaxation.run(core, random, cut -> {
            report(OPTIMIZE, userCut.applyAsDouble(cut));
            // Conditional expectation turns an expected cut into a real one, so a target can end this stage.
            return options.method == Method.ROS && userCut.applyAsDouble(cut) >= options.target;
        });
        relaxed.ifPresent(found -> {
            double expected = userCut.applyAsDouble(found.probabilities().expectedCut(core.graph()));
            stages.add(
                    new Result.StageRun(OPTIMIZE, expected, control.seconds() - start, OptionalInt.of(found.steps())));
            device = relaxation.usesCuda() ? Device.CUDA : Device.CPU;
        });
        return relaxed.map(Relaxed::probabilities);
    }

    /** The best samples, as many as there are replicas to seed, best first. */
    private List<Solution> sample(Probabilities probabilities, SplittableRandom random) {
        double start = control.seconds();
        List<Solution> best = new ArrayList<>();
        int[] first = options.method == Method.ROS
                ? Sampler.byConditionalExpectation(core, probabilities)
                : Sampler.draw(probabilities, random);
        best.add(core.score(first));
        int draws = options.samples - (options.method == Method.ROS ? 0 : 1);
        double until = start + (options.refines() ? SAMPLING_SHARE : 1) * budget.secondsLeft();
        for (int draw = 0;
                draw < draws && !budget.halted() && control.seconds() < until && !isGoodEnough(best.get(0));
                draw++) {
            best.add(core.score(Sampler.draw(probabilities, random)));
            best.sort(Solution.BEST_FIRST);
            if (best.size() > (options.refines() ? Annealer.REPLICAS : 1)) {
                best.remove(best.size() - 1);
            }
        }
        finishStage(SAMPLE, best.get(0), start);
        return best;
    }

    private Solution refine(List<int[]> seeds, SplittableRandom random) {
        double start = control.seconds() - reducingSeconds;
        Solution best = core.score(new int[core.nodes()]);
        if (core.nodes() > 0) {
            Search search = new Search(
                    core, budget.plan(core), budget::halted, this::isGoodEnough, found -> report(REFINE, found));
            // The lanes round the weights, so the last word goes to the exact ones.
            best = core.score(Descent.improve(
                    core, search.run(seeds, setting.starts, random).labels().clone(), budget::halted));
        }
        finishStage(REFINE, best, start);
        return best;
    }

    private void finishStage(String name, Solution best, double start) {
        double cut = graph.adjacency().cut(setting.lift(best.labels()));
        stages.add(new Result.StageRun(name, cut, control.seconds() - start, OptionalInt.empty()));
        Solution overall = reported == null ? best : best.orBetter(reported);
        reported = overall;
        report(name, setting.cutAtCost(overall.cost()));
    }

    private boolean isGoodEnough(Solution solution) {
        return solution.cost() == 0 || reachesTarget(solution);
    }

    private boolean reachesTarget(Solution solution) {
        double nearly = setting.cutAtCost(solution.cost()) + setting.rounding;
        return nearly >= options.target && graph.adjacency().cut(setting.lift(solution.labels())) >= options.target;
    }

    private Result.Stop reasonToStop(Solution best) {
        if (best.cost() == 0) {
            return Result.Stop.OPTIMAL;
        }
        if (reachesTarget(best)) {
            return Result.Stop.TARGET;
        }
        if (control.isCancelled()) {
            return Result.Stop.CANCELLED;
        }
        // The methods that do not refine may converge long before their time is up.
        boolean spentTheTime =
                options.isClocked() && (options.refines() || budget.secondsLeft() < 0.15 * options.timeLimit);
        return spentTheTime || budget.outOfTime() ? Result.Stop.TIME : Result.Stop.EFFORT;
    }

    private Result result(Solution best, Result.Stop stop) {
        int[] labels = setting.lift(best.labels());
        Result.Course course =
                new Result.Course(stop, control.seconds(), device, List.copyOf(stages), List.copyOf(warnings));
        return new Result(graph, options, labels, setting.inUserUnits(best.cost()), course);
    }

    private synchronized void report(String stage, Solution found) {
        if (reported == null || found.cost() < reported.cost()) {
            reported = found;
            report(stage, setting.cutAtCost(found.cost()));
        }
    }

    private void report(String stage, double cut) {
        control.report(new Moment(stage, cut, control.seconds(), Optional.ofNullable(reported), this));
    }

    private record Moment(String stage, double cut, double seconds, Optional<Solution> best, Pipeline pipeline)
            implements Progress {
        @Override
        public Optional<Result> bestSoFar() {
            return best.map(
                    found -> pipeline.result(found, found.cost() == 0 ? Result.Stop.OPTIMAL : Result.Stop.CANCELLED));
        }
    }
}
