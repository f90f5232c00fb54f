package dev.roscut.refine.constrained;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Rules;
import dev.roscut.refine.table.PartList;
import java.util.Arrays;

/**
 * Sums that are kept in a table, {@code rows[part][node]}, and updated on each move. Parts that have never been used
 * share one row of zeros. A rule of distance d adds its price to the rows of all parts nearer than d to the other
 * node's; {@code together} takes it off that part's.
 */
final class TableSums extends Sums {
    private static final int OUT_OF_THE_WAY = 1 << 30;

    private final int[] zeros;
    private final int[] present;
    private final int[][] rows;
    private PartList list;

    TableSums(ConstrainedProblem prepared, int[] labels, int[] prices) {
        super(prepared, labels, prices);

        zeros = new int[labels.length];
        present = new int[labels.length];
        rows = new int[prepared.problem.k()][];
        Arrays.fill(rows, zeros);
        list = new PartList(weights.problem, labels);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    void load() {
        list = new PartList(weights.problem, labels);
        Arrays.stream(rows).filter(row -> row != zeros).forEach(row -> Arrays.fill(row, 0));
        Fields fields = weights.problem.fields();
        for (int node = 0; node < labels.length; node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                writable(fields.parts()[at])[node] += weights.whole(fields.weights()[at]);
            }
            weights.spread(node, 1, writable(labels[node]));
        }
        for (int rule = 0; rule < prices.length; rule++) {
            reprice(rule, prices[rule]);
        }
    }

    /** Each node's own entry is put out of the way, so that whole rows can be compared by vectors. */
    @Override
    void refresh() {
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
    int offer(int node, int limit, long word) {
        int[] offered = list.parts;
        int own = labels[node];
        int staying = rows[own][node];
        int count = 0;
        int end = list.offered();
        for (int place = 0; place < end; place++) {
            int part = offered[place];
            int loss = rows[part][node] - staying;
            parts[count] = part;
            losses[count] = loss;
            // Without a branch, which would be as good as random: one more if the loss is within the limit, and the
            // part another.
            count += (int) ((loss - 1L - limit) >>> 63) & (-(part ^ own) >>> 31);
        }
        steps += 3L * end + 20;
        return count;
    }

    @Override
    int loss(int node, int to) {
        return rows[to][node] - rows[labels[node]][node];
    }

    @Override
    int partners(int node, int part, int[] members, int first, int end, int limit, int[] found) {
        int[] links = edges.row(node);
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
    void move(int node, int from, int to) {
        list.move(from, to);
        floors[node] = Integer.MIN_VALUE;
        steps += 40 + edges.shift(node, rows[from], writable(to));
        for (int at = index.starts[node]; at != index.starts[node + 1]; at = index.runEnds[at]) {
            if (index.distances[at] != Rules.AMONG) {
                spread(at, index.runEnds[at], from, -1);
                spread(at, index.runEnds[at], to, 1);
            }
        }
    }

    @Override
    void reprice(int rule, int change) {
        Rules rules = index.rules;
        int node = rules.nodes()[rule];
        if (rules.isPair(rule)) {
            int other = rules.targets()[rule];
            add(node, labels[other], rules.distances()[rule], change);
            add(other, labels[node], rules.distances()[rule], change);
        } else {
            Rules.Field field = index.fields.get(rules.targets()[rule]);
            for (int part : field.parts()) {
                writable(part)[node] += field.sign() * change;
            }
        }
        steps += 20;
    }

    /** Adds to the sums of the other nodes of some entries of one distance what they would pay beside a node in this part. */
    private void spread(int first, int end, int part, int sign) {
        int distance = index.distances[first];
        for (int place = index.firstNear(part, distance), last = index.lastNear(part, distance);
                place <= last;
                place++) {
            int[] row = writable(distance > 1 ? index.partAt[place] : part);
            int factor = distance == Rules.TOGETHER ? -sign : sign;
            for (int at = first; at != end; at++) {
                row[index.others[at]] += factor * prices[index.entries[at]];
            }
            steps += 8 + 2L * (end - first);
        }
    }

    private void add(int node, int part, int distance, int price) {
        for (int place = index.firstNear(part, distance), last = index.lastNear(part, distance);
                place <= last;
                place++) {
            writable(distance > 1 ? index.partAt[place] : part)[node] += distance == Rules.TOGETHER ? -price : price;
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
