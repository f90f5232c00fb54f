package dev.roscut.app.cli;

import dev.roscut.engine.Devices;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.Budget;
import dev.roscut.engine.plan.NetworkPlanning;
import dev.roscut.generate.Generator;
import dev.roscut.gnn.autodiff.Workload;
import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.Coefficients;
import dev.roscut.gnn.relax.Gpu;
import dev.roscut.gnn.relax.GpuRound;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.steer.NodePacing;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "speed",
        description = "Time a step of the bifurcation on this machine, beside its projection for two GPUs.")
final class SpeedCommand implements Callable<Integer>, OptionFlags.Owner {
    private static final int REPLICAS = 32;
    private static final int MEAN_DEGREE = 10;
    private static final double SECONDS = 1;

    private final OptionFlags flags = new OptionFlags(
            Set.of(OptionTable.K, OptionTable.REPLICAS, OptionTable.THREADS, OptionTable.DEVICE)::contains);

    @Option(
            names = "--sparse",
            split = ",",
            paramLabel = "NODES",
            description = "Graphs of mean degree 10. Default: 100,1000,10000,100000.")
    List<Integer> sparse = List.of(100, 1000, 10_000, 100_000);

    @Option(
            names = "--dense",
            split = ",",
            paramLabel = "NODES",
            description = "Graphs with a fifth of all pairs. Default: 300,1000,3000.")
    List<Integer> dense = List.of(300, 1000, 3000);

    @Override
    public OptionFlags flags() {
        return flags;
    }

    @Override
    public Integer call() throws IOException {
        Choices choices = flags.apply(Choices.none()).with(OptionTable.TIME_LIMIT, SECONDS);
        Devices devices = Devices.resolve(choices.device());
        Console.warn(devices.warning().stream().toList());
        Console.println(
                "| Graph | Nodes | Launches | MB | MFLOP | T4, projected | A100, projected | CPU, measured | CUDA, measured |");
        Console.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (int nodes : sparse) {
            Console.println(row("Sparse", nodes, (long) nodes * MEAN_DEGREE / 2, choices, devices.cuda()));
        }
        for (int nodes : dense) {
            Console.println(row("Dense", nodes, (long) nodes * nodes / 10, choices, devices.cuda()));
        }
        return Main.DONE;
    }

    private static String row(String kind, int nodes, long edges, Choices choices, boolean cuda) {
        new GraphDraft(choices.limits()).declare(nodes, edges);
        Problem problem = Problem.of(
                new Generator(Generator.Weights.SIGNED, 1).random(nodes, (int) edges), Math.max(2, choices.k()));
        int replicas = choices.given(OptionTable.REPLICAS).orElse(REPLICAS);
        Bifurcation onCpu = NetworkPlanning.bifurcation(replicas, Budget.of(0, 0, 0, choices), false);
        choices.limits().checkMemory("this batch", onCpu.bytes(Traits.of(problem)));
        GpuRound round = onCpu.round(Traits.of(problem));
        Workload work = round.work();
        double steps = Bifurcation.STEPS_PER_ROUND;
        return String.format(
                Locale.ROOT,
                "| %s | %,d | %.0f | %.1f | %.1f | %s | %s | %s | %s |",
                kind,
                nodes,
                round.launches() / steps,
                work.bytes() / steps / 1e6,
                work.operations() / steps / 1e6,
                time(Gpu.T4.seconds(round) / steps),
                time(Gpu.A100.seconds(round) / steps),
                time(measure(onCpu, problem)),
                cuda
                        ? time(measure(
                                NetworkPlanning.bifurcation(replicas, Budget.of(0, 0, 0, choices), true), problem))
                        : "");
    }

    /** The first run loads the model. */
    private static double measure(Bifurcation bifurcation, Problem problem) {
        Coefficients coefficients = new NodePacing(problem).coefficients(Map.of(), Optional.empty(), false, 1000);
        double each = 0;
        for (double seconds : new double[] {SECONDS / 4, SECONDS}) {
            Meter meter = Meter.ofTime(Stop.NEVER);
            double enough = Math.max(seconds, 40 * seconds * bifurcation.stepSeconds(Traits.of(problem)));
            Bifurcation.Task task = new Bifurcation.Task(
                    problem, coefficients, Probabilities.uniform(problem), Integer.MAX_VALUE, enough);
            int steps = bifurcation
                    .run(task, meter, new SplittableRandom(1), cost -> false)
                    .steps();
            each = meter.seconds() / steps;
        }
        return each;
    }

    private static String time(double seconds) {
        return String.format(Locale.ROOT, "%.2f ms", 1e3 * seconds);
    }
}
