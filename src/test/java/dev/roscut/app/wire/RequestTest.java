package dev.roscut.app.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single quotes stand for double ones, and G for a small graph. */
class RequestTest {
    private static final String GRAPH =
            "'graph': {'edges': [['a', 'b', 2.5], ['b', 'c'], ['a', 'c', -1]], 'nodes': ['a', 'b', 'c', 'd']}";

    @Test
    void theContractsExample() {
        Result result = solve("{G, 'k': 2}");
        assertThat(result.parts()).isEqualTo(List.of(List.of("a", "c", "d"), List.of("b")));
        assertThat(result.toJson())
                .startsWith("{\"cut\":3.5,\"k\":2,")
                .contains(
                        "\"upperBound\":3.5,\"gap\":0,\"boundBy\":\"branching\",\"optimal\":true,\"stoppedBy\":\"optimal\"",
                        "\"graph\":{\"nodes\":4,\"edges\":3,\"totalWeight\":2.5}");
    }

    @Test
    void idsKeepTheirTypesAndAllTheirDigits() {
        assertThat(solve("{'graph': {'edges': [[9007199254740993, '7']]}, 'timeLimit': null}")
                        .parts())
                .isEqualTo(List.of(List.of(9007199254740993L), List.of("7")));
    }

    @Test
    void packedRowsAddToTheListedOnes() {
        ByteBuffer rows = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        rows.putInt(1).putInt(2).putDouble(0.5).putInt(-7).putInt(2).putDouble(-4);
        String packed = "'packed': ['" + Base64.getEncoder().encodeToString(rows.array()) + "']";
        assertThat(read("{'graph': {" + packed + ", 'edges': [[1, 3, 2]]}}").graph())
                .usingRecursiveComparison()
                .isEqualTo(read("{'graph': {'edges': [[1, 2, 0.5], [-7, 2, -4], [1, 3, 2]]}}")
                        .graph());
        assertThat(read("{'qubo': {" + packed + ", 'terms': [[1, 1, 2]]}}").graph())
                .usingRecursiveComparison()
                .isEqualTo(read("{'qubo': {'terms': [[1, 2, 0.5], [-7, 2, -4], [1, 1, 2]]}}")
                        .graph());
    }

    @Test
    void optionsAfterTheGraphStillSteerItsReading() {
        assertThat(solve("{'graph': '2 2\\n1 2 1', 'format': 'edges'}").graph().warnings())
                .anyMatch(warning -> warning.contains("self-loop"));
    }

