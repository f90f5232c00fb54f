package dev.roscut.graph;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How much each part may hold. A part's load is the sum of its nodes' sizes.
 *
 * @param least each part's least load; empty where there are no limits
 * @param nodeSizes empty if all are 1
 */
public record Sizes(int[] least, int[] most, int[] nodeSizes, Optional<Spread> spread) {
    /**
     * A limit on how much any two parts may differ.
     *
     * @param pinned what each part holds beside the problem's own nodes
     */
    public record Spread(int most, int[] pinned) {}

    /** No limits. */
    public static final Sizes ANY = new Sizes(new int[0], new int[0], new int[0]);

    public Sizes(int[] least, int[] most, int[] nodeSizes) {
        this(least, most, nodeSizes, Optional.empty());
    }

    public static Sizes between(int[] least, int[] most) {
        return new Sizes(least, most, new int[0]);
    }

    public boolean areLimited() {
        return least.length > 0;
    }

    /** Whether all parts have the same limits. */
    public boolean areAlike() {
        return IntStream.range(0, least.length).allMatch(part -> least[part] == least[0] && most[part] == most[0]);
    }

    public int of(int node) {
        return nodeSizes.length == 0 ? 1 : nodeSizes[node];
    }

    /** The sum of the sizes, given the number of nodes. */
    public int total(int nodes) {
        return nodeSizes.length == 0 ? nodes : Arrays.stream(nodeSizes).sum();
    }

    public int largestNode() {
        return Arrays.stream(nodeSizes).max().orElse(1);
    }

    public int[] loads(int[] labels, int k) {
        int[] loads = new int[k];
        for (int node = 0; node < labels.length; node++) {
            loads[labels[node]] += of(node);
        }
        return loads;
    }

    /** What a part of this load has too much, or less than zero for too little. */
    public int excess(int part, int load) {
        return load > most[part] ? load - most[part] : Math.min(0, load - least[part]);
    }

    /** How far all parts together are outside their limits. */
    public long excess(int[] labels) {
        int[] loads = areLimited() ? loads(labels, least.length) : least;
        long excess = 0;
        for (int part = 0; part < loads.length; part++) {
            excess += Math.abs(excess(part, loads[part]));
        }
        return excess
                + spread.map(limit ->
                                Math.max(0, range(loads).getMax() - range(loads).getMin() - limit.most))
                        .orElse(0);
    }

    /**
     * Plain limits under which the spread is kept too: all parts lie in one window around the mean.
     *
     * @param near a partition that the window should hold, if it keeps the spread
     * @param place from 0 for the lowest such window up to 1 for the highest
     */
    public Sizes window(Optional<int[]> near, double place) {
        if (spread.isEmpty()) {
            return this;
        }
        int width = spread.get().most;
        int[] pinned = spread.get().pinned;
        double mean = ((double) total(0) + Arrays.stream(pinned).sum()) / pinned.length;
        Optional<IntSummaryStatistics> held =
                near.filter(this::admit).map(labels -> range(loads(labels, pinned.length)));
        int lowest = held.map(IntSummaryStatistics::getMax).orElse((int) Math.ceil(mean)) - width;
        int highest = held.map(IntSummaryStatistics::getMin).orElse((int) mean);
        int low = lowest + (int) (place * (highest - lowest + 1));
        int[] tops = IntStream.range(0, most.length)
                .map(part -> Math.max(least[part], Math.min(most[part], low + width - pinned[part])))
                .toArray();
        return new Sizes(
                IntStream.range(0, most.length)
                        .map(part -> Math.min(tops[part], Math.max(least[part], low - pinned[part])))
                        .toArray(),
                tops,
                nodeSizes);
    }

    public boolean admit(int[] labels) {
        return excess(labels) == 0;
    }

    /** With so much more and less allowed in each part, and any spread. */
    public Sizes widened(int load) {
        return new Sizes(
                Arrays.stream(least).map(limit -> Math.max(0, limit - load)).toArray(),
                Arrays.stream(most).map(limit -> limit + load).toArray(),
                nodeSizes);
    }

    /** What a part's nodes must have in common with another's for the two to trade places. */
    List<Integer> limitsOf(int part) {
        return areLimited()
                ? List.of(
                        least[part],
                        most[part],
                        spread.map(limit -> limit.pinned[part]).orElse(0))
                : List.of();
    }

    /** The limits for the nodes that are not pinned. */
    Sizes without(int[] pins, int[] free) {
        if (!areLimited()) {
            return ANY;
        }
        int[] pinned = pinnedLoads(pins, least.length);
        return new Sizes(
                IntStream.range(0, pinned.length)
                        .map(part -> Math.max(0, least[part] - pinned[part]))
                        .toArray(),
                IntStream.range(0, pinned.length)
                        .map(part -> most[part] - pinned[part])
                        .toArray(),
                nodeSizes.length == 0 ? nodeSizes : Problem.select(nodeSizes, free),
                spread.map(limit -> new Spread(limit.most, pinned)));
    }

    public int[] pinnedLoads(int[] pins, int k) {
        int[] loads = new int[k];
        IntStream.range(0, pins.length)
                .filter(node -> pins[node] != Problem.FREE)
                .forEach(node -> loads[pins[node]] += of(node));
        return loads;
    }

    /** The same limits for a problem whose nodes are clusters of these. */
    Sizes ofClusters(int[] clusterOf, int clusters) {
        return areLimited() ? new Sizes(least, most, loads(clusterOf, clusters), spread) : ANY;
    }

    private IntSummaryStatistics range(int[] loads) {
        int[] pinned = spread.orElseThrow().pinned;
        return IntStream.range(0, loads.length)
                .map(part -> loads[part] + pinned[part])
                .summaryStatistics();
    }
}
