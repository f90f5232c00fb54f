package dev.roscut.refine.constrained;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * One partition on the move under constraints, with the best that it has been. A visit draws how much a node may lose,
 * and moves it to any part within that, prices included. Where the sizes stand in the way, it looks for a node there to
 * exchange with. For one thread.
 */
final class Placement {
    /** Of a part's members, at most so many are tried as partners in one visit. */
    private static final int MOST_PARTNERS = 48;

    /** A node is passed over if it would lose so many times the temperature. */
    private static final float HOPELESS = 7;

    private static final float LEAST_GAIN = 0.01f;
    private static final int NONE = -1;

    final SizePrices sizePrices;
    final Sums sums;

    private final int[] labels;
    private final RulePrices rulePrices;

    private final ConstrainedProblem prepared;
    private final Sizes sizes;
    private final int largestNode;
    private final Members members;
    private final Pacing pacing;

    /**
     * What a node at large would cost in each part. It cancels in an exchange, so only the rest of a loss says whether
     * one is likely.
     */
    private final float[] crowding;

    private float mostCrowding;
    private final int[] partners = new int[MOST_PARTNERS];

    /** The moves of this sweep, and the parts that they left. */
    private final int[] moved;

    private final int[] left;
    private int moves;

    /** The soft cost on the weights' scale, but for a constant. */
    private long cost;

    private final int[] best;
    private long bestCost;
    private long bestViolations;

    /** How many of this sweep's moves led to the best; less than zero if it is older. */
    private int movesToBest;

    Placement(ConstrainedProblem prepared) {
        this.prepared = prepared;
        Problem problem = prepared.problem;
        sizes = problem.sizes();
        largestNode = sizes.largestNode();
        labels = new int[problem.nodes()];
        sizePrices = new SizePrices(problem);
        rulePrices = new RulePrices(prepared);
        sums = prepared.traits.keepsSumsInTable()
                ? new TableSums(prepared, labels, rulePrices.whole)
                : new NeighbourSums(prepared, labels, rulePrices.whole);
        members = new Members(labels.length, problem.k());
        crowding = new float[problem.k()];
        pacing = new Pacing(labels.length);

        moved = new int[2 * labels.length];
        left = new int[moved.length];
        best = new int[labels.length];
    }

    /** All limits start at one price, and all hard rules at another. */
    void load(int[] start, Sizes limits, float sizePrice, float rulePrice) {
        System.arraycopy(start, 0, labels, 0, labels.length);
        sizePrices.load(labels, limits, sizePrice);
        rulePrices.load(labels, rulePrice);
        members.load(labels);
        Arrays.fill(crowding, 0);
        for (int node = 0; node < labels.length; node++) {
            crowding[labels[node]] += prepared.edges.meanWeights[node];
        }
        sums.load();
        cost = 0;
        forgetBest();
    }

    /** So that the best is one that it comes to from now on, and not the one that it started from. */
    void forgetBest() {
        bestViolations = Long.MAX_VALUE;
    }

    int[] labels() {
        return labels.clone();
    }

    /** There is one after any sweep. */
    int[] best() {
        return best.clone();
    }

    long violations() {
        return prepared.problem.constraints().violations(sizePrices.excess(), rulePrices.broken());
    }

    /** What the moves since loading have added to the soft cost. */
    long cost() {
        return cost;
    }

    void adaptSizePrices(float rise, float fall, float leastPrice, double tolerance) {
        sizePrices.adapt(rise, fall, leastPrice, tolerance);
    }

    void adaptRulePrices(float rise, float fall, float leastPrice) {
        rulePrices.adapt(rise, fall, leastPrice, sums);
    }

    /** The work that has not been taken yet. */
    long steps() {
        return sums.steps;
    }

    long takeSteps() {
        long steps = sums.steps;
        sums.steps = 0;
        return steps;
    }

    /** Visits every node that is due and might move. */
    void sweep(float temperature, long word) {
        beginSweep();
        sums.refresh();
        // Under limits on the sizes, a node that waits keeps others out of its part.
        if (!sizes.areLimited()) {
            pacing.nextSweep(temperature == 0);
        }
        int[] floors = sums.floors;
        int hopeless = (int) (HOPELESS * temperature
                + (sizePrices.excess() > 0 ? largestNode * (sizePrices.highestOver + sizePrices.highestUnder) : 0));
        if (prepared.exchanges) {
            float leastCrowding = crowding[0];
            mostCrowding = crowding[0];
            for (float each : crowding) {
                leastCrowding = each < leastCrowding ? each : leastCrowding;
                mostCrowding = each > mostCrowding ? each : mostCrowding;
            }
            hopeless = (int) (hopeless + mostCrowding - leastCrowding);
        }
        long random = word;
        for (int node = 0; node < labels.length; node++) {
            if (floors[node] <= hopeless && pacing.isDue(node)) {
                random = Draws.next(random);
                // At zero only gains are taken, or nodes with many equal parts would never come to rest.
                visit(
                        node,
                        temperature > 0 ? temperature * Draws.exponential(random) : -LEAST_GAIN,
                        random * 0x9E3779B97F4A7C15L);
            }
        }

        endSweep();
    }

    void beginSweep() {
        moves = 0;
        movesToBest = -1;
        noteBest();
    }

    /** Within a sweep, and at most once for each node. */
    void moveAlone(int node, int to, int loss) {
        move(node, to, loss);
        noteBest();
    }

    void endSweep() {
        sums.steps += 40 + labels.length / 2 + 4L * members.counts.length;
        if (movesToBest >= 0) {
            System.arraycopy(labels, 0, best, 0, labels.length);
            for (int move = moves - 1; move >= movesToBest; move--) {
                best[moved[move]] = left[move];
            }
        }
    }

