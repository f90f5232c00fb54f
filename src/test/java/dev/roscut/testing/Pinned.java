package dev.roscut.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A problem as a user poses it. */
public record Pinned(Adjacency graph, int k, int[] pins) {
    public static Pinned free(Adjacency graph, int k) {
        return new Pinned(graph, k, Problem.noPins(graph.nodes()));
    }

    public static Pinned share(Adjacency graph, int k, double share, SplittableRandom random) {
        int[] pins = new int[graph.nodes()];
        Arrays.setAll(pins, node -> random.nextDouble() < share ? random.nextInt(k) : Problem.FREE);
        return new Pinned(graph, k, pins);
    }

    /** Small enough to enumerate, with no pins, some, or mostly pins. */
    public static Pinned small(SplittableRandom random, Oracle.Kind kind) {
        int k = random.nextInt(2, 6);
        int free = random.nextInt(2, Oracle.mostNodes(k) + 1);
        int nodes = free + new int[] {0, 3, 40}[random.nextInt(3)];
        int[] pins = new int[nodes];
        Arrays.setAll(pins, node -> node < nodes - free ? random.nextInt(k) : Problem.FREE);
        return new Pinned(Oracle.graph(random, nodes, kind), k, pins);
    }

    public Problem unpinned() {
        return Problem.of(graph, k);
    }

    public int[] best() {
        return Oracle.best(unpinned(), pins);
    }

    /** Also checks what every result promises. */
    public Result solve(Options options) {
        Map<Integer, Integer> fixed = new HashMap<>();
        IntStream.range(0, pins.length)
                .filter(node -> pins[node] != Problem.FREE)
                .forEach(node -> fixed.put(node + 1, pins[node]));
        Result result = Roscut.solve(Graph.of(graph), options.k(k).fixed(fixed));
        assertThat(result.parts()).hasSize(k);
        assertThat(result.parts().stream().flatMap(List::stream))
                .doesNotHaveDuplicates()
                .hasSize(pins.length);
        int[] labels = labels(result);
        fixed.forEach((id, part) -> assertThat(labels[id - 1]).isEqualTo(part));
        double rounding = 10 * Oracle.rounding(unpinned());
        assertThat(result.cut()).isCloseTo(Oracle.cut(graph, labels), within(rounding));
        for (int part = 0; part < k; part++) {
            int[] together = pins.clone();
            int chosen = part;
            Arrays.setAll(together, node -> pins[node] == Problem.FREE ? chosen : pins[node]);
            assertThat(result.cut()).isGreaterThanOrEqualTo(Oracle.cut(graph, together) - rounding);
        }
        return result;
    }

    public static int[] labels(Result result) {
        int[] labels = new int[result.graph().nodes()];
        List<List<Object>> parts = result.parts();
        for (int part = 0; part < parts.size(); part++) {
            for (Object id : parts.get(part)) {
                labels[((Long) id).intValue() - 1] = part;
            }
        }
        return labels;
    }
}
