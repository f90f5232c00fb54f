package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.packaged.Launched.Ended;
import dev.roscut.testing.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the manual tells people to type. */
class ManualIT {
    @TempDir
    Path folder;

    /** Each {@code sh} block must succeed, and print the lines of a {@code text} block right after it, up to any "...". */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "examples/README.md",
                "docs/api.md",
                "docs/models.md",
                "docs/rules.md",
                "docs/guide-communities.md",
                "docs/guide-constraints.md",
                "docs/guide-timetable.md",
                "docs/guide-radio.md",
                "docs/guide-seating.md"
            })
    void theCommandsRunAndPrintWhatIsShown(String page) throws Exception {
        Shared.program("curl");
        Shared.program("python3");
        Files.createSymbolicLink(folder.resolve("roscut"), Path.of(Launched.BINARY));
        Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
        List<MatchResult> blocks = Pattern.compile("(?s)```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .toList();
        assertThat(blocks).isNotEmpty();
        try (Served server = Served.common()) {
            for (MatchResult block : blocks) {
                // Maven is what runs this test, and the server is already up on another port.
                String script = block.group(1)
                        .replaceAll("(?m)^(mvn |\\./roscut serve).*$", "")
                        .replace("http://127.0.0.1:8080", server.url);
                String printed =
                        page.equals("README.md") || Launched.alwaysLaunches() ? inShell(script) : quickly(script);
                for (String line : block.group(2) == null
                        ? List.<String>of()
                        : block.group(2).lines().toList()) {
                    assertThat(printed).contains(line.replaceFirst(" ?\\.\\.\\..*", ""));
                }
            }
        }
    }

    @Test
    void eachFormatsExampleIsTheSamePath() throws Exception {
        List<MatchResult> blocks = Pattern.compile("(?s)```(?:text|xml|json)\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/formats.md")))
                .results()
                .toList();
        assertThat(blocks).hasSizeGreaterThanOrEqualTo(8);
        for (MatchResult block : blocks) {
            assertThat(Launched.piped(Map.of(), block.group(1), "solve", "-", "--json")
                            .json()
                            .get("cut")
                            .asDouble())
                    .as(block.group(1))
                    .isEqualTo(5);
        }
    }

    /** Runs roscut's own lines in this JVM, and with a small effort in place of their seconds. */
    private String quickly(String script) throws Exception {
        StringBuilder printed = new StringBuilder();
        for (String command : script.replace("\\\n", "").split("(?m)^(?=\\./roscut )|(?<=^\\./roscut .{1,500}\n)")) {
            if (!command.startsWith("./roscut ")) {
                printed.append(command.isBlank() ? "" : inShell(command));
                continue;
            }
            String brief =
                    command.replaceFirst(" --time \\S+", "").replace("roscut solve", "roscut solve --effort 0.2");
            Ended ended = Launched.run(Stream.of(brief.strip().split(" +"))
                    .skip(1)
                    .map(word -> word.matches("[\\w/-]+\\.[a-z]+") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(ended.status()).as(command + ended.err()).isZero();
            printed.append(ended.out());
        }
        return printed.toString();
    }

    private String inShell(String script) throws Exception {
        ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script).directory(folder.toFile());
        shell.environment().put("PYTHONPATH", Path.of("python").toAbsolutePath().toString());
        Ended ended = new Launched(shell).await();
        assertThat(ended.status()).as(script + ended.err()).isZero();
        return ended.out();
    }
}
