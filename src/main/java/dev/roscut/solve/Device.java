package dev.roscut.solve;

import dev.roscut.graph.Api;

/** Where the GNN runs. Refinement always runs on the CPU. */
@Api
public enum Device {
    /** CUDA if this build has it and it works; otherwise the CPU. */
    AUTO,
    CPU,
    /** CUDA, or an error that gives the cause. */
    CUDA
}
