package dev.roscut.solve;

import dev.roscut.graph.Api;
import java.util.Optional;

/** Where a running solve stands. */
@Api
public interface Progress {
    /** {@code optimize}, {@code sample} or {@code refine}. Under a time limit they may alternate. */
    String stage();

    /** The best cut so far; during {@code optimize}, the expected cut. For a model, the objective. */
    double cut();

    /** The bound on that so far, to about nine digits. Only a {@link Result}'s is a proof. */
    default double bound() {
        return Double.POSITIVE_INFINITY;
    }

    /** The time from the start of the call. */
    double seconds();

    /** What cancelling now would give. This takes a pass over the graph. */
    Optional<Result> bestSoFar();
}
