package dev.roscut.refine.table;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Costs;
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

    NeighbourReplica(Links links, Sizes limits) {
        super(links, limits);
        towards = new int[links.problem.k()];
        touched = new int
                [IntStream.range(0, labels.length)
                                .map(links.problem::degree)
                                .max()
                                .orElse(0)
                        + 1];
        list = new PartList(links.problem, limits, labels);
    }

    @Override
    long tally() {
        list = new PartList(links.problem, limits, labels);
        long twice = 0;
        for (int node = 0; node < labels.length; node++) {
            int count = gather(node);
            twice += towards[labels[node]] + links.whole(links.problem.fields().towards(node, labels[node]));
            clear(count);
        }
        return twice / 2;
    }

    @Override
    void offerMoves(NodeRules rules, long word) {
        float[] rule = rules.values;
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += rules.stride) {
            int own = labels[node];
            int count = gather(node);
            random = next(random);
            touched[count++] = stranger(random);
            int bulk = limits.bulk(node);
            int to = own;
            float most = Float.NEGATIVE_INFINITY;
            for (int place = 0; place != count; place++) {
                int part = touched[place];
                random = next(random);
                // A small variate breaks ties.
                float appeal = rule[at + NodeRules.NOISE] * variate(random) / 8
                        - towards[part]
                        - (tolls == null ? 0 : tolls.toEnter(part, bulk));
                if (appeal > most && part != own) {
                    most = appeal;
                    to = part;
                }
            }
            int gain = towards[own] - towards[to];
            clear(count);
            float net = gain - (tolls == null ? 0 : tolls.toLeave(own, bulk) + tolls.toEnter(to, bulk));
            random = next(random);
            if (to != own && takes(node, gain, net + rule[at + NodeRules.NOISE] * variate(random), rule, at)) {
                move(node, to, gain);
                list.move(own, to);
            }
        }
    }

    @Override
    double seconds(int moveCount) {
        return Costs.gathering(links.problem);
    }

    private int stranger(long word) {
        if (list.hasEmpty()) {
            return list.parts[list.offered() - 1];
        }
        return tolls != null ? tolls.anyOpen(word) : below(towards.length, word);
    }

    private void clear(int count) {
        for (int place = 0; place != count; place++) {
            towards[touched[place]] = 0;
        }
    }

    private int gather(int node) {
        int count = 0;
        for (int at = links.starts[node], end = links.starts[node + 1]; at != end; at++) {
            int part = labels[links.neighbours[at]];
            touched[count] = part;
            count += towards[part] == 0 ? 1 : 0;
            towards[part] += links.weights[at];
        }
        Fields fields = links.problem.fields();
        for (int at = fields.from(node); at < fields.to(node); at++) {
            touched[count++] = fields.parts()[at];
            towards[fields.parts()[at]] += links.whole(fields.weights()[at]);
        }
        return count;
    }
}
