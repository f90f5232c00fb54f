package dev.roscut.graph;

import java.nio.IntBuffer;

/** Which parts are more than names: those that hold pins, or stand for a variable's values. Renaming the others makes no new answer. */
public record Naming(boolean[] named) {
    /** The same partition with the other parts renamed in the order of their first nodes. */
    public int[] canonical(int[] labels) {
        int[] names = Problem.noPins(named.length);
        int next = 0;
        for (int label : labels) {
            if (names[label] == Problem.FREE && !named[label]) {
                while (named[next]) {
                    next++;
                }
                names[label] = next++;
            } else if (named[label]) {
                names[label] = label;
            }
        }
        return Problem.select(names, labels);
    }

    /** Equal for just those partitions that differ only in names. */
    public Object key(int[] labels) {
        return IntBuffer.wrap(canonical(labels));
    }
}
