package dev.roscut.bound.cycles;

import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Decisions;
import dev.roscut.bound.core.Relaxation;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The bound from packing {@link Obstacles}, which is tight on lattices and on networks that are nearly balanced. Each
 * round looks for new obstacles, steps through all of them a few times, and proves what they come to.
 */
public final class Packing implements Relaxation.Branching {
    private static final int PASSES = 10;
    private static final int REPRICINGS = 2;
    private static final int FIRST_REACH = 8;
    /** Once the shortest obstacles are used up, each round also searches the whole core so many times. */
    private static final int TREES = 2;

    private static final int REACH_FOR_TREES = 20;
    /** Of the time of the passes, what finding new obstacles may take. */
    private static final double FINDING_SHARE = 1.6;
    /** The reach grows when fewer searches than this share find anything. */
    private static final double LEAST_YIELD = 0.3;
    /** It has stalled when this many rounds have closed less than a share of the gap. */
    private static final int PATIENCE = 6;

    private static final double ROOT_SHARE = 0.004;
    private static final double CHILD_SHARE = 0.1;

    private final Core core;
    private final Obstacles obstacles;
    private final Finder finder;
    private final double stallingShare;
    /** The best packing's sum with the offset, not rounded, and what it leaves of each edge. */
    private long packed;

    private long[] rests;
    private long[] spare;
    private final List<Long> history = new ArrayList<>();
    private int reach = FIRST_REACH;
    private int source;

    public Packing(Core core) {
        this(new Obstacles(core), ROOT_SHARE);
    }

    private Packing(Obstacles obstacles, double stallingShare) {
        this.obstacles = obstacles;
        this.stallingShare = stallingShare;
        core = obstacles.core;
        finder = new Finder(obstacles, new SplittableRandom(core.edges()));
        packed = core.offset;
        rests = Arrays.stream(core.weights).map(Math::abs).toArray();
        spare = new long[rests.length];
    }

    @Override
    public Core core() {
        return core;
    }

    @Override
    public long bound() {
        return core.roundUp(packed);
    }

    /** The gains of the rounds' later half, four times more. They come in bursts, as the reach grows. */
    @Override
    public double promise() {
        return history.size() < PATIENCE
                ? Double.POSITIVE_INFINITY
                : packed + 4.0 * (packed - history.get(history.size() / 2));
    }

    @Override
    public boolean tighten(long goal, Meter meter, double until, double last) {
        while (bound() < goal && meter.seconds() < until && !meter.isDue()) {
            find(meter, last);
            for (int repricing = 0; repricing < REPRICINGS; repricing++) {
                for (int pass = 0; pass < PASSES && meter.seconds() < last && !meter.isDue(); pass++) {
                    obstacles.pass();
                    meter.charge(Costs.packingPass(obstacles.count, obstacles.size()));
                }
                obstacles.reprice();
                meter.charge(2 * Costs.packingPass(obstacles.count, obstacles.size() + core.edges()));
            }
            long proven = core.offset + obstacles.prove(spare);
            meter.charge(2 * Costs.packingPass(obstacles.count, obstacles.size() + core.edges()));
            if (proven > packed) {
                long[] old = rests;
                packed = proven;
                rests = spare;
                spare = old;
            }
            history.add(packed);
            int back = Math.max(PATIENCE, history.size() / 3);
            if (history.size() > back
                    && packed - history.get(history.size() - 1 - back) <= stallingShare * (goal - packed)) {
                return false;
            }
        }
        return bound() < goal;
    }

    /** A partition that lets an edge down pays what the packing left of that edge, on top of the packing. */
    @Override
    public Decisions forced(long goal) {
        Decisions forced = new Decisions(core);
        long enough = core.enoughFor(goal) - packed;
        for (int edge = 0; edge < core.edges(); edge++) {
            if (rests[edge] >= enough && core.weights[edge] != Core.FIRM) {
                forced.decide(core.tails[edge], core.heads[edge], core.weights[edge] < 0);
            }
        }
        return forced;
    }

    /** An edge whose length is near a half, between ends that carry much weight. */
    @Override
    public Optional<int[]> doubt() {
        double[] strengths = new double[core.nodes];
        for (int edge = 0; edge < core.edges(); edge++) {
            double size = core.weights[edge] == Core.FIRM ? obstacles.unit : Math.abs(core.weights[edge]);
            strengths[core.tails[edge]] += size * unsureness(edge);
            strengths[core.heads[edge]] += size * unsureness(edge);
        }
        return IntStream.range(0, core.edges())
                .filter(edge -> core.weights[edge] != Core.FIRM)
                .boxed()
                .max(Comparator.comparingDouble(edge ->
                        unsureness(edge) * Math.sqrt(strengths[core.tails[edge]] * strengths[core.heads[edge]])))
                .map(edge -> new int[] {core.tails[edge], core.heads[edge]});
    }

    @Override
    public Function<Decisions.Shrunk, Branching> legacy() {
        Inheritance inheritance = new Inheritance(obstacles);
        int knownReach = reach;
        return shrunk -> {
            Packing child = new Packing(inheritance.passTo(shrunk), CHILD_SHARE);
            child.reach = knownReach;
            return child;
        };
    }

    @Override
    public double bytes() {
        return 40.0 * core.edges() + 4.0 * obstacles.size() + 12.0 * obstacles.count;
    }

    private double unsureness(int edge) {
        double length = obstacles.length(edge);
        return 1e-3 + Math.max(0, length * (1 - length));
    }

    /** Goes on round the nodes for its share of the time. */
    private void find(Meter meter, double last) {
        double allowed = FINDING_SHARE
                * PASSES
                * REPRICINGS
                * Costs.packingPass(obstacles.count, obstacles.size() + core.edges());
        int tried = 0;
        int found = 0;
        for (int tree = 0; tree < TREES && reach > REACH_FOR_TREES && !obstacles.isFull(); tree++) {
            finder.work = 0;
            finder.everywhere();
            meter.charge(Costs.pathSearch(finder.work));
        }
        for (double spent = 0; tried < core.nodes && spent < allowed && !obstacles.isFull(); tried++) {
            if (tried % 64 == 63 && (meter.seconds() > last || meter.isDue())) {
                break;
            }
            finder.work = 0;
            found += finder.from(source, reach) > 0 ? 1 : 0;
            source = (source + 1) % core.nodes;
            spent += Costs.pathSearch(finder.work);
            meter.charge(Costs.pathSearch(finder.work));
        }
        if (found < LEAST_YIELD * tried) {
            reach = Math.min(core.nodes, reach + reach / 2);
        }
    }
}
