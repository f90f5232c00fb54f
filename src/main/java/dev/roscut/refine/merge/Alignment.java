package dev.roscut.refine.merge;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Renames a donor's parts to match another partition's. Two good partitions often group the nodes of a region alike
 * under other names, and under others again in the next region. Only once the names match do they differ in small
 * places, which can be judged one by one.
 */
public final class Alignment {
    private static final int NONE = -1;
    /** Fewer nodes than this agree by chance. */
    private static final int SMALLEST_REGION = 3;

    private final Adjacency graph;
    private final int[] own;
    private final int[] donor;
    /** A renaming under construction, both ways. */
    private final int[] forth;

    private final int[] back;
    private final int[] named;
    private int namedCount;

    private Alignment(Problem problem, int[] own, int[] donor) {
        graph = problem.graph();
        this.own = own;
        this.donor = donor;
        forth = Problem.noPins(problem.k());
        back = Problem.noPins(problem.k());
        named = new int[problem.k()];
    }

    /** One renaming for the whole graph: the largest overlaps first. */
    public static int[] whole(Problem problem, int[] own, int[] donor) {
        int k = problem.k();
        Alignment alignment = new Alignment(problem, own, donor);
        long[] overlaps = overlaps(own, donor, k);
        for (int at = overlaps.length - 1; at >= 0; at--) {
            alignment.tryName((int) overlaps[at] / k, (int) overlaps[at] % k);
        }
        for (int part = 0, spare = 0; part < k; part++) {
            while (alignment.forth[part] == NONE && !alignment.tryName(part, spare)) {
                spare++;
            }
        }
        return Problem.select(alignment.forth, donor);
    }

    /**
     * A renaming for each region. A region grows over the nodes whose whole neighbourhoods one renaming matches, and
     * each other node goes with the nearest region. Nothing if there is no region.
     */
    public static Optional<int[]> byRegion(Problem problem, int[] own, int[] donor) {
        return new Alignment(problem, own, donor).byRegion();
    }

    private Optional<int[]> byRegion() {
        int[] regionOf = Problem.noPins(own.length);
        boolean[] tried = new boolean[own.length];
        int[] queue = new int[own.length];
        List<Map<Integer, Integer>> renamings = new ArrayList<>();
        int count = 0;
        for (int root = 0; root < own.length; root++) {
            int end = tried[root] ? count : grow(root, queue, count, tried);
            if (end - count >= SMALLEST_REGION) {
                for (; count < end; count++) {
                    regionOf[queue[count]] = renamings.size();
                }
                renamings.add(permutation());
            }
            forgetAfter(0);
        }
        for (int next = 0; next < count; next++) {
            for (int at = graph.starts()[queue[next]]; at < graph.starts()[queue[next] + 1]; at++) {
                if (regionOf[graph.neighbours()[at]] == NONE) {
                    regionOf[graph.neighbours()[at]] = regionOf[queue[next]];
                    queue[count++] = graph.neighbours()[at];
                }
            }
        }
        int[] renamed = new int[own.length];
        Arrays.setAll(
                renamed,
                node -> regionOf[node] == NONE
                        ? donor[node]
                        : renamings.get(regionOf[node]).getOrDefault(donor[node], donor[node]));
        return renamings.isEmpty() ? Optional.empty() : Optional.of(renamed);
    }

    /** Appends a region to the queue, and returns its end. Each node is tried once, which keeps the work linear. */
    private int grow(int root, int[] queue, int from, boolean[] tried) {
        tried[root] = true;
        int end = from;
        if (matchesAround(root)) {
            queue[end++] = root;
        }
        for (int next = from; next < end; next++) {
            for (int at = graph.starts()[queue[next]]; at < graph.starts()[queue[next] + 1]; at++) {
                int other = graph.neighbours()[at];
                if (!tried[other] && matchesAround(other)) {
                    queue[end++] = other;
                }
                tried[other] = true;
            }
        }
        return end;
    }

    private boolean matchesAround(int node) {
        int before = namedCount;
        boolean matches = tryName(donor[node], own[node]);
        for (int at = graph.starts()[node]; matches && at < graph.starts()[node + 1]; at++) {
            matches = tryName(donor[graph.neighbours()[at]], own[graph.neighbours()[at]]);
        }
        forgetAfter(matches ? namedCount : before);
        return matches;
    }

    private boolean tryName(int from, int to) {
        if (forth[from] == NONE && back[to] == NONE) {
            forth[from] = to;
            back[to] = from;
            named[namedCount++] = from;
        }
        return forth[from] == to;
    }

    private void forgetAfter(int kept) {
        while (namedCount > kept) {
            int part = named[--namedCount];
            back[forth[part]] = NONE;
            forth[part] = NONE;
        }
    }

    /** The renaming so far, with each open chain closed into a cycle. Parts that it does not hold keep their names. */
    private Map<Integer, Integer> permutation() {
        Map<Integer, Integer> renaming = new HashMap<>();
        for (int at = 0; at < namedCount; at++) {
            renaming.put(named[at], forth[named[at]]);
            if (back[named[at]] == NONE) {
                int last = named[at];
                while (forth[last] != NONE) {
                    last = forth[last];
                }
                renaming.put(last, named[at]);
            }
        }
        return renaming;
    }

    /** Rising; each is a count of nodes in the upper half, and their two labels as {@code donor * k + own} in the lower. */
    private static long[] overlaps(int[] own, int[] donor, int k) {
        int[] firstOfPart = Problem.noPins(k);
        int[] nextInPart = new int[own.length];
        for (int node = 0; node < own.length; node++) {
            nextInPart[node] = firstOfPart[donor[node]];
            firstOfPart[donor[node]] = node;
        }
        long[] counts = new long[k];
        LongStream.Builder overlaps = LongStream.builder();
        for (int part = 0; part < k; part++) {
            for (int node = firstOfPart[part]; node != NONE; node = nextInPart[node]) {
                counts[own[node]]++;
            }
            for (int node = firstOfPart[part]; node != NONE; node = nextInPart[node]) {
                if (counts[own[node]] > 0) {
                    overlaps.add(counts[own[node]] << 32 | ((long) part * k + own[node]));
                    counts[own[node]] = 0;
                }
            }
        }
        return overlaps.build().sorted().toArray();
    }
}
