package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.Planner;
import dev.roscut.graph.Traits;
import dev.roscut.refine.lanes.WarmingKernel;

/** Gets the JIT ready before it is needed. */
public final class WarmUp {
    private WarmUp() {}

    /** Under a time limit, compiles the lane kernel on a spare core while the graph is read. */
    public static void inBackground(Choices choices) {
        if (choices.refines()
                && choices.isClocked()
                && !choices.isAutoK()
                && choices.k() <= Traits.MOST_LANE_PARTS
                && !(choices.limitsSizes() && choices.given(OptionTable.NEGATE).orElse(false))
                && !Planner.isHurried(choices)) {
            WarmingKernel.start(choices.k());
        }
    }
}
