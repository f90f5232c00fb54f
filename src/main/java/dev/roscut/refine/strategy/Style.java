package dev.roscut.refine.strategy;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.Barriers;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.move.InertialRelocation;
import dev.roscut.refine.move.Move;
import dev.roscut.refine.move.Moves;
import dev.roscut.refine.state.State;
import java.util.List;
import java.util.function.Function;

/**
 * One way to anneal. The styles that may suit a problem {@link Race} each other. All constants were chosen on generated problems.
 *
 * @param range on the scale of the barriers
 * @param cooling how the temperature falls over that range
 */
record Style(String name, Function<State, List<Move>> moves, Function<Barriers, Temperatures> range, Cooling cooling) {
    /**
     * @param geometric whether by equal factors, and not as {@link Temperatures#of}
     * @param tail the last share of the anneal, which falls to a tenth of the cold end, for the nodes whose barriers are far below the usual
     * @param leniency as in {@link Moment}
     */
    record Cooling(boolean geometric, double tail, double leniency) {}

    private static final Cooling INERTIAL = new Cooling(false, 0, 1);
    private static final Cooling METROPOLIS = new Cooling(true, 0.12, 1);

    /** In the order of {@link Setting}. They were fitted for the time that a sweep takes here, which grows with its moves. */
    private static final float[] CALM = {-1.25f, -1.1f, -0.5f, 0.45f, 0.82f, 2.8f, 0.5f, 0.63f, 0.15f, 0.57f};

    private static final float[] TWO_PARTS = {-0.07f, -0.11f, -0.05f, 0.55f, 0.32f, 1.8f, 1.8f, 0.46f, 0.25f, 0.88f};
    private static final float[] MORE_PARTS = {-0.2f, 0.3f, 0, 0.14f, 0.04f, 1.5f, 0.5f, -0.05f, -0.07f, 0.77f};
    private static final float[] NO_MEMORY = {0, 0, 0, 0, 0, 0, 0, 0, 0, 1};

    /** For the moves within a model's groups. */
    static final List<Style> OF_GROUPS =
            List.of(byCrossings("wide", 4, 0.01), byCrossings("narrow", 0.6, 0.12), byCrossings("cool", 0.5, 0.02));

    /** The likeliest first. */
    static List<Style> of(Problem problem, Traits traits) {
        if (traits.ranges() > 0) {
            // Ranges that many moves keep want to be kept, and capacities to be pressed against.
            return List.of(
                    byMean("warm and strict", 0.3, 0.2),
                    byMean("warm and lenient", 0.3, 4),
                    byMean("hot and strict", 1.2, 0.2),
                    byMean("hot and lenient", 1.2, 4),
                    byMean("cool and strict", 0.06, 0.2),
                    byMean("cool and lenient", 0.06, 4),
                    byMean("warm", 0.3, 1));
        }
        if (traits.suitsInertia()) {
            // A node is offered only its best move, so it chooses between two parts whatever k is.
            return List.of(new Style(
                    "lively",
                    inertia(FixedUpdate.forOneReplica(problem, FixedUpdate.HARD.constants(2))),
                    barriers -> new Temperatures(0.4 * barriers.mean(), 0.02 * barriers.mean()),
                    new Cooling(false, 0.03, 1)));
        }
        if (traits.suitsKempeChains()) {
            // The heaviest nodes decide the cost, and a chain that holds one of them moves only at their own heat.
            return List.of(new Style(
                    "melting the heaviest",
                    Moves::supporting,
                    barriers -> new Temperatures(0.4 * barriers.quantile(0.97), 0.03 * barriers.mean()),
                    METROPOLIS));
        }
        if (traits.isConstrained()) {
            // Where only single moves shift the borders, a mesh melts sooner than a graph with hubs.
            return traits.limitsSizes() && !traits.suitsExchanges()
                    ? List.of(byQuantile("cool", 0.3, 0.5), byQuantile("hot", 1.2, 0.5))
                    : List.of(byQuantile("warm", 0.5, 0.5), byQuantile("melting the heaviest", 0.5, 0.95));
        }
        int k = problem.k();
        Style lively = usual("lively", FixedUpdate.forOneReplica(problem, k == 2 ? TWO_PARTS : MORE_PARTS), k);
        if (k > 2) {
            return List.of(lively);
        }
        Style calm = usual("calm", UpdateSettings.shared(CALM), k);
        // In a model of penalties, only the very lowest barriers are ever worth crossing.
        Style cold = new Style(
                "cold",
                inertia(UpdateSettings.shared(NO_MEMORY)),
                barriers -> new Temperatures(0.35 * barriers.quantile(0.005), 0.12 * barriers.quantile(0.005)),
                INERTIAL);
        return traits.isDense() ? List.of(calm, lively, cold) : List.of(lively, calm, cold);
    }

    private static Style usual(String name, UpdateSettings settings, int k) {
        return new Style(name, inertia(settings), barriers -> Temperatures.usual(barriers, k), INERTIAL);
    }

    private static Function<State, List<Move>> inertia(UpdateSettings settings) {
        return state -> List.of(new InertialRelocation(state, settings));
    }

    /** From a share of that quantile of the barriers, down to one of their median. */
    private static Style byQuantile(String name, double hot, double quantile) {
        return new Style(
                name,
                Moves::supporting,
                barriers -> new Temperatures(hot * barriers.quantile(quantile), 0.06 * barriers.quantile(0.5)),
                METROPOLIS);
    }

    private static Style byMean(String name, double hot, double leniency) {
        return new Style(
                name,
                Moves::supporting,
                barriers -> new Temperatures(hot * barriers.mean(), hot / 12 * barriers.mean()),
                new Cooling(true, 0.12, leniency));
    }

    /** By the uphill moves in a sweep for each variable that is on, at the hot end and at the cold. */
    private static Style byCrossings(String name, double hot, double cold) {
        return new Style(
                name,
                Moves::supporting,
                barriers -> new Temperatures(barriers.crossedAt(hot), barriers.crossedAt(cold)),
                METROPOLIS);
    }
}
