package dev.roscut.refine.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.generate.PenaltyModel;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Model;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sense;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.state.CompiledProblem;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Stop;
import dev.roscut.testing.CheckedTerm;
import dev.roscut.transform.Spins;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupSwapTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** The plain twin is the problem's own cost. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyMoveCostsWhatItSaidAndNoneIsRefusedWrongly(boolean tour) {
        PenaltyModel model = tour ? PenaltyModel.tour(9, 1) : PenaltyModel.roster(8, 1);
        Model.Builder builder = Model.qubo();
        model.terms()
                .forEach(term -> builder.term(term.one(), term.other(), term.coefficient() + random.nextInt(-1, 2)));
        Problem problem = new Spins(builder.build().graph().terms(2), Kind.QUBO, Sense.MIN).inner();
        GroupedQubo qubo = GroupedQubo.find(problem, Stop.NEVER).orElseThrow();
        CompiledProblem compiled = new CompiledProblem(problem);
        State state = new State(compiled, Optional.of(qubo), CheckedTerm::new);
        state.load(problem.allInOnePart(), 1, false, 1);
        List<Move> moves = Moves.supporting(state);
        assertThat(moves).extracting(Move::name).hasSize(tour ? 2 : 1).startsWith("swap within groups");
        GroupSwap swap = (GroupSwap) moves.get(0);
        for (int sweep = 0; sweep < 30; sweep++) {
            moves.forEach(move -> move.sweep(
                    new Moment(qubo.scale().scaled(problem.largestWeight() / 5), 1, 1, 1), random.nextLong()));
        }
        assertThat(moves).allMatch(move -> move.successes() > 0);

        for (int trial = 0; trial < 2000; trial++) {
            int node = random.nextInt(problem.nodes());
            if (trial % 10 == 0) {
                state.move(node, 1 - state.labels[node]);
            } else if (state.labels[node] != qubo.on() && swap.propose(node, random.nextLong())) {
                long before = state.cost();
                long cost = swap.cost(node, Long.MAX_VALUE);
                assertThat(swap.cost(node, cost)).isEqualTo(cost);
                swap.apply(node);
                assertThat(state.cost() - before).isEqualTo(cost);
            }
            assertThat(qubo.scale().real(qubo.constant() + state.cost())).isEqualTo(problem.cost(state.labels));
        }
    }
}
