package dev.roscut.scorecard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On made-up solvers, whose gap falls with the root of their work. */
class RaceTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1, 1.3, 2, 5})
    void theRatioIsTheOneThatWasPlanted(double speed) {
        Race.Ratio ratio = Race.Ratio.of(heats(speed, 3));
        assertThat(ratio.estimate()).isCloseTo(speed, withinPercentage(8));
        assertThat(ratio.most() / ratio.least()).isBetween(1.01, 1.25);
    }

    @Test
    void theIntervalMostlyHoldsTheTruth() {
        assertThat(Stream.generate(() -> Race.Ratio.of(heats(1.5, 8).subList(0, 3)))
                        .limit(20))
                .filteredOn(ratio -> ratio.least() < 1.5 && 1.5 < ratio.most())
                .hasSizeGreaterThan(13);
    }

    @Test
    void aLeadBeyondTheTimeLimitsIsUnderstated() {
        assertThat(Race.Ratio.of(heats(100, 1)).estimate()).isEqualTo(8);
        assertThat(Race.Ratio.of(heats(0.01, 1)).estimate()).isEqualTo(0.125);
    }

    private List<Race.Heat> heats(double speed, double noise) {
        return Stream.generate(() -> new Race.Heat("", "", cuts(speed, noise), cuts(1, noise)))
                .limit(14)
                .toList();
    }

    private double[][] cuts(double speed, double noise) {
        return Stream.generate(() -> Arrays.stream(Race.SECONDS)
                        .map(seconds -> 1000 - 50 / Math.sqrt(speed * seconds) + noise * random.nextGaussian())
                        .toArray())
                .limit(Race.SEEDS)
                .toArray(double[][]::new);
    }
}
