package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Source;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.refine.Search;
import dev.roscut.support.Limits;
import dev.roscut.testing.Awkward;
import dev.roscut.testing.Pinned;
import dev.roscut.testing.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Inputs on which roscut once went wrong, each beside others of its kind. */
@Timeout(120)
class FaultsTest {
    @Test
    void aHeavyChainIsNotBroken() {
        assertThat(solve("heavy-chain.txt", Choices.none()).cut()).isGreaterThanOrEqualTo(25_000);
    }

    /** With the chain in one part, half of the ring can be in the other, with all of the ring's edges cut. */
    @ParameterizedTest
    @EnumSource(names = {"HEAVY_CHAIN", "FIRM_CHAIN"})
    void norIsAnyOtherChain(Awkward shape) {
        for (int k = 2; k <= 3; k++) {
            assertThat(Pinned.free(shape.make(8000).graph(), k)
                            .solve(Options.defaults().effort(0.2))
                            .cut())
                    .isGreaterThanOrEqualTo(5000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void noAnswerIsBelowAllInOnePart(Method method) {
        Options hurried = Options.defaults().method(method).effort(1e-6);
        assertThat(Awkward.FIRM_CHAIN.make(2000).solve(hurried).cut()).isNotNegative();
        assertThat(Awkward.FIRM_CHAIN.make(2000).solve(hurried.timeLimit(1e-9)).cut())
                .isNotNegative();
    }

    @ParameterizedTest
    @CsvSource({"huge-ratio.json,10", "decimals.json,4.6"})
    void theWeightsDoNotStandInTheWayOfAProof(String file, double optimum) {
        Result result = solve(file, Choices.none());
        assertThat(result.cut()).isCloseTo(optimum, within(1e-12));
        assertThat(result.optimal()).isTrue();
    }

    @Test
    void aWeightThatScalingFlushesAwayStaysInTheBound() {
        Graph graph =
                Graph.builder().edge("a", "b", -1e300).edge("b", "c", 1e-300).build();
        Result result = Roscut.solve(graph, Options.defaults());
        assertThat(result.optimal() ? result.cut() : result.upperBound()).isGreaterThanOrEqualTo(1e-300);
    }

    @Test
    void aCutFarBelowZeroDoesNotCancelTheBound() {
        Graph graph = Graph.builder()
                .edge("p", "u", -1e20)
                .edge("q", "v", -1e20)
                .edge("u", "v", 5)
                .build();
        List<Double> bounds = new ArrayList<>();
        Control control = new Control()
                .onProgress(now -> bounds.add(now.bestSoFar().orElseThrow().upperBound()));
        Roscut.solve(graph, Options.defaults().method(Method.MIRROR_DESCENT).fixed(Map.of("p", 0, "q", 1)), control);
        assertThat(bounds).isNotEmpty().allMatch(bound -> bound >= 5);
    }

    @Test
    void oneFreeNodeAmongPinsIsProven() {
        String pins = Shared.file("data/faults/star-pins.csv").toString();
        Result result = solve("star.txt", Choices.none().parse(OptionTable.FIXED, pins, "--fixed"));
        assertThat(result.cut()).isEqualTo(40);
        assertThat(result.optimal()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"STAR", "TINY_COMPONENTS"})
    void manyEasyPiecesAreProvenWithAndWithoutPins(Awkward shape) {
        Adjacency graph = shape.make(3000).graph();
        for (int k : new int[] {2, 3, 7}) {
            assertThat(Pinned.free(graph, k).solve(Options.defaults()).optimal())
                    .isTrue();
            assertThat(Pinned.share(graph, k, 0.6, new SplittableRandom(k))
                            .solve(Options.defaults())
                            .optimal())
                    .isTrue();
        }
    }

    @Test
    void aNetworkThatWouldNotRunIsNotCounted() {
        Result result = solve(
                "twenty-camps.txt", within180Mib().with(OptionTable.K, 1000).with(OptionTable.EFFORT, 0.2));
        assertThat(result.cut()).isGreaterThan(6000);
    }

    @Test
    void theTablesOfTabuSearchAreCounted() {
        Adjacency positive = new Generator(Generator.Weights.UNIT, 1).regular(10_000, 6);
        Adjacency signed = new Generator(Generator.Weights.SIGNED, 1).regular(10_000, 6);
        assertThat(Search.laneBytes(Problem.of(positive, 300), 4, 2) - Search.laneBytes(Problem.of(signed, 300), 4, 2))
                .isEqualTo(2 * 4.0 * (10_000 * 300 + 60_000));
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptEndsASolveAndStays(Method method) throws InterruptedException {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(300, 1500));
        AtomicReference<Result.Stop> reason = new AtomicReference<>();
        AtomicBoolean stayed = new AtomicBoolean();
        Thread solver = new Thread(() -> {
            Thread caller = Thread.currentThread();
            Control control = new Control().onProgress(progress -> caller.interrupt());
            reason.set(Roscut.solve(graph, Options.defaults().method(method).timeLimit(1e6), control)
                    .stoppedBy());
            stayed.set(caller.isInterrupted());
        });
        solver.setDaemon(true);
        solver.start();
        solver.join();
        assertThat(reason).hasValue(Result.Stop.CANCELLED);
        assertThat(stayed).isTrue();
    }

    private static Choices within180Mib() {
        return Choices.none().within(new Limits(10_000, 100_000, 1024, 180 << 20), 1000);
    }

    private static Result solve(String file, Choices choices) {
        return Request.read(Source.of(Shared.file("data/faults/" + file)), choices, same -> same)
                .solve(new Control());
    }
}
