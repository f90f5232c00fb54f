package dev.roscut.refine.state;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Rules;
import java.util.Arrays;

/**
 * Gains that are kept in a table, {@code rows[part][node]}, and updated on each move. Parts that have never been used share one
 * row of zeros, so memory follows the parts in use. A rule of distance d adds its price to the rows of all parts nearer than d to
 * the other node's; {@code together} takes it off that part's.
 */
final class TableGains extends Gains {
    private static final int OUT_OF_THE_WAY = 1 << 30;

    private final int[] zeros;
    private final int[] present;
    private final int[][] rows;
    private final int[] charged;
    private PartList list;

    TableGains(CompiledProblem compiled, int[] labels) {
        super(compiled, labels);
        zeros = new int[weights.width()];
        present = new int[labels.length];
        rows = new int[compiled.problem.k()][];
        charged = new int[rows.length + 1];
        list = new PartList(weights.problem, labels);
    }

    @Override
    public long loss(int node, int to) {
        return (long) rows[to][node] - rows[labels[node]][node];
    }

    @Override
    double visitSteps() {
        return weights.problem.isConstrained()
                ? 15 + Math.min(rows.length, 100)
                : 3.5 + 0.7 * list.offered() + weights.spreadSteps / 8.0;
    }

    @Override
    long rebuild() {
        list = new PartList(weights.problem, labels);
        Arrays.fill(rows, zeros);
        Fields fields = weights.problem.fields();
        long uncut = 0;
        for (int node = 0; node < labels.length; node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                writable(fields.parts()[at])[node] += weights.whole(fields.weights()[at]);
            }
            // So far only the earlier nodes count, so each edge does once.
            uncut += rows[labels[node]][node];
            weights.spread(node, 1, writable(labels[node]));
        }
        for (int rule = 0; rule < rules.whole.length; rule++) {
            reprice(rule, rules.whole[rule]);
        }
        steps += (long) labels.length * weights.spreadSteps;
        return uncut;
    }

    /** Each node's own entry is put out of the way, so that whole rows can be compared by vectors. */
    @Override
    public void refresh() {
        for (int node = 0; node < labels.length; node++) {
            present[node] = rows[labels[node]][node];
            rows[labels[node]][node] = OUT_OF_THE_WAY;
        }
        Arrays.fill(floors, OUT_OF_THE_WAY);
        for (int place = 0; place < list.offered(); place++) {
            lower(floors, rows[list.parts[place]]);
        }
        for (int node = 0; node < labels.length; node++) {
            rows[labels[node]][node] = present[node];
            floors[node] -= present[node];
        }
        steps += 4L * labels.length + list.offered() * (20L + labels.length / 6);
    }

    @Override
    public int offer(int node, long limit, long word) {
        int[] offered = list.parts;
        int own = labels[node];
        int staying = rows[own][node];
        int count = 0;
        int end = list.offered();
        for (int place = 0; place < end; place++) {
            int part = offered[place];
            long loss = (long) rows[part][node] - staying;
            parts[count] = part;
            losses[count] = loss;
            // Without a branch, which would be as good as random: one more if the loss is within the limit, and the
            // part another.
            count += (int) ((loss - 1 - limit) >>> 63) & (-(part ^ own) >>> 31);
        }
        steps += 3L * end + 20;
        return count;
    }

    @Override
    public int cheapest(int node, long word) {
        int[] offered = list.parts;
        int[] ownRow = rows[labels[node]];
        int staying = ownRow[node];
        int scramble = (int) (word >>> 32);
        int end = list.offered();
        long least = Long.MAX_VALUE;
        ownRow[node] = Integer.MAX_VALUE;
        for (int place = 0; place != end; place++) {
            least = Math.min(least, key(rows[offered[place]][node], offered[place] ^ scramble));
        }
        ownRow[node] = staying;
        losses[0] = (least >> 32) - staying;
        steps += 1 + 3 * end / 4;
        return (int) least ^ scramble;
    }

    @Override
    public int partners(int node, int part, int[] members, int first, int end, long limit, int[] found) {
        int[] links = weights.row(node);
        if (links.length == 0) {
            return super.partners(node, part, members, first, end, limit, found);
        }
        int[] arriving = rows[labels[node]];
        int[] leaving = rows[part];
        int count = 0;
        for (int at = first; at < end; at++) {
            int partner = members[at];
            if (arriving[partner] - leaving[partner] - 2 * links[partner] <= limit) {
                found[count++] = partner;
            }
        }
        steps += 20 + 2L * (end - first);
        return count;
    }

    @Override
    long shift(int node, int from, int to) {
        list.move(from, to);
        floors[node] = Integer.MIN_VALUE;
        weights.spread(node, -1, rows[from]);
        weights.spread(node, 1, writable(to));
        steps += 2L * weights.spreadSteps;
        for (int at = index.starts[node]; at != index.starts[node + 1]; at = index.runEnds[at]) {
            if (index.distances[at] != Rules.AMONG) {
                spread(at, index.runEnds[at], from, -1);
                spread(at, index.runEnds[at], to, 1);
            }
        }
        return (long) rows[to][node] - rows[from][node];
    }

    @Override
    void reprice(int rule, int change) {
        Rules all = index.rules;
        int node = all.nodes()[rule];
        if (change != 0 && all.isPair(rule)) {
            add(node, labels[all.targets()[rule]], all.distances()[rule], change);
            add(all.targets()[rule], labels[node], all.distances()[rule], change);
        } else if (change != 0) {
            all.asField(rule, rows.length, (part, sign) -> writable(part)[node] += sign * change);
        }
        steps += change == 0 ? 2 : 20;
    }

    /** Adds to the sums of the other nodes of some entries of one distance what they would pay beside a node in this part. */
    private void spread(int first, int end, int part, int sign) {
        int distance = index.distances[first];
        int[] prices = rules.byEntry;
        int[] others = index.others;
        for (int place = index.partsCharged(part, distance, charged) - 1; place >= 0; place--) {
            int[] row = writable(charged[place]);
            int factor = distance == Rules.TOGETHER ? -sign : sign;
            for (int at = first; at < end; at++) {
                row[others[at]] += factor * prices[at];
            }
            steps += 8 + end - first;
        }
    }

    private void add(int node, int part, int distance, int price) {
        for (int place = index.partsCharged(part, distance, charged) - 1; place >= 0; place--) {
            writable(charged[place])[node] += distance == Rules.TOGETHER ? -price : price;
        }
    }

    private static void lower(int[] least, int[] row) {
        for (int node = 0; node < least.length; node++) {
            // Java 17 vectorises this, and not Math.min.
            int difference = row[node] - least[node];
            least[node] += difference & (difference >> 31);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private int[] writable(int part) {
        if (rows[part] == zeros) {
            rows[part] = new int[zeros.length];
        }
        return rows[part];
    }
}
