package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long solves that are cut off, and machines on which something is missing. */
class SurvivalIT {
    @TempDir
    Path folder;

    @Test
    void aKilledSolveLeavesAWholeFileToStartFrom() throws Exception {
        Path saved = folder.resolve("best.json");
        try (Launched solve =
                Launched.start(Map.of(), "solve", Served.GLASS, "--time", 600, "-o", saved, "--save-every", 0.2)) {
            Launched.eventually(
                    "a saved answer",
                    () -> Files.exists(saved)
                            && Launched.JSON.readTree(saved.toFile()).get("cut").asDouble() > 1000);
            solve.process.destroyForcibly().waitFor();
        }
        JsonNode kept = Launched.JSON.readTree(saved.toFile());

        assertThat(kept.get("unfinished").asBoolean()).isTrue();
        assertThat(Launched.run("solve", Served.GLASS, "--time", 0.001, "--start", saved, "--json")
                        .json()
                        .get("cut")
                        .asDouble())
                .isGreaterThanOrEqualTo(kept.get("cut").asDouble());
    }

    @Test
    void withoutOnnxRuntimeTheSearchRunsAlone() throws Exception {
        Map<String, String> missing = Map.of("JAVA_OPTS", "-Donnxruntime.native.path=" + folder);
        try (Served server = new Served(missing)) {
            JsonNode result = Served.json(server.post("/v1/solve?effort=0.01", Served.glass()));

            assertThat(result.get("cut").asDouble()).isGreaterThan(1000);
            assertThat(result.at("/warnings/0").asText()).contains("without the networks", "macOS on ARM");
            assertThat(server.post("/v1/solve?method=paper", Served.glass()).body())
                    .contains("400", "ONNX Runtime does not load");
        }
    }

    @Test
    void aCollectorOfTheUsersAndALockThatFailsDoNotStopTheLauncher() throws Exception {
        assumeTrue(!Launched.isNative(), "the binary has no launcher");
        Path root = Files.createDirectories(folder.resolve("package/lib")).getParent();
        for (Path file : Stream.concat(Files.list(Path.of("target/quarkus-app")), Files.list(Path.of("config")))
                .toList()) {
            Files.createSymbolicLink(root.resolve("lib").resolve(file.getFileName()), file.toAbsolutePath());
        }
        Files.copy(Path.of("roscut"), root.resolve("roscut"));
        Files.writeString(folder.resolve("flock"), "#!/bin/sh\nexit 65\n")
                .toFile()
                .setExecutable(true);
        // A rehearsal takes long, and this one fails at once.
        Files.writeString(
                        folder.resolve("java"),
                        "#!/bin/sh\ncase $* in *rehearse*) exit 1;; esac\nexec " + System.getProperty("java.home")
                                + "/bin/java \"$@\"\n")
                .toFile()
                .setExecutable(true);
        ProcessBuilder launcher =
                new ProcessBuilder("bash", root.resolve("roscut").toString(), "--version");
        launcher.environment()
                .putAll(Map.of(
                        "PATH",
                        folder + ":" + System.getenv("PATH"),
                        "JAVA_HOME",
                        "",
                        "JDK_JAVA_OPTIONS",
                        "-XX:+UseG1GC"));

        assertThat(new Launched(launcher).await().out()).startsWith("roscut ");
    }

    /** With -Pnative this is what shows that Graal has compiled the vectors. */
    @Test
    void noVectorKernelAllocates() throws Exception {
        assertThat(Launched.run("kernels").out().lines().distinct())
                .containsExactlyInAnyOrder(
                        "VectorKernel is compiled", "VectorAdder is compiled", "VectorCombiner is compiled");
    }
}
