package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.support.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Results wait at each level for enough others, and are then merged into one of the next. */
final class Tournament {
    private static final int SIZE = 6;

    private final List<List<Solution>> levels = new ArrayList<>();
    private final Function<List<Solution>, Solution> merger;
    private final Stop stop;

    /** The merger gets the partitions best first. */
    Tournament(Function<List<Solution>, Solution> merger, Stop stop) {
        this.merger = merger;
        this.stop = stop;
    }

    /** The results that have not met yet. */
    List<Solution> waiting() {
        return levels.stream().flatMap(List::stream).toList();
    }

    /** Returns the entrant, or what it was merged into. */
    Solution enter(Solution entrant) {
        Solution winner = entrant;
        for (int level = 0; ; level++) {
            if (level == levels.size()) {
                levels.add(new ArrayList<>());
            }
            List<Solution> waiting = levels.get(level);
            waiting.add(winner);
            if (waiting.size() < SIZE || stop.isDue()) {
                return winner;
            }
            winner = merger.apply(waiting.stream().sorted(Solution.BEST_FIRST).toList());
            waiting.clear();
        }
    }
}
