package dev.roscut.generate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Families to be seated at a party. A node is a family of one to five, and a positive weight says how much two would
 * like to share a table. They belong to circles, within which most know each other. A few must sit together, a few must
 * not, and a few would like table 1.
 */
public final class Seating {
    private static final int FAMILIES_PER_CIRCLE = 7;
    private static final int[] SIZES = {1, 1, 2, 2, 2, 2, 3, 4, 4, 5};

    private Seating() {}

    public static Scenario of(int families, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Scenario scenario = Scenario.empty();
        IntFunction<String> name = family -> "family-" + (family + 1);
        for (int family = 0; family < families; family++) {
            scenario.sizes().add(List.of(name.apply(family), SIZES[random.nextInt(SIZES.length)]));
            int first = family - family % FAMILIES_PER_CIRCLE;
            for (int other = first; other < family; other++) {
                if (random.nextInt(10) < 7) {
                    scenario.edges().add(List.of(name.apply(other), name.apply(family), random.nextInt(2, 10)));
                }
            }
            if (first > 0) {
                scenario.edges()
                        .add(List.of(
                                name.apply(random.nextInt(first)),
                                name.apply(family),
                                random.nextInt(4) == 0 ? -5 : random.nextInt(1, 6)));
            }
        }
        // No two of these rules share a family, so they cannot contradict each other.
        for (int first = 0; first + 10 <= families; first += 10) {
            scenario.rules().add(List.of("together", name.apply(first), name.apply(first + 9), "", ""));
            scenario.rules().add(List.of("apart", name.apply(first + 1), name.apply(first + 2), "", ""));
            scenario.rules().add(List.of("together", name.apply(first + 3), name.apply(first + 8), "", 6));
            scenario.rules().add(List.of("in", name.apply(first + 5), 1, "", 4));
        }
        return scenario;
    }
}
