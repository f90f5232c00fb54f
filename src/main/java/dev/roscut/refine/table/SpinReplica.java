package dev.roscut.refine.table;

import dev.roscut.graph.Fields;
import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.support.Costs;
import dev.roscut.support.Draws;
import java.util.Arrays;

/** Two parts. A node's gain from leaving part 0 is {@code totals[node] - 2 * towardsOne[node]}, fields included. */
class SpinReplica extends Replica {
    private final int[] totals;
    private final int[] towardsOne;

    SpinReplica(IntWeights weights) {
        super(weights);
        Fields fields = weights.problem.fields();
        totals = new int[weights.width()];
        towardsOne = new int[weights.width()];
        for (int node = 0; node < labels.length; node++) {
            weights.spread(node, 1, totals);
            totals[node] += weights.whole(fields.towards(node, 0) - fields.towards(node, 1));
        }
    }

    @Override
    final long tally() {
        Arrays.fill(towardsOne, 0);
        for (int node = 0; node < labels.length; node++) {
            if (labels[node] == 1) {
                weights.spread(node, 1, towardsOne);
            }
        }
        long uncut = 0;
        for (int node = 0; node < labels.length; node++) {
            uncut += labels[node] * (long) (towardsOne[node] - totals[node]);
        }
        return uncut;
    }

    @Override
    void offerMoves(NodeUpdates rules, long word) {
        float[] rule = rules.values;
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += rules.stride) {
            int gain = gain(node);

            random = Draws.next(random);
            if (NodeUpdates.takes(rule, at, memories, node, gain, random)) {
                flip(node, gain);
            }
        }
    }

    @Override
    double seconds(int moveCount) {
        return Costs.offers(labels.length, 1) + moveCount * weights.spreadSeconds();
    }

    final int gain(int node) {
        return (1 - 2 * labels[node]) * (totals[node] - 2 * towardsOne[node]);
    }

    final void flip(int node, int gain) {
        weights.spread(node, 1 - 2 * labels[node], towardsOne);
        move(node, 1 - labels[node], gain);
    }
}
