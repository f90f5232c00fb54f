package dev.roscut.packaged;

import static dev.roscut.packaged.Launched.run;
import static dev.roscut.packaged.Served.GLASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roscut.packaged.Launched.Ended;
import dev.roscut.testing.Shared;
import dev.roscut.testing.Soak;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandIT {
    @TempDir
    Path folder;

    @BeforeAll
    static void letTheLauncherPrepare() throws Exception {
        assertThat(Launched.start(Map.of(), "--version").await().out()).startsWith("roscut ");
    }

    @Test
    void aPipeGetsTheResultAndNothingElse() throws Exception {
        Ended ended = Launched.start(Map.of(), "solve", "-", "--json")
                .feed(Served.TRIANGLE)
                .await();
        assertThat(ended.json().get("cut").asDouble()).isEqualTo(12);
        assertThat(ended.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTerminalGetsAProgressLine(boolean withoutLauncher) throws Exception {
        String program = withoutLauncher && !Launched.isNative()
                ? "java -jar target/quarkus-app/quarkus-run.jar"
                : "'" + Launched.BINARY + "'";
        String command = program + " solve '" + GLASS + "' --time 1";
        Ended ended = new Launched(
                        new ProcessBuilder(Shared.program("script").toString(), "-qec", command, "/dev/null"))
                .await();
        assertThat(ended.out())
                .containsPattern("\\d s  \\w+ +cut \\d+  bound \\d+")
                .contains("stopped by time");
    }

    @Test
    void writtenResultsEvaluateAndRestart() throws Exception {
        for (String name : List.of("best.json", "best.csv")) {
            Path file = folder.resolve(name);
            JsonNode result = run("solve", GLASS, "-k", 3, "--effort", 0.02, "--json", "-o", file)
                    .json();
            JsonNode evaluation = run("evaluate", GLASS, file, "--json").json();
            assertThat(List.of("cut", "k", "graph"))
                    .allMatch(field -> evaluation.get(field).equals(result.get(field)));
            JsonNode again = run(
                            "solve",
                            GLASS,
                            "-k",
                            3,
                            "--start",
                            file,
                            "--method",
                            "mirror-descent",
                            "--effort",
                            0.01,
                            "--json")
                    .json();
            assertThat(again.get("parts")).isEqualTo(result.get("parts"));
        }
    }

    @Test
    void anAnswerThatCannotBeWrittenIsPutElsewhere() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")), "needs Linux");
        Ended ended = run("solve", "examples/radio-cells.csv", "--effort", 0.1, "-o", "/dev/full");
        assertThat(ended.status()).isEqualTo(2);
        Path rescued = Path.of(ended.err().replaceFirst("(?s).*No space left.* written to (.*) instead.*", "$1"));
        assertThat(Files.readAllLines(rescued)).startsWith("node,part").hasSize(50);
        Files.delete(rescued);
    }

    @Test
    void aSignalEndsTheSolveWithItsBestSoFar() throws Exception {
        Path file = folder.resolve("best.json");
        Launched solving = Launched.start(Map.of(), "solve", GLASS, "--time", 600, "--json", "-o", file);
        Launched.eventually(
                "some work",
                () -> solving.process.info().totalCpuDuration().orElseThrow().compareTo(Duration.ofSeconds(3)) > 0);
        solving.process.destroy();
        Ended ended = solving.await();
        assertThat(ended.status()).isEqualTo(130);
        assertThat(ended.out()).contains("\"stoppedBy\":\"cancelled\"");
        assertThat(file).hasContent(ended.out());
    }

    @Test
    void withoutTheVectorModuleTheAnswerIsTheSame() throws Exception {
        assumeLauncher();
        List<String> arguments = List.of("solve", GLASS.toString(), "--effort", "0.01", "--no-bound", "--json");
        ProcessBuilder plain = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/quarkus-app/quarkus-run.jar");
        plain.command().addAll(arguments);
        JsonNode expected = run(arguments.toArray()).json().get("parts");
        assertThat(new Launched(plain).await().json().get("parts")).isEqualTo(expected);
        assertThat(Launched.start(Map.of("JAVA_OPTS", "-XX:MaxVectorSize=16"), arguments.toArray())
                        .await()
                        .json()
                        .get("parts"))
                .isEqualTo(expected);
    }

    @Test
    void ownCheckpointsAreTrainedAndUsed() throws Exception {
        Path checkpoint = folder.resolve("five.json");
        assertThat(run("pretrain", "-k", 5, "--graphs", 30, "-o", checkpoint).status())
                .isZero();
        JsonNode with = run(
                        "solve", GLASS, "-k", 5, "--no-refine", "--effort", 0.1, "--json", "--checkpoint", checkpoint)
                .json();
        assertThat(with.get("parts"))
                .isNotEqualTo(run("solve", GLASS, "-k", 5, "--no-refine", "--effort", 0.1, "--json")
                        .json()
                        .get("parts"));
        assertThat(run("solve", GLASS, "--checkpoint", checkpoint).status()).isEqualTo(2);
    }

    @Test
    void theSteeringNetworkIsFittedToAFolderWithAProgressLine() throws Exception {
        assumeLauncher();
        Path graphs = Files.createDirectory(folder.resolve("graphs"));
        Path own = graphs.resolve("own.txt");
        assertThat(run("generate", "power-law", "-n", 120, "-d", 12, "--weights", "gaussian", "-o", own)
                        .status())
                .isZero();
        Path checkpoint = folder.resolve("own.json");
        String command = "'" + Launched.BINARY + "' pretrain --network steering --steps 3 --from '" + graphs + "' -o '"
                + checkpoint + "'";
        Ended ended = new Launched(
                        new ProcessBuilder(Shared.program("script").toString(), "-qec", command, "/dev/null"))
                .await();
        assertThat(ended.out()).contains("preparing graph", "step 3 of 3");
        assertThat(checkpoint).content().contains("\"network\" : \"steering\"", "--steps 3");
        assertThat(run("solve", own, "-k", 4, "--effort", 0.1, "--checkpoint", checkpoint)
                        .status())
                .isZero();
    }

    @Test
    void generatedGraphsAreBenchmarkedAgainstATable() throws Exception {
        Path graph = folder.resolve("hidden.txt");
        assertThat(run("generate", "regular", "-n", 60, "-d", 6, "--weights", "signed", "--plant", 2, "-o", graph)
                        .status())
                .isZero();
        String optimum = Files.readAllLines(graph).get(0).replaceFirst(".*: ", "");
        Path table = Files.writeString(
                folder.resolve("table.csv"), "instance,k,cut\nhidden,2," + optimum + "\nabsent,2,1\n");
        assertThat(run("bench", folder, "--reference", table, "--renumber").out())
                .contains("| hidden | 2 | " + optimum + " | " + optimum + " | 100.000 |", "0 above, 1 equal, 0 below");
        Files.writeString(table, "instance,k,cut\nhidden,2," + optimum + "1\n");
        Ended contradicted = run("bench", folder, "--reference", table);
        assertThat(contradicted.status()).isEqualTo(1);
        assertThat(contradicted.err()).contains("is below the reference");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve absent.txt                                          | absent.txt: there is no such file
            solve examples/spin-glass.txt --time soon                 | --time must be a number above 0
            solve examples/spin-glass.txt --tme 5                     | Unknown option
            solve examples/spin-glass.txt -o absent/best.csv          | there is no folder
            solve examples/spin-glass.txt -o examples/spin-glass.txt  | would destroy it
            solve examples/spin-glass.txt --fixed examples/radio-pins.csv | names node "cell-01"
            solve examples/spin-glass.txt --replicas 0                | --replicas must be a whole number from 1
            pretrain --from examples -o target/no.json                | for --network steering
            generate torus -n 10                                      | --sides
            event examples/spin-glass.txt                             | one CloudEvent
            """)
    void badUsageExitsWithTwoAndNamesTheCause(String arguments, String message) throws Exception {
        Ended ended = run((Object[]) arguments.split(" "));
        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void cudaIsUsedOrRefusedButNeverSilentlyTheCpu() throws Exception {
        Ended ended = run("solve", GLASS, "--device", "cuda", "--effort", 0.02, "--json");
        assertThat(ended.status() == 0 ? ended.json().get("device").asText() : ended.err())
                .matches("(?s)cuda|roscut: device cuda .*");
    }

    @Test
    void theUnpackedArchiveSolvesFromAnotherFolderThroughASymlink() throws Exception {
        assumeLauncher();
        Path archive = Path.of("target/roscut-0.1.0.tar.gz").toAbsolutePath();
        assumeTrue(Files.exists(archive), "-Dquick builds no archive");
        Path unpacked = Files.createDirectory(folder.resolve("with space"));
        assertThat(new Launched(new ProcessBuilder("tar", "-xzf", archive.toString(), "--strip-components=1")
                                .directory(unpacked.toFile()))
                        .await()
                        .status())
                .isZero();
        if (!Soak.IS_ON) {
            // With no place for its cache the launcher does not rehearse, which it has done in the checkout.
            Files.createFile(unpacked.resolve("cache"));
        }
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("with space/roscut"));
        ProcessBuilder solve = new ProcessBuilder(
                link.toString(),
                "solve",
                "with space/examples/radio-cells.csv",
                "-k",
                "3",
                "--effort",
                "0.1",
                "--json");
        assertThat(new Launched(solve.directory(folder.toFile()))
                        .await()
                        .json()
                        .at("/graph/nodes")
                        .asInt())
                .isEqualTo(49);
    }

    private static void assumeLauncher() {
        assumeTrue(!Launched.isNative(), "this is about the launcher, not the native binary");
    }
}
