package dev.roscut.app.cli;

import dev.roscut.engine.Devices;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.OutputFile;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.Network;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Pretraining;
import dev.roscut.gnn.relax.RelaxingNetwork;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.gnn.steer.Scope;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "pretrain", description = "Pre-train a network, and write its checkpoint.")
final class PretrainCommand implements Callable<Integer>, OptionFlags.Owner {
    private static final int REGULAR_GRAPHS = 500;
    private static final int REGULAR_NODES = 100;

    private final OptionFlags flags =
            new OptionFlags(Set.of(OptionTable.CHECKPOINT, OptionTable.THREADS, OptionTable.DEVICE)::contains);

    @Option(names = "--network", description = "tuned (default), steering or pacing, for ros; paper or mlp.")
    String network = "tuned";

    @Option(
            names = "-k",
            split = ",",
            description =
                    "The number of parts. Default: 2. For steering and pacing a list, and on generated graphs by default 2 to 12.")
    List<Integer> ks = new ArrayList<>();

    @Option(names = "--graphs", description = "How many graphs to generate. Default: 500, or for those two 300.")
    @Nullable
    Integer graphs;

    @Option(names = "--nodes", description = "Of each regular graph; not for steering or pacing. Default: 100.")
    @Nullable
    Integer nodes;

    @Option(names = "--degree", description = "Of each regular graph; not for steering or pacing. Default: 2k - 1.")
    @Nullable
    Integer degree;

    @Option(
            names = "--from",
            paramLabel = "FOLDER",
            description = "For steering and pacing: fit the network to your own graphs.")
    @Nullable
    Path folder;

    @Option(names = "--steps", description = "For steering and pacing. Default: 300.")
    @Nullable
    Integer steps;

    @Option(
            names = "--scope",
            description = "For steering and pacing: full (default), or the ablations node, graph and constants.")
    @Nullable
    String scope;

    @Option(names = "--seed", description = "Default: 1.")
    long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The checkpoint to write.")
    Path output;

    @Override
    public OptionFlags flags() {
        return flags;
    }

    @Override
    public Integer call() {
        OutputFile file = new OutputFile(output);
        Choices choices = flags.applyFiles(flags.apply(Choices.none()));
        for (int k : ks) {
            atLeast("-k", k, 2);
            choices.limits().checkParts(k);
        }
        Network chosen = Networks.named(network.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new InputException(
                        "--network must be one of %s, not %s",
                        Networks.ALL.stream().map(Network::label).collect(Collectors.joining(", ")),
                        InputException.quote(network)));
        Devices devices = Devices.resolve(choices.device());
        Console.warn(devices.warning().stream().toList());
        Checkpoint checkpoint = chosen instanceof RelaxingNetwork relaxing
                ? onRegularGraphs(relaxing, choices.limits(), devices.cuda())
                : steering((SteeringNetwork) chosen, choices, devices.cuda());
        file.writeOrRescue(target -> target.write(checkpoint::write));
        return Main.DONE;
    }

    private Checkpoint onRegularGraphs(RelaxingNetwork chosen, Limits limits, boolean cuda) {
        if (folder != null
                || steps != null
                || scope != null
                || !flags.texts(OptionTable.CHECKPOINT).isEmpty()) {
            throw new InputException("--from, --steps, --scope and --checkpoint are for --network steering or pacing");
        }
        int k = ks.isEmpty() ? 2 : ks.get(ks.size() - 1);
        int size = nodes == null ? REGULAR_NODES : nodes;
        int graphDegree = degree == null ? Math.min(size - 1, Pretraining.defaultDegree(k)) : degree;
        limits.checkGraph(size, (long) size * graphDegree / 2);
        limits.checkMemory("this pre-training", chosen.bytes(size, (long) size * graphDegree, k));
        int count = atLeast("--graphs", graphs == null ? REGULAR_GRAPHS : graphs, 1);
        return new Pretraining(chosen, k, count, size, graphDegree, seed).run(cuda);
    }

    private Checkpoint steering(SteeringNetwork chosen, Choices choices, boolean cuda) {
        if (nodes != null || degree != null || (folder != null && graphs != null)) {
            throw new InputException(
                    "the %s network takes no --nodes or --degree, and --graphs only without --from", chosen.label());
        }
        SteeringCourse course = new SteeringCourse(
                chosen,
                ks,
                atLeast("--steps", steps == null ? SteeringCourse.STEPS : steps, 1),
                scope == null ? Scope.FULL : Names.parse(Scope.class, "--scope", scope),
                seed,
                choices,
                cuda);
        return folder == null
                ? course.onGenerated(atLeast("--graphs", graphs == null ? SteeringCourse.GRAPHS : graphs, 1))
                : course.onFolder(folder);
    }

    private static int atLeast(String flag, int value, int least) {
        if (value < least) {
            throw new InputException("%s must be %d or more, not %d", flag, least, value);
        }
        return value;
    }
}
