package dev.roscut.engine;

import dev.roscut.bound.GroupBound;
import dev.roscut.engine.plan.Footprint;
import dev.roscut.engine.plan.Penalties;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.groups.Group;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.solve.BoundBy;
import dev.roscut.support.Costs;
import dev.roscut.transform.SlackPenalties;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a solve makes of the groups and inequalities in a user's model: a line of the plan, a bound, and warnings on those that its answer breaks. */
final class Grouping {
    private static final int MOST_WARNINGS = 3;
    private static final int MOST_NAMES = 4;

    /** Taking the inequalities out of a model may take as long as building it so many times. */
    private static final int REBUILDS = 8;

    private final Run run;

    /** Of the opening's problem. */
    private Optional<GroupedQubo> found = Optional.empty();

    private Optional<Problem> inequalities = Optional.empty();

    Grouping(Run run) {
        this.run = run;
    }

    /** It must run before the reductions. */
    void find() {
        Problem problem = run.incumbent.problem();
        if (run.instance.graph().model().isEmpty()
                || !problem.ranges().isEmpty()
                || run.secondsLeft() < Costs.Pass.CONTRACTION.over(problem)
                || !run.hasRoomFor(Footprint.groups(problem.nodes(), problem.entries(), 0))) {
            return;
        }
        found = GroupedQubo.find(problem, run.stopping);
        found.ifPresent(this::bound);
        if (run.choices.searches()
                && run.secondsLeft() > REBUILDS * Costs.Pass.REBUILD.over(problem)
                && run.hasRoomFor(Footprint.inequalities(problem.nodes(), problem.entries()))) {
            inequalities = SlackPenalties.asRanges(problem);
            inequalities.ifPresent(ranged -> run.describe(
                    "inequalities in the model's penalties: " + ranged.ranges().size()));
        }
    }

    /** For the search, of the problem as it stands. Moves within groups know no constraints. */
    @SuppressWarnings("ReferenceEquality")
    Penalties remaining() {
        Problem problem = run.incumbent.problem();
        return new Penalties(
                found.filter(qubo -> !problem.isConstrained())
                        .flatMap(qubo -> qubo.problem() == problem ? found : GroupedQubo.find(problem, run.stopping)),
                inequalities.flatMap(ranged ->
                        problem == run.incumbent.opening.problem() ? inequalities : SlackPenalties.asRanges(problem)));
    }

    /** The answer shows best what the groups want. */
    void conclude() {
        if (found.isEmpty()) {
            return;
        }
        int[] labels = run.incumbent.narrowing().lift(run.incumbent.best().labels());
        GroupedQubo qubo = found.get().judgedBy(labels);
        run.describe("groups in the model's penalties: " + qubo.summary());
        bound(qubo);
        List<Group> broken = qubo.brokenBy(labels).stream()
                .filter(group -> !qubo.isPieceOfMore(group))
                .toList();
        for (Group group : broken.subList(0, Math.min(MOST_WARNINGS, broken.size()))) {
            run.warn("the penalty on " + names(group) + " seems to ask for " + group.demand() + " of them to be "
                    + run.instance.nameOf(qubo.on()) + ", and this answer has " + qubo.countOn(group, labels)
                    + "; if that must hold, raise the penalty");
        }
        if (broken.size() > MOST_WARNINGS) {
            run.warn("this answer breaks " + broken.size() + " of the "
                    + qubo.groups().size() + " groups");
        }
    }

    private void bound(GroupedQubo qubo) {
        if (run.choices.bounds()) {
            run.incumbent.raiseOpeningBound(GroupBound.of(qubo), BoundBy.WEIGHTS);
        }
    }

    private String names(Group group) {
        Graph graph = run.instance.graph();
        int[] pins = run.instance.problem().constraints().pins();
        int[] free = IntStream.range(0, graph.nodes())
                .filter(node -> pins.length == 0 || pins[node] == Problem.FREE)
                .toArray();
        int more = group.members().length - MOST_NAMES;
        return Arrays.stream(group.members())
                        .limit(MOST_NAMES)
                        .mapToObj(node -> InputException.quote(graph.ids().get(free[node])))
                        .collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : "");
    }
}
