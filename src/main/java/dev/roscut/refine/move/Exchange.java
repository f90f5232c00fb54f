package dev.roscut.refine.move;

import dev.roscut.graph.Kind;
import dev.roscut.refine.state.Gains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Two nodes trade places, which keeps the limits that would stop either alone. It follows a {@link Relocation}, which has the floors refreshed. */
final class Exchange extends Move {
    static final Kind KIND = new Kind(
            state -> state.compiled.traits.suitsExchanges() && state.compiled.traits.ranges() == 0, Exchange::new);

    /** Of a part's members, at most so many are tried as partners in one visit. */
    private static final int MOST_PARTNERS = 48;

    private static final int NONE = -1;

    private final Gains gains;
    private final int[] partners = new int[MOST_PARTNERS];
    private final int[] pair = new int[2];

    /** Part p's nodes at the start of the sweep run from {@code starts[p]} up to {@code starts[p + 1]} among the members. */
    private final int[] members;

    private final int[] starts;
    private final int[] places;

    /** Each node's mean weight to all nodes. */
    private final float[] meanWeights;

    /** What a node at large would cost in each part. It cancels in an exchange, so only the rest of a loss says whether one is likely. */
    private final float[] meanFields;

    private Exchange(State state) {
        super("exchange", state);
        gains = state.gains;
        members = new int[labels.length];
        places = new int[labels.length];
        starts = new int[state.compiled.problem.k() + 1];
        meanFields = new float[starts.length - 1];
        int[] totals = new int[state.compiled.weights.width()];
        IntStream.range(0, labels.length).forEach(node -> state.compiled.weights.spread(node, 1, totals));
        meanWeights = new float[labels.length];
        IntStream.range(0, labels.length).forEach(node -> meanWeights[node] = (float) totals[node] / labels.length);
    }

    @Override
    public double work() {
        return state.compiled.traits.keepsGainsInTable() ? 1.5 : 5;
    }

    @Override
    public void sweep(Moment now, long word) {
        listMembers();
        float mostField = meanFields[0];
        for (float field : meanFields) {
            mostField = field > mostField ? field : mostField;
        }
        long random = word;
        for (int node = 0; node < labels.length; node++) {
            random = Draws.next(random);
            double allowance = allowance(now.temperature(), random);
            // Of the two nodes of an exchange, one loses at most half of what both do.
            double limit = allowance / 2 + mostField - meanFields[labels[node]];
            if (gains.floors[node] <= limit) {
                visit(
                        node,
                        gains.offer(node, (int) limit, random * 0x9E3779B97F4A7C15L),
                        allowance,
                        random * 0xD1B54A32D192ED03L);
            }
        }
        gains.steps += 5L * labels.length;
    }

    @Override
    public double barrier(int node, long word) {
        int count = gains.offer(node, Integer.MAX_VALUE, word);
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < count; place++) {
            int part = gains.parts[place];
            for (int at = starts[part]; at < Math.min(starts[part] + MOST_PARTNERS, starts[part + 1]); at++) {
                double loss = labels[members[at]] == part
                        ? (double) gains.losses[place] + gains.partnerLoss(node, members[at])
                        : 0;
                least = loss > 0 && toll(node, members[at]) <= 0 ? Math.min(least, loss) : least;
                gains.steps += 5;
            }
        }
        return least;
    }

    private void listMembers() {
        Arrays.fill(starts, 0);
        Arrays.fill(meanFields, 0);
        for (int node = 0; node < labels.length; node++) {
            starts[labels[node]]++;
            meanFields[labels[node]] += meanWeights[node];
        }
        for (int part = 1; part < starts.length; part++) {
            starts[part] += starts[part - 1];
        }
        for (int node = 0; node < labels.length; node++) {
            place(node, --starts[labels[node]]);
        }
    }

    private void visit(int node, int count, double allowance, long word) {
        int own = labels[node];
        long random = word;
        for (int tried = 0, place = Draws.below(count, word);
                tried < count;
                tried++, place = place + 1 == count ? 0 : place + 1) {
            int part = gains.parts[place];
            long loss = gains.losses[place];
            random = Draws.next(random);
            int partner = loss - meanFields[part] + meanFields[own] > allowance / 2
                    ? NONE
                    : partnerIn(part, node, allowance - loss, random);
            if (partner != NONE) {
                state.move(node, part);
                state.move(partner, own);
                int vacated = places[node];
                place(node, places[partner]);
                place(partner, vacated);
                gains.steps += 80;
                succeed();
                return;
            }
        }
    }

    /** A node of the part that loses at most the allowance by taking the given node's place. */
    private int partnerIn(int part, int node, double allowance, long word) {
        int first = starts[part] + Draws.below(Math.max(1, starts[part + 1] - starts[part] - MOST_PARTNERS + 1), word);
        int end = Math.min(starts[part + 1], first + MOST_PARTNERS);
        double relief = state.relief(labels[node]) + state.relief(part);
        int count = gains.partners(node, part, members, first, end, (int) (allowance + relief), partners);
        for (int tried = 0, at = Draws.below(count, Draws.next(word));
                tried < count;
                tried++, at = at + 1 == count ? 0 : at + 1) {
            gains.steps += 15;
            if (gains.partnerLoss(node, partners[at]) + toll(node, partners[at]) <= allowance) {
                return partners[at];
            }
        }
        return NONE;
    }

    private double toll(int node, int partner) {
        pair[0] = node;
        pair[1] = partner;
        return state.swapToll(pair, 2, labels[node], labels[partner]);
    }

    private void place(int node, int at) {
        members[at] = node;
        places[node] = at;
    }
}
