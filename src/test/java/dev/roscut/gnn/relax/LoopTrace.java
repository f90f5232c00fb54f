package dev.roscut.gnn.relax;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.TensorInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A program for a process that has the stand-in for CUDA. It runs every model there, and prints what one more round of its
 * Loop asks of the device: the rows of {@code onnx/trace.csv}.
 */
public final class LoopTrace {
    private static final int ROUNDS = 8;
    private static final Path LOG = Path.of(System.getenv("STAND_IN_LOG"));

    private LoopTrace() {}

    public static void main(String... arguments) throws Exception {
        System.out.println("model,launches,copies,transfers,waits,transferred bytes");
        for (Exported owner : Networks.EXPORTED) {
            for (Exported.Role role : owner.roles()) {
                for (boolean dense : List.of(false, true)) {
                    long[] one = events(owner, role, dense, 1);
                    if (role == Exported.Role.TRAINING || role == Exported.Role.STEPS) {
                        long[] more = events(owner, role, dense, 1 + ROUNDS);
                        System.out.print(role.file(owner, dense));
                        IntStream.range(0, one.length)
                                .forEach(at -> System.out.print("," + (more[at] - one[at]) / ROUNDS));
                        System.out.println();
                    }
                }
            }
        }
    }

    /** Of one run on zeros. */
    private static long[] events(Exported owner, Exported.Role role, boolean dense, int rounds)
            throws OrtException, IOException {
        long k = owner == BifurcationProgram.SPINS ? 2 : 3;
        Map<String, Long> sizes = Map.of(
                "nodes",
                500L,
                "order",
                500L,
                "k",
                k,
                "channels",
                k == 2 ? 1 : k,
                "replicas",
                32L,
                "slots",
                10L,
                "spills",
                90L);
        Sessions sessions = Sessions.shared(owner, dense, true);
        int before;
        try (Feed feed = new Feed()) {
            for (NodeInfo input : sessions.of(role).getInputInfo().values()) {
                TensorInfo tensor = (TensorInfo) input.getInfo();
                long[] shape = tensor.getShape();
                Arrays.setAll(
                        shape,
                        axis -> shape[axis] < 0
                                ? sizes.getOrDefault(tensor.getDimensionNames()[axis], 8L)
                                : shape[axis]);
                int count = (int) Arrays.stream(shape).reduce(1, Math::multiplyExact);
                switch (tensor.type) {
                    case INT64 -> feed.putCount(input.getName(), rounds);
                    case INT32 -> feed.put(input.getName(), new int[count], shape);
                    default -> feed.put(input.getName(), new float[count], shape);
                }
            }
            before = Files.readAllLines(LOG).size();
            feed.run(sessions, role);
        }
        long[] counts = new long[5];
        List<String> lines = Files.readAllLines(LOG);
        for (String line : lines.subList(before, lines.size())) {
            String[] words = line.split(" ");
            int kind = List.of("launch", "copy", "transfer", "wait").indexOf(words[0]);
            if (kind >= 0) {
                counts[kind]++;
                counts[4] += words[0].equals("transfer") ? Long.parseLong(words[1]) : 0;
            }
        }
        return counts;
    }
}
