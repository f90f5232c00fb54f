package dev.roscut.refine.constrained;

import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * Offers every node of a {@link Placement} its best single move, prices included, under a rule with inertia. It is for at most
 * {@link Traits#FEW_PARTS} parts.
 */
final class InertialSweep {
    /** The toll for a move that the sizes forbid. */
    private static final long BARRED = 1L << 56;

    final NodeUpdates rules;

    private final Placement placement;
    private final Sums sums;
    private final Sizes sizes;
    private final float[] memories;

    /** Each part's tolls, for a node of the size in hand. */
    private final long[] entering;

    private final long[] leaving;

    InertialSweep(ConstrainedProblem prepared, Placement placement, UpdateSettings rule) {
        this.placement = placement;
        rules = new NodeUpdates(rule);
        sums = placement.sums;
        sizes = prepared.problem.sizes();
        memories = new float[prepared.problem.nodes()];
        entering = new long[prepared.problem.k()];
        leaving = new long[entering.length];
    }

    void forget() {
        Arrays.fill(memories, 0);
    }

    void run(long word) {
        placement.beginSweep();
        int[] labels = sums.labels;
        float[] rule = rules.values;
        long random = word;
        int quoted = -1;
        for (int node = 0, at = 0; node < labels.length; node++, at += rules.stride) {
            if (sizes.of(node) != quoted) {
                quoted = sizes.of(node);
                for (int part = 0; part < entering.length; part++) {
                    quote(part, quoted);
                }
            }
            random = Draws.next(random);
            int own = labels[node];
            int to = entering.length == 2 ? 1 - own : cheapestOther(node, own, Draws.below(Traits.FEW_PARTS, random));
            int loss = sums.loss(node, to);
            long priced = loss + entering[to] + leaving[own];
            random = Draws.next(random);
            if (priced < BARRED / 2 && NodeUpdates.takes(rule, at, memories, node, (float) -priced, random)) {
                placement.moveAlone(node, to, loss);
                quote(own, quoted);
                quote(to, quoted);
            }
        }
        sums.steps += labels.length * (entering.length == 2 ? 3L : 3L + 2L * entering.length);
        placement.endSweep();
    }

    private void quote(int part, int size) {
        entering[part] = whole(placement.sizePrices.smoothToll(part, size));
        leaving[part] = whole(placement.sizePrices.smoothToll(part, -size));
    }

    private static long whole(float toll) {
        return Math.max(-BARRED / 4, Math.min(BARRED, (long) toll));
    }

    /** A key holds the loss above the part, which is scrambled to break ties. So the search has no branch. */
    private int cheapestOther(int node, int own, int scramble) {
        long kept = entering[own];
        entering[own] = 2 * BARRED;
        long least = Long.MAX_VALUE;
        for (int part = 0; part != entering.length; part++) {
            least = Math.min(least, (sums.loss(node, part) + entering[part]) * Traits.FEW_PARTS + (part ^ scramble));
        }
        entering[own] = kept;
        return (int) (least & (Traits.FEW_PARTS - 1)) ^ scramble;
    }
}
