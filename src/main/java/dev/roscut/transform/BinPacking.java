package dev.roscut.transform;

import dev.roscut.graph.NodeHeap;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits nodes of different sizes into the parts' limits, the largest first. A node keeps its part if it fits there and
 * the rest can still fill the other parts; otherwise it goes where most is missing, or else where most room is. Failing
 * that, no node keeps its part. Both may fail, as any quick way of packing may.
 */
final class BinPacking {
    private final Sizes sizes;
    private final int[] loads;
    private final NodeHeap neediest;
    private long missing;

    private BinPacking(Sizes sizes) {
        this.sizes = sizes;
        loads = new int[sizes.least().length];
        neediest = new NodeHeap(loads.length);
        missing = Arrays.stream(sizes.least()).asLongStream().sum();
        IntStream.range(0, loads.length).forEach(part -> add(part, 0));
    }

    /** Never further from the limits than the given labels. */
    static int[] pack(Sizes sizes, int[] labels) {
        long[] order = IntStream.range(0, labels.length)
                .mapToLong(node -> (long) -sizes.of(node) << Integer.SIZE | node)
                .sorted()
                .toArray();
        Sizes window = sizes.window(Optional.empty(), 0.5);
        return Stream.of(
                        labels,
                        new BinPacking(window).pack(order, labels),
                        new BinPacking(window).pack(order, Problem.noPins(labels.length)))
                .min(Comparator.comparingLong(sizes::excess))
                .orElseThrow();
    }

    private int[] pack(long[] order, int[] wanted) {
        int[] packed = new int[wanted.length];
        long toCome = sizes.total(wanted.length);
        for (long key : order) {
            int node = (int) key;
            toCome -= sizes.of(node);
            packed[node] = place(wanted[node], sizes.of(node), toCome);
        }
        return packed;
    }

    private int place(int wanted, int size, long toCome) {
        boolean stays = wanted != Problem.FREE
                && loads[wanted] + size <= sizes.most()[wanted]
                && missing - Math.min(size, lack(wanted)) <= toCome;
        int part = stays ? wanted : neediest.take();
        add(part, size);
        return part;
    }

    private void add(int part, int size) {
        missing -= Math.min(size, lack(part));
        loads[part] += size;
        neediest.put(part, lack(part) > 0 ? -0x1p32 - lack(part) : loads[part] - sizes.most()[part]);
    }

    private int lack(int part) {
        return Math.max(0, sizes.least()[part] - loads[part]);
    }
}
