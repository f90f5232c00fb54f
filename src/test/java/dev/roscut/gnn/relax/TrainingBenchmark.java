package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Problem;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One training step on a torus of G81's shape. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class TrainingBenchmark {
    private static final int STEPS = 5;

    @Param({"tuned", "paper", "mlp"})
    public String network;

    private Sessions sessions;
    private Trainer trainer;

    @Setup
    public void prepare() throws OrtException {
        RelaxingNetwork chosen = (RelaxingNetwork) Networks.named(network).orElseThrow();
        sessions = Sessions.open(chosen, false, false, network.equals("tuned") ? 1 : 2);
        trainer = Trainer.start(chosen, sessions, 2, Map.of(), new SplittableRandom(1), new Feed());
        trainer.setProblem(Problem.of(new Generator(Generator.Weights.SIGNED, 1).torus(100, 200), 2), 1);
        trainer.setRates(0.001, 0.001);
    }

    @Benchmark
    @OperationsPerInvocation(STEPS)
    public void step() throws OrtException {
        trainer.train(STEPS);
    }

    @TearDown
    public void release() throws OrtException {
        trainer.close();
        sessions.close();
    }
}
