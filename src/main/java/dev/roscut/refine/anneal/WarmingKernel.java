package dev.roscut.refine.anneal;

import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.work.Workers;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The plain kernel until the JIT has compiled the vector one, which before that is the slower by far. Meanwhile a
 * thread runs the vector kernel on a toy. The two give the same answers, so the moment of the change has no say in them.
 */
final class WarmingKernel implements LaneKernel {
    private static final int TOY_NODES = 12;
    /** Compiled, a row takes a tenth of this, and uncompiled ten times as long. */
    private static final long COMPILED_NANOS = 150 * TOY_NODES;
    /** A JVM that has not compiled it by then never will. */
    private static final long PATIENCE_NANOS = 30_000_000_000L;

    /** For two parts, three and more, which each have a sweep of their own. */
    private static final Map<Integer, WarmingKernel> STARTED = new ConcurrentHashMap<>();

    private volatile LaneKernel sweeper = new PlainKernel();
    private volatile LaneKernel scorer = sweeper;

    private volatile boolean warming = true;

    private WarmingKernel(int k) {
        Workers.inBackground(() -> warm(k));
    }

    static LaneKernel forParts(int k) {
        return STARTED.computeIfAbsent(Math.min(4, k), WarmingKernel::new);
    }

    @Override
    public boolean isWarming() {
        return warming;
    }

    @Override
    public void sweep(Lanes lanes, long word, int step) {
        sweeper.sweep(lanes, word, step);
    }

    @Override
    public void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts) {
        scorer.cutOf(lanes, firstRow, endRow, cuts);
    }

    private void warm(int k) {
        // A wheel, whose rows are of several lengths.
        EdgeList wheel = new EdgeList(2 * TOY_NODES);
        for (int node = 1; node < TOY_NODES; node++) {
            wheel.add(0, node, 1);
            wheel.add(node, node % (TOY_NODES - 1) + 1, -1);
        }
        LaneLayout layout = new LaneLayout(Problem.of(wheel.toAdjacency(TOY_NODES), k));
        Lanes toy = Lanes.of(layout, new RowRules(layout));
        LaneKernel vectors = new VectorKernel();
        float[] cuts = new float[LaneLayout.LANES];
        if (becomesFast(() -> vectors.sweep(toy, 1, 1))) {
            sweeper = vectors;
            warming = false;
            if (becomesFast(() -> vectors.cutOf(toy, 0, layout.rows, cuts))) {
                scorer = vectors;
            }
        }
        warming = false;
    }

    private static boolean becomesFast(Runnable call) {
        long start = System.nanoTime();
        for (long before = start; before - start < PATIENCE_NANOS; ) {
            call.run();
            long after = System.nanoTime();
            if (after - before < COMPILED_NANOS) {
                return true;
            }
            before = after;
        }
        return false;
    }
}
