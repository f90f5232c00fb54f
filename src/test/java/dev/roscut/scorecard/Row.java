package dev.roscut.scorecard;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;

/**
 * One line of {@code config/scorecard.csv}.
 *
 * @param input a file under the data folder, or a {@code generate} command
 * @param flags of {@code solve}; a file under the data folder starts with "@"
 */
record Row(String table, String kind, String input, String flags, Measure measure, String reference) {
    static List<Row> readAll(Path file) throws IOException {
        try (Reader text = Files.newBufferedReader(file)) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(text).stream()
                    .map(line -> new Row(
                            line.get("table"),
                            line.get("kind"),
                            line.get("input"),
                            line.get("flags"),
                            Measure.valueOf(line.get("measure").toUpperCase(Locale.ROOT)),
                            line.get("reference")))
                    .toList();
        }
    }

    Row with(String moreFlags) {
        return new Row(table, kind, input, flags + " " + moreFlags, measure, reference);
    }

    List<String> arguments(Path data) {
        return Arrays.stream(flags.split(" "))
                .map(word ->
                        word.startsWith("@") ? data.resolve(word.substring(1)).toString() : word)
                .toList();
    }

    /** Without folders, endings and long lists. */
    String shown() {
        return (input.replaceAll(".*/|\\.(txt|json|qs|gz|xz|stu|graph|opb|lp)", "") + " " + flags)
                .replaceAll("@\\S+", "…")
                .replaceAll("\\d+(,\\d+){4,}", "…");
    }
}
