package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Model;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with constraints or memberships. A "~" stands for a line break, and "!" for a negated variable's tilde. */
class ConstraintFormatsTest {
    /** Each is: minimise 2 - 3a - 2b - 4c + 5ac, where a + b + c is at most 2 and b is at least c. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Minimize~ obj: - 3 a - 2 b - 4 c + [ + 10 a * c ]/2 + 2~~Subject To ~ few: + 1 a + 1 b + 1 c <= 2~ needs: + 1 b - 1 c >= 0"
                        + "~~Bounds~~Binary~ a b c~General~End",
                "\\ Model m~Minimize~  -3 a - 2 b + 2 Constant + [ 10 a * c - 8 c ^2 ] / 2~Subject To~ few: a + b~   + c <= 2~ R1: b - c >= 0"
                        + "~Bounds~ Constant = 1~Binaries~ a b c~End",
                "\\* pulp *\\~Minimize~OBJ: 2 - 3a - 2b - 4c + [10 c*a]/2 + 0 __dummy"
                        + "~Subject To~_C1: a + b + c =< 2~_C2: - b + c < 0~Bounds~ __dummy = 0~ 0 <= a <= 1~ b <= 1.5~Generals~a~b~Binaries~c~End",
                "MIN~cost: -30e-1 a - 2 b - 4 c + 2 - [ -10 a * c ] / 2~s.t.~-inf <= a + b + c + 1 <= 3~0 <= b - c~bin a b c~end",
                "* #variable= 0 #constraint= 2~min: -3 a +2 !b -4 c +5 c -5 !a c ;~-1 a -1 b -1 c >= -2;~+1 b~ +1 !c >= 1 ;",
                "name~QBL~minimize~3~2~1~3 1 10~0~3~1 -3~2 -2~3 -4~2~5~1 1 1~1 2 1~1 3 1~2 2 1~2 3 -1~1.79769313486232E+308"
                        + "~-1.79769313486232E+308~1~2 0~1.79769313486232E+308~1~1 2~0~0~0~0~0~0~3~1 a~2 b~3 c~1~1 few",
                "{\"terms\": [[\"a\",\"a\",-3],[\"b\",\"b\",-2],[\"c\",\"c\",-4],[\"a\",\"c\",5]], \"offset\": 2, "
                        + "\"constraints\": [{\"terms\": [[\"a\",1],[\"b\",1],[\"c\",1]], \"max\": 2}, {\"min\": 0, \"terms\": [[\"b\",1],[\"c\",-1]]}]}"
            })
    void everyDialectIsTheSameModel(String text) {
        Graph read = read(text, text.startsWith("{") ? "problem=qubo" : "");
        Model model = Model.of(read);
        for (int code = 0; code < 8; code++) {
            int a = code & 1;
            int b = code >> 1 & 1;
            int c = code >> 2;
            Map<String, Integer> values = Map.of("a", a, "b", b, "c", c);
            assertThat(Roscut.evaluate(model, values)).isEqualTo(2 - 3 * a - 2 * b - 4 * c + 5 * a * c);
            assertThat(Roscut.brokenConstraints(model, values)).hasSize((a + b + c > 2 ? 1 : 0) + (b < c ? 1 : 0));
        }
    }

    @Test
    void aBoundThatFixesABinaryVariableIsKept() {
        Result result = Roscut.solve(
                Model.of(read("Maximize~ x[1,a] + 2 x[2,b]~Bounds~ x[2,b] = 0~Binary~ x[1,a] x[2,b]~End", "")),
                Options.defaults());
        assertThat(result.values()).isEqualTo(Map.of("x[1,a]", 1, "x[2,b]", 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Minimize~ x + y~Subject To~ x + y >= 1~Binary~ x~End                    | "y" is continuous
            Minimize~ x~Bounds~ x <= 3~General~ x~End                               | integer beyond
            Minimize~ x~Bounds~ x free~General~ x~End                               | integer beyond
            Minimize~ x~Subject To~ q: [ x * y ] <= 0~Binary~ x y~End               | quadratic constraint
            Minimize~ x~Subject To~ i: x = 1 -> y >= 1~Binary~ x y~End              | indicator
            Minimize~ x~Binary~ x y~SOS~ s1: S1:: x:1 y:2~End                       | "sos" is not read
            Minimize~ x~Binary~ x~Semi-Continuous~ y~End                            | "semi-continuous" is not read
            Minimize multi-objectives~ a: Priority=1~ x~Binary~ x~End               | several objectives
            Minimize~ x y~Binary~ x y~End                                           | line 2: expected a section
            Minimize~ x~Subject To~ x + y >= 1~Binary~ x y                          | cut short
            Minimize~ [ 2 x * y ]~Binary~ x y~End                                   | / 2
            min: 1 x1 x2 x3;                                                        | higher order
            min: 1 x1;~1 x1 x2 >= 1;                                                | quadratic constraint
            min: 1 x1;~1 x1 >= 1                                                    | semicolon
            * #variable= 1 #constraint= 1~soft: 5;~[2] 1 x1 >= 1;                   | WBO
            NAME m~ROWS~ N obj~COLUMNS~ x obj 1~ENDATA                              | MPS
            """)
    void whatIsNotSupportedIsRefusedByName(String text, String cause) {
        assertThatThrownBy(() -> read(text, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    /** Two people take a and b, and one of them c too. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            student,course~1,a~2,a~1,b~2,b~2,c~2,c                           | format=memberships
            Ann a b~Bob a b c                                                | format=memberships header=no
            Term 1~~Course;Student ID;Room~a;1;r~b;1;r~a;2;r~b;2;r~c;2;s      | format=memberships
            Name,Exam 1,Exam 2,Exam 3~Ann,a,b,~Bob,c,a,b                     | format=memberships
            ,person,items~0,Ann,"a, b"~1,Bob,"a;b;c"                         | format=memberships
            Wer,Was~Ann,a~Ann,b~Bob,a~Bob,b~Bob,c                            | format=memberships header=yes
            Was,Wer~a,Ann~b,Ann~a,Bob~b,Bob~c,Bob                            | format=memberships columns=Wer,Was
            student\texam~Ann Lee\ta~Ann Lee\tb~Bob\ta~Bob\tb~Bob\tc          | format=memberships
            a b~# a remark~~a b c                                            | format=sets
            """)
    void membershipsWeighThePeopleThatTwoItemsShare(String text, String options) {
        Graph graph = read(text, options);
        assertThat(graph.nodes()).isEqualTo(3);
        assertThat(graph.totalWeight()).isEqualTo(4);
        assertThat(Roscut.evaluate(graph, List.of(List.of("a"), List.of("b", "c"))))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"ANN LEE", "Ann Lee.", "Ann\u00a0Lee"})
    void peopleWhoseNamesLookAlikeAreAWarning(String other) {
        assertThat(read("student,exam~Ann Lee,a~Ann Lee,b~" + other + ",c", "format=memberships")
                        .warnings())
                .singleElement()
                .asString()
                .contains("are two people");
    }

    @Test
    void anUnknownHeaderIsAWarningAndAMissingPersonAnError() {
        assertThat(read("Wer,Was~Ann,a~Ann,b~Bob,a", "format=memberships").warnings())
                .singleElement()
                .asString()
                .contains("--header yes");
        assertThatThrownBy(() -> read("student,course~Ann,a~,b", "format=memberships"))
                .hasMessageContaining("line 3: the person is missing");
    }

    private static Graph read(String text, String given) {
        Options options = Options.defaults();
        for (String option : given.isEmpty() ? new String[0] : given.split(" ")) {
            options = options.with(option.split("=")[0], option.split("=")[1]);
        }
        return GraphReader.read(
                Source.ofText("file", text.replace('~', '\n').replace('!', '~')),
                options.choices().reading());
    }
}
