package dev.roscut.bound.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Inequalities on how much pairs are together, each with a multiplier. One is a few nodes with signs b. In any partition
 * the signs in each part add up to a whole number, and those numbers have a known total, so the sum of their squares has a
 * least value. That bounds the sum of b b' s over the pairs. Three nodes give the triangle inequalities, five the
 * pentagonal ones, and k + 1 equal signs a clique's.
 *
 * <p>A member is twice its node, plus 1 for a negative sign. Inequality i's pairs are the entries from {@code ends[i]} up
 * to {@code ends[i + 1]}, each a place below the diagonal of an n by n matrix and a sign.
 */
final class Inequalities {
    private final int nodes;
    private final int k;
    private final List<int[]> members = new ArrayList<>();
    private final Set<Long> known = new HashSet<>();
    private int[] ends = new int[64];
    private int[] places = new int[256];
    private float[] signs = new float[256];
    /** The least sum of b b' X. */
    private float[] floors = new float[64];

    private float[] multipliers = new float[64];
    /** The multipliers with the penalty of the last step in them. */
    private float[] felt = new float[64];

    Inequalities(int nodes, int k) {
        this.nodes = nodes;
        this.k = k;
    }

    int count() {
        return members.size();
    }

    int entries() {
        return ends[count()];
    }

    int[] members(int index) {
        return members.get(index);
    }

    float multiplier(int index) {
        return multipliers[index];
    }

    /** The least sum of b b' s over the pairs of so many nodes, whose signs add up to {@code total}. */
    static int least(int size, int total, int k) {
        int each = Math.abs(total) / k;
        int larger = Math.abs(total) % k;
        return (k * each * each + larger * (2 * each + 1) - size) / 2;
    }

    /** The same for X in place of s. */
    static float floor(int size, int total, int k) {
        return (k * least(size, total, k) - (total * total - size) / 2) / (k - 1f);
    }

    static int total(int[] signed) {
        int total = 0;
        for (int member : signed) {
            total += 1 - 2 * (member & 1);
        }
        return total;
    }

    /** Does nothing if it is known, or names a node twice. Sorts the members. */
    boolean add(int[] signed, float multiplier) {
        Arrays.sort(signed);
        for (int at = 1; at < signed.length; at++) {
            if (signed[at] / 2 == signed[at - 1] / 2) {
                return false;
            }
        }
        if (!known.add(hash(signed))) {
            return false;
        }
        int index = count();
        int at = entries();
        reserve(index + 2, at + signed.length * signed.length);
        for (int high = 1; high < signed.length; high++) {
            for (int low = 0; low < high; low++, at++) {
                places[at] = signed[high] / 2 * nodes + signed[low] / 2;
                signs[at] = 1 - 2 * ((signed[high] ^ signed[low]) & 1);
            }
        }
        ends[index + 1] = at;
        floors[index] = floor(signed.length, total(signed), k);
        multipliers[index] = multiplier;
        felt[index] = multiplier;
        members.add(signed);
        return true;
    }

    /** A step of the method of multipliers, from the dot products. It takes what the vectors should feel off the weights. */
    void step(float[] dots, float stiffness, float rate, float[] weights) {
        for (int index = 0, from = 0, count = count(); index < count; index++) {
            int to = ends[index + 1];
            float violation = floors[index];
            for (int at = from; at != to; at++) {
                violation -= signs[at] * dots[places[at]];
            }
            float force = multipliers[index] + stiffness * violation * 3 / (to - from);
            force = force > 0 ? force : 0;
            felt[index] = force;
            multipliers[index] += rate * (force - multipliers[index]);
            for (int at = from; force > 0 && at != to; at++) {
                weights[places[at]] -= force * signs[at];
            }
            from = to;
        }
    }

    /** Drops those that the vectors do not feel. */
    void purge() {
        int kept = 0;
        for (int index = 0, from = 0; index < count(); index++) {
            int to = ends[index + 1];
            if (felt[index] > 0) {
                System.arraycopy(places, from, places, ends[kept], to - from);
                System.arraycopy(signs, from, signs, ends[kept], to - from);
                ends[kept + 1] = ends[kept] + to - from;
                floors[kept] = floors[index];
                multipliers[kept] = multipliers[index];
                felt[kept] = felt[index];
                members.set(kept++, members.get(index));
            } else {
                known.remove(hash(members.get(index)));
            }
            from = to;
        }
        members.subList(kept, count()).clear();
    }

    /** Takes each inequality, times its multiplier, off exact weights. Returns what the cost gains for that. */
    Dual.Constant subtractFrom(double[] weights) {
        double gained = 0;
        double magnitude = 0;
        for (int index = 0; index < count(); index++) {
            int[] signed = members.get(index);
            double multiplier = felt[index];
            gained += multiplier * least(signed.length, total(signed), k);
            magnitude += multiplier * signed.length * signed.length;
            for (int at = ends[index]; at < ends[index + 1]; at++) {
                weights[places[at]] -= multiplier * signs[at];
            }
        }
        return new Dual.Constant(gained, magnitude, entries());
    }

    private void reserve(int count, int entries) {
        if (count > ends.length) {
            ends = Arrays.copyOf(ends, 2 * count);
            floors = Arrays.copyOf(floors, 2 * count);
            multipliers = Arrays.copyOf(multipliers, 2 * count);
            felt = Arrays.copyOf(felt, 2 * count);
        }
        if (entries > places.length) {
            places = Arrays.copyOf(places, 2 * entries);
            signs = Arrays.copyOf(signs, 2 * entries);
        }
    }

    /** The same with all signs turned. */
    private static long hash(int[] sorted) {
        long hash = 0;
        for (int member : sorted) {
            hash = (hash + (member ^ (sorted[0] & 1)) + 1) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 31;
        }
        return hash;
    }
}
