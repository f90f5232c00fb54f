package dev.roscut.refine.state;

/** A set of small numbers that can be changed and listed in constant time for each member. */
final class IndexSet {
    private final int[] members;

    /** One more than each member's place, or zero for a number that is none. */
    private final int[] places;

    private int size;

    IndexSet(int capacity) {
        members = new int[capacity];
        places = new int[capacity];
    }

    int size() {
        return size;
    }

    int get(int place) {
        return members[place];
    }

    /** Returns whether that was a change. */
    boolean set(int number, boolean member) {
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
