package dev.roscut.refine.merge;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.transform.Transform;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The best of two partitions as a problem of two parts: each node on which they differ keeps its own label, 0, or takes
 * the donor's, 1 (the fusion move of Lempitsky et al., 2010). Unlike {@link Crossover}, it can cut through a region.
 */
public final class Fusion implements Transform {
    private final int[] own;
    private final int[] donor;
    private final int[] differing;
    private final Problem inner;

    public Fusion(Problem problem, int[] own, int[] donor) {
        this.own = own;
        this.donor = donor;
        differing = IntStream.range(0, own.length)
                .filter(node -> own[node] != donor[node])
                .toArray();
        int[] places = new int[own.length];
        for (int place = 0; place < differing.length; place++) {
            places[differing[place]] = place;
        }
        Adjacency graph = problem.graph();
        ProblemDraft draft = new ProblemDraft(differing.length, 2, differing.length);
        for (int u : differing) {
            double dearer =
                    problem.fields().towards(u, donor[u]) - problem.fields().towards(u, own[u]);
            for (int at = graph.starts()[u]; at < graph.starts()[u + 1]; at++) {
                int v = graph.neighbours()[at];
                // What switching u leaves uncut anew, if v stays and if v switches.
                int alone = same(donor[u], own[v]) - same(own[u], own[v]);
                int along = same(donor[u], donor[v]) - same(own[u], donor[v]);
                dearer += graph.weights()[at] * (alone + along) / 2;
                if (v > u && alone != along) {
                    draft.add(places[u], places[v], graph.weights()[at] * (along - alone) / 2);
                }
            }
            draft.add(places[u], differing.length + 1, dearer);
        }
        inner = draft.finish();
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        return Arrays.stream(differing)
                .map(node -> same(labels[node], donor[node]))
                .toArray();
    }

    @Override
    public int[] lift(int[] innerLabels) {
        int[] labels = own.clone();
        for (int place = 0; place < differing.length; place++) {
            labels[differing[place]] = (innerLabels[place] == 0 ? own : donor)[differing[place]];
        }
        return labels;
    }

    private static int same(int one, int other) {
        return one == other ? 1 : 0;
    }
}
