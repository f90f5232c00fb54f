package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.result.Outcome;
import dev.roscut.format.text.Names;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Naming;
import dev.roscut.graph.Solution;
import dev.roscut.solve.Device;
import dev.roscut.solve.Result;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** What the stages of one solve share, and the record of what they did. */
final class Run {
    /** The stages as users know them, in the order in which a result lists them. */
    enum Phase {
        OPTIMIZE,
        SAMPLE,
        REFINE
    }

    final Choices choices;
    final Memory memory;
    final Budget budget;
    final Incumbent incumbent;
    final Stopping stopping;
    final boolean cuda;

    private final Graph graph;
    private final Watcher watcher;
    private final SplittableRandom random;
    private final double startSeconds;
    private final Map<Phase, Outcome.StageRun> stages = new ConcurrentSkipListMap<>();
    private final List<String> warnings;
    private volatile Device device = Device.CPU;

    Run(Graph graph, Choices choices, Watcher watcher, Outcome.Bound outside) {
        choices.checkTogether();
        this.graph = graph;
        this.choices = choices;
        this.watcher = watcher;
        memory = new Memory(graph, choices);
        memory.check(0);
        Devices devices = Devices.resolve(choices.device());
        cuda = devices.cuda();
        warnings = new CopyOnWriteArrayList<>(graph.warnings());
        devices.warning().ifPresent(warnings::add);
        startSeconds = watcher.seconds();
        budget = new Budget(graph, choices, watcher);
        incumbent =
                new Incumbent(Opening.of(graph, choices, () -> watcher.isCancelled() || budget.outOfTime()), outside);
        warnings.addAll(incumbent.opening.warnings());
        stopping = new Stopping(watcher, budget, incumbent, choices, graph);
        random = new SplittableRandom(choices.seed());
    }

    /** A stream of a stage's own. Stages take theirs as they are made, before any thread starts. */
    SplittableRandom newRandom() {
        return random.split();
    }

    Meter newMeter() {
        return new Meter(choices.isClocked(), stopping);
    }

    /** Whether work must end, or has nothing left to gain. */
    boolean isOver() {
        return stopping.isDue() || stopping.isMetBy(incumbent.best());
    }

    /** Equal for partitions of the user's graph that are the same answer. */
    Object keyOf(int[] labels) {
        return new Naming(
                        graph.model().isPresent()
                                ? new boolean[] {true, true}
                                : new boolean[Arrays.stream(labels).max().orElse(0) + 1])
                .key(labels);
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
    synchronized void offer(Phase phase, Solution solution) {
        if (incumbent.offer(solution)) {
            report(phase);
            // Without a time limit the search itself must decide which of its chains came first.
            if (choices.isClocked() && stopping.isMetBy(solution)) {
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
                graph.shown(now.frame().cutAt(cost)),
                graph.shown(now.roughBound()),
                () -> outcome(now, List.of(), now.isProven() ? Result.Stop.OPTIMAL : Result.Stop.CANCELLED));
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

    Outcome finish(List<Frame.Lifted> others) {
        Standing last = incumbent.standing();
        if (choices.searches()) {
            // Under a time limit the other phases ran beside this one.
            double before = choices.isClocked()
                    ? 0
                    : stages.values().stream()
                            .mapToDouble(Outcome.StageRun::seconds)
                            .sum();
            record(Phase.REFINE, last.lifted().cut(), seconds() - startSeconds - before, OptionalInt.empty());
            report(Phase.REFINE);
        }
        return outcome(last, others, stopping.reason(last));
    }

    private Outcome outcome(Standing standing, List<Frame.Lifted> others, Result.Stop stop) {
        Frame.Lifted lifted = standing.lifted();
        Outcome.Course course =
                new Outcome.Course(stop, seconds(), device, List.copyOf(stages.values()), List.copyOf(warnings));
        List<Outcome.Alternative> alternatives = others.stream()
                .map(other -> new Outcome.Alternative(other.labels(), other.cut()))
                .toList();
        return new Outcome(graph, choices, lifted.labels(), lifted.cut(), standing.bound(), alternatives, course);
    }
}
