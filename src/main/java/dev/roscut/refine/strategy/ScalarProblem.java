package dev.roscut.refine.strategy;

import dev.roscut.graph.Problem;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.state.CompiledProblem;
import dev.roscut.refine.state.State;
import dev.roscut.transform.Contraction;
import dev.roscut.transform.SlackFolding;
import dev.roscut.transform.Transform;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The plan for searching a problem one replica at a time: its whole numbers, and the styles that may suit it. Nodes that hard rules
 * hold together are joined, so that they move as one, and slack bits are folded away. Threads may share it.
 */
public final class ScalarProblem {
    /** Past so many sweeps, several anneals find more than one longer one: where only single moves keep the sizes, and else for each node. */
    private static final double MOST_SHIFTING_SWEEPS = 8000;

    private static final double MOST_SWEEPS_PER_NODE = 4;
    private static final double MOST_RANGE_SWEEPS_PER_NODE = 20;
    private static final double MOST_GROUP_SWEEPS_PER_NODE = 10;

    /** In shorter races single flips would win, and then fall behind. */
    private static final double FEWEST_GROUP_SWEEPS = 200;

    public final Problem problem;

    final Transform joining;
    final CompiledProblem compiled;

    private final Optional<GroupedQubo> groups;
    final State.Wrapper wrapper;
    private final List<Style> styles;

    /** Other ways to pose the same problem, whose styles join the race. */
    private final List<ScalarProblem> rivals;

    /** @param groups of a model, whose moves then race single flips */
    public ScalarProblem(Problem problem, Optional<GroupedQubo> groups, State.Wrapper wrapper) {
        this(
                problem,
                problem.ranges().isEmpty() ? Contraction.ofHardRules(problem) : SlackFolding.of(problem),
                groups,
                wrapper,
                List.of());
    }

    private ScalarProblem(
            Problem problem,
            Transform joining,
            Optional<GroupedQubo> groups,
            State.Wrapper wrapper,
            List<ScalarProblem> rivals) {
        this.problem = problem;
        this.rivals = rivals;
        this.joining = joining;
        this.groups = groups;
        this.wrapper = wrapper;
        compiled = new CompiledProblem(joining.inner());
        styles = Style.of(compiled.problem, compiled.traits);
    }

    public static ScalarProblem of(Problem problem) {
        return new ScalarProblem(problem, Optional.empty(), State.Wrapper.NONE);
    }

    /** With a race against the search of a problem that has the same nodes, and ranges in place of some of the weights. */
    public ScalarProblem racing(Problem ranged) {
        ScalarProblem rival = new ScalarProblem(problem, SlackFolding.of(ranged), Optional.empty(), wrapper, List.of());
        return new ScalarProblem(problem, joining, groups, wrapper, List.of(rival));
    }

    /** For one thread, in the likeliest style. */
    public Annealer annealer(SplittableRandom random) {
        return annealers(random).findFirst().orElseThrow();
    }

    /** For one thread, in each style. The likeliest comes first. */
    Stream<Annealer> annealers(SplittableRandom random) {
        return Stream.of(
                        rivals.stream().flatMap(rival -> rival.annealers(random)),
                        groups.stream().flatMap(qubo -> sharing(groups, Style.OF_GROUPS, random)),
                        sharing(Optional.empty(), styles, random))
                .flatMap(annealers -> annealers);
    }

    double fewestSweeps() {
        return groups.isPresent() ? FEWEST_GROUP_SWEEPS : 0;
    }

    double mostSweeps() {
        if (compiled.traits.ranges() > 0 || !rivals.isEmpty()) {
            return MOST_RANGE_SWEEPS_PER_NODE * Math.max(100, problem.nodes());
        }
        if (problem.isConstrained()) {
            return compiled.traits.limitsSizes() && !compiled.traits.suitsExchanges()
                    ? MOST_SHIFTING_SWEEPS
                    : Double.MAX_VALUE;
        }
        return Math.max(100, problem.nodes())
                * (groups.isPresent()
                        ? MOST_GROUP_SWEEPS_PER_NODE
                        : MOST_SWEEPS_PER_NODE * Math.min(4, problem.k() - 1));
    }

    /** Whether every state's cost is the problem's own, but for a constant. */
    @SuppressWarnings("ReferenceEquality")
    boolean keepsCosts() {
        return compiled.problem == problem;
    }

    boolean joins() {
        return compiled.problem.nodes() < problem.nodes();
    }

    /** With every node on its own. */
    ScalarProblem parted() {
        return new ScalarProblem(problem, Transform.identity(problem), groups, wrapper, List.of());
    }

    private Stream<Annealer> sharing(Optional<GroupedQubo> storage, List<Style> ways, SplittableRandom random) {
        Calibration calibration = new Calibration(new State(compiled, storage, wrapper));
        return ways.stream().map(style -> new Annealer(this, calibration, style, random));
    }
}
