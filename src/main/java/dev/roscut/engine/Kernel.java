package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.refine.Search;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.table.Terrain;

/** What a search runs on. */
enum Kernel {
    LANES,
    TABLES;

    /** Under a shorter limit, a new process does better not to have the JIT compile the lanes at all. */
    private static final double COLD_SECONDS = 1.25;

    /** The problem's structure decides and, under a time limit only, the JIT's state and the memory. */
    static Kernel of(Run run, Problem problem) {
        boolean lacksRoom = run.choices.isClocked() && !run.memory.fits(Search.laneBytes(problem, 1, 1));
        return Terrain.suits(problem) || lacksRoom || isTooColdFor(run.choices) ? TABLES : LANES;
    }

    static boolean isTooColdFor(Choices choices) {
        return choices.timeLimit() < COLD_SECONDS && !Annealer.isReady(Math.max(2, choices.k()));
    }

    double bytes(Problem problem, Sizes sizes, int chains, int running) {
        return this == LANES
                ? Search.laneBytes(problem, chains, running)
                : Search.tableBytes(problem, sizes, chains, running);
    }
}
