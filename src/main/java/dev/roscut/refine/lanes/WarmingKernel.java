package dev.roscut.refine.lanes;

import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.support.Jit;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The fastest lane kernel that the JIT has compiled so far. */
public final class WarmingKernel implements LaneKernel {
    private static final int TOY_NODES = 12;
    private static final int ROWS_WORTH_COMPILING = 150_000;
    private static final LaneKernel PLAIN = new PlainKernel();

    /** For two parts, three and more, which each have a sweep of their own. */
    private static final Map<Integer, WarmingKernel> STARTED = new ConcurrentHashMap<>();

    private final Jit<LaneKernel> sweeper;

    /** Threads may miss each other's counts, which does no harm. */
    private int rowsScored;

    private WarmingKernel(int k) {
        sweeper = new Jit<>(PLAIN, () -> new VectorKernel(), kernel -> {
            Lanes toy = toy(k);
            return () -> kernel.sweep(toy, 1, 1);
        });
    }

    static WarmingKernel forParts(int k) {
        return STARTED.computeIfAbsent(Math.min(4, k), WarmingKernel::new);
    }

    /** Has the JIT start on the kernel for k parts. */
    public static Jit<?> start(int k) {
        return forParts(k).sweeper;
    }

    /** Whether that kernel is as fast as it will get. This does not start the JIT. */
    public static boolean isReady(int k) {
        WarmingKernel started = STARTED.get(Math.min(4, k));
        return !Jit.isNeeded() || (started != null && started.sweeper.isDone());
    }

    @Override
    public void sweep(Lanes lanes, long word, int step) {
        sweeper.get().sweep(lanes, word, step);
    }

    @Override
    public void round(Lanes lanes) {
        (isWorthScoringFast() ? Scorer.ROUNDING.get() : PLAIN).round(lanes);
    }

    @Override
    public void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts) {
        if (rowsScored < ROWS_WORTH_COMPILING) {
            rowsScored += endRow - firstRow;
        }
        (isWorthScoringFast() ? Scorer.CUTTING.get() : PLAIN).cutOf(lanes, firstRow, endRow, cuts);
    }

    /** The sweep has the JIT first, and a few scores are not worth compiling for. */
    private boolean isWorthScoringFast() {
        return sweeper.isDone() && rowsScored >= ROWS_WORTH_COMPILING;
    }

    /** A wheel, whose rows are of several lengths. */
    private static Lanes toy(int k) {
        EdgeList wheel = new EdgeList(2 * TOY_NODES);
        for (int node = 1; node < TOY_NODES; node++) {
            wheel.add(0, node, 1);
            wheel.add(node, node % (TOY_NODES - 1) + 1, -1);
        }
        LaneLayout layout = new LaneLayout(Problem.of(wheel.toAdjacency(TOY_NODES), k));
        return Lanes.of(layout, new RowUpdates(layout));
    }

    private static final class Scorer {
        static final Jit<LaneKernel> CUTTING = new Jit<>(PLAIN, () -> new VectorKernel(), kernel -> {
            Lanes toy = toy(2);
            float[] cuts = new float[LaneLayout.LANES];
            return () -> kernel.cutOf(toy, 0, TOY_NODES, cuts);
        });
        static final Jit<LaneKernel> ROUNDING = new Jit<>(PLAIN, () -> new VectorKernel(), kernel -> {
            Lanes toy = toy(3);
            return () -> kernel.round(toy);
        });
    }
}
