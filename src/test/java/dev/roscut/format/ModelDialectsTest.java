package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model -x - 2y + 4xy as other programs write it. In the tables, ~ is a line break. */
class ModelDialectsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c scale : 0.5~c offset : 10~c----~p qubo 0 2 2 1~0 0 -1~1 1 -2~0 1 4 | qubo  | 4  |
            c ObjectiveOffset 10~2 3~1 1 -1~2 2 -2~1 2 2                         | qubo  | 8  |
            `# vartype=BINARY~# offset=3~0 0 -1~1 1 -2~0 1 4`                    | qubo  | 1  |
            `# offset: 3~x x -1~y y -2~x y 4`                                    | qubo  | -2 | not applied
            x -1~y -2~x y 4                                                      | ising | -5 | linear terms
            {"offset": 3, "Q": [[-1, 4], [0, -2]]}                               | qubo  | 1  |
            {"qubo": {"Q": {"('x', 'x')": -1, "('y', 'y')": -2, "('x', 'y')": 4}}} | qubo | -2 |
            {"(0, 0)": -1, "(1, 1)": -2, "(0, 1)": 4}                            | qubo  | -2 |
            {"h": [-1, -2], "J": {"(0, 1)": 4}}                                  | ising | -5 |
            {"qubo": {"terms": [], "offset": 3}}                                 | qubo  | 3  |
            x x -1~y y -2~x y 1e18                                               | qubo  |    | precision
            """)
    void solvesTo(String text, String problem, Double objective, String warning) {
        Result result = Request.read(
                        Source.ofText("model", text.replace('~', '\n')),
                        Choices.none(),
                        choices -> choices.parse("problem", problem, "problem"))
                .solve(new Control());

        assertThat(result.objective()).matches(found -> objective == null || found.equals(objective));
        assertThat(String.join(" ", result.warnings()))
                .matches(said -> warning == null ? said.isEmpty() : said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"Q": [[1, 2], [3]]}                                       | square
            {"linear_terms": [], "variable_ids": [0]}                  | bqpjson
            {"variable_labels": [0], "biases": [0, 1, 0, 1]}           | OpenJij
            ({('x', 'x'): -1}, 3.0)                                    | Python client
            {(0,): -1, (0, 1): 4}                                      | Python client
            """)
    void isRefusedByName(String text, String cause) {
        assertThatThrownBy(() -> Request.read(
                        Source.ofText("model", text),
                        Choices.none(),
                        choices -> choices.parse("problem", "qubo", "problem")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
