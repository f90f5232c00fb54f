package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.refine.strategy.Annealing;
import dev.roscut.refine.strategy.LaneAnnealing;
import dev.roscut.refine.strategy.Race;
import dev.roscut.refine.strategy.ScalarProblem;
import dev.roscut.refine.strategy.VCycles;
import java.util.function.Function;

/** A problem, prepared for the way in which each chain of a {@link Search} is to anneal it. */
public record Kernel(Problem problem, Function<Annealing.Context, Annealing> maker) {
    public static Kernel lanes(LaneProblem prepared) {
        return new Kernel(prepared.problem(), context -> new LaneAnnealing(prepared, context, false));
    }

    /** One plain anneal takes all the time, with no trials and no selection. */
    public static Kernel sprint(LaneProblem prepared) {
        return new Kernel(prepared.problem(), context -> new LaneAnnealing(prepared, context, true));
    }

    public static Kernel scalar(ScalarProblem prepared) {
        return new Kernel(
                prepared.problem,
                context ->
                        VCycles.suit(prepared.problem) ? new VCycles(prepared, context) : new Race(prepared, context));
    }
}
