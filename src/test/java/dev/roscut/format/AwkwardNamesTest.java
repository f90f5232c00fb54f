package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import dev.roscut.testing.Soak;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table of awkward names comes back the same, or is refused. */
class AwkwardNamesTest {
    private static final List<String> SHAPES = List.of(
            "Hall %d",
            "Guest 0%d",
            "n%d",
            "%d",
            "%d B",
            "Big Room %d",
            "Smith, J%d",
            "a;b%d",
            "O'Neil%d",
            "the \"%d\"",
            "2024-01-1%d",
            "1%d/02/2024",
            "1%d.5",
            "%d,5",
            "x|%d",
            "%d %<d",
            "Zoë %d",
            "-%d",
            "1%d:30");

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(chars = {',', ';', '\t', '|', ' '})
    void noneComesBackDifferent(char delimiter) {
        List<String> different = new ArrayList<>();
        int same = 0;
        for (int trial = 0; trial < Soak.trials(400); trial++) {
            List<String> shapes = random.ints(random.nextInt(1, 3), 0, SHAPES.size())
                    .mapToObj(SHAPES::get)
                    .toList();
            List<String> names = IntStream.range(1, 10)
                    .mapToObj(at -> shapes.get(at % shapes.size()).formatted(at))
                    .toList();
            boolean weighted = trial % 5 > 0;
            StringBuilder text = new StringBuilder(
                    random.nextBoolean() ? "" : row(delimiter, "source", "target", weighted ? "weight" : null));
            Map<Set<String>, Double> edges = new HashMap<>();
            boolean commas = delimiter != ',' && random.nextBoolean();
            int steps = random.nextBoolean() ? 1 : 4;
            for (int count = random.nextInt(3, 14); edges.size() < count; ) {
                String one = names.get(random.nextInt(names.size()));
                String other = names.get(random.nextInt(names.size()));
                double weight = weighted ? (random.nextBoolean() ? 1.0 : -1.0) * random.nextInt(1, 40) / steps : 1;
                if (!one.equals(other) && edges.putIfAbsent(Set.of(one, other), weight) == null) {
                    text.append(row(
                            delimiter,
                            one,
                            other,
                            weighted ? Numbers.print(weight).replace('.', commas ? ',' : '.') : null));
                }
            }
            try {
                Graph graph = GraphReader.read(
                        Source.ofText("table", text.toString()), ReadOptions.detecting(Limits.configured()));
                Map<Set<String>, Double> found = Samples.weights(graph);
                same += found.equals(edges) ? 1 : 0;
                if (!found.equals(edges)) {
                    different.add(
                            text.toString().replace('\n', '~') + " as " + graph.reading() + " " + graph.warnings());
                }
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).isNotEmpty();
            }
        }
        assertThat(different).isEmpty();
        assertThat(same).isGreaterThan(Soak.trials(320));
    }

    /** Quoted only where it must be, as CSV writers do. */
    private static String row(char delimiter, String... cells) {
        return Stream.of(cells)
                .filter(Objects::nonNull)
                .map(cell -> cell.indexOf(delimiter) >= 0 || cell.contains("\"")
                        ? '"' + cell.replace("\"", "\"\"") + '"'
                        : cell)
                .collect(Collectors.joining(String.valueOf(delimiter), "", "\n"));
    }
}
