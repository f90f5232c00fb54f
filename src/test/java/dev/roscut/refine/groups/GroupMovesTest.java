package dev.roscut.refine.groups;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.generate.PenaltyModel;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Model;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sense;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.support.Stop;
import dev.roscut.transform.Spins;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupMovesTest {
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
        GroupProblem prepared = new GroupProblem(qubo, random, Stop.NEVER);
        Selection selection = new Selection(qubo);
        GroupMoves moves = new GroupMoves(prepared, selection);
        selection.load(prepared.localOptimum());
        assertThat(prepared.lines).hasSize(tour ? 1 : 0);

        for (int trial = 0; trial < 2000; trial++) {
            int node = random.nextInt(problem.nodes());
            if (trial % 10 == 0) {
                selection.flip(node);
            } else if (!selection.on[node] && moves.propose(node, random.nextLong())) {
                long before = selection.cost();
                long cost = moves.cost(node, Long.MAX_VALUE);
                assertThat(moves.cost(node, cost)).isEqualTo(cost);
                moves.apply(node);
                assertThat(selection.cost() - before).isEqualTo(cost);
            }
            selection.forgetBest();
            assertThat(qubo.scale().real(selection.cost())).isEqualTo(problem.cost(selection.best()));
        }
    }
}
