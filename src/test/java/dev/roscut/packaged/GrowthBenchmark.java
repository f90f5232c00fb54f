package dev.roscut.packaged;

import dev.roscut.format.graphs.GraphWriter;
import dev.roscut.format.text.Names;
import dev.roscut.graph.Problem;
import dev.roscut.testing.Awkward;
import dev.roscut.testing.AwkwardRequest;
import dev.roscut.testing.Pinned;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Solves each {@link Awkward} shape and {@link AwkwardRequest} at two sizes, in new processes, and prints tables. For Linux. */
public final class GrowthBenchmark {
    private static final int EDGES = 200_000;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

    private GrowthBenchmark() {}

    public static void main(String... arguments) throws IOException, InterruptedException {
        Path graph = Files.createTempFile("growth", ".txt");
        Path pins = Files.createTempFile("growth", ".csv");
        System.out.println("| Shape | Edges | Seconds | MiB | Seconds with `--time 3` |\n|---|--:|--:|--:|--:|");
        for (Awkward shape : Awkward.values()) {
            for (int edges : new int[] {EDGES, 10 * EDGES}) {
                Pinned problem = shape.make(edges);
                List<String> command =
                        new ArrayList<>(List.of("./roscut", "solve", graph.toString(), "-k", "" + problem.k()));
                try (Writer out = Files.newBufferedWriter(graph)) {
                    GraphWriter.writeGset(out, problem.graph());
                }
                List<String> rows = IntStream.range(0, problem.pins().length)
                        .filter(node -> problem.pins()[node] != Problem.FREE)
                        .mapToObj(node -> (node + 1) + "," + problem.pins()[node])
                        .toList();
                if (!rows.isEmpty()) {
                    command.addAll(List.of("--fixed", Files.write(pins, rows).toString()));
                }
                double[] plain = run(command);
                if (plain[2] != 0) {
                    throw new IllegalStateException(command + " gave no answer");
                }
                command.addAll(List.of("--time", "3"));
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %,d | %.1f | %.0f | %.1f |%n",
                        Names.of(shape),
                        edges,
                        plain[0],
                        plain[1],
                        run(command)[0]);
            }
        }
        System.out.println(
                "\n| Request | Size | Seconds with `--time 1` and `-Xmx256m` | MiB | Exit status |\n|---|--:|--:|--:|--:|");
        for (AwkwardRequest shape : AwkwardRequest.values()) {
            for (int size : new int[] {shape.usualSize / 4, shape.usualSize}) {
                Files.writeString(graph, shape.make(size));
                double[] figures =
                        run(List.of("env", "JAVA_OPTS=-Xmx256m", "./roscut", "solve", graph.toString(), "--time", "1"));
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %,d | %.1f | %.0f | %.0f |%n",
                        Names.of(shape),
                        size,
                        figures[0],
                        figures[1],
                        figures[2]);
            }
        }
        Files.delete(graph);
        Files.delete(pins);
    }

    /** The seconds from start to exit, and the peak of resident MiB. */
    private static double[] run(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double peak = 0;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, residentMib(process));
        }
        // A refusal and an answer that breaks a rule have their own statuses, and are no crash.
        if (!List.of(0, 2, 3).contains(process.exitValue())) {
            throw new IllegalStateException(command + " exited with " + process.exitValue());
        }
        return new double[] {1e-9 * (System.nanoTime() - start), peak, process.exitValue()};
    }

    private static double residentMib(Process process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", "" + process.pid(), "status")));
            return peak.find() ? Double.parseDouble(peak.group(1)) / 1024 : 0;
        } catch (IOException justEnded) {
            return 0;
        }
    }
}
