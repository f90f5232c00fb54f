package dev.roscut.bound.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderingTest {
    private static final int NODES = 300;
    private static final int HUBS = 4;
    private static final int IGNORED = 1;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCliquesAreThoseOfAPlainEliminationWithHubs(boolean byFill) {
        Core core = withHubs(new SplittableRandom(1));
        Ordering order = new Ordering(core, node -> node == IGNORED, byFill, (clique, left) -> true);
        assertThat(order.cliques).hasNumberOfRows(NODES - 1);
        assertThat(Arrays.copyOfRange(order.nodeAt, NODES - HUBS, NODES)).containsExactlyInAnyOrder(0, 1, 2, 3);

        List<Set<Integer>> around = IntStream.range(0, NODES)
                .<Set<Integer>>mapToObj(place -> new HashSet<>())
                .toList();
        for (int edge = 0; edge < core.edges(); edge++) {
            if (core.tails[edge] != IGNORED && core.heads[edge] != IGNORED) {
                around.get(order.placeOf[core.tails[edge]]).add(order.placeOf[core.heads[edge]]);
                around.get(order.placeOf[core.heads[edge]]).add(order.placeOf[core.tails[edge]]);
            }
        }
        for (int place = 0; place < order.cliques.length; place++) {
            Set<Integer> clique = around.get(place);
            assertThat(order.cliques[place])
                    .isEqualTo(
                            clique.stream().mapToInt(Integer::intValue).sorted().toArray());
            for (int member : clique) {
                around.get(member).addAll(clique);
                around.get(member).removeAll(List.of(member, place));
            }
        }
    }

    /** The first nodes are joined to most others, but to each other only by what elimination fills in. */
    private static Core withHubs(SplittableRandom random) {
        List<int[]> edges = new ArrayList<>();
        for (int tail = 0; tail < NODES; tail++) {
            for (int head = Math.max(HUBS, tail + 1); head < NODES; head++) {
                if (random.nextDouble() < (tail < HUBS ? 0.8 : 0.008)) {
                    edges.add(new int[] {tail, head});
                }
            }
        }
        return new Core(
                NODES,
                2,
                0,
                edges.stream().mapToInt(edge -> edge[0]).toArray(),
                edges.stream().mapToInt(edge -> edge[1]).toArray(),
                edges.stream().mapToLong(edge -> 1).toArray());
    }
}
