package dev.roscut.refine.state;

import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The parts in use, followed by the empty ones. Empty parts are all alike, so a node need only be offered the first. A
 * part that has fields or constraints of its own is like no other, and counts as in use.
 */
final class PartList {
    /** All parts. */
    final int[] parts;

    private final int[] places;
    private final int[] members;
    private int used;

    PartList(Problem problem, int[] labels) {
        int k = problem.k();
        parts = new int[k];
        Arrays.setAll(parts, part -> part);
        places = parts.clone();
        members = new int[k];
        IntStream.range(0, k)
                .filter(part -> !problem.constraints().isSpare(part))
                .forEach(this::enter);
        for (int part : problem.fields().parts()) {
            enter(part);
        }
        for (int part : labels) {
            enter(part);
        }
    }

    /** How many parts are worth offering: those in use, and an empty one. */
    int offered() {
        return Math.min(parts.length, used + 1);
    }

    boolean hasEmpty() {
        return used < parts.length;
    }

    void move(int from, int to) {
        enter(to);
        if (--members[from] == 0) {
            put(from, --used);
        }
    }

    private void enter(int part) {
        if (members[part]++ == 0) {
            put(part, used++);
        }
    }

    private void put(int part, int place) {
        parts[places[part]] = parts[place];
        places[parts[place]] = places[part];
        parts[place] = part;
        places[part] = place;
    }
}
