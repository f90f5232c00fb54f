package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Options;
import dev.roscut.solve.Roscut;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other programs write. In the tables, ~ is a line break and → a tab. */
class OtherProgramsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0,2,0~2,0,3~0,3,0                                   | 1 2 2; 2 3 3 | --format edges
            0 2 0 0~0 0 3 0~0 0 0 1~0 0 0 0                     | 1 2 2; 2 3 3; 3 4 1 |
            0 2 0 0~5 0 3 0~0 3 0 0~0 0 0 0                     | 1 2 7; 2 3 6 | added the weights
            9 2 0 0~2 9 3 0~0 3 9 0~0 0 0 9                     | 1 2 2; 2 3 3 | 4 self-loops
            ;a;b;c~a;;2,5;~b;2,5;;3~c;;3;                       | a b 2.5; b c 3 |
            ,a,b,c~c,0,3,0~a,0,2,0~b,2,0,3                      | a b 2; b c 3 | once in each direction
            city,a,b,c~a,NA,2,0~b,2,NA,3~c,0,3,NA               | a b 2; b c 3 |
            "a" "b x" "c"~"a" 0 2 0~"b x" 2 0 3~"c" 0 3 0       | a b x 2; b x c 3 |
            "","New.York","X2","c"~"New York",0,2,0~"2",2,0,3~"c",0,3,0 | 2 c 3; New York 2 2 |
            "V1" "V2" "V3"~"1" 0 2 0~"2" 2 0 3~"3" 0 3 0        | 1 2 2; 2 3 3 |
            ,a,b,c~0,0,2,0~1,2,0,3~2,0,3,0                      | a b 2; b c 3 |
            0,1,2~0,2,0~2,0,3~0,3,0                             | 0 1 2; 1 2 3 |
            ,70,80,95~70,0,2,0~80,2,0,3~95,0,3,0                | 70 80 2; 80 95 3 |
            a,0,2,0~b,2,0,3~c,0,3,0                             | a b 2; b c 3 |
            ,2,0,1~,,3,0~,,,0~,,,                               | 1 2 2; 1 4 1; 2 3 3 |
            →a→b→c~a~b→2~c→0→3                                  | a b 2; b c 3 |
            2~0 3~0 0 4                                         | 1 2 2; 2 3 3; 3 4 4 | without its diagonal
            2 0 0~3 0~4                                         | 1 2 2; 2 3 3; 3 4 4 | without its diagonal
            [[0. 2. 0. 0.]~ [2. 0. 3. 0.]~ [0. 3. 0. 0.]~ [0. 0. 0. 0.]] | 1 2 2; 2 3 3 |
            %%MatrixMarket matrix array real symmetric~3 3~0~2~0~0~3~0 | 1 2 2; 2 3 3 |
            3 3 2~2 1 2~3 2 3                                   | 1 2 2; 2 3 3 |
            %%MatrixMarket matrix coordinate real symmetric~%3 3 2~2 1 2~3 2 3 | 1 2 2; 2 3 3 |
            %MatrixMarket matrix coordinate pattern symmetric~2 1~3 2 | 1 2 1; 2 3 1 | sizes is missing
            p edge 3~e 0 1~e 1 2                                | 0 1 1; 1 2 1 | no edge count
            p col 3 2~p 1 2~p 2 3~f 1 2                         | 1 2 1; 2 3 1 | "f" lines
            3 2 10 0~7 2~7 1 3~7 2                              | 1 2 1; 2 3 1 |
            a b c d~b c~c~d                                     | a b 1; a c 1; a d 1; b c 1 |
            0 1 2 3~1 2 3~2 3~3                                 | 0 1 1; 0 2 1; 0 3 1; 1 2 1; 1 3 1; 2 3 1 |
            a: b, c~b: a~c:                                     | a b 1; a c 1 |
            *Vertices 3~1 "a b" 0.1~2 c~3 d~*Arcs~1 2 2 c red~*Edgeslist~2 3~*Partition p~*Vertices 3~1~2~1 | a b c 2; c d 1 |
            *vertices 3 1~*matrix~2 3                           | 1 2 2; 1 3 3 |
            /* note */ strict digraph "g h" { edge [weight=2]; 東京 -> b -> {c d}; 東京 -> b } | b c 2; b d 2; 東京 b 2 |
            graph {~a:n -- b [weight=1e-05, label=<<b>x</b>>]~b -- c~} | a b 0.00001; b c 1 |
            Alien: Covenant,Dune,3~Tron: Legacy,Dune,2          | Alien: Covenant Dune 3; Dune Tron: Legacy 2 |
            Ann: Bob Ray, Cy Fox~Dee: Ann                       | Ann Bob Ray 1; Ann Cy Fox 1; Ann Dee 1 |
            Ann: Bob Ray, Cy Fox~Dee: Bob Ray                   | Ann Bob Ray 1; Ann Cy Fox 1; Bob Ray Dee 1 |
            A - B 2~B - C 3~C - A 4                             | A B 2; A C 4; B C 3 |
            <s>,the,3~the,</s>,2                                | <s> the 3; the </s> 2 |
            10,20,30~0,2,0~2,0,3~0,3,0                          | 10 20 2; 20 30 3 |
            [,1] [,2]~[1,] 1 2~[2,] 2 3~[3,] 3 4                | 1 2 1; 2 3 1; 3 4 1 |
            source,target~a b c,{d}~{d},e                       | a b c {d} 1; {d} e 1 |
            ,,,~2,,,~,3,,~1,,4,                                 | 1 2 2; 1 4 1; 2 3 3; 3 4 4 | triangle
            ,Zo\u00eb,b,c~Zoe\u0308,0,2,0~b,2,0,3~c,0,3,0       | Zoë b 2; b c 3 |
            A -> B: 2~B -> C: 3                                 | A B 2; B C 3 |
            ,,weight~a,b,2~b,c,3                                | a b 2; b c 3 |
            ,0,1,2~0,1.0,0.5,0~1,0.5,1.0,0.3~2,0,0.3,1.0        | 0 1 0.5; 1 2 0.3 | self-loops
            ,2,1~2,,3~1,3,                                      | 1 2 2; 1 3 1; 2 3 3 | taken for a matrix
            gene1,gene2,score,p,q~1,2,3,1,2~1,3,2,1,3~2,4,5,2,3~3,5,1,1,1~4,5,1,1,1 | 1 2 3; 1 3 2; 2 4 5; 3 5 1; 4 5 1 |
            [,1] [,2] [,3]~[1,] 0 2 0~[2,] 2 0 3~[3,] 0 3 0     | 1 2 2; 2 3 3 | taken for a matrix
            [0, 2, 0, 0]~[2, 0, 3, 0]~[0, 3, 0, 0]~[0, 0, 0, 0] | 1 2 2; 2 3 3 |
            0~2 0~1 3 0                                         | 1 2 2; 1 3 1; 2 3 3 | taken for a matrix
            {'a': [('b', 2)], 'b': [('c', 3)]}                  | a b 2; b c 3 |
            (0, 1)→2~(1, 2)→3                                   | 0 1 2; 1 2 3 |
            (0, 0) (0, 1) (1, 0)~(0, 1) (1, 0)~(1, 0)           | (0, 0) (0, 1) 1; (0, 0) (1, 0) 1; (0, 1) (1, 0) 1 |
            1,A,2~2,A,3~3,B,1~1,B,2                             | 1 A 2; 1 B 2; 3 B 1; A 2 3 |
            1 1 2~1 2 3~2 3 4                                   | 1 2 3; 2 3 4 | self-loop
            1 -> 2~2 -> 3~1 -> 3                                | 1 2 1; 1 3 1; 2 3 1 |
            a -- b 2~b -- c 3                                   | a b 2; b c 3 |
            E 1 2 4~E 2 3 5                                     | 1 2 4; 2 3 5 | passed over
            "","x","y","km"~"1","a","b",2~"2","b","c",3         | a b 2; b c 3 | "km"
            "from" "to"~"1" 5 6~"2" 6 7                         | 5 6 1; 6 7 1 |
            ,0,1~0,a,b~1,b,c                                    | a b 1; b c 1 |
            0,1,2~a,b,2~b,c,3                                   | a b 2; b c 3 | header
            0,a,b~1,b,c~2,c,d~3,a,c                             | a b 1; a c 1; b c 1; c d 1 | row numbers
            1 2 5 1289241911~2 3 2 1289241912~3 4 3 1289241913~4 5 4 1289241914~5 6 4 1289241914 | 1 2 5; 2 3 2; 3 4 3; 4 5 4; 5 6 4 | column 3 of 4
            (0, 0) (0, 1) {'weight': 2}~(0, 1) (1, 1) {}        | (0, 0) (0, 1) 2; (0, 1) (1, 1) 1 | without a weight
            hub (0, 1) 2~hub (1, 1) 3                           | hub (0, 1) 2; hub (1, 1) 3 |
            ('a', 'b', 2)~('b', "O'Hara", np.float64(3.0))      | a b 2; b O'Hara 3 |
            EdgeView([(3, 2), (1, 2), (1, 3)])                  | 1 2 1; 1 3 1; 2 3 1 |
            {'a': ['b', 'c'], 'b': []}                          | a b 1; a c 1 |
            {(1, 2): 2, (2, 3): 3}                              | 1 2 2; 2 3 3 |
            {1: {2: {'weight': 2}}, 2: {1: {'weight': 2}}}      | 1 2 2 | once in each direction
            [{"source": "a", "target": "b", "weight": 2}]       | a b 2 |
            % bip unweighted~1 1~1 2                            | L1 R1 1; L1 R2 1 | bipartite
            from,to,sign~a,b,+~b,c,-                            | a b 1; b c -1 |
            1e+05 7 2~100000 8 3                                | 7 100000 2; 8 100000 3 |
            1.000000000000000000e+00 2.000000000000000000e+00 5.0e-01 | 1 2 0.5 |
            Zoe\u0308 b 2~Zo\u00eb c 3                          | Zoe\u0308 b 2; Zoe\u0308 c 3 |
            Ann b 2~ann b 3                                     | Ann b 2; b ann 3 | "Ann" and "ann"
            Inc. b 2~Inc b 3                                    | Inc. b 2; b Inc 3 | full stop
            a→b→1,250~b→c→1,250.5                               | a b 1250; b c 1250.5 |
            a;b;1.250~b;c;1.250,5                               | a b 1250; b c 1250.5 |
            from,to,weight~a,b,2~b,c,3~Total,,5                 | a b 2; b c 3 | row of totals
            "# 1","# 2",2~# a note,x~"# 2",c,3                  | # 1 # 2 2; # 2 c 3 |
            1,ash~2,birch~3,cedar                               | 1 ash 1; 2 birch 1; 3 cedar 1 | table of nodes
            Room 1,Lab 2,5~Lab 2,Hall 30,4                      | Lab 2 Hall 30 4; Room 1 Lab 2 5 |
            Big Room 1,Lab 2~Lab 2,Room 3                       | Big Room 1 Lab 2 1; Lab 2 Room 3 1 |
            person,friend,weight~a,b,2~c,d,3                    | a b 2; c d 3 |
            from,to,sign,weight~a,b,-1,2~b,c,+,3~c,d,negative,-4 | a b -2; b c 3; c d -4 |
            u;v;sign~a;b;Positive~b;c;neg                       | a b 1; b c -1 |
            key,kind,team1,team2,weight~7,x,1,2,3~8,y,2,3,4     | 1 2 3; 2 3 4 |
            graph { a -- b [weight=2, sign=-1] }                | a b 2 | sign was not applied
            0 0 -1~0 1 2~1 1 -1                                 | 0 1 2 | --problem qubo
            0,1,2,3~1,0,5,0~2,5,0,0~3,0,0,0                     | 1 2 1; 1 3 2; 1 4 3; 2 3 5 | leave its first cell empty
            ,1,2,3~1,0,5,0~2,5,0,0~3,0,0,0                      | 1 2 5 |
            {"edges": [{"source": 0, "target": 1, "attributes": {"size": {"weight": 9}, "weight": 2}}]} | 0 1 2 |
            Cell,Neighbour,Interference~name,name,dB~y,z,2~z,q,1 | y z 2; z q 1 | title or header
            a,b,w~x,y,1~y,z,2~a,b,w~z,q,4                       | x y 1; y z 2; z q 4 | the first is on line 4
            from,to~a,b~b,c~c,d~d,e~e,f~from,to~f,g             | a b 1; b c 1; c d 1; d e 1; e f 1; f g 1 | repeat the header
            [{"source": 0, "target": 1, "weight": 3, "data": {"weight": 9}}] | 0 1 3 |
            likes a~likes b~likes c                             | likes a 1; likes b 1; likes c 1 | on every row
            {"nodes": [{"name": null, "id": 1}, {"id": 2, "name": null}], "links": [{"source": 1, "target": 2}]} | 1 2 1 |
            """)
    void readsAs(String text, String edges, String warning) {
        Graph graph = read(text, Options.defaults());
        assertThat(String.join("; ", Samples.describe(graph))).isEqualTo(edges);
        assertThat(String.join(" ", graph.warnings()))
                .matches(said -> warning == null ? said.isEmpty() : said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 a~2 b~#~1 2                                       | TGF
            `# a~b 2~c 1~# b~c 3`                               | LGL
            a→pp→b~b→pd→c~a→pp→c~c→pp→d                         | SIF
            1 pp 2~2 pp 3~1 pp 3                                | SIF
            DIMENSION: 2~NODE_COORD_SECTION~1 0 0~2 3 4         | TSPLIB
            SECTION Graph~Nodes 2~E 1 2 4                       | SteinLib
            3 5~1 2~2 3 4~1 3 4 5                               | hMETIS
            {"elements": {"nodes": []}}                         | Cytoscape
            SUID,interaction,name~81,pp,a (pp) b                | Cytoscape
            {"nodes": [{"id": 1}], "adjacency": [[]]}           | node_link_data
            Id,Label,Size~1,ash,2~2,birch,3                     | table of nodes
            ,x,y,z~a,0,1,0~b,1,0,1~c,1,1,0                      | name different nodes
            ,a,b,c,Total~a,0,2,0,2~b,2,0,3,5~c,0,3,0,3~Total,2,5,3,10 | totals
            ,a,b,c~a,,x,~b,x,,x~c,,x,                           | looks like a matrix
            ,A,B,C~A,0,2,1~B,2,0,3~C,1,3,0~Total,3,5,4          | no totals
            A: B(2), C(3)~B: A(2)                               | only names
            A -> B, 2~B -> C, 3                                 | more than one node
            a 2~b {}~c {}                                       | multiline
            [[0 1 2 3 4]~ [1 2 3 4 0]]                          | transpose
            from,to,weight~,b,2~,c,3                            | line 2: an edge needs two nodes
            from,to,weight~a,b,2~,,2                            | row of totals
            [[0 1 ... 0]~ [1 0 ... 0]]                          | leaves values out
            *Vertices 2~*Edges~1 3                              | line 3: node 3 is outside
            graph { a -- b } graph { c -- d }                   | more than one graph
            from,to,weight~a,#N/A,2~b,#N/A,3                    | #N/A
            from,to,weight,,from,to,weight~a,b,2,,x,y,5         | several columns
            Cell,Neighbour,Interference~x,y,n/a~y,z,2~z,q,1~q,r,1~r,s,2 | line 2
            from,to,weight,sign~a,b,-2,1                        | does not fit
            a,b,2024-01-05~b,c,2024-02-01                       | a date
            ,a,b~a,0,#REF!~b,2,0                                | line 2
            a,b,c,~0,1,2,a~1,0,3,b~2,3,0,c                      | matrix
            a,b,1~b c 2~c,d,3~d,e,3                             | needs two nodes
            Counter({(0, 1): 2})                                | Python
            graph { 1a -- b }                                   | must be quoted
            graph { a -- }                                      | not valid DOT
            <gexf><nodes><node id="a"/></nodes><edge source="a" target="b"/></gexf> | no node's id
            """)
    void isRefusedByName(String text, String message) {
        assertThatThrownBy(() -> read(text, Options.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** The refusal or a warning must hold the first flag, and the flags must then give the graph that was meant. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 2~1 2~1 3                              | --format gset      | 1 2 1; 1 3 1
            3 2~1 2~1 3                              | --format edges     | 1 2 1; 1 3 1; 2 3 1
            5 9~1 2~2 3                              | --format edges     | 1 2 1; 2 3 1; 5 9 1
            4 3~0 1~1 2~2 3                          | --format edges --header yes | 0 1 1; 1 2 1; 2 3 1
            4 3~0 1 5~1 2 5~2 3 5                    | --format edges --header yes | 0 1 5; 1 2 5; 2 3 5
            0 2 1~2 0 3~1 3 0                        | --format edges     | 0 2 4; 1 3 0
            1 2 0.5~2 1 3~0.5 3 1                    | --format matrix    | 1 2 2; 1 3 0.5; 2 3 3
            a b c d e~b c x~c y                      | --format adjlist   | a b 1; a c 1; a d 1; a e 1; b c 1; b x 1; c y 1
            a,b,friend,4                             | --weight 4         | a b 4
            a,b,friend                               | --weight none      | a b 1
            source,target,weight~a,b,1,5             | --weight 3         | a b 1
            7 1 1 0~1 5 2 1~3 0 4 1~0 1 1 0          | --weight 3         | 0 1 1; 0 3 4; 1 5 2; 1 7 1
            from,to,km,toll~a,b,5,7                  | --weight toll      | a b 7
            "","x","y","km","toll"~"1","a","b",5,7   | --weight toll      | a b 7
            "x" "y" "km" "toll"~"1" 8 9 5 7          | --weight toll      | 8 9 7
            "x" "y" "km" "toll"~"1" 8 9 5 7          | --weight 5         | 8 9 7
            1 2 1700000000~2 3 1700000097            | --weight 3         | 1 2 1700000000; 2 3 1700000097
            1,5,6,9~2,6,7,9~3,7,5,9~4,7,8,9~5,8,5,9  | --weight 3         | 1 5 6; 2 6 7; 3 7 5; 4 7 8; 5 8 5
            a b {'km': 4}                            | --weight km        | a b 4
            graph { a -- b [label=4] }               | --weight label     | a b 4
            target,weight~a,b                        | --header no        | a b 1; target weight 1
            who,whom~ash,elm~elm,fir~fir,ash         | --header yes       | ash elm 1; ash fir 1; elm fir 1
            Country,Neighbour~FR,DE~DE,PL~FR,ES      | --header yes       | DE PL 1; FR DE 1; FR ES 1
            u,v,weight,weight~a,b,2,3                | --weight 4         | a b 3
            0,1,2~5,6,3~6,7,4~7,8,1                  | --header yes       | 5 6 3; 6 7 4; 7 8 1
            a→b→1,234                                | --decimal point    | a b 1234
            a→b→1,234                                | --decimal comma    | a b 1.234
            n e 3 3~t 1 2~t 1 3~t 2 3~t 3 4          | --columns 2,3      | 1 2 1; 1 3 1; 2 3 1; 3 4 1
            x,kind,y,note,weight~a,k,b,n,2           | --columns x,y      | a b 2
            a:b:2~b:c:3                              | --delimiter :      | a b 2; b c 3
            a b 2~b a 2                              | --duplicates sum   | a b 4
            a b 2~b a 5                              | --duplicates once  | a b 2
            """)
    void followingTheAdviceGivesTheRightGraph(String text, String flags, String edges) {
        String[] words = flags.split(" ");
        String advice;
        try {
            advice = String.join(" ", read(text, Options.defaults()).warnings());
        } catch (InputException refusal) {
            advice = refusal.getMessage();
        }
        assertThat(advice).contains(words[0]);
        Options options = Options.defaults();
        for (int at = 0; at < words.length; at += 2) {
            options = options.with(words[at].substring(2), words[at + 1]);
        }
        assertThat(String.join("; ", Samples.describe(read(text, options)))).isEqualTo(edges);
    }

    @Test
    void graphMlKeepsToItsOwnElementsAndLosesNoNestedEdge() {
        String text = """
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:x="urn:other">
                <key id="w" for="node" attr.name="weight"/><graph><x:node id="ghost"/>
                <node id="a"><data key="w">9</data><data key="z"><node id="shape"/></data></node>
                <edge source="a" target="b"><data key="w">2</data>
                <graph><edge source="c" target="d"><data key="w">3</data></edge></graph></edge></graph></graphml>""";
        Graph graph = read(text, Options.defaults());
        assertThat(graph.nodes()).isEqualTo(4);
        assertThat(Samples.describe(graph)).containsExactly("a b 2", "c d 3");
    }

    @Test
    void yEdsLabelsAreOfferedAsWeights() {
        String text =
                "<graphml xmlns:y='urn:y'><key id='g' for='edge' yfiles.type='edgegraphics'/><graph><edge source='a' target='b'>"
                        + "<data key='g'><y:PolyLineEdge><y:EdgeLabel>4<y:LabelModel/></y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>";
        assertThat(read(text, Options.defaults()).warnings()).anyMatch(warning -> warning.contains("--weight label"));
        assertThat(read(text, Options.defaults().with("weight", "label")).totalWeight())
                .isEqualTo(4);
    }

    @Test
    void gexfWeightsMayBeAttributesWithADefault() {
        String text =
                "<gexf><attributes class='edge'><attribute id='0' title='weight' type='float'><default>4</default></attribute></attributes>"
                        + "<edge source='a' target='b'><attvalue for='0' value='2'/></edge><edge source='b' target='c'/></gexf>";
        assertThat(Samples.describe(read(text, Options.defaults()))).containsExactly("a b 2", "b c 4");
    }

    @Test
    void theXmlParserPrintsNothing() {
        PrintStream before = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed));
        try {
            String text =
                    "<?xml version='1.0'?><!-- c --><!DOCTYPE graphml [<!ELEMENT a (b)>]><graphml><node id='a'/></graphml>";
            assertThat(read(text, Options.defaults()).nodes()).isEqualTo(1);
            for (int end = 1; end < text.length(); end++) {
                String cut = text.substring(0, end);
                assertThatThrownBy(() -> read(cut, Options.defaults())).isInstanceOf(InputException.class);
            }
        } finally {
            System.setErr(before);
        }
        assertThat(printed.toString()).isEmpty();
    }

    @Test
    void theAdvisedEncodingGivesTheNames() {
        Source file = Source.of("file", "東京,大阪,2".getBytes(Charset.forName("Shift_JIS")));
        assertThatThrownBy(() ->
                        GraphReader.read(file, Options.defaults().choices().reading()))
                .hasMessageContaining("--encoding");
        assertThat(Samples.describe(GraphReader.read(
                        file,
                        Options.defaults()
                                .with("encoding", "shift_jis")
                                .choices()
                                .reading())))
                .containsExactly("東京 大阪 2");
        assertThatThrownBy(() -> Options.defaults().with("encoding", "klingon")).hasMessageContaining("character set");
    }

    @Test
    void aPartitionMayUseTheOtherSpellingOfAName() {
        Graph graph = read("Zoe\u0308 100000 2", Options.defaults());
        assertThat(Roscut.evaluate(graph, List.of(List.of("Zo\u00eb"), List.of("1e+05"))))
                .isEqualTo(2);
    }

    /** The first row is 0, 1, 2, ..., as pandas' header would be, and the first rows cannot tell which it is. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLargeMatrixOfDistancesIsReadWithOrWithoutAHeader(boolean header) {
        StringBuilder text = new StringBuilder();
        for (int row = header ? -1 : 0; row < 50; row++) {
            int from = Math.max(0, row);
            text.append(IntStream.range(0, 50)
                    .mapToObj(to -> "" + Math.abs(to - from))
                    .collect(Collectors.joining(",", "", "~")));
        }
        Graph graph = read(text.toString(), Options.defaults());
        assertThat(graph.edges()).isEqualTo(50 * 49 / 2);
        assertThat(graph.totalWeight()).isEqualTo(49 * 50 * 51 / 6);
        assertThat(graph.reading()).startsWith("matrix, 50 by 50");
    }

    @Test
    void theReadingNamesTheFormatTheColumnsAndTheRuleForRepeats() {
        assertThat(read("w,to,from~2,a,b~3,b,a", Options.defaults()).reading())
                .isEqualTo("edges, nodes from \"from\" and \"to\", weight from \"w\", repeats add up");
    }

    private static Graph read(String text, Options options) {
        return GraphReader.read(
                Source.ofText("text", text.replace('~', '\n').replace('→', '\t')),
                options.choices().reading());
    }
}
