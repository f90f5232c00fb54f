package dev.roscut.engine.plan;

import dev.roscut.graph.Problem;
import dev.roscut.graph.groups.GroupedQubo;
import java.util.Optional;

/**
 * What a model's penalties seem to ask for.
 *
 * @param inequalities the same problem, with ranges in place of the penalties that have slack bits
 */
public record Penalties(Optional<GroupedQubo> groups, Optional<Problem> inequalities) {
    public static final Penalties NONE = new Penalties(Optional.empty(), Optional.empty());
}
