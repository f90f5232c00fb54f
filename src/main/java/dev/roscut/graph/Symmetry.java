package dev.roscut.graph;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Which parts are interchangeable, and so which partitions are different answers.
 *
 * @param classes parts of one class differ only in name; empty if all are {@link #PLAIN}
 * @param open whether the number of parts is left open, so that an answer's parts are connected clusters
 */
public record Symmetry(int[] classes, boolean open) {
    /** The class of the parts that nothing singles out. */
    public static final int PLAIN = 0;

    public static final Symmetry FULL = new Symmetry(new int[0], false);
    public static final Symmetry OPEN = new Symmetry(new int[0], true);

    /** A model's two parts stand for its variables' values. */
    public static final Symmetry OF_VALUES = new Symmetry(new int[] {1, 2}, false);

    public int classOf(int part) {
        return part < classes.length ? classes[part] : PLAIN;
    }

    /** For a problem that keeps only these parts. */
    public Symmetry select(int[] parts) {
        return classes.length == 0 ? this : new Symmetry(Problem.select(classes, parts), open);
    }

    /** The same partition, with the parts of each class renamed in the order of their first nodes. */
    public int[] canonical(int[] labels, int k) {
        int[] names = Problem.noPins(k);
        int[] nextOfClass = new int[k];
        int[] unused = new int[1 + Arrays.stream(classes).max().orElse(PLAIN)];
        for (int part = k - 1; part >= 0; part--) {
            nextOfClass[part] = unused[classOf(part)];
            unused[classOf(part)] = part;
        }
        for (int label : labels) {
            if (names[label] == Problem.FREE) {
                names[label] = unused[classOf(label)];
                unused[classOf(label)] = nextOfClass[names[label]];
            }
        }
        return Problem.select(names, labels);
    }

    /** Equal for just those partitions that differ only in names. */
    public Object key(int[] labels, int k) {
        return IntBuffer.wrap(canonical(labels, k));
    }

    /**
     * The answer that a partition stands for. With an open number of parts, each plain part is split into the clusters that
     * attraction holds together, which loses nothing. Returns the same array if no part is split.
     */
    public int[] split(Problem problem, int[] labels) {
        if (!open) {
            return labels;
        }
        DisjointSets clusters = new DisjointSets(labels.length);
        problem.graph().forEachEdge((u, v, weight) -> {
            if (weight < 0 && labels[u] == labels[v]) {
                clusters.join(u, v);
            }
        });
        Rules rules = problem.constraints().rules();
        IntStream.range(0, rules.count())
                .filter(rule -> rules.distances()[rule] == Rules.TOGETHER && !rules.isBroken(rule, labels))
                .forEach(rule -> clusters.join(rules.nodes()[rule], rules.targets()[rule]));
        int[] parts = new int[labels.length];
        for (int node = 0, next = 0; node < parts.length; node++) {
            if (classOf(labels[node]) != PLAIN) {
                parts[node] = labels[node];
            } else if (clusters.root(node) < node) {
                parts[node] = parts[clusters.root(node)];
            } else {
                while (classOf(next) != PLAIN) {
                    next++;
                }
                parts[node] = next++;
            }
        }
        return Arrays.equals(parts, canonical(labels, problem.k())) ? labels : parts;
    }

    /** A part with a pin is like no other, nor is any on a line that distances are measured along. A set splits the classes. */
    Symmetry heeding(int k, int[] pins, Rules rules) {
        if (rules.any(rules::needsPositions)) {
            return new Symmetry(IntStream.rangeClosed(1, k).toArray(), open);
        }
        int[] refined = Arrays.copyOf(classes, k);

        int[] splittable = IntStream.range(0, rules.sets().isEmpty() ? 0 : k).toArray();
        int[] names = new int[2 * (splittable.length + 1)];
        for (BitSet set : rules.sets()) {
            splittable = splitBy(set, refined, splittable, names);
        }
        Arrays.stream(pins).filter(pin -> pin != Problem.FREE).forEach(pin -> refined[pin] = k + 1 + pin);
        return Arrays.stream(refined).allMatch(kind -> kind == PLAIN) ? this : new Symmetry(refined, open);
    }

    /** Splits the classes of some parts by a set. Returns those that are not yet alone, so that many sets take little time. */
    private static int[] splitBy(BitSet set, int[] classes, int[] parts, int[] names) {
        for (int part : parts) {
            names[2 * classes[part]] = 0;
            names[2 * classes[part] + 1] = 0;
        }
        // A class that is not plain is named by one more than its first part.
        BitSet shared = new BitSet();
        for (int part : parts) {
            int key = 2 * classes[part] + (set.get(part) ? 1 : 0);
            shared.set(names[key]);
            names[key] = key == 2 * PLAIN || names[key] > 0 ? names[key] : part + 1;
            classes[part] = names[key];
        }
        return Arrays.stream(parts).filter(part -> shared.get(classes[part])).toArray();
    }
}
