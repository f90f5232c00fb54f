package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.roscut.gnn.relax.Sessions;
import dev.roscut.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Builds {@code src/test/c/cuda-stand-in.c} as one library, under the name of each that the CUDA provider loads. */
final class StandIn {
    static final Path NATIVES = Path.of("target/stand-in/onnxruntime").toAbsolutePath();

    private static final Path FOLDER = Path.of("target/stand-in/cuda").toAbsolutePath();
    private static final Path SOURCE = Path.of("src/test/c/cuda-stand-in.c");
    private static final String CUDNN = "libcudnn.so.9";
    private static final List<String> LIBRARIES = List.of(
            "libcudart.so.12", "libcublas.so.12", "libcublasLt.so.12", "libcurand.so.10", "libcuda.so.1", CUDNN);
    private static final List<String> CUDNN_CALLS = List.of(
            "Create",
            "Destroy",
            "SetStream",
            "GetVersion",
            "GetErrorString",
            "CreateTensorDescriptor",
            "DestroyTensorDescriptor",
            "SetTensorNdDescriptor",
            "CreateReduceTensorDescriptor",
            "DestroyReduceTensorDescriptor",
            "SetReduceTensorDescriptor",
            "GetReductionWorkspaceSize",
            "GetReductionIndicesSize",
            "ReduceTensor");

    private static boolean built;

    private StandIn() {}

    /** The environment of a process that is to see a device of this size. */
    static Map<String, String> environment(int mebibytes, Path log) throws Exception {
        assumeTrue(Sessions.hasCudaProvider(), "needs mvn -Pcuda");
        if (!built) {
            build();
            built = true;
        }
        return Map.of(
                "LD_LIBRARY_PATH", FOLDER.toString(),
                "STAND_IN_MIB", String.valueOf(mebibytes),
                "STAND_IN_LOG", log.toString());
    }

    private static void build() throws Exception {
        Sessions.unpackLibraries(NATIVES);
        Map<String, Set<String>> wanted = new TreeMap<>();
        LIBRARIES.forEach(library -> wanted.put(library, new TreeSet<>()));
        // cuDNN is opened at run time, so its names are not among those that the provider imports.
        CUDNN_CALLS.forEach(call -> wanted.get(CUDNN).add("cudnn" + call));
        String imports = run(
                "nm",
                "-D",
                "--undefined-only",
                NATIVES.resolve("libonnxruntime_providers_cuda.so").toString());
        for (MatchResult found : Pattern.compile("(?m) (_*cu\\w+)(?:@(\\S+))?$")
                .matcher(imports)
                .results()
                .toList()) {
            wanted.get(found.group(2) == null ? "libcuda.so.1" : found.group(2)).add(found.group(1));
        }
        String written = Files.readString(SOURCE, StandardCharsets.UTF_8);
        StringBuilder rest = new StringBuilder("#include <stdlib.h>\nint note(const char *, size_t);\n");
        StringBuilder versions = new StringBuilder();
        wanted.forEach((library, names) -> {
            versions.append(library).append(" {\n");
            for (String name : names) {
                versions.append(name).append(";\n");
                rest.append(written.matches("(?s).*[ *]" + name + "\\(.*") ? "" : succeeding(name));
            }
            versions.append("};\n");
        });
        Path library = Files.createDirectories(FOLDER).resolve("stand-in.so");
        run(
                "gcc",
                "-shared",
                "-fPIC",
                "-o",
                library.toString(),
                SOURCE.toString(),
                Files.writeString(FOLDER.resolve("rest.c"), rest).toString(),
                "-Wl,--version-script=" + Files.writeString(FOLDER.resolve("versions"), versions));
        for (String name : LIBRARIES) {
            link(FOLDER.resolve(name), library);
        }
    }

    /** A handle must not be null, and a product or a reduction is a launch. */
    private static String succeeding(String name) {
        String body = name.contains("Create")
                ? "*handle = malloc(1); return 0;"
                : name.matches("cublas\\w*[Gg]e(mm|mv|am)\\w*|cudnnReduceTensor")
                        ? "return note(\"launch\", 0);"
                        : "return 0;";
        return "int " + name + "(void **handle) { " + body + " }\n";
    }

    private static void link(Path link, Path target) throws IOException {
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, target.getFileName());
    }

    private static String run(String... command) throws Exception {
        Shared.program(command[0]);
        Launched.Ended ended = new Launched(new ProcessBuilder(command)).await();
        assertThat(ended.status()).as(ended.err()).isZero();
        return ended.out();
    }
}
