package dev.roscut.refine.strategy;

import dev.roscut.graph.Solution;
import dev.roscut.support.Meter;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** What a chain needs of a kernel. It chooses the length of its own anneals. Times are readings of the chain's meter. */
public interface Annealing {
    /** What a chain and its kernel are given. {@code onImprovement} may hear of any solution. */
    record Context(SplittableRandom random, Meter meter, Consumer<Solution> onImprovement) {}

    /** An anneal's result, and about how long the anneal took. */
    record Episode(Solution found, double seconds) {}

    /** The next anneal, from the seeds if there are any. Nothing if too little time is left for one. */
    Optional<Episode> episode(Solution best, List<int[]> seeds, double until);

    /** One solution out of several, which come best first. It is never worse than the first. */
    Solution merge(List<Solution> solutions);

    /** Announces the last phase, and says whether further episodes are still the best use of it. */
    boolean beginPolishing(double until);

    /** Warms a solution, cools it again and keeps what gained. Nothing if too little time is left. */
    Optional<Solution> reheat(Solution known, double until);

    /** For people: the kernel, and what has run on it. Any thread may ask, and may then miss the latest. */
    String account();
}
