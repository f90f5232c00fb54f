package dev.roscut.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** Numbers nodes as their ids are met. Integer ids, the common case, are never boxed. */
final class NodeTable {
    private static final int BYTES_PER_NUMBER = 48;
    private static final int BYTES_PER_NAME = 130;

    private final Map<String, Integer> names = new HashMap<>();
    /** A node keeps the spelling in which it first came, where that is not the composed one. */
    private final Map<Integer, String> spellings = new HashMap<>();
    /** Random, so that no input can be made to collide. It does not affect the numbering. */
    private final long multiplier = new SplittableRandom().nextLong() | 1;

    private long[] numbers = new long[16];
    /** Open addressing; each slot holds a node plus one. */
    private int[] slots = new int[32];

    private int count;
    private long nameCharacters;

    int count() {
        return count;
    }

    double bytes() {
        return (double) BYTES_PER_NUMBER * count + (double) BYTES_PER_NAME * names.size() + 2.0 * nameCharacters;
    }

    int of(long number) {
        int slot = slotOf(number);
        if (slots[slot] == 0) {
            int node = next();
            numbers[node] = number;
            slots[slot] = node + 1;
            if (2 * (count - names.size()) > slots.length) {
                rehash();
            }
            return node;
        }
        return slots[slot] - 1;
    }

    int of(String name) {
        String composed = NodeIds.composed(name);
        Integer node = names.get(composed);
        if (node == null) {
            node = next();
            names.put(composed, node);
            if (!composed.equals(name)) {
                spellings.put(node, name);
            }
            nameCharacters += name.length();
        }
        return node;
    }

    /**
     * The final ids. Where all are integers the nodes are renumbered in their order, so that the order of a file's lines
     * does not matter. With {@code uniform}, one name makes every id a name.
     */
    NodeIds finish(List<EdgeList> lists, boolean uniform) {
        if (names.isEmpty()) {
            long[] sorted = Arrays.copyOf(numbers, count);
            Arrays.sort(sorted);
            int[] newNumbers = new int[count];
            Arrays.setAll(newNumbers, node -> Arrays.binarySearch(sorted, numbers[node]));
            lists.forEach(edges -> edges.renumber(newNumbers));
            return new NodeIds.Sorted(sorted);
        }
        Object[] ids = new Object[count];
        names.forEach((name, node) -> {
            ids[node] = spellings.getOrDefault(node, name);
            if (uniform && name.matches("-?\\d{1,18}\\.0+") && slots[slotOf((long) Double.parseDouble(name))] != 0) {
                throw new InputException(
                        "node %s is also written without its decimals; write whole ids in one way", name);
            }
        });
        for (int node = 0; node < count; node++) {
            if (ids[node] == null) {
                String text = String.valueOf(numbers[node]);
                if (names.containsKey(text)) {
                    throw new InputException("node %s is given both as a number and as a string; use one form", text);
                }
                ids[node] = uniform ? text : (Object) numbers[node];
            }
        }
        return new NodeIds.Listed(ids);
    }

    Optional<String> lookAlikes() {
        return LookAlikes.among(
                names.keySet(), name -> NodeIds.isNumber(name) && slots[slotOf(Long.parseLong(name))] != 0, "nodes");
    }

    private int next() {
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * count);
        }
        return count++;
    }

    private int slotOf(long number) {
        int mask = slots.length - 1;
        int slot = (int) (((number ^ (number >>> 29)) * multiplier) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && numbers[slots[slot] - 1] != number) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void rehash() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int entry : old) {
            if (entry != 0) {
                slots[slotOf(numbers[entry - 1])] = entry;
            }
        }
    }
}
