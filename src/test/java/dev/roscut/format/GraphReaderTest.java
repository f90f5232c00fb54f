package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Options;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ~ is a line break and → a tab. */
class GraphReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 2~1 2 1.5e1 # heavy~c note~2 3 -.5        |                 | 1 2 15; 2 3 -0.5 |
            3;2;~1;2;0,5~2;3;1,250                      |                 | 1 2 0.5; 2 3 1.25 |
            4 4~1 2~1 3~1 4~2 3                         |                 | 1 2 1; 1 3 1; 1 4 1; 2 3 1 |
            3 2~1 2~1 3                                 | format=edges    | 1 2 1; 1 3 1; 2 3 1 |
            p col 3 4~e 1 2~e 2 1~e 2 3~e 3 2           |                 | 1 2 1; 2 3 1 |
            p edge 2 2~n 1 7~e 1 2 3~e 1 2 4            |                 | 1 2 7 | added the weights
            4 2~2~1 4~~2                                |                 | 1 2 1; 2 4 1 |
            3 2 11~9 2 5~9 1 5 3 6~9 2 6                |                 | 1 2 5; 2 3 6 |
            4 6~2 3 4~1 3 4~1 2 4~1 2 3                 |                 | 1 2 1; 1 3 1; 1 4 1; 2 3 1; 2 4 1; 3 4 1 |
            0 1~1 50                                    |                 | 0 1 1; 1 50 1 |
            1 2 1~2 3 1~1 3 1                           |                 | 1 2 1; 1 3 1; 2 3 1 |
            a b~b c~c d                                 |                 | a b 1; b c 1; c d 1 |
            u v~v w                                     |                 | u v 1; v w 1 |
            c d 2~p q 3                                 |                 | c d 2; p q 3 |
            007 7~7 8                                   |                 | 007 7 1; 7 8 1 |
            "New York" 東京 2~'a b' O'Hara 3              |                 | New York 東京 2; a b O'Hara 3 |
            New York→Los Angeles→2                      |                 | New York Los Angeles 2 |
            "Ng, A","say ""hi""\",2                     |                 | Ng, A say "hi" 2 |
            #java,#jvm,2~# a comment~#jvm,gc,1          |                 | #java #jvm 2; #jvm gc 1 | taken for edges
            source,target~a,b                           |                 | a b 1 |
            source,target~3,4~1,2                       |                 | 1 2 1; 3 4 1 |
            source,target,weight~1,2,~2,3,5             |                 | 1 2 1; 2 3 5 | without a weight
            source,target~k;p,k;q~k;q,k;r               |                 | k;p k;q 1; k;q k;r 1 |
            source,target,weight~#5G,b,2~#b,c,          |                 | #5G b 2; #b c 1 | taken for edges
            # Ng, "Graphs" (2003)~a,b,2                 |                 | a b 2 |
            gene1,gene2~TP53,ATM                        |                 | TP53 ATM 1 |
            n1 n2~n3 n4                                 |                 | n1 n2 1; n3 n4 1 |
            person1,person2,start,end~a,b,2001,2005     |                 | a b 1 | every edge has weight 1
            id,user,friend,weight~1,a,b,2               |                 | a b 2 | "user" and "friend"
            from,to,time~a,b,5                          |                 | a b 1 | every edge has weight 1
            G1~3,2~1,2,5~2,3,7                          |                 | 1 2 5; 2 3 7 | taken for a title
            {"nodes": [{"id": 10}], "links": [{"source": 0, "target": 10}]} | | 0 10 1 | not among the nodes
            ,source,target,weight~0,a,b,2~1,b,c,3       |                 | a b 2; b c 3 |
            IntWeights 2026,,~,,~FROM,TO,Weight~a,b,2~,,     |                 | a b 2 | taken for a title
            sep=;~Von;Nach;Stärke~a;b;2,5               |                 | a b 2.5 | Stärke
            from,to,km,toll~a,b,5,7                     | weight=toll     | a b 7 |
            a,b,x,5                                     | weight=4        | a b 5 |
            a,b,friend                                  | weight=none     | a b 1 |
            who,whom~a,b                                | header=yes      | a b 1 |
            source,target~a,b                           | header=no       | a b 1; source target 1 |
            1,2,5,1289241911~2,3,-1,1289241942          |                 | 1 2 5; 2 3 -1 | column 3 of 4
            a→b→1,234                                   | decimal=point   | a b 1234 |
            a;b;1.234,5                                 | decimal=comma   | a b 1234.5 |
            a b {}~b c {'weight': np.float64(2.5)}      |                 | a b 1; b c 2.5 | without a weight
            a,b,{'kind': 'x', 'weight': 2}              |                 | a b 2 |
            a b 2~b a 2~b c 3~c b 3                     |                 | a b 2; b c 3 | once in each direction
            a b 2~b a 2~b c 3                           |                 | a b 4; b c 3 | added the weights of 1 pair
            a b 2~b a 2                                 | duplicates=sum  | a b 4 |
            a b 2~b a 5                                 | duplicates=once | a b 2 | different weights
            a a 9~a b 1                                 |                 | a b 1 | 1 self-loop
            graph [ node [ id 0 label "A &amp; B" ] node [ id 1 label "C" ] edge [ source 0 target 1 value 1.E-05 ] ] | | A & B C 0.00001 | "value"
            <graphml><key id="w" for="edge" attr.name="weight"><default>4</default></key><graph><edge source="a" target="b"/></graph></graphml> | | a b 4 |
            {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]} | | a b 3 | "value"
            {"nodes": [{"id": [0, 1]}], "edges": [{"source": [0, 1], "target": [0, 2], "km": 3}]} | | (0, 1) (0, 2) 1 | "km"
            """)
    void readsAs(String text, String option, String edges, String warning) {
        Graph graph = read(text, option);
        assertThat(String.join("; ", Samples.describe(graph))).isEqualTo(edges);
        if (warning == null) {
            assertThat(graph.warnings()).isEmpty();
        } else {
            assertThat(graph.warnings()).anyMatch(each -> each.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ~ ~                                 |                  | is empty
            # only a comment                    |                  | found no edge
            5 9~1 2 1~2 3 1                     |                  | 9 edges declared and 2 found
            5 9~1 2 1~2 3 1~3                   |                  | 9 edges declared and 2 found
            5 9~1 2 1~2 3 1~3 4                 |                  | 9 edges declared and 3 found
            5 9                                 |                  | 9 edges declared and 0 found
            5 9~1 2~2 3                         |                  | 9 edges declared and 2 found
            3 2~1 2 1~2 3                       |                  | line 3: the weight is missing
            3 1~1 2 1~2 3 1                     |                  | 1 edges declared and 2 found
            3 2~1 2~1 3                         |                  | say --format
            3 2~1 2 1~0 3 1                     |                  | line 3: node 0 is outside the declared 1 to 3
            3 2~1 2 1~2 3 1e-999                |                  | line 3: the weight must be a finite number
            3 2~1 2 1~2 3 1f                    |                  | not "1f"
            2000000000 1~1 2 1                  |                  | ROSCUT_MAX_NODES
            p edge 3 3~e 1 2                    |                  | 3 edges declared and 1 found
            p cnf 3 1~1 2 0                     |                  | formula
            %%MatrixMarket matrix coordinate real general~2 3 1~1 2 1 | | square matrix
            %%MatrixMarket matrix array real general~2 2~1 |       | cut short
            4 3~2 3 4~1~1                       |                  | 3 edges declared
            3 2~2~3~1 2                         | format=metis     | each edge must stand once
            a b 1~b c inf                       |                  | line 2: the weight must be a finite number
            a,b,1~,b                             |                  | line 2: an edge needs two nodes
            target,weight~a,1~b,2               |                  | an edge needs two nodes
            10000 9999                          |                  | 9999 edges declared and 0 found
            a:b~b:c                             | header=yes       | found no edge
            source,target~1,2.0~2,3.0           |                  | 2.0 is also written without
            4 3~0 1~1 2~2 3                     |                  | --header yes
            4 3~0 1 5~1 2 5~2 3 5               |                  | --header yes
            {"nodes": [{"id": "1"}, {"id": "2"}], "links": [{"source": 1, "target": 0}]} | | an id or a position
            a,b,friend                          |                  | say --weight COLUMN
            from,to,km,toll~a,b,5,7             |                  | say --weight NAME
            from,to,km~a,b,5                    | weight=miles     | have only ["km"]
            source,target,weight~a,b,1,5        |                  | line 2 has 4 fields
            a→b→1,234                           |                  | say --decimal
            a;b;1,5~b;c;1.234                   |                  | say --decimal
            a,b,1~"b,c,2                        |                  | line 2: a quoted field is not closed
            7 1 1 0~1 5 0 1~3 0 0 1~0 1 1 0     |                  | look like a matrix
            a b 1~b a 1                         | duplicates=error | "a"-"b" is listed more than once
            graph [ node [ id 0 ]~edge [ source 0 target 4 ] ] |   | line 2: the edge's target "4" is no node's id
            graph [ node [ id 0 ]               |                  | 1 lists open
            <html></html>                       |                  | not GraphML
            <graphml>~<graph>                   |                  | not well-formed XML: line 2
            """)
    void isRefused(String text, String option, String message) {
        assertThatThrownBy(() -> read(text, option))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anExternalEntityIsNotRead(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "77");
        String xml =
                "<!DOCTYPE graphml [<!ENTITY w SYSTEM \"" + secret.toUri() + "\">]><graphml><key id=\"weight\"/><graph>"
                        + "<edge source=\"a\" target=\"b\"><data key=\"weight\">&w;</data></edge></graph></graphml>";
        assertThatThrownBy(() -> read(xml, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"w\"");
    }

    @Test
    void aLineOfCountsAboveNodesFromZeroCanBePassedOver() {
        Options options = Options.defaults().format(Format.EDGES).with("header", "yes");
        assertThat(Samples.describe(GraphReader.read(
                        Source.ofText("text", "3 2\n0 1 5\n1 2 7"),
                        options.choices().reading())))
                .containsExactly("0 1 5", "1 2 7");
    }

    @Test
    void windows1252NamesKeepTheirLetters() throws IOException {
        Graph graph = GraphReader.read(
                Source.of("old", "José,Zoë €,2".getBytes("windows-1252")),
                Options.defaults().choices().reading());
        assertThat(Samples.describe(graph)).containsExactly("José Zoë € 2");
    }

    @Test
    void aStrayByteIsRefusedOnlyWhereItCouldSpoilNames() {
        byte[] stray = "# é ?\n2 1\n1 2 5".getBytes(StandardCharsets.UTF_8);
        stray[5] = (byte) 0x81;
        assertThat(GraphReader.read(
                                Source.of("numbers", stray),
                                Options.defaults().choices().reading())
                        .totalWeight())
                .isEqualTo(5);
        stray[0] = 'a';
        assertThatThrownBy(() -> GraphReader.read(
                        Source.of("names", stray),
                        Options.defaults()
                                .format(Format.EDGES)
                                .with("weight", "none")
                                .with("header", "no")
                                .choices()
                                .reading()))
                .hasMessageContaining("line 1 is not Windows-1252");
    }

    @Test
    void lineEndingsSurviveEveryBufferBoundary() {
        for (int padding = 16_370; padding < 16_390; padding++) {
            String text = "#" + "x".repeat(padding) + "\r\n3 2\r\n1 2 1\r\n2 9 1";
            assertThatThrownBy(() -> read(text, null)).hasMessageStartingWith("line 4:");
        }
    }

    private static Graph read(String text, String option) {
        Options options = option == null
                ? Options.defaults()
                : Options.defaults().with(option.split("=")[0], option.split("=")[1]);
        return GraphReader.read(
                Source.ofText("text", text.replace('~', '\n').replace('→', '\t')),
                options.choices().reading());
    }
}
