package dev.roscut.refine.state;

/**
 * Finds a node's Kempe chain: all nodes of its part and of one other that hard {@code apart} rules connect to it. One walk over
 * their links gives the chain, and also what swapping it loses, as {@link Gains#swapDelta} would. For one thread.
 */
public final class Chains {
    /** A longer chain is nearly two whole parts, and dear to follow. */
    private static final int LONGEST = 64;

    /** The first {@code length} are the chain at hand. */
    public final int[] nodes = new int[LONGEST + 1];

    private final Gains gains;
    private final Links links;
    private final int[] labels;
    private final boolean[] inChain;

    /** 1 for the two parts at hand, so that the walk needs no branch. */
    private final byte[] involved;

    /** The links from the chain into the two parts; those of its i-th node end at {@code metEnds[i]}. */
    private final int[] met;

    private final int[] metEnds = new int[LONGEST + 1];
    private long loss;

    public Chains(State state) {
        gains = state.gains;
        links = state.compiled.links();
        labels = state.labels;
        inChain = new boolean[labels.length];
        involved = new byte[state.compiled.problem.k()];
        met = new int[links.others.length + 1];
    }

    /** Returns the chain's length, or zero if it is too long. */
    public int follow(int first, int part) {
        int own = labels[first];
        involved[own] = 1;
        involved[part] = 1;
        nodes[0] = first;
        inChain[first] = true;
        int length = 1;
        int meetings = 0;
        int[] others = links.others;
        for (int next = 0; next < length && length <= LONGEST; next++) {
            int from = meetings;
            for (int link = links.starts[nodes[next]], end = links.starts[nodes[next] + 1]; link < end; link++) {
                met[meetings] = link;
                meetings += involved[labels[others[link]]];
            }
            metEnds[next] = meetings;
            for (int at = from; at < meetings && length <= LONGEST; at++) {
                int other = others[met[at]];
                if (links.binding[met[at]] && !inChain[other]) {
                    inChain[other] = true;
                    nodes[length++] = other;
                }
            }
            gains.steps += 15 + (links.starts[nodes[next] + 1] - links.starts[nodes[next]]) / 2;
        }
        loss = length > LONGEST ? 0 : lossOf(length, own, part);
        for (int at = 0; at < length; at++) {
            inChain[nodes[at]] = false;
        }
        involved[own] = 0;
        involved[part] = 0;
        return length > LONGEST ? 0 : length;
    }

    /** Of the chain at hand, before tolls. */
    public long loss() {
        return loss;
    }

    /** Each node's own loss counts on the others staying put, though all between two nodes of the chain stays as it is. */
    private long lossOf(int length, int one, int other) {
        long gap = gains.index.rules.gap(one, other);
        long sum = 0;
        for (int place = 0, at = 0; place < length; place++) {
            int node = nodes[place];
            sum += gains.loss(node, one + other - labels[node]);
            for (; at < metEnds[place]; at++) {
                int link = met[at];
                if (links.others[link] > node && inChain[links.others[link]]) {
                    long together = links.edgeWeights[link];
                    for (int rule = links.ruleStarts[link]; rule < links.ruleStarts[link + 1]; rule++) {
                        together += gains.rules.closing(links.rules[rule], links.distances[rule], gap);
                    }
                    sum += labels[links.others[link]] == labels[node] ? 2 * together : -2 * together;
                    gains.steps += 15;
                }
            }
        }
        return sum;
    }
}
