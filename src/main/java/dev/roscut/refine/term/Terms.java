package dev.roscut.refine.term;

import java.util.List;

/** The terms beside the edges, fields and rules, which every state has in its gains. */
public final class Terms {
    public static final List<Term.Kind> ALL = List.of(Loads.KIND, SquaredSums.KIND, RangedSums.KIND);

    private Terms() {}
}
