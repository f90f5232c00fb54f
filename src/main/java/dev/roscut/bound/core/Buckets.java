package dev.roscut.bound.core;

import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Variable elimination (Bertelè and Brioschi, 1972), which is exact and takes time in k to the power of the treewidth.
 * Each node in turn is replaced by a table of its least cost for every labelling of its clique. In a table's index the
 * clique's first place is the lowest digit.
 */
public final class Buckets {
    private static final int LARGEST_TABLE = 1 << 22;
    /** Each table leaves a byte for each entry behind. */
    private static final double MOST_KEPT_BYTES = 1 << 27;

    private static final int MOST_NODES_BY_FILL = 150;

    private final Core core;
    private final int k;
    private final int[] pins;
    private final Ordering order;
    private final double updates;

    private Buckets(Core core, int[] pins, Ordering order, double updates) {
        this.core = core;
        this.pins = pins;
        this.order = order;
        this.updates = updates;
        k = core.k;
    }

    /** Nothing if it would take more than so many table updates. */
    public static Optional<Buckets> plan(Core core, double mostUpdates) {
        double width = StrictMath.log(Math.min(LARGEST_TABLE, mostUpdates)) / StrictMath.log(core.k);
        int[] pins = symmetryPins(core);
        long free = Arrays.stream(pins).filter(pin -> pin == Problem.FREE).count();
        if (core.k > Byte.MAX_VALUE || core.edges() > width * free + (core.nodes - free) * core.nodes) {
            return Optional.empty();
        }
        for (int byFill = 0; byFill < (core.nodes <= MOST_NODES_BY_FILL ? 2 : 1); byFill++) {
            double[] updates = {0};
            Ordering order = new Ordering(core, node -> pins[node] != Problem.FREE, byFill == 1, (clique, left) -> {
                updates[0] += 3 * StrictMath.pow(core.k, clique + 1.0);
                return clique + 1 <= width && updates[0] <= Math.min(mostUpdates, 3 * core.k * MOST_KEPT_BYTES);
            });
            if (order.cliques.length == free) {
                return Optional.of(new Buckets(core, pins, order, updates[0]));
            }
            if (order.cliques.length < free - 3 * width) {
                break;
            }
        }
        return Optional.empty();
    }

    public double updates() {
        return updates;
    }

    /** An optimal partition, which breaks a firm edge only if all do. Nothing if it was stopped. */
    public Optional<int[]> solve(Stop stop) {
        int count = order.cliques.length;
        byte[][] choices = new byte[count][];
        // Each table waits for the first place of its clique.
        Map<Integer, Map<Integer, long[]>> waiting = new HashMap<>();
        for (int place = 0; place < count; place++) {
            if (stop.isDue()) {
                return Optional.empty();
            }
            long[] sums = edgeCosts(place);
            Map<Integer, long[]> children = waiting.remove(place);
            for (Map.Entry<Integer, long[]> child : Objects.requireNonNullElse(children, Map.<Integer, long[]>of())
                    .entrySet()) {
                add(sums, order.cliques[place], child.getValue(), order.cliques[child.getKey()]);
            }
            choices[place] = new byte[sums.length / k];
            long[] least = leastOverOwn(sums, choices[place]);
            if (order.cliques[place].length > 0) {
                waiting.computeIfAbsent(order.cliques[place][0], first -> new HashMap<>())
                        .put(place, least);
            }
        }
        int[] labels = pins.clone();
        for (int place = count - 1; place >= 0; place--) {
            int index = 0;
            for (int at = order.cliques[place].length - 1; at >= 0; at--) {
                index = index * k + labels[order.nodeAt[order.cliques[place][at]]];
            }
            labels[order.nodeAt[place]] = choices[place][index];
        }
        return Optional.of(labels);
    }

    /** A table over the node, as the lowest digit, and its clique. It grows by one digit at a time. */
    private long[] edgeCosts(int place) {
        int[] clique = order.cliques[place];
        int node = order.nodeAt[place];
        long[] sums = new long[(int) StrictMath.pow(k, clique.length + 1.0)];
        long[] towards = new long[clique.length];
        for (int at = core.starts[node]; at < core.starts[node + 1]; at++) {
            int other = core.neighbours[at];
            long weight = core.weights[core.edgeAt[at]];
            for (int own = 0; pins[other] != Problem.FREE && own < k; own++) {
                sums[own] = capped(sums[own] + cost(weight, own == pins[other]));
            }
            if (pins[other] == Problem.FREE && order.placeOf[other] > place) {
                towards[Arrays.binarySearch(clique, order.placeOf[other])] = weight;
            }
        }
        for (int digit = 0, size = k; digit < clique.length; digit++, size *= k) {
            for (int part = k - 1; part >= 0; part--) {
                for (int own = 0; own < k; own++) {
                    addEvery(sums, own, size, part * size, cost(towards[digit], own == part));
                }
            }
        }
        return sums;
    }

    private void addEvery(long[] sums, int first, int end, int shift, long cost) {
        for (int at = first; at < end; at += k) {
            sums[shift + at] = capped(sums[at] + cost);
        }
    }

    /** The child's clique is the node itself and some of the node's own clique. */
    private void add(long[] sums, int[] clique, long[] child, int[] childClique) {
        int[] strides = new int[clique.length + 1];
        for (int at = 1, stride = k; at < childClique.length; at++, stride *= k) {
            strides[Arrays.binarySearch(clique, childClique[at])] = stride;
        }
        int[] digits = new int[strides.length];
        for (int at = 0, from = 0; at < sums.length; at += k) {
            for (int own = 0; own < k; own++) {
                sums[at + own] = capped(sums[at + own] + child[from + own]);
            }
            int digit = 0;
            for (; digits[digit] == k - 1; digit++) {
                digits[digit] = 0;
                from -= (k - 1) * strides[digit];
            }
            digits[digit]++;
            from += strides[digit];
        }
    }

    private long[] leastOverOwn(long[] sums, byte[] choices) {
        long[] least = new long[choices.length];
        for (int index = 0; index < least.length; index++) {
            int best = 0;
            for (int own = 1; own < k; own++) {
                best = sums[index * k + own] < sums[index * k + best] ? own : best;
            }
            least[index] = sums[index * k + best];
            choices[index] = (byte) best;
        }
        return least;
    }

    private static long cost(long weight, boolean together) {
        return Math.max(0, together ? weight : -weight);
    }

    private static long capped(long cost) {
        return cost < Core.FIRM ? cost : Core.FIRM;
    }

    /** All parts are alike, so the busiest node may have part 0, and each node that is firmly apart from those so far the next. */
    private static int[] symmetryPins(Core core) {
        long[] busy = new long[core.nodes];
        for (int edge = 0; edge < core.edges(); edge++) {
            busy[core.tails[edge]] += core.weights[edge] == Core.FIRM ? core.nodes : 1;
            busy[core.heads[edge]] += core.weights[edge] == Core.FIRM ? core.nodes : 1;
        }
        int[] pins = Problem.noPins(core.nodes);
        int[] apartFrom = new int[core.nodes];
        for (int part = 0; part < core.k; part++) {
            int next = -1;
            for (int node = 0; node < core.nodes; node++) {
                next = apartFrom[node] == part && pins[node] == Problem.FREE && (next < 0 || busy[node] > busy[next])
                        ? node
                        : next;
            }
            if (next < 0) {
                break;
            }
            pins[next] = part;
            for (int at = core.starts[next]; at < core.starts[next + 1]; at++) {
                apartFrom[core.neighbours[at]] += core.weights[core.edgeAt[at]] == Core.FIRM ? 1 : 0;
            }
        }
        return pins;
    }
}
