package dev.roscut.refine.table;

import dev.roscut.graph.Fields;
import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.support.Costs;
import dev.roscut.support.Draws;
import java.util.stream.IntStream;

/**
 * A sparse graph with far more parts than a node has neighbours, where a table would hold nothing but zeros. It adds up
 * a node's weights on each visit, and offers it its neighbours' parts and one other: an empty one, or else any.
 */
final class NeighbourReplica extends Replica {
    private final int[] towards;
    /** The parts that the node in hand has weight towards, perhaps repeated. */
    private final int[] touched;

    private PartList list;

    NeighbourReplica(IntWeights weights) {
        super(weights);
        towards = new int[weights.problem.k()];
        touched = new int
                [IntStream.range(0, labels.length)
                                .map(weights.problem::degree)
                                .max()
                                .orElse(0)
                        + 1];
        list = new PartList(weights.problem, labels);
    }

    @Override
    long tally() {
        list = new PartList(weights.problem, labels);
        long twice = 0;
        for (int node = 0; node < labels.length; node++) {
            int count = gather(node);
            twice += towards[labels[node]]
                    + weights.whole(weights.problem.fields().towards(node, labels[node]));
            clear(count);
        }
        return twice / 2;
    }

    @Override
    void offerMoves(NodeUpdates rules, long word) {
        float[] rule = rules.values;
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += rules.stride) {
            int own = labels[node];
            int count = gather(node);
            random = Draws.next(random);
            touched[count++] = stranger(random);

            int to = own;
            float most = Float.NEGATIVE_INFINITY;
            for (int place = 0; place != count; place++) {
                int part = touched[place];
                random = Draws.next(random);
                // A small variate breaks ties.
                float appeal = rule[at + NodeUpdates.NOISE] * Draws.exponential(random) / 8 - towards[part];
                if (appeal > most && part != own) {
                    most = appeal;
                    to = part;
                }
            }
            int gain = towards[own] - towards[to];
            clear(count);

            random = Draws.next(random);
            if (to != own && NodeUpdates.takes(rule, at, memories, node, gain, random)) {
                move(node, to, gain);
                list.move(own, to);
            }
        }
    }

    @Override
    double seconds(int moveCount) {
        return Costs.gathering(weights.problem);
    }

    private int stranger(long word) {
        if (list.hasEmpty()) {
            return list.parts[list.offered() - 1];
        }
        return Draws.below(towards.length, word);
    }

    private void clear(int count) {
        for (int place = 0; place != count; place++) {
            towards[touched[place]] = 0;
        }
    }

    private int gather(int node) {
        int count = 0;
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            int part = labels[weights.neighbours[at]];
            touched[count] = part;
            count += towards[part] == 0 ? 1 : 0;
            towards[part] += weights.weights[at];
        }
        Fields fields = weights.problem.fields();
        for (int at = fields.from(node); at < fields.to(node); at++) {
            touched[count++] = fields.parts()[at];
            towards[fields.parts()[at]] += weights.whole(fields.weights()[at]);
        }
        return count;
    }
}
