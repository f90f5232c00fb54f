package dev.roscut.graph.groups;

/**
 * Variables of which every two that are on cost the same. The penalty P (Σx - c)² has the level 2P.
 *
 * @param level that cost, in the whole numbers of a {@link GroupedQubo}
 * @param wanted how many the linear terms ask to be on, or {@link #AT_MOST_ONE}
 */
public record Group(int[] members, long level, int wanted) {
    public static final int AT_MOST_ONE = 0;

    public boolean isExact() {
        return wanted != AT_MOST_ONE;
    }

    /** The most that may be on. */
    public int capacity() {
        return Math.max(1, wanted);
    }

    public boolean admits(int count) {
        return count >= wanted && count <= capacity();
    }

    /** What its penalty takes off each member's linear term. */
    public long reward() {
        return isExact() ? level * wanted - level / 2 : 0;
    }

    /** As users are told it. */
    public String demand() {
        return isExact() ? "exactly " + wanted : "at most 1";
    }

    Group wanting(int count) {
        return new Group(members, level, count);
    }
}
