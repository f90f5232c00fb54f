package dev.roscut.refine.move;

import dev.roscut.generate.Generator;
import dev.roscut.generate.PenaltyModel;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Model;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.RulesDraft;
import dev.roscut.graph.Sense;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.state.CompiledProblem;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Stop;
import dev.roscut.transform.Spins;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One sweep of one replica at a steady temperature, for each way to store the gains and each move. The JVM flags are the launcher's. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgs = {
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseSerialGC",
            "-XX:ObjectAlignmentInBytes=64",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
        })
public class SweepBenchmark {
    @Param({"dense", "table", "clusters", "uneven", "exchanges", "mesh", "distances", "groups"})
    public String kind;

    private final SplittableRandom random = new SplittableRandom(1);
    private State state;
    private List<Move> moves;
    private Moment now;

    @Setup
    public void prepare() {
        Problem problem = problem();
        CompiledProblem compiled = new CompiledProblem(problem);
        Optional<GroupedQubo> groups = kind.equals("groups") ? GroupedQubo.find(problem, Stop.NEVER) : Optional.empty();
        state = new State(compiled, groups, State.Wrapper.NONE);
        boolean inertia = groups.isEmpty() && (!problem.isConstrained() || compiled.traits.suitsInertia());
        moves = inertia
                ? List.of(new InertialRelocation(state, UpdateSettings.shared(FixedUpdate.HARD.constants(2))))
                : Moves.supporting(state);
        now = new Moment(
                groups.map(GroupedQubo::scale).orElse(compiled.weights.scale).scaled(temperature(problem)),
                0.5,
                1000,
                1);
        state.load(state.freshStart(random), compiled.unit, false, 1);
    }

    @Benchmark
    public void sweep() {
        state.adapt(now);
        for (Move move : moves) {
            move.sweep(now, random.nextLong());
        }
    }

    private Problem problem() {
        Generator signed = new Generator(Generator.Weights.SIGNED, 1);
        Generator unit = new Generator(Generator.Weights.UNIT, 1);
        return switch (kind) {
            case "dense" -> Problem.of(signed.random(1500, 400_000), 2);
            case "table" -> Problem.of(unit.random(2000, 160_000), 16);
            case "clusters" -> Problem.of(signed.random(4000, 20_000), 4000);
            case "uneven" -> limited(Problem.of(unit.random(2000, 20_000), 2), 1400, 600);
            case "exchanges" -> limited(Problem.of(signed.random(240, 28_000), 8), 30, 30, 30, 30, 30, 30, 30, 30);
            case "mesh" -> limited(Problem.of(unit.torus(60, 60), 4).map(weight -> -weight), 900, 900, 900, 900);
            case "distances" -> {
                RulesDraft rules = new RulesDraft(LongStream.range(0, 40).toArray());
                unit.random(300, 3000).forEachEdge((u, v, weight) -> rules.pair(u, v, 2, Rules.HARD));
                yield Problem.of(new Generator(Generator.Weights.UNIT, 2).random(300, 30_000), 40)
                        .with(Constraints.NONE.with(rules.finish()));
            }
            default -> {
                Model.Builder builder = Model.qubo();
                PenaltyModel.tour(30, 1)
                        .terms()
                        .forEach(term -> builder.term(term.one(), term.other(), term.coefficient()));
                yield new Spins(builder.build().graph().terms(2), Kind.QUBO, Sense.MIN).inner();
            }
        };
    }

    private double temperature(Problem problem) {
        return switch (kind) {
            case "dense" -> 8;
            case "exchanges" -> 1.5;
            case "uneven", "mesh" -> 0.8;
            case "groups" -> problem.largestWeight() / 100;
            default -> 0.2;
        };
    }

    private static Problem limited(Problem problem, int... most) {
        return problem.with(Constraints.NONE.with(Sizes.between(new int[most.length], most)));
    }
}