    /** The least that a node loses by any move that loses and is not blocked by the sizes; infinite if there is none. */
    double barrier(int node) {
        int size = sizes.of(node);
        double least = Double.POSITIVE_INFINITY;
        int count = sums.offer(node, Integer.MAX_VALUE, Draws.next(node));

        for (int place = 0; place < count; place++) {
            int part = sums.parts[place];
            if (sums.losses[place] > 0
                    && (!prepared.exchanges
                            || sizePrices.toll(labels[node], -size) + sizePrices.toll(part, size) <= 0)) {
                least = Math.min(least, sums.losses[place]);
            }
            for (int at = 0; prepared.exchanges && at < Math.min(MOST_PARTNERS, members.counts[part]); at++) {
                int partner = members.lists[part][at];
                double loss = (double) sums.losses[place] + exchangeLoss(node, partner);
                least = loss > 0 && exchangeToll(node, partner) <= 0 ? Math.min(least, loss) : least;
            }
        }

        return least;
    }

    private void visit(int node, float allowance, long word) {
        int size = sizes.of(node);
        float forSingle = allowance - sizePrices.toll(labels[node], -size);
        float limit = forSingle + (sizePrices.excess() > 0 ? size * sizePrices.highestUnder : 0);
        // Of the two nodes of an exchange, one loses at most half of what both do.
        float forExchange = allowance / 2 + mostCrowding - crowding[labels[node]];
        limit = prepared.exchanges && limit < forExchange ? forExchange : limit;
        sums.steps += 6;
        int count = sums.floors[node] > limit ? 0 : sums.offer(node, (int) limit, word);
        if (count == 0) {
            return;
        }
        long random = Draws.next(word);
        for (int tried = 0, place = Draws.below(count, random);
                tried < count;
                tried++, place = place + 1 == count ? 0 : place + 1) {
            if (sums.losses[place] + sizePrices.toll(sums.parts[place], size) <= forSingle) {
                moveAlone(node, sums.parts[place], sums.losses[place]);
                return;
            }
        }
        if (prepared.exchanges) {
            exchange(node, count, allowance, random);
        }
    }

    private void exchange(int node, int count, float allowance, long word) {
        int own = labels[node];
        int partner = NONE;
        int loss = 0;
        long random = word;
        for (int tried = 0, place = Draws.below(count, random);
                tried < count && partner == NONE;
                tried++, place = place + 1 == count ? 0 : place + 1) {
            loss = sums.losses[place];
            random = Draws.next(random);
            int part = sums.parts[place];
            partner = loss - crowding[part] + crowding[own] > allowance / 2
                    ? NONE
                    : partnerIn(part, node, allowance - loss, random);
        }
        if (partner != NONE) {
            move(node, labels[partner], loss);
            move(partner, own, sums.loss(partner, own));
            noteBest();
        }
    }

    /** A node of the part that loses at most the allowance by taking the given node's place. */
    private int partnerIn(int part, int node, float allowance, long word) {
        int own = labels[node];
        int first = Draws.below(Math.max(1, members.counts[part] - MOST_PARTNERS + 1), word);
        int end = Math.min(members.counts[part], first + MOST_PARTNERS);
        float relief = sizes.nodeSizes().length == 0 ? 0 : sizePrices.paid(own) + sizePrices.paid(part);
        int count = sums.partners(node, part, members.lists[part], first, end, (int) (allowance + relief), partners);
        for (int tried = 0, at = Draws.below(count, Draws.next(word));
                tried < count;
                tried++, at = at + 1 == count ? 0 : at + 1) {
            sums.steps += 15;
            if (exchangeLoss(node, partners[at]) + exchangeToll(node, partners[at]) <= allowance) {
                return partners[at];
            }
        }
        return NONE;
    }

    private float exchangeToll(int node, int partner) {
        int growth = sizes.of(partner) - sizes.of(node);
        return growth == 0 ? 0 : sizePrices.toll(labels[node], growth) + sizePrices.toll(labels[partner], -growth);
    }

    /**
     * What the partner loses once the node has moved. Each counts on the other staying put, though all between them
     * stays as it is.
     */
    private float exchangeLoss(int node, int partner) {
        int own = labels[node];
        long between = prepared.edges.between(node, partner);
        RuleIndex index = prepared.index;
        for (int at = index.starts[node], end = index.starts[node + 1]; at != end; at++) {
            if (index.others[at] == partner) {
                between += sums.prices[index.entries[at]]
                        * ((index.breaks(at, own, own) ? 1L : 0) - (index.breaks(at, own, labels[partner]) ? 1 : 0));
            }
        }
        return (float) (sums.loss(partner, own) - 2 * between);
    }

    private void move(int node, int to, int loss) {
        int from = labels[node];
        pacing.moved(node);
        moved[moves] = node;
        left[moves++] = from;
        labels[node] = to;
        cost += loss - rulePrices.move(node, labels);
        sizePrices.shift(from, to, sizes.of(node));
        members.move(node, from, to);
        sums.steps += 12L * (prepared.index.hardStarts[node + 1] - prepared.index.hardStarts[node]);
        crowding[from] -= prepared.edges.meanWeights[node];
        crowding[to] += prepared.edges.meanWeights[node];
        sums.move(node, from, to);
    }

    private void noteBest() {
        long violations = violations();
        if (violations < bestViolations || (violations == bestViolations && cost < bestCost)) {
            bestViolations = violations;
            bestCost = cost;
            movesToBest = moves;
        }
    }
}
