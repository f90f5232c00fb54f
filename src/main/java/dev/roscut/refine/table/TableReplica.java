package dev.roscut.refine.table;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Costs;
import java.util.Arrays;

/**
 * Three parts or more. {@code towards[part][node]} is the node's weight towards a part, its fields included. Parts that
 * have never been used share one row of zeros, so memory follows the parts in use.
 */
final class TableReplica extends Replica {
    private final int[] zeros;
    private final int[][] towards;
    private PartList list;

    TableReplica(Links links, Sizes limits) {
        super(links, limits);
        zeros = new int[links.width()];
        towards = new int[links.problem.k()][];
        Arrays.fill(towards, zeros);
        list = new PartList(links.problem, limits, labels);
    }

    @Override
    long tally() {
        list = new PartList(links.problem, limits, labels);
        Arrays.fill(towards, zeros);
        Fields fields = links.problem.fields();
        long uncut = 0;
        for (int node = 0; node < labels.length; node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                writable(fields.parts()[at])[node] += links.whole(fields.weights()[at]);
            }
            // So far only the earlier nodes count, so each edge does once.
            uncut += towards[labels[node]][node];
            links.spread(node, 1, writable(labels[node]));
        }
        return uncut;
    }

    @Override
    void offerMoves(NodeRules rules, long word) {
        float[] rule = rules.values;
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += rules.stride) {
            int own = labels[node];
            random = next(random);
            int to = tolls == null
                    ? lightestOther(node, own, (int) (random >>> 32))
                    : cheapestOther(node, own, tolls, random, rule[at + NodeRules.NOISE]);
            int gain = towards[own][node] - towards[to][node];
            float net = gain;
            if (tolls != null) {
                net -= tolls.toLeave(own, limits.bulk(node)) + tolls.toEnter(to, limits.bulk(node));
            }
            random = next(random);
            if (takes(node, gain, net + rule[at + NodeRules.NOISE] * variate(random), rule, at)) {
                move(node, to, gain);
                list.move(own, to);
                links.spread(node, -1, towards[own]);
                links.spread(node, 1, writable(to));
            }
        }
    }

    @Override
    double seconds(int moveCount) {
        return Costs.offers(labels.length, list.offered()) + 2 * moveCount * links.spreadSeconds();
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

    /** The best part is often full, so each gets a variate of its own, and the others their turn. */
    private int cheapestOther(int node, int own, Tolls paid, long word, float noise) {
        int bulk = limits.bulk(node);
        int cheapest = own;
        float least = Float.POSITIVE_INFINITY;
        long random = word;
        for (int place = 0, end = list.offered(); place != end; place++) {
            int part = list.parts[place];
            random = next(random + part);
            float price = towards[part][node] + paid.toEnter(part, bulk) - noise * variate(random);
            if (price < least && part != own) {
                least = price;
                cheapest = part;
            }
        }
        return cheapest;
    }

    @SuppressWarnings("ReferenceEquality")
    private int[] writable(int part) {
        if (towards[part] == zeros) {
            towards[part] = new int[zeros.length];
        }
        return towards[part];
    }
}
