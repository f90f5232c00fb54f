package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.app.wire.Request;
import dev.roscut.app.wire.RequestWriter;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Model;
import dev.roscut.graph.Quadratic;
import dev.roscut.graph.Sense;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.support.Limits;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.PlainModel;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelFormatsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Each writer follows the format's own description. */
    enum Form {
        QBSOLV(0, "", (terms, name) -> {
            long diagonal =
                    terms.list().stream().filter(term -> term[0] == term[1]).count();
            return "c made up\np qubo 0 " + terms.variables() + " " + diagonal + " "
                    + (terms.list().size() - diagonal) + "\n" + lines(terms, 0, 1, 1, " ");
        }),
        COO(
                0,
                "",
                (terms, name) ->
                        "# vartype=" + (terms.spins() ? "SPIN" : "BINARY") + "\n" + lines(terms, 0, 1, 1, " ")),
        SPARSE(
                1,
                "",
                (terms, name) -> "# ObjectiveOffset " + terms.offset() + "\n" + terms.variables() + " "
                        + terms.list().size() + "\n" + lines(terms, 1, 1, 0.5, " ")),
        QPLIB(
                1,
                "",
                (terms, name) -> "! a remark\nmade-up\nQBN\nminimize\n" + terms.variables() + " # variables\n"
                        + terms.list().size() + " terms\n" + lines(terms, 1, 2, 2, " ") + "0.0\n0\n" + terms.offset()
                        + "\n1.8E308\n0\n0\n0\n0\n0\n0\n"),
        BQM(0, "", (terms, name) -> {
            List<double[]> pairs =
                    terms.list().stream().filter(term -> term[0] != term[1]).toList();
            double[] linear = new double[terms.variables()];
            terms.list().forEach(term -> linear[(int) term[0]] += term[0] == term[1] ? term[2] : 0);
            return "{\"type\": \"BinaryQuadraticModel\", \"version\": {\"bqm_schema\": \"3.0.0\"}, \"use_bytes\": false, \"info\": {}, \"variable_labels\": "
                    + IntStream.range(0, linear.length).boxed().toList() + ", \"variable_type\": \""
                    + (terms.spins() ? "SPIN" : "BINARY") + "\", \"offset\": " + terms.offset()
                    + ", \"linear_biases\": " + Arrays.toString(linear) + ", \"quadratic_biases\": "
                    + pairs.stream().map(term -> term[2]).toList()
                    + ", \"quadratic_head\": "
                    + pairs.stream().map(term -> (int) term[0]).toList() + ", \"quadratic_tail\": "
                    + pairs.stream().map(term -> (int) term[1]).toList() + "}";
        }),
        REQUEST(
                0,
                "",
                (terms, name) -> "{\"" + name + "\": {\"offset\": " + terms.offset() + ", \"terms\": "
                        + terms.list().stream()
                                .map(term -> List.of((int) term[0], (int) term[1], term[2]))
                                .toList() + "}}"),
        EDGES(0, "problem", (terms, name) -> "i,j,weight\n" + lines(terms, 0, 1, 1, ",")),
        MTX(
                1,
                "problem",
                (terms, name) ->
                        "%%MatrixMarket matrix coordinate real general\n" + sizes(terms) + lines(terms, 1, 1, 1, " ")),
        SYMMETRIC_MTX(
                1,
                "problem",
                (terms, name) -> "%%MatrixMarket matrix coordinate real symmetric\n" + sizes(terms)
                        + lines(terms, 1, 1, 0.5, " ")),
        MATRIX(-1, "problem", (terms, name) -> {
            double[][] matrix = new double[terms.variables()][terms.variables()];
            terms.list().forEach(term -> matrix[(int) term[0]][(int) term[1]] += term[2]);
            return Arrays.stream(matrix)
                    .map(row -> Arrays.toString(row).replaceAll("[\\[\\] ]", ""))
                    .collect(Collectors.joining("\n"));
        });

        final int first;
        final String option;
        final BiFunction<PlainModel, String, String> writer;

        Form(int first, String option, BiFunction<PlainModel, String, String> writer) {
            this.first = first;
            this.option = option;
            this.writer = writer;
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatIsWrittenReadsBackAndSurvivesARequest(Form form) {
        for (int trial = 0; trial < 60; trial++) {
            boolean spins = trial % 2 == 0
                    && !Set.of(Form.QBSOLV, Form.SPARSE, Form.QPLIB).contains(form);
            PlainModel terms = PlainModel.random(random, random.nextInt(4, 12), spins, Oracle.Kind.ordinary(random));
            String name = spins ? "ising" : "qubo";
            Graph read = read("file", form.writer.apply(terms, name), form.option.isEmpty() ? "" : "problem=" + name);
            Graph again = read(
                    "request",
                    Json.text(json -> new RequestWriter(json, Instance.of(read, Choices.none())).write(Choices.none())),
                    "");
            double dropped =
                    Set.of(Form.SPARSE, Form.QPLIB, Form.BQM, Form.REQUEST).contains(form) ? 0 : terms.offset();
            int assignment = random.nextInt(1 << terms.variables());
            for (Graph graph : List.of(read, again)) {
                Map<Object, Integer> values = new HashMap<>();
                for (int variable = 0; variable < terms.variables(); variable++) {
                    values.put(
                            form.first < 0 ? graph.ids().get(variable) : variable + form.first,
                            terms.value(assignment, variable));
                }
                assertThat(Roscut.evaluate(Model.of(graph), values))
                        .isCloseTo(
                                terms.objective(variable -> terms.value(assignment, variable)) - dropped, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.qplib  | x/QBQ/minimize/2/1/                     |             | has quadratic constraints
            a.qplib  | x/QCN/minimize/2/0/                     |             | continuous or integer
            a.qplib  | x/QBN/minimize/2/2/2 1 4/               |             | cut short
            bqp.txt  | 10/2 2/1 1 3/1 2 -4/2 2/1 1 5/2 2 1     |             | OR-Library
            a.sparse | 3 2/1 1 3/1 2 3 4                       |             | higher order
            a.sparse | 3 3/1 1 3/1 2 4                         |             | 3 terms declared and 2 found
            a.sparse | 2 1/0 1 3                               |             | outside the declared 1 to 2
            a.sparse | 2 1/1 2 3                               | negate=true | set its sense
            a.txt    | 0 0 1/0 1 2/0 1 2 5/1 2 4               | problem=qubo | higher order
            a.txt    | # vartype=SPIN/0 1 2                    | problem=qubo | its problem is ising
            a.txt    | 0 1 2                                   | format=coo  | bits or spins
            a.txt    | a b 2                                   | sense=max   | read as a graph
            a.csv    | i,j,k,weight/a,b,c,-1/a,a,a,2           | problem=qubo | higher order
            a.txt    | 0 1 2 5/1 2 3 4/2 0 3 1/3 1 2 2/4 1 3 2 | problem=qubo | higher order
            a.csv    | a,b,3/a,c/b,c                         | problem=ising | names its variable twice
            a.csv    | a,b/b,c                                 | problem=ising | --weight none
            a.qubo   | p qubo 0 2 2/0 0 1/1 1 1                |             | a qbsolv file starts with
            a.sparse | 2 1/1 2 3                               | duplicates=once | always add
            a.json   | {"variable_labels": [0], "linear_biases": [1], "sense": "max"} | | "sense" stands beside
            a.json   | {"variable_labels": [0], "linear_terms": []} |        | before schema 3
            a.json   | {"qubo": {"terms": [["a", "b", "c", 2]]}} |           | higher order
            a.json   | {"qubo": {"terms": [[1, 2, 3, 2]]}}     |             | higher order
            a.json   | {"qubo": {"terms": [["a", 2]]}}         |             | names its variable twice
            a.json   | {"qubo": {"terms": [], "ofset": 1}}     |             | unknown field "ofset"
            a.json   | {"qubo": "0 1 2", "graph": "a b"}       |             | just one of
            a.json   | {"type": "ConstrainedQuadraticModel", "num_variables": 1} | | "ConstrainedQuadraticModel"
            a.json   | {"variable_labels": [0], "linear_biases": [1, 2]} |   | linear_biases has 2 entries
            """)
    void whatIsNoSuchModelIsRefusedByName(String name, String text, String option, String cause) {
        assertThatThrownBy(() -> read(name, text.replace('/', '\n'), Objects.toString(option, "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFileWithADiagonalStaysAGraphUnlessItsNameOrAnOptionSaysOtherwise() {
        String text = "3 3\n1 1 -5\n1 2 2\n2 3 1\n";
        assertThat(read("a.txt", text, "").warnings())
                .singleElement()
                .asString()
                .contains("--format sparse");
        assertThat(read("a.qs", text, "sense=max").model())
                .get()
                .extracting(Quadratic::sense)
                .isEqualTo(Sense.MAX);
        assertThat(read("a.sparse", text, "problem=maxcut").model()).isEmpty();
    }

    /** With every variable at 1, the objective is the sum of all coefficients. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1 -2 -2 -3/-1 -2 -4/-1 5/-7                        | qubo  | 4 | -18
            -1/-2 -1/-2 -2 -1/-3 -4 5 -7                        | qubo  | 4 | -18
            -1.5 2 0/0 -3.5 1/0 0 -2                            | qubo  | 3 | -4
            0,1,2/-1,2,0/0,-3,1/0,0,-2                          | qubo  | 3 | -3
            1 1 1000000000/1 2 2000000000/2 2 1500000000/2 3 1200000000 | ising | 3 | 5700000000
            """)
    void habitsOfGraphsDoNotMisleadAModel(String text, String kind, int variables, double sum) {
        Graph model = read("a.txt", text.replace('/', '\n'), "problem=" + kind);
        assertThat(model.nodes()).isEqualTo(variables);
        assertThat(objective(model, "1\n".repeat(variables))).isEqualTo(sum);
    }

    @Test
    void bareValuesAreNeverCountedFromOne() {
        Graph model = Model.qubo().term("a", "b", 1).build().graph();
        assertThatThrownBy(() -> objective(model, "1\n2\n")).hasMessageContaining("the value 2");
    }

    @Test
    void valuesAreWrittenAsRowsAndReadBack() throws IOException {
        Model model = Model.ising().term("=a", "b", 1).term("b", "b", 2).build();
        Result result = Roscut.solve(model, Options.defaults());
        StringWriter csv = new StringWriter();
        PartitionFiles.writeCsv(csv, result.outcome().rows());
        assertThat(csv).hasToString("variable,value\n'=a,1\nb,-1\n");
        for (String text : List.of(csv.toString(), result.toJson(), "1\n-1\n")) {
            assertThat(objective(model.graph(), text)).isEqualTo(-3);
        }
    }

    private static double objective(Graph model, String values) {
        return Evaluation.of(
                        model,
                        PartitionFiles.read(Source.ofText("values", values), Limits.configured()),
                        Choices.none())
                .value();
    }

    private static Graph read(String name, String text, String option) {
        String[] pair = option.split("=", -1);
        return Request.read(
                        Source.ofText(name, text),
                        Choices.none(),
                        choices -> option.isEmpty() ? choices : choices.parse(pair[0], pair[1], pair[0]))
                .graph();
    }

    private static String sizes(PlainModel terms) {
        return terms.variables() + " " + terms.variables() + " " + terms.list().size() + "\n";
    }

    private static String lines(PlainModel terms, int first, double diagonal, double other, String separator) {
        return terms.list().stream()
                .map(term -> ((int) term[0] + first) + separator + ((int) term[1] + first) + separator
                        + term[2] * (term[0] == term[1] ? diagonal : other) + "\n")
                .collect(Collectors.joining());
    }
}
