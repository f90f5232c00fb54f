package dev.roscut.engine.plan;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.gnn.relax.Sessions;
import dev.roscut.graph.Traits;
import dev.roscut.refine.lanes.WarmingKernel;
import dev.roscut.support.Jit;

/**
 * What the first use of each stage costs in this process, in seconds of the budget. Nominal work counts none of it, so a seed's
 * answer does not depend on what ran before.
 *
 * @param compiling for the JIT, before the bound or a whole search does any good
 * @param loading for ONNX Runtime and the models
 * @param tooShort whether the time limit is too short to repay compiling the lanes or loading the networks
 */
public record StartUp(double compiling, double loading, boolean tooShort) {
    public static final StartUp FREE = new StartUp(0, 0, false);

    private static final double COMPILING_SECONDS = 1.1;
    private static final double LOADING_SECONDS = 0.3;

    /** Only a first solve goes by this: a process that gets a second will get more, and they repay the compiling. */
    private static final double REPAYING_SECONDS = 1.25;

    /** For a search with k parts that is about to begin. */
    public static StartUp now(Choices choices, int k) {
        return of(choices, Jit.isNewProcess(), WarmingKernel.isReady(k), Sessions.areLoaded());
    }

    /** Compiles the lane kernel on a spare core while the graph is read, if it is likely to be used and time counts. */
    public static void begin(Choices choices) {
        StartUp costs = of(choices, true, false, false);
        if (costs.compiling > 0
                && !costs.tooShort
                && choices.refines()
                && !choices.isAutoK()
                && choices.k() <= Traits.MOST_LANE_PARTS
                && !(choices.limitsSizes() && choices.given(OptionTable.NEGATE).orElse(false))) {
            WarmingKernel.start(choices.k());
        }
    }

    static StartUp of(Choices choices, boolean newProcess, boolean lanesCompiled, boolean networksLoaded) {
        return Double.isInfinite(choices.timeLimit())
                ? FREE
                : new StartUp(
                        newProcess ? COMPILING_SECONDS : 0,
                        networksLoaded ? 0 : LOADING_SECONDS,
                        choices.timeLimit() < REPAYING_SECONDS && newProcess && !lanesCompiled);
    }
}
