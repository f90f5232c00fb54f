package dev.roscut.refine.anneal;

import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.support.Warming;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The fastest lane kernel that the JIT has compiled so far. */
final class WarmingKernel implements LaneKernel {
    private static final int TOY_NODES = 12;
    /** Compiled, a row takes a tenth of this, and uncompiled ten times as long. */
    private static final long COMPILED_NANOS = 150 * TOY_NODES;
    /** For two parts, three and more, which each have a sweep of their own. */
    private static final Map<Integer, WarmingKernel> STARTED = new ConcurrentHashMap<>();

    private final Warming<LaneKernel> sweeper;

    private WarmingKernel(int k) {
        sweeper = new Warming<>(
                new PlainKernel(),
                () -> new VectorKernel(),
                kernel -> {
                    Lanes toy = toy(k);
                    return () -> kernel.sweep(toy, 1, 1);
                },
                COMPILED_NANOS);
    }

    static WarmingKernel forParts(int k) {
        return STARTED.computeIfAbsent(Math.min(4, k), WarmingKernel::new);
    }

    /** Unlike {@link #forParts}, this does not start the JIT. */
    static boolean isReady(int k) {
        WarmingKernel started = STARTED.get(Math.min(4, k));
        return !Warming.isNeeded() || (started != null && !started.sweeper.isWarming());
    }

    @Override
    public void sweep(Lanes lanes, long word, int step) {
        sweeper.get().sweep(lanes, word, step);
    }

    @Override
    public void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts) {
        // The sweep has the JIT first.
        (sweeper.isWarming() ? sweeper : Scorer.KERNEL).get().cutOf(lanes, firstRow, endRow, cuts);
    }

    /** A wheel, whose rows are of several lengths. */
    private static Lanes toy(int k) {
        EdgeList wheel = new EdgeList(2 * TOY_NODES);
        for (int node = 1; node < TOY_NODES; node++) {
            wheel.add(0, node, 1);
            wheel.add(node, node % (TOY_NODES - 1) + 1, -1);
        }
        LaneLayout layout = new LaneLayout(Problem.of(wheel.toAdjacency(TOY_NODES), k));
        return Lanes.of(layout, new RowRules(layout));
    }

    private static final class Scorer {
        static final Warming<LaneKernel> KERNEL = new Warming<>(
                new PlainKernel(),
                () -> new VectorKernel(),
                kernel -> {
                    Lanes toy = toy(2);
                    float[] cuts = new float[LaneLayout.LANES];
                    return () -> kernel.cutOf(toy, 0, TOY_NODES, cuts);
                },
                COMPILED_NANOS);
    }
}
