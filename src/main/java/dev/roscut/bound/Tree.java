package dev.roscut.bound;

import dev.roscut.bound.core.Buckets;
import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Decisions;
import dev.roscut.bound.core.Relaxation;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branch and bound on one core: two nodes are together, or they are apart. Whenever it is stopped, the least bound among
 * its open branches holds for the core. Branches are worked on in batches, and the results are taken in order, so on
 * nominal time the threads have no say in them.
 */
final class Tree {

    private static final int BRANCHES_PER_THREAD = 6;
    /** Forced decisions are taken, in place of branching, if there is one for every so many nodes. */
    private static final int NODES_PER_FORCED = 10;

    /**
     * What is left to search.
     *
     * @param relaxation made only when the branch is taken up; nothing if its decisions clash
     */
    private record Branch(long bound, double bytes, Supplier<Optional<Opened>> relaxation) {}

    /** For each node of the root, {@code places} has twice its node here, plus 1 if it is opposite to that. */
    private record Opened(Relaxation.Branching relaxation, int[] places) {}

    /** What working on a branch gave: further branches, or a partition of the root. */
    private record Yield(List<Branch> branches, Optional<int[]> labels) {
        static final Yield NOTHING = new Yield(List.of(), Optional.empty());
    }

    private record Ranked(Branch branch, long number) {}

    private final Core root;
    private final double mostBytes;
    private final double updatesPerEdge;
    /** Among equal bounds the newest comes first, which dives for a leaf. */
    private final TreeSet<Ranked> open = new TreeSet<>(Comparator.<Ranked>comparingLong(ranked -> ranked.branch.bound)
            .thenComparingLong(ranked -> -ranked.number));

    private long branches;
    private double bytes;

    /** A branch is solved by elimination if that takes no more table updates than so many for each edge. */
    Tree(Relaxation.Branching relaxation, long bound, double mostBytes, double updatesPerEdge) {
        this.updatesPerEdge = updatesPerEdge;
        root = relaxation.core();
        this.mostBytes = mostBytes;
        int[] places = IntStream.range(0, root.nodes).map(node -> 2 * node).toArray();
        add(new Branch(Math.max(bound, relaxation.bound()), 0, () -> Optional.of(new Opened(relaxation, places))));
    }

    long branches() {
        return branches;
    }

    /** No partition costs less than this, unless it is known already. */
    long bound(long best) {
        return open.isEmpty() ? best : Math.min(best, open.first().branch.bound);
    }

    /** Searches for partitions that cost less than the best, and hands it each. */
    void grow(Best best, Meter meter, double until, int threads) {
        while (bound(best.cost()) < best.cost() && meter.seconds() < until && !meter.isDue()) {
            long goal = best.cost();
            List<Branch> batch = new ArrayList<>();
            while (batch.size() < BRANCHES_PER_THREAD * meter.cores(threads) && !open.isEmpty()) {
                // When memory runs short, the branches that are nearest to closing go first.
                Branch next = Objects.requireNonNull(bytes > mostBytes ? open.pollLast() : open.pollFirst()).branch;
                bytes -= next.bytes;
                if (next.bound < goal) {
                    batch.add(next);
                }
            }

            for (Yield yield : meter.inParallel(
                    batch, threads, (branch, own) -> work(branch, goal, own, until - meter.seconds()))) {
                yield.branches.forEach(this::add);
                yield.labels.ifPresent(best::offer);
            }
        }
    }

    private void add(Branch branch) {
        open.add(new Ranked(branch, branches++));
        bytes += branch.bytes;
    }

    private Yield work(Branch branch, long goal, Meter meter, double seconds) {
        Yield untouched = new Yield(List.of(branch), Optional.empty());
        if (seconds <= 0 || meter.isDue()) {
            return untouched;
        }
        Opened opened = branch.relaxation.get().orElse(null);
        if (opened == null) {
            return Yield.NOTHING;
        }
        Relaxation.Branching relaxation = opened.relaxation;
        Core core = relaxation.core();
        meter.charge(Costs.branch(core.nodes + core.edges()));
        if (core.edges() == 0) {
            return leaf(opened, new int[core.nodes]);
        }
        if (core.nodes <= core.k && Arrays.stream(core.weights).allMatch(weight -> weight > 0)) {
            return leaf(opened, IntStream.range(0, core.nodes).toArray());
        }
        Optional<Buckets> buckets = Buckets.plan(core, updatesPerEdge * core.edges());
        if (buckets.isPresent()) {
            meter.charge(buckets.get().updates() / Costs.EXACT_UPDATES_PER_SECOND);
            return buckets.get()
                    .solve(meter)
                    .map(labels -> leaf(opened, labels))
                    .orElse(untouched);
        }
        boolean unfinished = relaxation.tighten(goal, meter, seconds, Double.POSITIVE_INFINITY);
        long bound = Math.max(branch.bound, relaxation.bound());
        if (bound >= goal) {
            return Yield.NOTHING;
        }
        if (unfinished) {
            return new Yield(
                    List.of(new Branch(bound, 3 * relaxation.bytes(), () -> Optional.of(opened))), Optional.empty());
        }
        return new Yield(split(opened, bound, goal), Optional.empty());
    }

    private static List<Branch> split(Opened opened, long bound, long goal) {
        Relaxation.Branching relaxation = opened.relaxation;
        Core core = relaxation.core();
        List<Decisions> ways = List.of(relaxation.forced(goal));
        if (ways.get(0).count() * NODES_PER_FORCED < core.nodes) {
            // With no pair left to decide, there are more nodes than parts, and all are firmly apart.
            ways = relaxation.doubt().or(() -> unjoinedPair(core)).stream()
                    .flatMap(pair -> Stream.of(true, false)
                            .map(together -> relaxation.forced(goal).decide(pair[0], pair[1], together)))
                    .toList();
        }
        Function<Decisions.Shrunk, Relaxation.Branching> legacy = relaxation.legacy();
        int[] places = opened.places;
        double each = (relaxation.bytes() + 4.0 * places.length) / Math.max(1, ways.size());
        return ways.stream()
                .map(way -> new Branch(
                        bound,
                        each,
                        () -> way.apply().map(shrunk -> new Opened(legacy.apply(shrunk), follow(places, shrunk)))))
                .toList();
    }

    private static Optional<int[]> unjoinedPair(Core core) {
        return IntStream.range(0, core.nodes)
                .filter(node -> core.degree(node) < core.nodes - 1)
                .boxed()
                .max(Comparator.comparingInt(core::degree))
                .map(node -> {
                    BitSet joined = new BitSet();
                    joined.set(node);
                    Arrays.stream(core.neighbours, core.starts[node], core.starts[node + 1])
                            .forEach(joined::set);
                    return new int[] {node, joined.nextClearBit(0)};
                });
    }

    private static int[] follow(int[] places, Decisions.Shrunk shrunk) {
        return Arrays.stream(places)
                .map(place -> 2 * shrunk.clusterOf()[place / 2] + ((place & 1) ^ shrunk.flips()[place / 2]))
                .toArray();
    }

    private static Yield leaf(Opened opened, int[] labels) {
        return new Yield(
                List.of(),
                Optional.of(Arrays.stream(opened.places)
                        .map(place -> labels[place / 2] ^ (place & 1))
                        .toArray()));
    }
}
