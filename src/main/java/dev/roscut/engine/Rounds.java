package dev.roscut.engine;

import dev.roscut.graph.Solution;
import dev.roscut.refine.Exploration;

/** Runs the search in legs. */
final class Rounds {
    private final Refining refining;

    Rounds(Refining refining) {
        this.refining = refining;
    }

    void run(Run run) {
        if (!refining.isPrepared() || run.stopping.isDue()) {
            return;
        }
        Exploration search = refining.start(run);
        double seconds = run.budget.chainSeconds(run.incumbent.problem());
        search.advance((1 - Exploration.FINISHING_SHARE) * seconds);
        Solution last = Refining.polished(run, search.finish(Math.min(run.budget.secondsLeft(), run.choices.isClocked() ? seconds : Exploration.FINISHING_SHARE * seconds)));
        if (run.choices.isClocked()) {
            run.incumbent.offer(last);
        } else {
            run.incumbent.replace(last);
        }
    }
}