    /** The first assertion fails for a new option until it is added here. */
    @Test
    void everyOptionForSolvingReachesARemoteService() {
        Request request = read(
                "{G, 'k': 3, 'fixed': {'c': 2}, 'start': [[['a'], ['b', 'd'], ['c']]], 'seed': -5, 'method': 'ros',"
                        + " 'timeLimit': 1e-3, 'effort': 2.5, 'target': -1e21, 'refine': false, 'samples': 7, 'replicas': 3,"
                        + " 'gap': 0.01, 'prove': true, 'bound': true, 'balanced': true, 'minSize': 1, 'maxSize': [2, 2, 1], 'solutions': 4,"
                        + " 'imbalance': 0.5, 'partNames': [0, 1, 2], 'nodeSizes': {'a': 0}, 'distanceCosts': ['hard', 0.5],"
                        + " 'rules': [{'rule': 'apart', 'node': 'a', 'target': 'b', 'distance': 2}]}");
        Request back = read(Json.text(json ->
                new RequestWriter(json, Instance.of(request.graph(), request.choices())).write(request.choices())));
        assertThat(OptionTable.all())
                .filteredOn(option -> option.reach() == Option.Reach.SOLVING && !option.equals(OptionTable.RESOLUTION))
                .allSatisfy(option -> {
                    assertThat(request.choices().all(option)).isNotEmpty();
                    assertThat(back.choices().all(option))
                            .usingRecursiveComparison()
                            .isEqualTo(request.choices().all(option));
                });
        assertThat(back.graph()).usingRecursiveComparison().isEqualTo(request.graph());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'graph': 'a b 2', 'problem': 'modularity', 'resolution': 0.5}",
                "{'ising': {'terms': [['a', 'b', 1]], 'constraints': [{'name': 'n', 'terms': [['b', 0.1], ['c', -2]], 'min': -1, 'max': 1},"
                        + " {'terms': [], 'max': 3, 'penalty': 2}]}}"
            })
    void soDoesWhatOnlyCommunitiesAndModelsHave(String text) {
        Request request = read(text);
        Instance sent = Instance.of(request.graph(), request.choices());
        Request back = read(Json.text(json -> new RequestWriter(json, sent).write(request.choices())));
        assertThat(Instance.of(back.graph(), back.choices()).problem())
                .usingRecursiveComparison()
                .isEqualTo(sent.problem());
        assertThat(back.graph().model())
                .usingRecursiveComparison()
                .isEqualTo(request.graph().model());
    }

    @Test
    void noNameOnTheWireOpensAFileOrSetsWhatIsTheOperators() {
        for (String name : List.of("checkpoint", "threads", "device", "start", "fixed")) {
            assertThatThrownBy(() -> Options.defaults().with(name, "pom.xml")).hasMessageContaining("unknown option");
            assertThatThrownBy(() -> Request.withParameter(Choices.none(), name, "pom.xml"))
                    .hasMessageMatching(".*(unknown option|not valid JSON).*");
        }
    }

    @Test
    void anOptionBesideTheEdgesIsNotDroppedInSilence() {
        assertThat(read("{'edges': [['a', 'b', 2]], 'balanced': true}").graph().warnings())
                .singleElement()
                .asString()
                .startsWith("\"balanced\" beside the edges");
        assertThat(read("{'graph': {'edges': [['a', 'b', 2]]}}").graph().reading())
                .doesNotContain("no weights");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'k': 'auto', 'maxSize': 1", "'k': 2, 'balanced': true"})
    void aPartitionOutsideTheSizesIsJudgedAndNotRefused(String options) {
        String request = "{'graph': 'a b\\nc d', 'parts': [['a', 'b'], ['c'], ['d']], " + options + "}";
        assertThat(Request.evaluate(Source.ofText("request", request.replace('\'', '"')), Choices.none(), same -> same)
                        .appraisal()
                        .keepsSizes())
                .isEqualTo(false);
    }

    @Test
    void aNodeLinkFileMayHaveFieldsThatNoRequestCould() {
        assertThat(
                        read("{'graph': {'nodes': 2, 'name': {'a': [1]}}, 'format': 'own', 'encoding': 5, 'other': [], 'links': [{'source': 1, 'target': 2}]}")
                                .graph()
                                .edges())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {G, 'kk': 2}                           | unknown field "kk"
            {G, 'k': 1}                            | k must be a whole number from 2, or auto, not "1"
            {G, 'k': 2.5}                          | not "2.5"
            {G, 'k': '2'}                          | k must be a number, not the string "2"
            {G, 'k': 1025}                         | k = 1025 is past the limit of 1024
            {G, 'k': 2, 'k': 3}                    | Duplicate field
            {G, 'timeLimit': -1}                   | timeLimit must be a number above 0
            {G, 'effort': NaN}                     | effort must be a number above 0
            {G, 'seed': 99999999999999999999}      | seed must be a whole number that fits 64 bits
            {G, 'method': 'magic'}                 | method must be one of ros, paper, paper-vanilla
            {G, 'method': 'paper', 'refine': true} | never refines
            {G, 'threads': 64}                     | unknown field "threads"
            {G, 'fixed': {'z': 0}}                 | fixed names node "z", which is not in the graph
            {G, 'fixed': {'a': 2}}                 | fixed puts node "a" in part 2, but with k = 2
            {G, 'fixed': {'a': 0.5}}               | a part must be a whole number
            {G, 'start': [[['a', 'b'], ['c']]]}    | start[0] misses node "d"
            {G, 'start': [[['a', 'b'], ['a']]]}    | puts node "a" in both part 0 and part 1
            {G, 'start': [[['a'], ['b'], ['c']]]}  | puts node "c" in part 2
            {G, 'start': [[['a', 'b'], ['c', 'd']]], 'fixed': {'a': 1}} | puts node "a" in part 0, but it is fixed in part 1
            {G} {}                                 | more follows the end
            {G                                     | not valid JSON
            {'k': 2}                               | no "graph" field
            {'edges': [[1, 2]], 'k': 3}            | "k" stands beside "edges"
            {'graph': 5}                           | graph must be an object with edges
            {'graph': {'edges': []}}               | the graph has no nodes
            {'graph': {'edges': [], 'node': []}}   | unknown field graph.node
            {'graph': {'edges': [[1, 2], [1]]}}    | graph.edges[1] needs two nodes
            {'graph': {'edges': [[1, 2, 1e999]]}}  | graph.edges[0][2] must be a finite number
            {'graph': {'edges': [[1, 2, 3, 4]]}}   | graph.edges[0][3] must be absent
            {'graph': {'edges': [], 'packed': ['AAAA']}} | graph.packed[0] must hold whole rows
            {'graph': {'edges': [], 'packed': [7]}}      | graph.packed[0] must be a string in Base64
            {'qubo': {'terms': [], 'packed': ['a b?']}}  | not valid JSON
            {'qubo': {'terms': [], 'packed': ['AAAAAAEAAAAAAAAAAAD4fw==']}} | holds NaN
            {'graph': {'edges': [[1.5, 2]]}}       | graph.edges[0][0] must be a node id
            {'graph': {'edges': [[1, '1']]}}       | both as a number and as a string
            {'graph': {'edges': [[1, 2, 1e308], [2, 3, 1e308]]}} | more than a double can hold
            """)
    void badRequestsAreRefusedByName(String request, String message) {
        assertThatThrownBy(() -> solve(request))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static Request read(String text) {
        return Request.read(
                Source.ofText("request", text.replace("G", GRAPH).replace('\'', '"')), Choices.none(), same -> same);
    }

    private static Result solve(String text) {
        return read(text).solve(new Control());
    }
}
