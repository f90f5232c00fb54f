package dev.roscut.refine.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.RulesDraft;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Symmetry;
import dev.roscut.graph.Traits;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Kernel;
import dev.roscut.refine.Search;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.move.InertialRelocation;
import dev.roscut.refine.move.Move;
import dev.roscut.refine.move.Moves;
import dev.roscut.refine.state.CompiledProblem;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.testing.CheckedTerm;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.PlainPlan;
import dev.roscut.testing.Soak;
import dev.roscut.transform.Fitting;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Transform;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(200)
class AnnealerTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** The cost comes from the sums and the moves' losses alone, so any slip in them shows against the problem's own. */
    @ParameterizedTest
    @CsvSource({"2, 300, 1", "5, 3000, 1", "5, 3000, -1", "12, 300, -1", "12, 300, 1", "90, 200, 1"})
    void aStateKnowsItsCostAndItsViolations(int k, int edges, int sign) {
        for (int trial = 0; trial < 8; trial++) {
            Problem problem = constrained(k, edges, sign, trial);
            CompiledProblem compiled = new CompiledProblem(problem);
            State state = new State(compiled, Optional.empty(), CheckedTerm::new);
            List<Move> moves = new ArrayList<>(Moves.supporting(state));
            moves.add(new InertialRelocation(state, FixedUpdate.forOneReplica(problem, FixedUpdate.HARD.constants(2))));
            int[] start = problem.randomLabels(random);
            state.load(start, compiled.unit, false, 1);
            long first = state.cost();
            // The last sweeps see the prices fall, and only the first few are hot, since checking a move is slow.
            for (int sweep = 0; sweep < 55; sweep++) {
                Moment now = new Moment(compiled.unit / (sweep < 3 ? 3 : 30), 0.5, 100, 1);
                state.adapt(now);
                moves.subList(0, moves.size() - (sweep < 3 ? 0 : 1))
                        .forEach(move -> move.sweep(now, random.nextLong()));
            }
            Solution reached = problem.score(state.labels);
            assertThat(compiled.weights.scale.real(state.cost() - first))
                    .isEqualTo(reached.cost() - problem.cost(start));
            assertThat(state.labels).isNotEqualTo(start);
            assertThat(state.violations()).isEqualTo(reached.violations());
            assertThat(reached.beats(problem.score(state.best()))).isFalse();
        }
    }

    /** In a whole solve, enumeration would hide the search. */
    @Test
    void theSearchFindsWhatEnumerationFinds() {
        int searched = 0;
        for (int trial = 0; trial < Soak.trials(350); trial++) {
            PlainPlan plan = PlainPlan.random(random);
            List<PlainPlan.Value> ranked = plan.ranked();
            Optional<Transform> pinning = plan.instance().map(instance -> Pinning.of(instance.problem()));
            if (ranked.isEmpty() || pinning.isEmpty() || pinning.get().inner().nodes() == 0) {
                continue;
            }
            Problem problem = pinning.get().inner();
            Search search = new Search(
                    Kernel.scalar(new ScalarProblem(
                            problem, Optional.empty(), trial % 8 == 0 ? CheckedTerm::new : State.Wrapper.NONE)),
                    new Search.Resources(2, 1, Meter.ofWork(Stop.NEVER)),
                    new Search.Start(problem.score(problem.allInOnePart()), List.of(), new ArrayDeque<>(), random),
                    Goal.NONE);
            search.advance(0.004);
            PlainPlan.Value found =
                    plan.valueOf(pinning.get().lift(search.finish(0.001).labels()));
            assertThat(found.keepsSizes()).as("trial %d", trial).isTrue();
            assertThat(found.brokenHard())
                    .as("trial %d", trial)
                    .isEqualTo(ranked.get(0).brokenHard());
            if (found.feasible()) {
                assertThat(found.net())
                        .as("trial %d", trial)
                        .isCloseTo(ranked.get(0).net(), within(1e-7));
                searched++;
            }
        }
        assertThat(searched).isGreaterThan(Soak.trials(140));
    }

    @Test
    void aRepairUnderNodeSizesLosesLessThanPacking() {
        Problem free = Problem.of(new Generator(Generator.Weights.UNIT, 1).random(600, 3000), 4);
        int[] nodeSizes =
                random.ints(600, 0, 6).map(draw -> draw == 0 ? 20 : draw).toArray();
        int[] most = new int[4];
        Arrays.fill(most, Arrays.stream(nodeSizes).sum() / 4 + 5);
        Problem problem = free.with(Constraints.NONE.with(new Sizes(new int[4], most, nodeSizes)));
        int[] labels = Descent.fromRandom(free, random, Stop.NEVER);
        Solution repaired = Repair.of(problem, labels, random, Meter.ofWork(Stop.NEVER), 0);
        assertThat(repaired.isFeasible()).isTrue();
        assertThat(repaired.cost()).isLessThan(0.9 * problem.cost(Fitting.fit(problem, labels, Stop.NEVER)));
    }

    @Test
    void anAnnealWithInertiaKeepsUnevenSizesAndBeatsAFittedDescent() {
        Problem free = Problem.of(new Generator(Generator.Weights.UNIT, 1).random(500, 2500), 3);
        Problem problem = free.with(Constraints.NONE.with(new Sizes(new int[3], new int[] {350, 100, 60}, new int[0])));
        Solution found = ScalarProblem.of(problem).annealer(random).afresh(0.01, Meter.ofWork(Stop.NEVER));
        assertThat(Traits.of(problem).suitsInertia()).isTrue();
        assertThat(found.isFeasible()).isTrue();
        assertThat(found.cost())
                .isLessThan(0.95
                        * problem.cost(Fitting.fit(problem, Descent.fromRandom(free, random, Stop.NEVER), Stop.NEVER)));
    }

    private Problem constrained(int k, int edges, int sign, int trial) {
        int nodes = 100;
        Adjacency graph = Problem.of(new Generator(Generator.Weights.UNIT, trial).random(nodes, edges), k)
                .map(weight -> sign * weight)
                .graph();
        RulesDraft rules =
                new RulesDraft(random.longs(-k, 2L * k).distinct().limit(k).toArray());
        for (int count = trial % 4 * 60; count > 0; count--) {
            int[] ends = random.ints(0, nodes).distinct().limit(2).toArray();
            double penalty = random.nextBoolean() ? Rules.HARD : random.nextInt(1, 4);
            if (count % 4 == 0) {
                BitSet parts = new BitSet();
                random.ints(random.nextInt(1, 2 * k), 0, k).forEach(parts::set);
                rules.among(ends[0], parts, penalty);
            } else {
                rules.pair(ends[0], ends[1], random.nextInt(5), penalty);
            }
        }
        int[] nodeSizes = random.ints(nodes, 1, 2 + trial % 3).toArray();
        int mean = Arrays.stream(nodeSizes).sum() / k;
        Sizes sizes = trial > 5
                ? Sizes.ANY
                : new Sizes(
                        random.ints(k, mean / 2, mean + 1).toArray(),
                        random.ints(k, mean + 1, mean + 3).toArray(),
                        nodeSizes);
        return Oracle.withFields(graph, k, 30, Oracle.Kind.WHOLE, random)
                .with(Constraints.of(k, new int[0], sizes, rules.finish(), Symmetry.FULL));
    }
}
