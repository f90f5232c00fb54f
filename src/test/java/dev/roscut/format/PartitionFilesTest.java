package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.OutputFile;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionFilesTest {
    private static final Graph PATH =
            Graph.builder().edge(30, 10, 1).edge(10, 20, 1).build();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0~1~0                                      | [0, 1, 0]
            -1~+1~-1                                   | [0, 1, 0]
            # found by another solver~1~3~2~           | [0, 2, 1]
            label~1.0~0.0~1.0                          | [1, 0, 1]
            1 0 1                                      | [1, 0, 1]
            [1, 0, 1]                                  | [1, 0, 1]
            [1. 0. 1.]                                 | [1, 0, 1]
            array([-1,  1, -1])                        | [0, 1, 0]
            1.000e+00~0.000e+00~2.000e+00              | [1, 0, 2]
            {10: 1, 20: np.int8(0), 30: 1}             | [1, 0, 1]
            part,node~2,30~0,10~1,20                   | [0, 1, 2]
            node,part~30,2~10,0~20,1                   | [0, 1, 2]
            My split~Node;Part~30;2~~10;0~20;1         | [0, 1, 2]
            ,node,part~0,10,1~1,20,0~2,30,1            | [1, 0, 1]
            30 2~10 0~20 1                             | [0, 1, 2]
            {"cut": 1, "parts": [[20], [], [10, 30]]}  | [2, 0, 2]
            [["20"], [10, 30]]                         | [1, 0, 1]
            {"10": 1, "20": 0, "30": 1}                | [1, 0, 1]
            """)
    void readsAs(String text, String labels) {
        assertThat(Arrays.toString(read(PATH, text.replace('~', '\n')))).isEqualTo(labels);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0~1                  | has 2 labels, but the graph has 3 nodes
            -1~0~1               | all must be -1 or +1
            10,0~20,x~30,1       | line 2: a part must be a whole number, not "x"
            node,part~10,O~20,1  | line 2: a part must be a whole number, not "O"
            10,0.5~20,1~30,1     | line 1: a part must be a whole number
            0,10,1~1,20,0        | must be named node and part
            10,0~20,1            | misses node "30"
            10,0~20,1~30,1~40,0  | names node "40"
            10,0~20,1~30,3       | in part 3, but with k = 3
            """)
    void isRefused(String text, String message) {
        assertThatThrownBy(() -> read(PATH, text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void awkwardNamesStayTextAndReadBackAsThemselves() throws IOException {
        List<Object> names = List.of(
                "=1+1",
                "+x",
                "-y",
                "@z",
                "\t=a",
                " =b",
                "'=c",
                "''=d",
                "'e",
                "#f",
                "a,b",
                "a;b;c",
                "q\"q",
                "two\nlines",
                " pad ",
                "node",
                "東京",
                "",
                -5L);
        Graph.Builder builder = Graph.builder();
        names.forEach(builder::node);
        StringWriter csv = new StringWriter();
        Graph graph = builder.build();
        PartitionFiles.writeCsv(
                csv,
                PartitionFiles.rows(graph, names.stream().mapToInt(name -> 1).toArray(), Optional.empty()));
        assertThat(csv.toString().lines())
                .noneMatch(line -> line.matches("\"?\\s*[=+@].*|\"?-y.*"))
                .contains("-5,1");
        assertThat(read(graph, csv.toString())).hasSize(names.size()).containsOnly(1);
    }

    @Test
    void aFailedWriteLeavesTheOldFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("result.csv"), "old");
        assertThatThrownBy(() -> new OutputFile(file).write(out -> {
                    out.write("half");
                    out.flush();
                    throw new IOException("the disk is full");
                }))
                .hasMessageContaining("the disk is full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result.csv");
    }

    private static int[] read(Graph graph, String text) {
        return PartitionFiles.read(Source.ofText("file", text), Limits.configured())
                .complete(graph, 3, Optional.empty(), Problem.noPins(graph.nodes()));
    }
}
