package dev.roscut.refine.table;

import dev.roscut.graph.Fields;
import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.support.Costs;
import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * Three parts or more. {@code towards[part][node]} is the node's weight towards a part, its fields included. Parts that
 * have never been used share one row of zeros, so memory follows the parts in use.
 */
final class TableReplica extends Replica {
    private final int[] zeros;
    private final int[][] towards;
    private PartList list;

    TableReplica(IntWeights weights) {
        super(weights);
        zeros = new int[weights.width()];
        towards = new int[weights.problem.k()][];
        Arrays.fill(towards, zeros);
        list = new PartList(weights.problem, labels);
    }

    @Override
    long tally() {
        list = new PartList(weights.problem, labels);
        Arrays.fill(towards, zeros);
        Fields fields = weights.problem.fields();
        long uncut = 0;
        for (int node = 0; node < labels.length; node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                writable(fields.parts()[at])[node] += weights.whole(fields.weights()[at]);
            }
            // So far only the earlier nodes count, so each edge does once.
            uncut += towards[labels[node]][node];
            weights.spread(node, 1, writable(labels[node]));
        }
        return uncut;
    }

    @Override
    void offerMoves(NodeUpdates rules, long word) {
        float[] rule = rules.values;
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += rules.stride) {
            int own = labels[node];
            random = Draws.next(random);
            int to = lightestOther(node, own, (int) (random >>> 32));
            int gain = towards[own][node] - towards[to][node];

            random = Draws.next(random);
            if (NodeUpdates.takes(rule, at, memories, node, gain, random)) {
                move(node, to, gain);
                list.move(own, to);
                weights.spread(node, -1, towards[own]);
                weights.spread(node, 1, writable(to));
            }
        }
    }

    @Override
    double seconds(int moveCount) {
        return Costs.offers(labels.length, list.offered()) + 2 * moveCount * weights.spreadSeconds();
    }

    /** A key holds the weight above the part, which is scrambled to break ties. So the search has no branch. */
    private int lightestOther(int node, int own, int scramble) {
        int[] parts = list.parts;
        long least = Long.MAX_VALUE;
        int ownWeight = towards[own][node];
        towards[own][node] = Integer.MAX_VALUE;
        for (int place = 0, end = list.offered(); place != end; place++) {
            int part = parts[place];
            least = Math.min(least, ((long) towards[part][node] << 32) | Integer.toUnsignedLong(part ^ scramble));
        }
        towards[own][node] = ownWeight;
        return (int) least ^ scramble;
    }

    @SuppressWarnings("ReferenceEquality")
    private int[] writable(int part) {
        if (towards[part] == zeros) {
            towards[part] = new int[zeros.length];
        }
        return towards[part];
    }
}
