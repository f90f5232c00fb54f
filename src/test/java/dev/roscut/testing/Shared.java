package dev.roscut.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** What lies outside the project. A test that asks for something absent is skipped. */
public final class Shared {
    private Shared() {}

    public static Path file(String name) {
        Path file = Path.of("..", "shared", name);
        assumeTrue(Files.exists(file), file + " is absent");
        return file;
    }

    public static List<CSVRecord> table(String name) throws IOException {
        try (Reader text = Files.newBufferedReader(file(name))) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(text).getRecords();
        }
    }

    public static Path program(String name) {
        List<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .toList();
        assumeTrue(!found.isEmpty(), name + " is not installed");
        return found.get(0);
    }
}
