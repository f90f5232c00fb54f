package dev.roscut.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.engine.option.Choices;
import dev.roscut.generate.Generator;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Graph;
import dev.roscut.graph.LimitException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class GuidingTest {
    private static final Graph GLASS = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(400, 2400));

    @Test
    void underATimeLimitTheSearchRunsBesideTheNetworks() {
        Control control = new Control();
        Set<String> stages = ConcurrentHashMap.newKeySet();
        Map<String, Thread> threads = new ConcurrentHashMap<>();
        control.onProgress(progress -> {
            stages.add(progress.stage());
            threads.putIfAbsent(progress.stage(), Thread.currentThread());
            if (stages.size() == 3) {
                control.cancel();
            }
        });
        Result result = Roscut.solve(GLASS, Options.defaults().timeLimit(1e6), control);
        assertThat(result.stages()).extracting(Result.Stage::name).containsExactly("optimize", "sample", "refine");
        assertThat(threads.get("refine")).isSameAs(Thread.currentThread()).isNotSameAs(threads.get("optimize"));
    }

    /** The path that is the default on CUDA. */
    @Test
    void aBatchRunsAgainAndAgainBesideTheSearch() {
        Control control = new Control();
        AtomicInteger samplings = new AtomicInteger();
        control.onProgress(progress -> {
            if (progress.stage().equals("sample") && samplings.incrementAndGet() == 3) {
                control.cancel();
            }
        });
        Result result = Roscut.solve(GLASS, Options.defaults().replicas(4).timeLimit(1e6), control);
        assertThat(result.stages().get(0).steps()).hasValue(30 + 500 + 1000);
    }

    @Test
    void moreReplicasGiveABetterSampleAndASeedStillFixesIt() {
        Options unrefined = Options.defaults().refine(false).effort(0.3);
        Result batch = Roscut.solve(GLASS, unrefined.replicas(16).threads(1));
        // One replica is lucky now and then.
        double typical = IntStream.rangeClosed(1, 8)
                .mapToDouble(seed -> Roscut.solve(GLASS, unrefined.seed(seed)).cut())
                .average()
                .orElseThrow();
        assertThat(batch.cut()).isGreaterThan(typical);
        assertThat(Roscut.solve(GLASS, unrefined.replicas(16).threads(3)).parts())
                .isEqualTo(batch.parts());
    }

    @Test
    void aBatchThatWouldNotFitIsLeftOutUnlessItIsAllThereIs() {
        Options cramped = Options.of(Choices.none().within(new Limits(1000, 10_000, 8, 64 << 20), 60))
                .replicas(4096);
        assertThat(Roscut.solve(GLASS, cramped.effort(0.1)).warnings())
                .singleElement()
                .asString()
                .startsWith("the batch of 4096 replicas was left out");
        assertThatThrownBy(() -> Roscut.solve(GLASS, cramped.refine(false))).isInstanceOf(LimitException.class);
    }

    /** This checkpoint freezes every node, so only a search that ignored it could do as well. */
    @Test
    void theSearchFollowsTheSteeringCheckpoint(@TempDir Path folder) throws IOException {
        Map<String, float[]> weights = Networks.STEERING.startWeights(new SplittableRandom(1));
        weights.get("head.features")[0] = -8;
        weights.get("head.features")[SteeringNetwork.FEATURES] = -8;
        Path file = folder.resolve("frozen.json");
        try (Writer out = Files.newBufferedWriter(file)) {
            new Checkpoint(Networks.STEERING, 0, "", weights).write(out);
        }
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(1500, 15_000));
        Options quick = Options.defaults().effort(0.03).bound(false);
        assertThat(Roscut.solve(graph, quick.checkpoint(file)).cut())
                .isLessThan(Roscut.solve(graph, quick).cut());
        assertThatThrownBy(() -> Roscut.solve(graph, quick.checkpoint(file).refine(false)))
                .hasMessageContaining("steering network");
    }
}
