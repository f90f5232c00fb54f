package dev.roscut.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator.Weights;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest {
    @ParameterizedTest
    @CsvSource({"100,3", "101,4", "8,7", "2,1", "50,25", "300,40", "120,119"})
    void regularGraphsAreSimpleAndRegular(int nodes, int degree) {
        Adjacency graph = new Generator(Weights.UNIT, 1).regular(nodes, degree);
        assertThat(IntStream.range(0, nodes).map(graph::degree)).containsOnly(degree);
        assertThat(graph.weights()).containsOnly(1);
    }

    @Test
    void toriAndRandomGraphsHaveTheSizesAskedFor() {
        Adjacency torus = new Generator(Weights.SIGNED, 1).torus(3, 4, 5);
        assertThat(IntStream.range(0, 60).map(torus::degree)).containsOnly(6);
        assertThat(torus.weights()).containsOnly(1, -1);
        assertThat(new Generator(Weights.UNIT, 1).random(30, 435).edges()).isEqualTo(435);
        assertThat(new Generator(Weights.GAUSSIAN, 1).qubo(30, 50).degree(29)).isEqualTo(29);
        assertThat(Arrays.stream(
                        new Generator(Weights.PERTURBED, 1).random(30, 99).weights()))
                .allMatch(weight -> weight >= 0.9 && weight <= 1.1);
    }

    @Test
    void plantedCutsAreOptimal() {
        for (int seed = 0; seed < 40; seed++) {
            int k = 2 + seed % 2;
            Generator generator = new Generator(Weights.values()[seed % 5], seed);
            Generator.Planted planted = generator.plant(generator.random(k == 2 ? 13 : 9, 34), k);
            assertThat(planted.optimum()).isCloseTo(Oracle.optimum(Problem.of(planted.graph(), k)), within(1e-8));
        }
    }

    @Test
    void shapesHaveTheirStructure() {
        Shapes shapes = new Shapes(Weights.SIGNED, 1);
        Adjacency kings = shapes.kings(5);
        assertThat(IntStream.range(0, 25).map(kings::degree)).containsOnly(8);
        assertThat(kings.weights()).containsOnly(1, -1);
        assertThat(shapes.planar(100, 1).edges()).isEqualTo(3 * 97);
        shapes.bipartite(100, 30, 400)
                .forEachEdge((u, v, weight) -> assertThat(u < 30 && v >= 30).isTrue());
        assertThat(shapes.geometric(2000, 10).edges()).isBetween(9000, 10_500);
        for (Adjacency hubbed : List.of(shapes.preferential(2000, 3, 0.5), shapes.powerLaw(2000, 6000))) {
            assertThat(IntStream.range(0, 2000).map(hubbed::degree).max().orElseThrow())
                    .isGreaterThan(60);
        }
    }

    @Test
    void impossibleGraphsAreRefused() {
        Generator generator = new Generator(Weights.UNIT, 1);
        assertThatThrownBy(() -> generator.regular(5, 3)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> generator.random(4, 7)).hasMessageContaining("0 to 6 edges");
    }
}
