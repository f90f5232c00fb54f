package dev.roscut.refine.lanes;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.solve.Options;
import dev.roscut.solve.Roscut;
import dev.roscut.support.Stop;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One sweep, which updates every node in each of 32 replicas. The JVM flags are the launcher's. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgs = {
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseSerialGC",
            "-XX:ObjectAlignmentInBytes=64",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
        })
public class KernelBenchmark {
    /** A file, or the node count of a random 3-regular graph. */
    @Param({"100000", "300000", "1000000"})
    public String graph;

    @Param("2")
    public int k;

    @Param("vector")
    public String kernel;

    private Replicas replicas;

    @Setup
    public void prepare() {
        Adjacency adjacency = graph.matches("\\d+")
                ? new Generator(Generator.Weights.UNIT, 1).regular(Integer.parseInt(graph), 3)
                : Roscut.read(Path.of(graph), Options.defaults()).adjacency();
        Problem problem = Problem.of(adjacency, k);
        replicas = KernelTest.replicas(
                LaneProblem.of(problem, new SplittableRandom(1), Stop.NEVER),
                kernel.equals("vector") ? new VectorKernel() : new PlainKernel(),
                problem.randomLabels(new SplittableRandom(1)));
    }

    @Benchmark
    public void sweep() {
        replicas.sweep();
    }
}
