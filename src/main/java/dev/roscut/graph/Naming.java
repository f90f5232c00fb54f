package dev.roscut.graph;

import java.nio.IntBuffer;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Which partitions are different answers.
 *
 * @param named the parts that are more than names, since they hold pins or stand for a variable's values. Renaming the others
 *     makes no new answer
 * @param splitting where k is left open: what splits parts into those that an answer shows
 */
public record Naming(boolean[] named, Optional<UnaryOperator<int[]>> splitting) {
    public Naming(boolean[] named) {
        this(named, Optional.empty());
    }

    /** The answer that a partition stands for; the same array if no part is split. */
    public int[] split(int[] labels) {
        return splitting
                .map(rule -> rule.apply(labels))
                .filter(parts -> !key(parts).equals(key(labels)))
                .orElse(labels);
    }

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
