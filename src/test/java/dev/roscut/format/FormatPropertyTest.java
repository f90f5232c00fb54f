package dev.roscut.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import dev.roscut.testing.Soak;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormatPropertyTest {
    private static final Limits LIMITS = new Limits(100_000, 100_000, 64, 1 << 28);
    private static final List<String> INSERTS = List.of(
            "",
            "\n",
            " ",
            "\"",
            ",",
            ";",
            "\t",
            "-",
            "0",
            "99999999999999999999",
            "1e999",
            "NaN",
            "[",
            "]",
            "{",
            "}",
            "<",
            "&",
            "#",
            "%s",
            "\u0000",
            "é",
            "null",
            "(",
            ")",
            "'",
            ":",
            "*",
            "p",
            "<!DOCTYPE x [");

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFormatInEverySavedFormReadsBackAsTheSameGraph(int seed) throws IOException {
        Adjacency graph = new Generator(Generator.Weights.values()[seed % 5], seed).regular(6 + 2 * seed, 2 + seed % 4);
        List<String> expected = Samples.describe(Graph.of(graph));
        List<String> misread = new ArrayList<>();
        for (Map.Entry<String, String> file : new Samples(graph).all().entrySet()) {
            savedForms(file.getKey(), file.getValue()).forEach((form, bytes) -> {
                try {
                    Graph read = GraphReader.read(Source.of("nameless", bytes), ReadOptions.detecting(LIMITS));
                    if (read.nodes() != graph.nodes() || !Samples.describe(read).equals(expected)) {
                        misread.add(file.getKey() + ", " + form);
                    }
                } catch (InputException refused) {
                    misread.add(file.getKey() + ", " + form + ": " + refused.getMessage());
                }
            });
        }
        assertThat(misread).isEmpty();
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aMutatedFileGivesAGraphOrAnInputError() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> files = new ArrayList<>(new Samples(new Generator(Generator.Weights.GAUSSIAN, 1).regular(4, 2))
                .all()
                .values());
        files.add(
                "{\"graph\": {\"edges\": [[1, 2, 3]], \"nodes\": [4]}, \"k\": 2, \"fixed\": {\"1\": 0}, \"start\": [[[1], [2, 4]]]}");
        files.addAll(List.of(
                "1 2 3 4\n2 3\n3 4\n4\n",
                "a: b c\nb: c\n",
                "{1: [2, 3], 2: {3: 1.5}}",
                "*Vertices 2\n*Matrix\n0 1\n1 0\n"));
        files.addAll(List.of("node,part\na,0\nb,1\n", "1\n-1\n1\n", "{\"parts\": [[1], [2]]}"));
        int[] outcomes = new int[2];
        for (int trial = 0; trial < Integer.getInteger("mutations", Soak.trials(5000)); trial++) {
            StringBuilder text = new StringBuilder(files.get(trial % files.size()));
            for (int edit = random.nextInt(3); edit >= 0 && !text.isEmpty(); edit--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + (random.nextInt(12) == 0 ? text.length() : random.nextInt(4)),
                        INSERTS.get(random.nextInt(INSERTS.size())));
            }
            Source source = Source.ofText("mutant", text.toString());
            outcomes[
                    refused(text, () -> Request.read(source, Choices.none().within(LIMITS, 60), same -> same))
                            ? 1
                            : 0]++;
            refused(text, () -> PartitionFiles.read(source, LIMITS));
        }
        assertThat(outcomes[0]).isGreaterThan(Soak.trials(500));
        assertThat(outcomes[1]).isGreaterThan(Soak.trials(500));
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedArchiveOrWorkbookGivesAGraphOrAnInputError() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] text = "3 2\n1 2 1\n2 3 5\n".getBytes(UTF_8);
        Map<String, byte[]> workbook = Packed.workbookParts(Map.of("Edges", "from,to,weight~a,b,2~b,c,3"));
        List<byte[]> files = List.of(
                Packed.zip(Map.of("g.txt", text)),
                Packed.tar(Map.of("g.txt", text)),
                Packed.bzip2(text),
                Packed.xz(text));
        int refusals = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", Soak.trials(9000)) / 10; trial++) {
            Map<String, byte[]> parts = new LinkedHashMap<>(workbook);
            parts.compute(
                    List.copyOf(parts.keySet()).get(trial % parts.size()), (name, bytes) -> damaged(bytes, random));
            byte[] file = trial % 3 == 0 ? Packed.zip(parts) : damaged(files.get(trial % files.size()), random);
            refusals += refused(
                            "trial " + trial,
                            () -> GraphReader.read(Source.of("damaged", file), ReadOptions.detecting(LIMITS)))
                    ? 1
                    : 0;
        }
        assertThat(refusals).isGreaterThan(Soak.trials(300));
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Soak.trials(10));
    }

    private static byte[] damaged(byte[] whole, SplittableRandom random) {
        byte[] bytes = Arrays.copyOf(whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        bytes[random.nextInt(Math.min(bytes.length, 600))] = (byte) random.nextInt(256);
        return bytes;
    }

    private static boolean refused(CharSequence text, Runnable reading) {
        try {
            reading.run();
            return false;
        } catch (InputException expected) {
            assertThat(expected.getMessage()).isNotBlank().doesNotContain("\n", "Exception");
            return true;
        } catch (RuntimeException crash) {
            throw new AssertionError("crashed on:\n" + text, crash);
        }
    }

    private static Map<String, byte[]> savedForms(String format, String text) throws IOException {
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("clean", text.getBytes(UTF_8));
        forms.put("byte-order mark", ("\ufeff" + text).getBytes(UTF_8));
        forms.put("UTF-16", ("\ufeff" + text).getBytes(UTF_16LE));
        forms.put("UTF-16 unmarked", text.getBytes(UTF_16BE));
        forms.put("Windows-1252", text.replace("made up", "inventé").getBytes("windows-1252"));
        forms.put("CRLF", text.replace("\n", "\r\n").getBytes(UTF_8));
        forms.put("CR", text.replace("\n", "\r").getBytes(UTF_8));
        forms.put("blank rows", ("\n" + text.replace("\n", "\n\n")).getBytes(UTF_8));
        forms.put("stray spaces", text.replace("\n", "  \n ").replace(" ", "  ").getBytes(UTF_8));
        forms.put("no final newline", text.stripTrailing().getBytes(UTF_8));
        if (!format.matches("graphml|node-link|gexf")) {
            forms.put("upper case", text.toUpperCase(Locale.ROOT).getBytes(UTF_8));
        }
        if (!format.matches("graphml|node-link|gml|gexf|dot|python")) {
            forms.put("title", ("Edges of my network\n" + text).getBytes(UTF_8));
        }
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(text.getBytes(UTF_8));
        }
        forms.put("gzip", zipped.toByteArray());
        forms.put("zip", Packed.zip(Map.of("graph", text.getBytes(UTF_8))));
        forms.put("tar and xz", Packed.xz(Packed.tar(Map.of("folder/graph", text.getBytes(UTF_8)))));
        forms.put("bz2", Packed.bzip2(text.getBytes(UTF_8)));
        return forms;
    }
}
