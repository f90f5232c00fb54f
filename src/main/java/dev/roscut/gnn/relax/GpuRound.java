package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Workload;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * What one round of a model's Loop asks of a GPU. The counts are from {@code onnx/trace.csv}, which records ONNX Runtime's
 * CUDA provider over a stand-in for the device.
 *
 * @param work the bytes and operations, counted from the model's operators
 * @param launches kernels, and copies within the device
 * @param transfers copies to or from the host, each of a few bytes
 */
public record GpuRound(Workload work, int launches, int transfers) {
    /** The sizes are those of the model's named dimensions. */
    static GpuRound of(Exported owner, Exported.Role role, boolean dense, Map<String, Double> sizes) {
        String[] row = new String(Sessions.shipped("trace.csv"), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.startsWith(role.file(owner, dense) + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        return new GpuRound(
                Workload.ofLoop(owner.program(role, dense), sizes),
                Integer.parseInt(row[1]) + Integer.parseInt(row[2]),
                Integer.parseInt(row[3]));
    }
}
