package dev.roscut.format.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roscut.app.wire.Request;
import dev.roscut.app.wire.RequestWriter;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules, node sizes and part names, as files and in requests. */
class RuleFilesTest {
    private static final String GRAPH = "source,target,weight\nAnn Lee,Bob,1\nBob,Cy,2\nCy,Di,3\n";
    private static final String PLAIN = "together Ann Lee [Bob]; apart Cy [Di] 2 0.5; not-in Di [Top table, 3] 1500";
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rule,node,target,distance,penalty\ntogether,Ann Lee,Bob,,\napart,Cy,Di,2,0.5\nnot-in,Di,Top table 3,,1500\n",
                "together,Ann Lee,Bob\napart,Cy,Di,2,0.5\nnot-in,Di,\"3, Top table\",,1.5e3",
                "\ufeffOur rules\r\n\r\nRule;Node;Target;Distance;Penalty\r\nTogether;Ann Lee;Bob;;\r\nAPART;Cy;Di;2;0,5\r\nNot in;Di;3 Top table;;1.500,0\r\n",
                ",penalty,node,rule,target,distance\n0,,Ann Lee,together,Bob,\n1,0.5,Cy,apart,Di,2.0\n2,1500.0,Di,not_in,3;Top table,\n",
                "rule\tnode\ttarget\tdistance\tpenalty\n# couples\ntogether\tAnn Lee\tBob\tNA\tNA\napart\tCy\tDi\t2\t.5\nnot-in\tDi\tTop table 3\tNA\t1500\n",
                "[{\"rule\": \"together\", \"node\": \"Ann Lee\", \"target\": \"Bob\", \"penalty\": null},"
                        + " {\"rule\": \"apart\", \"node\": \"Cy\", \"target\": \"Di\", \"distance\": 2, \"penalty\": 0.5, \"row\": 2},"
                        + " {\"rule\": \"not-in\", \"node\": \"Di\", \"target\": [3, \"Top table\"], \"penalty\": 1500}]"
            })
    void everyFormGivesTheSameRules(String text) {
        Instance instance = instance(Map.of("rules", text, "partNames", "Top table,2,3"));
        assertThat(describe(instance)).isEqualTo(PLAIN);
        assertThat(instance.warnings()).isEmpty();
    }

    @Test
    void aWorkbookOfRulesReadsAsItsText() throws IOException {
        byte[] workbook = WorkbookWriter.of(List.of(new WorkbookWriter.Sheet(
                "rules",
                Stream.of(
                        List.of("rule", "node", "target", "distance", "penalty"),
                        List.of("together", "Ann Lee", "Bob"),
                        List.of("apart", "Cy", "Di", 2, 0.5),
                        List.of("not-in", "Di", "Top table 3", "", 1500)))));
        String url =
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(workbook);
        assertThat(describe(instance(Map.of("rules", url, "partNames", List.of("Top table", 2, 3)))))
                .isEqualTo(PLAIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            beside,Bob,Cy                                        | line 2: the rule must be together, apart, in or not-in, not "beside"
            together,Bob,Eve                                     | row 1 (rules, line 2): node "Eve" is not in the graph
            in,Bob,7                                             | there is no part "7"; the parts are 0, 1, 2
            apart,Bob,Bob                                        | it names "Bob" twice
            apart,Bob,Cy,0                                       | the distance must be a whole number from 1
            apart,Bob,Cy,1.5                                     | the distance must be a whole number from 1
            together,Bob,Cy,5                                    | together takes no distance
            apart,Bob,Cy,,-1                                     | the penalty must be a number from 0
            apart,Bob,Cy,,high                                   | the penalty must be a number
            apart,Bob,Cy,2,0,5                                   | it has 6 fields
            in,Bob                                               | the target is missing
            together,Bob,Cy/in,Di,0/together,Cy,Di/apart,Di,Bob  | together and apart. See row 1 (rules, line 2), row 3 (rules, line 4), row 4 (
            in,Bob,0 1/together,Bob,Cy/in,Cy,2                   | no part is left for "Cy". See row 1 (rules, line 2), row 2 (rules, line 3), row 3 (
            in,Bob,1/apart,Bob,Cy,2                              | must be 2 apart, but their parts are at most 1 apart
            not-in,Ann Lee,0                                     | row 1 (rules, line 2), the pin of "Ann Lee"
            together,Bob,Cy/together,Cy,Di                       | needs a part that holds 3, but the largest for it holds 2
            in,Bob,0/in,Cy,0                                     | part 0 must hold 3 or more, but may hold at most 2
            """)
    void aBadRuleIsRefusedByItsRow(String rows, String message) {
        String text = "rule,node,target,distance,penalty\n" + rows.replace('/', '\n');
        assertThatThrownBy(() -> instance(Map.of("rules", text, "k", 3, "maxSize", 2, "fixed", Map.of("Ann Lee", 0))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aColumnThatIsNotReadIsNamed() {
        assertThat(instance(Map.of("rules", "rule,node,target\n")).warnings()).containsExactly("rules: it has no rows");
        assertThat(instance(Map.of("rules", "rule,node,target,penality\napart,Bob,Cy,3\n"))
                        .warnings())
                .containsExactly("rules: the column \"penality\" was not read");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node,size\nBob,4\nEve,0\n",
                "Bob;4.0e+00\nEve;0",
                "size\tnode\n4.0\tBob\n0\tEve\n",
                "{\"Bob\": 4, \"Eve\": 0}",
                "family,people\nBob,4\nEve,0\n"
            })
    void sizesAddTheNodesThatHaveNoEdge(String text) {
        Instance instance = instance(Map.of("nodeSizes", text, "balanced", true));
        assertThat(instance.problem().sizes().nodeSizes()).containsExactly(1, 4, 1, 1, 0);
        assertThat(instance.warnings()).contains("nodeSizes adds 1 node without edges, such as \"Eve\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"nodeSizes": "Bob,2.5"}                         | the size of "Bob" must be a whole number
            {"nodeSizes": "Bob,2\\nBob,3"}                   | both the size 2 and 3
            {"nodeSizes": {"Bob": 5}, "maxSize": 4}          | node "Bob" has the size 5, but no part may hold more than 4
            {"partNames": "a,b,a"}                           | "a" twice
            {"partNames": "9..1"}                            | must rise
            {"partNames": "1..999999999"}                    | ROSCUT_MAX_K
            {"partNames": "a,b", "k": 3}                     | partNames has 2 names, but k is 3
            {"partNames": "a,b", "fixed": {"Bob": 0}}        | names the part "0", but the parts are "a", "b"
            {"fixed": {"Bob": "a"}}                          | unless partNames names it
            {"k": "auto", "rules": "in,Bob,1"}               | in needs a number of parts, and cannot go with k auto
            {"k": "auto", "imbalance": 0.1}                  | with k auto
            {"problem": "qubo", "rules": "apart,Bob,Cy"}     | rules is for a graph
            """)
    void soAreBadSizesNamesAndCombinations(String fields, String message) throws IOException {
        Map<String, Object> given = JSON.readerForMapOf(Object.class).readValue(fields);
        assertThatThrownBy(() -> instance(given))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theImbalanceIsRoundedUpOnceAndExactly() {
        assertThat(instance(Map.of("nodeSizes", Map.of("Bob", 97, "Cy", 100, "Di", 2), "imbalance", 0.1))
                        .problem()
                        .sizes()
                        .most())
                .containsOnly(110);
        assertThat(instance(Map.of("k", 3, "imbalance", 0)).problem().sizes().most())
                .containsOnly(2);
    }

    @Test
    void namesGoOutInRowsAndComeBackAsStartsEvenInAnotherOrder() throws IOException {
        Request request = request(Map.of("partNames", List.of("=red", "7"), "fixed", "node,part\nBob,'=red"));
        Result result = request.solve(new Control());
        StringWriter csv = new StringWriter();
        PartitionFiles.writeCsv(csv, result.outcome().rows());
        assertThat(csv.toString()).isEqualTo("node,part\nBob,'=red\nDi,'=red\nAnn Lee,7\nCy,7\n");
        for (String stored : List.of(csv.toString(), result.toJson())) {
            Request again = request(Map.of("partNames", "7,=red", "start", stored));
            assertThat(again.choices().starts(again.graph(), Problem.noPins(4)).get(0))
                    .containsExactly(0, 1, 0, 1);
        }
    }

    @Test
    void aShardIsSentTheSameProblem() {
        Request request = request(Map.of(
                "rules",
                "together,Ann Lee,Bob\napart,Cy,Di,2,0.5\nnot-in,Di,Top table 3,,1500",
                "partNames",
                "Top table,2,3",
                "nodeSizes",
                Map.of("Eve", 2),
                "imbalance",
                0.5,
                "fixed",
                Map.of("Eve", "3")));
        Instance instance = Instance.of(request.graph(), request.choices());
        Request sent = Request.read(
                Source.ofText("shard", Json.text(json -> new RequestWriter(json, instance).write(request.choices()))),
                Choices.none(),
                same -> same);
        Instance received = Instance.of(sent.graph(), sent.choices());
        assertThat(describe(received)).isEqualTo(PLAIN);
        assertThat(received.problem().constraints())
                .usingRecursiveComparison()
                .isEqualTo(instance.problem().constraints());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Bob,main~Cy,side~#tag,main~Di,main", "# pins~guest,group~Bob,main~Cy,side~#tag,main~Di,main"})
    void onlyThePartNamesTellAPinFromAHeaderOrAComment(String rows) {
        Instance instance = instance(
                Map.of("fixed", rows.replace('~', '\n'), "partNames", "main,side", "nodeSizes", Map.of("#tag", 1)));
        assertThat(instance.problem().constraints().pins()).containsExactly(Problem.FREE, 0, 1, 0, 0);
    }

    @Test
    void aStartMayHaveOneNameALine() {
        Request request = request(Map.of("start", "red\ngreen\ngreen\nred\n", "partNames", "red,green"));
        assertThat(request.choices().starts(request.graph(), Problem.noPins(4)))
                .containsExactly(new int[] {0, 1, 1, 0});
    }

    @Test
    void aRuleAboveTheHeaderIsNotLostInSilence() {
        assertThat(instance(Map.of("rules", "apart,Cy,Di\nrule,node,target\ntogether,Bob,Cy\n"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 1 stands above the header");
    }

    @Test
    void twoSpellingsOfANodeAreOneNode() {
        Graph graph = Graph.builder().edge(6, 7, 1).build();
        NodeSizes padded = NodeSizes.read(Source.ofText("sizes", "7.0,2\n8.0,3\n8,3\n"), Limits.configured());
        Graph whole = padded.complete(graph, Limits.configured());
        assertThat(whole.ids().get(2)).isEqualTo(8L);
        assertThat(padded.of(whole)).containsExactly(1, 2, 3);
        assertThatThrownBy(() -> NodeSizes.read(Source.ofText("sizes", "7,2\n7.0,5\n"), Limits.configured())
                        .of(graph))
                .hasMessageContaining("both the size 2 and 5");
    }

    private static Request request(Map<String, ?> fields) {
        ObjectNode request = JSON.valueToTree(fields);
        return Request.read(
                Source.ofText("request", request.put("graph", GRAPH).toString()), Choices.none(), same -> same);
    }

    private static Instance instance(Map<String, ?> fields) {
        Request request = request(fields);
        return Instance.of(request.graph(), request.choices());
    }

    private static String describe(Instance instance) {
        return IntStream.range(0, instance.problem().rules().count())
                .mapToObj(instance.rules()::show)
                .map(rule -> Names.of(rule.kind()) + " " + rule.node() + " "
                        + (rule.kind().isPair() ? List.of(rule.target()) : rule.target())
                        + (rule.distance().isPresent() ? " " + rule.distance().getAsInt() : "")
                        + (rule.penalty().isPresent()
                                ? " " + Numbers.print(rule.penalty().getAsDouble())
                                : ""))
                .collect(Collectors.joining("; "));
    }
}
