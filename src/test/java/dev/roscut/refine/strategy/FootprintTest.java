package dev.roscut.refine.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roscut.engine.plan.Footprint;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Kernel;
import dev.roscut.refine.Search;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimates of memory against what the search really holds and allocates. */
class FootprintTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** An estimate also covers what a search holds only while it merges, which this does not see. */
    @ParameterizedTest
    @CsvSource({
        "lanes, 102000, 2",
        "lanes, 102000, 3",
        "lanes, 102000, 5",
        "table, 30000, 2",
        "table, 30000, 14",
        "constrained, 30000, 14"
    })
    void aSearchHoldsLessThanItsEstimateButNotFarLess(String kind, int nodes, int k) {
        Problem free = Problem.of(new Generator(Generator.Weights.UNIT, 1).random(nodes, 3 * nodes), k);
        Problem problem = !kind.equals("constrained")
                ? free
                : free.with(Constraints.NONE.with(Sizes.between(
                        new int[k],
                        IntStream.generate(() -> nodes / 10).limit(k).toArray())));
        Solution start = problem.score(problem.randomLabels(random));
        long before = heldBytes();
        Kernel kernel = kind.equals("lanes")
                ? Kernel.lanes(LaneProblem.of(problem, random, Stop.NEVER))
                : Kernel.scalar(ScalarProblem.of(problem));
        Search search = new Search(
                kernel,
                new Search.Resources(2, 2, Meter.ofWork(Stop.NEVER)),
                new Search.Start(start, List.of(), new ArrayDeque<>(), random),
                Goal.NONE);
        search.advance(0.02);
        double held = heldBytes() - before;
        Reference.reachabilityFence(search);
        Traits traits = Traits.of(problem);
        double estimate = kind.equals("lanes")
                ? Footprint.lanes(traits, 2)
                : kind.equals("table") ? Footprint.table(traits, 2) : Footprint.constrained(traits, 2);
        assertThat(estimate).isBetween(held, 5 * held);
    }

    @Test
    void theTablesOfTabuSearchAreCounted() {
        Problem positive = Problem.of(new Generator(Generator.Weights.UNIT, 1).regular(10_000, 6), 300);
        Problem signed = Problem.of(new Generator(Generator.Weights.SIGNED, 1).regular(10_000, 6), 300);
        long before = heldBytes();
        TabuSearch search = new TabuSearch(positive, random);
        double held = heldBytes() - before;
        Reference.reachabilityFence(search);
        assertThat(Footprint.table(Traits.of(positive), 1) - Footprint.table(Traits.of(signed), 1))
                .isCloseTo(held, withinPercentage(15));
    }

    private static long heldBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
