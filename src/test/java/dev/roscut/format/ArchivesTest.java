package dev.roscut.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.tables.WorkbookWriter;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.LimitException;
import dev.roscut.solve.Options;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
    private static final byte[] PATH = "a b 2\nb c 3\n".getBytes(UTF_8);
    private static final byte[] PROSE = "About this graph\n".getBytes(UTF_8);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g.txt            | README.txt __MACOSX/._g.txt folder/ .DS_Store
            net/out.net      | net/README.net net/meta.net net/ent.net.name
            g/g.edges        | g/g_coord.edges g/g_names.txt
            data/edges.csv   | data/nodes.csv
            """)
    void theOneGraphIsFoundAmongOtherFiles(String graph, String others) throws IOException {
        Map<String, byte[]> files = new TreeMap<>(Map.of(graph, PATH));
        Arrays.stream(others.split(" ")).forEach(name -> files.put(name, name.endsWith("/") ? new byte[0] : PROSE));
        for (byte[] archive : List.of(Packed.zip(files), Packed.tar(files), Packed.bzip2(Packed.tar(files)))) {
            assertThat(Samples.describe(read(archive, Options.defaults()))).containsExactly("a b 2", "b c 3");
        }
    }

    @Test
    void anArchiveOfTwoGraphsOrNoneIsRefusedWithItsNames() {
        assertThatThrownBy(() -> read(Packed.zip(Map.of("one.txt", PATH, "two.txt", PATH)), Options.defaults()))
                .hasMessageContainingAll("one.txt", "two.txt");
        assertThatThrownBy(() -> read(Packed.zip(Map.of("README", PROSE)), Options.defaults()))
                .hasMessageContaining("holds none");
        assertThatThrownBy(() -> read(Packed.zip(Map.of("content.xml", PROSE)), Options.defaults()))
                .hasMessageContaining("save it as .xlsx");
    }

    @Test
    void whatUnpacksPastALimitIsRefused() throws IOException {
        byte[] blank = " ".repeat(3 << 20).getBytes(UTF_8);
        Map<String, byte[]> workbook = Packed.workbookParts(Map.of("Edges", "a,b"));
        workbook.put("xl/sharedStrings.xml", blank);
        ReadOptions cramped = ReadOptions.detecting(new Limits(1000, 1000, 8, 8 << 20));
        for (byte[] bomb : List.of(
                Packed.zip(Map.of("g", blank)),
                Packed.xz(blank),
                Packed.bzip2(blank),
                Packed.zip(workbook),
                Packed.xz(Packed.tar(Map.of("g", blank))))) {
            assertThatThrownBy(() -> GraphReader.read(Source.of("bomb", bomb), cramped))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContainingAll("2 MiB", "ROSCUT_MAX_MEMORY_MIB");
            assertThatThrownBy(() ->
                            GraphReader.read(Source.of("bomb", bomb).within(new Source.Cap(1 << 20, "CAP")), cramped))
                    .hasMessageContaining("1 MiB (CAP)");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,weight~a,b,0.10000000000000001~b,c,=3",
                "My links~~,,Source,Target,Weight~,,a,b,0.1~~,,b,c,3~,,Total,,=3.1",
                ",a,b,c~a,0,0.1,0~b,0.1,0,3~c,0,3,0",
                "~,,a,b,c~,a,,0.1~,b,,,3~,c"
            })
    void aSheetHoldsAnEdgeListOrAMatrix(String rows) throws IOException {
        assertThat(Samples.describe(read(workbook(Map.of("Data", rows)), Options.defaults())))
                .containsExactly("a b 0.1", "b c 3");
    }

    @Test
    void theSheetCanBeChosen() throws IOException {
        byte[] file = workbook(Map.of("A first", "x,y,1", "Links", "# 1,# 2,5"));
        assertThat(read(file, Options.defaults()).warnings()).anyMatch(warning -> warning.contains("--sheet"));
        for (String sheet : List.of("links", "2")) {
            assertThat(Samples.describe(read(file, Options.defaults().with("sheet", sheet))))
                    .containsExactly("# 1 # 2 5");
        }
        assertThatThrownBy(() -> read(file, Options.defaults().with("sheet", "Other")))
                .hasMessageContaining("\"Links\"");
    }

    @Test
    void aFaultInASheetIsNamedByItsPlace() {
        assertThatThrownBy(() -> read(workbook(Map.of("Data", "a,b,1~b,c,#N/A")), Options.defaults()))
                .hasMessageContaining("line 2");
        assertThatThrownBy(() -> read(workbook(Map.of("Data", "from,to,weight~a,b,1~~b,c,much")), Options.defaults()))
                .hasMessageStartingWith("line 4:");
    }

    @Test
    void whatWasNeverCalculatedOrIsADateIsNoNumber() throws IOException {
        Map<String, String> causes = Map.of(
                "u,v,weight~a,b,=",
                "formula without a value in C2",
                "a,=,1~a,c,2",
                "formula without a value in B1",
                "a,b,@45296~b,c,@45297",
                "\"2024-01-05\", is a date");
        causes.forEach((sheet, cause) -> assertThatThrownBy(
                        () -> read(workbook(Map.of("Data", sheet)), Options.defaults()))
                .hasMessageContaining(cause));
        Map<String, byte[]> parts =
                Packed.workbookParts(Map.of("Data", "u,v,weight,since,note~a,b,=0,@45296,#N/A~b,c,2,@1700000000000,="));
        assertThat(read(Packed.zip(parts), Options.defaults()).totalWeight()).isEqualTo(2);
        parts.compute(
                "xl/workbook.xml",
                (name, book) -> new String(book, StandardCharsets.UTF_8)
                        .replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>")
                        .getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> read(Packed.zip(parts), Options.defaults()))
                .hasMessageContaining("formula without a value in C2");
    }

    /** The workbook writer streams, in a form of Zip64 that only the central directory makes sense of. */
    @Test
    void aWorkbookThatWasWrittenAsAStreamIsRead() throws IOException {
        byte[] streamed = WorkbookWriter.of(
                List.of(new WorkbookWriter.Sheet("Data", Stream.of(List.of("a", "b", 2), List.of("b", "c", 3)))));
        assertThat(Samples.describe(read(streamed, Options.defaults()))).containsExactly("a b 2", "b c 3");
    }

    @Test
    void aNumPyFileIsRefusedByNameAlsoInsideAnArchive() throws IOException {
        byte[] array = "\u0093NUMPY\1\0v\0{'descr': '<f8'}".getBytes(StandardCharsets.ISO_8859_1);
        for (byte[] file : List.of(array, Packed.zip(Map.of("arr_0.npy", array)))) {
            assertThatThrownBy(() -> read(file, Options.defaults())).hasMessageContainingAll("NumPy", "savetxt");
        }
    }

    private static byte[] workbook(Map<String, String> sheets) throws IOException {
        return Packed.zip(Packed.workbookParts(sheets));
    }

    private static Graph read(byte[] file, Options options) {
        return GraphReader.read(Source.of("file", file), options.choices().reading());
    }
}
