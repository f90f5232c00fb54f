package dev.roscut.bound.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Finds the {@link Inequalities} that some dot products violate most: all triangles, and larger ones grown from known ones. */
final class Separation {
    private static final float VIOLATED = 0.08f;
    private static final int LARGEST = 7;

    private record Candidate(int[] members, float violation) {}

    private final int nodes;
    private final int k;
    /** The whole symmetric matrix, a row at a time. */
    private final float[][] dots;

    private final float[] sums;
    private final List<Candidate> found = new ArrayList<>();

    /** Reads the dot products below the diagonal. */
    Separation(int nodes, int k, float[] lower) {
        this.nodes = nodes;
        this.k = k;
        dots = new float[nodes][nodes];
        for (int high = 0; high < nodes; high++) {
            for (int low = 0; low < high; low++) {
                dots[high][low] = lower[high * nodes + low];
                dots[low][high] = dots[high][low];
            }
        }
        sums = new float[nodes];
    }

    /** Adds at most so many, and at most one for each two highest nodes. */
    void addTriangles(Inequalities inequalities, int most) {
        float alike = Inequalities.floor(3, 3, k);
        float mixed = Inequalities.floor(3, 1, k);
        for (int a = 2; a < nodes; a++) {
            for (int b = 1; b < a; b++) {
                triangle(a, b, alike, mixed);
            }
        }
        addBest(inequalities, most);
    }

    /** Grows so many known inequalities, picked at random, and adds at most {@code most} of the results. */
    void addLarger(Inequalities inequalities, int tries, int most, SplittableRandom random) {
        for (int attempt = 0; attempt < tries && inequalities.count() > 0; attempt++) {
            int[] seed = inequalities.members(random.nextInt(inequalities.count()));
            // With two parts only an odd number of nodes says anything. A clique needs k + 1.
            int size = k == 2 ? seed.length + 2 : random.nextBoolean() ? seed.length + 1 : k + 1;
            size = size > Math.max(LARGEST, Math.min(k + 1, 2 * LARGEST)) || size < seed.length ? seed.length : size;
            if (size <= nodes && size > 3) {
                grow(seed, size, random);
            }
        }
        addBest(inequalities, most);
    }

    private void triangle(int a, int b, float alike, float mixed) {
        float[] fromA = dots[a];
        float[] fromB = dots[b];
        float ab = fromA[b];
        float worst = VIOLATED;
        int[] members = null;
        for (int c = 0; c < b; c++) {
            float sum = fromA[c] + fromB[c];
            float difference = fromA[c] - fromB[c];
            // The floor for equal signs is never above the other, so this test misses nothing.
            if (mixed - ab + Math.abs(sum) > worst || mixed + ab + Math.abs(difference) > worst) {
                float agreeing = (sum < 0 ? alike : mixed) - ab + Math.abs(sum);
                float opposed = mixed + ab + Math.abs(difference);
                if (Math.max(agreeing, opposed) > worst) {
                    worst = Math.max(agreeing, opposed);
                    members = agreeing > opposed
                            ? new int[] {2 * a, 2 * b, 2 * c + (sum < 0 ? 0 : 1)}
                            : new int[] {2 * a, 2 * b + 1, 2 * c + (difference < 0 ? 0 : 1)};
                }
            }
        }
        if (members != null) {
            found.add(new Candidate(members, worst));
        }
    }

    /** Adds the best nodes one by one, and then gives each member in turn the chance to be replaced by a better one. */
    private void grow(int[] seed, int size, SplittableRandom random) {
        int[] members = Arrays.copyOf(seed, size);
        Arrays.fill(sums, 0);
        for (int member : seed) {
            count(member, 1);
        }
        for (int at = seed.length; at < size; at++) {
            members[at] = best(members, at, -1);
            count(members[at], 1);
        }
        for (int turn = 0, first = random.nextInt(size); turn < size; turn++) {
            int at = (first + turn) % size;
            count(members[at], -1);
            members[at] = best(members, size, at);
            count(members[at], 1);
        }
        float twice = 0;
        for (int member : members) {
            twice += (1 - 2 * (member & 1)) * sums[member / 2];
        }
        float violation = Inequalities.floor(size, Inequalities.total(members), k) - twice / 2;
        if (violation > VIOLATED) {
            found.add(new Candidate(members, violation));
        }
    }

    private void count(int member, int times) {
        float sign = times * (1 - 2 * (member & 1));
        float[] row = dots[member / 2];
        for (int node = 0; node < sums.length; node++) {
            sums[node] += sign * row[node];
        }
    }

    /** The signed node that makes the most violated inequality with the first members but the skipped one. */
    private int best(int[] members, int count, int skipped) {
        int total = 0;
        float[] open = sums.clone();
        for (int at = 0; at < count; at++) {
            total += at == skipped ? 0 : 1 - 2 * (members[at] & 1);
            open[members[at] / 2] = at == skipped ? open[members[at] / 2] : Float.NaN;
        }
        int size = skipped < 0 ? count + 1 : count;
        float plus = Inequalities.floor(size, total + 1, k);
        float minus = Inequalities.floor(size, total - 1, k);
        float middle = (plus - minus) / 2;
        int best = 0;
        float farthest = -1;
        for (int node = 0; node < nodes; node++) {
            if (Math.abs(open[node] - middle) > farthest) {
                farthest = Math.abs(open[node] - middle);
                best = node;
            }
        }
        return 2 * best + (open[best] < middle ? 0 : 1);
    }

    private void addBest(Inequalities inequalities, int most) {
        found.sort((one, other) -> Float.compare(other.violation, one.violation));
        for (int at = 0, added = 0; at < found.size() && added < most; at++) {
            added += inequalities.add(found.get(at).members, 0) ? 1 : 0;
        }
        found.clear();
    }
}
