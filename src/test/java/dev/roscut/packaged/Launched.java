package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.roscut.app.cli.InProcess;
import dev.roscut.testing.Soak;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A run of the packaged application: the launcher and its jar, or with -Pnative the binary. */
final class Launched implements AutoCloseable {
    static final String BINARY = System.getProperty(
            "roscut.binary", Path.of("roscut").toAbsolutePath().toString());
    static final ObjectMapper JSON = new ObjectMapper();

    final Process process;
    private final Path out = Files.createTempFile("roscut", ".out");
    private final Path err = Files.createTempFile("roscut", ".err");

    Launched(ProcessBuilder builder) throws IOException {
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    /** What a finished run left. */
    record Ended(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return JSON.readTree(out);
        }
    }

    static Launched start(Map<String, String> environment, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(BINARY));
        if (isNative() && environment.containsKey("JAVA_OPTS")) {
            command.addAll(List.of(environment.get("JAVA_OPTS").split(" ")));
        }
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        return new Launched(builder);
    }

    /** The binary takes as arguments what the launcher takes from JAVA_OPTS. */
    static boolean isNative() {
        return BINARY.endsWith("-runner");
    }

    static Ended run(Object... arguments) throws Exception {
        return piped(Map.of(), "", arguments);
    }

    /** A command whose launcher is not the subject runs in this JVM, unless the binary is under test. */
    static Ended piped(Map<String, String> settings, String input, Object... arguments) throws Exception {
        if (alwaysLaunches()) {
            return start(settings, arguments).feed(input).await();
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = InProcess.run(
                settings,
                input,
                out,
                err,
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Ended(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static boolean alwaysLaunches() {
        return isNative() || Soak.IS_ON;
    }

    /** Polls, for a minute at most. */
    static void eventually(String what, Callable<Boolean> condition) throws Exception {
        for (int poll = 0; !condition.call(); poll++) {
            assertThat(poll).as("polls for " + what).isLessThan(2400);
            Thread.sleep(25);
        }
    }

    Launched feed(String input) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        return this;
    }

    String err() throws IOException {
        return Files.readString(err);
    }

    Ended await() throws Exception {
        try (Launched self = this) {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the process ended")
                    .isTrue();
            return new Ended(process.exitValue(), Files.readString(out), self.err());
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        try {
            Files.deleteIfExists(out);
            Files.deleteIfExists(err);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
