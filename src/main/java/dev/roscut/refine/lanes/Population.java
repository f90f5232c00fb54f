package dev.roscut.refine.lanes;

import static dev.roscut.refine.lanes.LaneLayout.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Blocks of {@link Replicas} under one set of updates. Replica r is lane r % 32 of block r / 32. For one thread. */
final class Population {
    final RowUpdates updates;

    private final LaneLayout layout;
    private final SplittableRandom random;
    private final LaneKernel kernel;
    /** Kept from one anneal to the next; only the first {@link #active} take part. */
    private final List<Replicas> blocks = new ArrayList<>();

    private int active;

    Population(LaneLayout layout, SplittableRandom random) {
        this.layout = layout;
        this.random = random;
        updates = new RowUpdates(layout);
        kernel = WarmingKernel.forParts(layout.problem.k());
    }

    /** Starts so many blocks from the seeds, or without any from random partitions. */
    void start(int blockCount, List<int[]> seeds) {
        while (blocks.size() < blockCount) {
            blocks.add(new Replicas(Lanes.of(layout, updates), kernel, random));
        }
        active = blockCount;
        for (int block = 0; block < active; block++) {
            if (seeds.isEmpty()) {
                blocks.get(block).scramble();
            } else {
                blocks.get(block).load(seeds);
            }
        }
    }

    int size() {
        return active * LANES;
    }

    /** Block by block, so that each stays in the cache. */
    void sweep(int sweeps) {
        for (int at = 0; at < active * sweeps; at++) {
            blocks.get(at / sweeps).sweep();
        }
    }

    void freeze() {
        blocks.forEach(Replicas::freeze);
    }

    void addCuts(double[] sums) {
        for (int block = 0; block < active; block++) {
            blocks.get(block).addCuts(sums, block * LANES);
        }
    }

    /** The best so many replicas overwrite as many of the worst. */
    void select(double[] cuts, int replaced) {
        int[] ranking = bestFirst(cuts);
        for (int pair = 0; pair < active * active; pair++) {
            int source = pair / active;
            int target = pair % active;
            int[] places = IntStream.range(0, replaced)
                    .filter(place -> ranking[place] / LANES == source && ranking[size() - 1 - place] / LANES == target)
                    .toArray();
            blocks.get(target)
                    .copy(
                            blocks.get(source),
                            Arrays.stream(places)
                                    .map(place -> ranking[place] % LANES)
                                    .toArray(),
                            Arrays.stream(places)
                                    .map(place -> ranking[size() - 1 - place] % LANES)
                                    .toArray());
        }
    }

    /** The partitions of the replicas with the best cuts, best first. */
    List<int[]> best(double[] cuts, int count) {
        int[] chosen = Arrays.copyOf(bestFirst(cuts), count);
        List<Iterator<int[]>> byBlock = IntStream.range(0, active)
                .mapToObj(block -> blocks.get(block)
                        .partitions(Arrays.stream(chosen)
                                .filter(replica -> replica / LANES == block)
                                .map(replica -> replica % LANES)
                                .toArray())
                        .iterator())
                .toList();
        return Arrays.stream(chosen)
                .mapToObj(replica -> byBlock.get(replica / LANES).next())
                .toList();
    }

    private static int[] bestFirst(double[] cuts) {
        return IntStream.range(0, cuts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(replica -> -cuts[replica]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
