package dev.roscut.refine.term;

/** A set of small numbers that can be changed and listed in constant time for each member. */
public final class IndexSet {
    private final int[] members;

    /** One more than each member's place, or zero for a number that is none. */
    private final int[] places;

    private int size;

    public IndexSet(int capacity) {
        members = new int[capacity];
        places = new int[capacity];
    }

    public int size() {
        return size;
    }

    public int get(int place) {
        return members[place];
    }

    /** Returns whether that was a change. */
    public boolean set(int number, boolean member) {
        if (member == places[number] > 0) {
            return false;
        }
        if (member) {
            members[size++] = number;
            places[number] = size;
        } else {
            int last = members[--size];
            members[places[number] - 1] = last;
            places[last] = places[number];
            places[number] = 0;
        }
        return true;
    }
}
