package dev.roscut.cli;

import static dev.roscut.cli.ReadFlags.set;

import dev.roscut.solve.Device;
import dev.roscut.solve.Names;
import dev.roscut.solve.Options;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to solve, shared by {@code solve} and {@code bench}. */
final class SolveFlags {
    @Option(names = "--time", paramLabel = "SECONDS", description = "Time to spend, reading included.")
    @Nullable
    String time;

    @Option(names = "--effort", description = "Without --time: a multiplier on the work done. Default: 1.")
    @Nullable
    String effort;

    @Option(names = "--target", paramLabel = "CUT", description = "Stop once the cut reaches this.")
    @Nullable
    String target;

    @Option(names = "--seed", description = "Without --time, one seed gives one partition. Default: 1.")
    @Nullable
    String seed;

    @Option(
            names = "--method",
            description = "ros (default), paper, paper-vanilla, paper-mlp, mirror-descent or anneal.")
    @Nullable
    String method;

    @Option(names = "--no-refine", description = "Return the best sample as it is.")
    boolean noRefine;

    @Option(names = "--samples", description = "Partitions drawn from the relaxed solution. Default: 100.")
    @Nullable
    String samples;

    @Option(names = "--checkpoint", paramLabel = "FILE", description = "Start the GNN from a file that pretrain wrote.")
    @Nullable
    Path checkpoint;

    @Option(names = "--threads", description = "Default: all cores.")
    @Nullable
    Integer threads;

    @Option(names = "--device", description = "Where the GNN runs: auto (default), cpu or cuda.")
    @Nullable
    String device;

    Options apply(Options base) {
        Options options = set(base, "timeLimit", "--time", time);
        options = set(options, "effort", "--effort", effort);
        options = set(options, "target", "--target", target);
        options = set(options, "seed", "--seed", seed);
        options = set(options, "method", "--method", method);
        options = set(options, "samples", "--samples", samples);
        options = noRefine ? options.refine(false) : options;
        options = checkpoint == null ? options : options.checkpoint(checkpoint);
        options = threads == null ? options : options.threads(threads);
        return device == null ? options : options.device(Names.parse(Device.class, "--device", device));
    }
}
