package dev.roscut.refine.state;

import dev.roscut.graph.Fields;

/** Two parts, and no rules. A node's weight towards part 1 is kept, and that towards part 0 is the rest of its total. Fields count in both. */
public final class TwoPartGains extends Gains {
    private final int[] totals;
    private final int[] fieldsOfOne;
    private final int[] towardsOne;

    TwoPartGains(CompiledProblem compiled, int[] labels) {
        super(compiled, labels);
        Fields fields = weights.problem.fields();
        totals = new int[weights.width()];
        fieldsOfOne = new int[totals.length];
        towardsOne = new int[totals.length];
        for (int node = 0; node < labels.length; node++) {
            weights.spread(node, 1, totals);
            fieldsOfOne[node] = weights.whole(fields.towards(node, 1));
            totals[node] += weights.whole(fields.towards(node, 0)) + fieldsOfOne[node];
        }
    }

    public int flipLoss(int node) {
        return (1 - 2 * labels[node]) * (2 * towardsOne[node] - totals[node]);
    }

    @Override
    public long loss(int node, int to) {
        return to == labels[node] ? 0 : flipLoss(node);
    }

    @Override
    double visitSteps() {
        return 2 + weights.spreadSteps / 16.0;
    }

    /** The nodes join part 1 one by one. */
    @Override
    long rebuild() {
        System.arraycopy(fieldsOfOne, 0, towardsOne, 0, towardsOne.length);
        long uncut = 0;
        for (int node = 0; node < labels.length; node++) {
            uncut += labels[node] == 1 ? shift(node, 0, 1) : 0;
        }
        return uncut;
    }

    @Override
    long shift(int node, int from, int to) {
        weights.spread(node, to - from, towardsOne);
        steps += weights.spreadSteps;
        return -flipLoss(node);
    }
}
