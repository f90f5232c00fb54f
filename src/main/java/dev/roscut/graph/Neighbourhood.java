package dev.roscut.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** One node's weight towards each part. Scratch space for one thread. */
public final class Neighbourhood {
    private final double[] towards;
    private final int[] touched;
    private final boolean[] isTouched;
    private int touchedCount;

    public Neighbourhood(int k) {
        towards = new double[k];
        touched = new int[k];
        isTouched = new boolean[k];
    }

    public void clear() {
        while (touchedCount > 0) {
            int part = touched[--touchedCount];
            towards[part] = 0;
            isTouched[part] = false;
        }
    }

    public void add(int part, double weight) {
        if (!isTouched[part]) {
            isTouched[part] = true;
            touched[touchedCount++] = part;
        }
        towards[part] += weight;
    }

    public void load(Problem problem, int node, int[] labels) {
        clear();
        Adjacency graph = problem.graph();
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
            add(labels[graph.neighbours()[at]], graph.weights()[at]);
        }
        Fields fields = problem.fields();
        for (int at = fields.from(node); at < fields.to(node); at++) {
            add(fields.parts()[at], fields.weights()[at]);
        }
    }

    /** The least that a move from a part loses, among those that lose more than {@code noise}; else infinity. */
    public double barrier(int own, double noise) {
        double least =
                touchedCount < towards.length && -towards[own] > noise ? -towards[own] : Double.POSITIVE_INFINITY;
        for (int at = 0; at < touchedCount; at++) {
            double loss = towards[touched[at]] - towards[own];
            least = loss > noise ? Math.min(least, loss) : least;
        }
        return least;
    }

    /** The weight that the node would leave uncut in this part. */
    public double towards(int part) {
        return towards[part];
    }

    /** The parts that the node has weight towards, and the given ones, each once. */
    public int[] partsWith(int[] others) {
        for (int part : others) {
            add(part, 0);
        }
        return Arrays.copyOf(touched, touchedCount);
    }

    public double total() {
        double total = 0;
        for (int at = 0; at < touchedCount; at++) {
            total += towards[touched[at]];
        }
        return total;
    }

    /** The best of one part and of the allowed parts that the node has weight towards. */
    public int bestPart(int fallback, IntPredicate allowed) {
        int best = fallback;
        for (int at = 0; at < touchedCount; at++) {
            best = towards[touched[at]] < towards[best] && allowed.test(touched[at]) ? touched[at] : best;
        }
        return best;
    }

    /** The part whose weight and toll together are furthest below zero; the fallback if none is below. */
    public int mostGaining(int fallback, IntToDoubleFunction toll) {
        int best = fallback;
        double least = 0;
        for (int at = 0; at < touchedCount; at++) {
            double loss = towards[touched[at]] + toll.applyAsDouble(touched[at]);
            best = loss < least ? touched[at] : best;
            least = Math.min(least, loss);
        }
        return best;
    }

    /** The part that leaves the least weight uncut. It takes time in the degree, not in k. */
    public int bestPart() {
        int best = 0;
        while (best < towards.length - 1 && isTouched[best]) {
            best++;
        }
        for (int at = 0; at < touchedCount; at++) {
            if (towards[touched[at]] < towards[best]) {
                best = touched[at];
            }
        }
        return best;
    }
}
