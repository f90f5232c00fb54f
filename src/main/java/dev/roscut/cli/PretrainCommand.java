package dev.roscut.cli;

import dev.roscut.format.OutputFile;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Limits;
import dev.roscut.optimize.Network;
import dev.roscut.optimize.Pretraining;
import dev.roscut.solve.Device;
import dev.roscut.solve.Devices;
import dev.roscut.solve.Names;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "pretrain", description = "Pre-train a network on random regular graphs, and write its checkpoint.")
final class PretrainCommand implements Callable<Integer> {
    @Option(names = "--network", description = "tuned (default, for ros), paper or mlp.")
    String network = "tuned";

    @Option(names = "-k", description = "The number of parts. Default: 2.")
    int k = 2;

    @Option(names = "--graphs", description = "Default: 500.")
    int graphs = 500;

    @Option(names = "--nodes", description = "Of each graph. Default: 100.")
    int nodes = 100;

    @Option(names = "--degree", description = "Default: 2k - 1.")
    @Nullable
    Integer degree;

    @Option(names = "--seed", description = "Default: 1.")
    long seed = 1;

    @Option(names = "--device", description = "auto (default), cpu or cuda.")
    String device = "auto";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The checkpoint to write.")
    Path output;

    @Override
    public Integer call() {
        OutputFile file = new OutputFile(output);
        if (k < 2 || graphs < 1) {
            throw new InputException("-k must be 2 or more and --graphs 1 or more, not %d and %d", k, graphs);
        }
        Limits limits = Limits.configured();
        limits.checkParts(k);
        Network chosen = Names.parse(Network.class, "--network", network);
        int graphDegree = degree == null ? Math.min(nodes - 1, Pretraining.defaultDegree(k)) : degree;
        limits.checkGraph(nodes, (long) nodes * graphDegree / 2);
        limits.checkMemory("this pre-training", chosen.bytes(nodes, (long) nodes * graphDegree, k));
        Devices devices = Devices.resolve(Names.parse(Device.class, "--device", device));
        Console.warn(devices.warning().stream().toList());
        file.write(new Pretraining(chosen, k, graphs, nodes, graphDegree, seed).run(devices.cuda())::write);
        return Main.DONE;
    }
}
