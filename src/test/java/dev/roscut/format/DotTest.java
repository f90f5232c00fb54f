package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.format.text.Source;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Options;
import dev.roscut.testing.Shared;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated DOT, against Graphviz's own reading of it. */
class DotTest {
    private static final List<String> NAMES = List.of(
            "a",
            "b",
            "c",
            "d",
            "7",
            "-1.5",
            "\"a\"",
            "\"e f\"",
            "\"g\\\"h\"",
            "\"i\\\nj\"",
            "\"i\" + \"j\"",
            "\"C:\\dir\"",
            "<k>",
            "é",
            "a:p",
            "b:p:n",
            "\"node\"");
    private static final String LISTING =
            "BEG_G{print(\"graph\")} N{print($.name)} E{print(tail.name, \"\\t\", head.name, \"\\t\", $.weight)}";

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void nodesEdgesAndWeightsAreThoseOfGvpr(@TempDir Path folder) throws Exception {
        List<String> files = Stream.generate(this::graph).limit(400).toList();
        Process gvpr = new ProcessBuilder(
                        Shared.program("gvpr").toString(),
                        "-q",
                        LISTING,
                        Files.write(folder.resolve("all.dot"), files).toString())
                .start();
        String[] listings =
                new String(gvpr.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("(?m)^graph\n");
        assertThat(listings).hasSize(files.size() + 1);

        for (int at = 0; at < files.size(); at++) {
            Set<String> nodes = new HashSet<>();
            Map<Set<String>, Double> expected = new HashMap<>();
            for (String line : listings[at + 1].split("\n")) {
                String[] fields = line.split("\t", -1);
                nodes.add(fields[0]);
                if (fields.length > 1 && !fields[0].equals(fields[1])) {
                    expected.merge(
                            Set.of(fields[0], fields[1]),
                            fields[2].isEmpty() ? 1 : Double.parseDouble(fields[2]),
                            Double::sum);
                }
            }
            Graph graph = GraphReader.read(
                    Source.ofText("dot", files.get(at)),
                    Options.defaults().duplicates(Duplicates.SUM).choices().reading());
            Map<Set<String>, Double> found = Samples.weights(graph);

            assertThat(found).as(files.get(at)).isEqualTo(expected);
            assertThat(graph.nodes()).as(files.get(at)).isEqualTo(nodes.size());
        }
    }

    private String graph() {
        boolean directed = random.nextBoolean();
        return pick("", "", "strict ") + (directed ? "DiGraph" : "graph") + pick("", " g", " \"g h\"") + " { z "
                + statements(directed ? "->" : "--", 0) + "}";
    }

    private String statements(String link, int depth) {
        StringBuilder text = new StringBuilder();
        for (int count = random.nextInt(5); count > 0; count--) {
            String weight = pick(
                    "",
                    " [weight=2]",
                    " [color=red, weight=\"3\"]",
                    " [weight=5; label=<<b>x</b>>][style=bold]",
                    " [weight=\"\"]");
            text.append(
                            switch (random.nextInt(8)) {
                                case 0 -> "edge [weight=" + random.nextInt(2, 9) + "]";
                                case 1 -> pick("node [weight=9]", "rankdir=LR", "graph [weight=4]");
                                case 2 -> operand(link, depth);
                                default ->
                                    Stream.generate(() -> operand(link, depth))
                                                    .limit(random.nextInt(2, 4))
                                                    .collect(Collectors.joining(" " + link + " "))
                                            + weight;
                            })
                    .append(pick(";", "\n", " /* a -- y */ ", " // y\n"));
        }
        return text.toString();
    }

    private String operand(String link, int depth) {
        String name = NAMES.get(random.nextInt(NAMES.size()));
        return depth < 2 && random.nextInt(4) == 0
                ? pick("", "subgraph ", "subgraph s ", "subgraph t ") + "{" + statements(link, depth + 1) + "}"
                : name + pick("", "", "", ", x");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
