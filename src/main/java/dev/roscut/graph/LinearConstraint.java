package dev.roscut.graph;

import java.util.Arrays;

/**
 * A model's constraint as the user wrote it: the coefficients times the variables' values add up to something within two limits.
 *
 * @param variables may be repeated
 * @param min infinite where there is none, as is {@code max}
 * @param penalty for each unit past a limit; {@link Rules#HARD} if there may be none
 */
public record LinearConstraint(
        String name, int[] variables, double[] coefficients, double min, double max, double penalty) {
    public LinearConstraint {
        String fault = !(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY
                ? "has its min above its max"
                : !(penalty >= 0)
                        ? "has a penalty below 0"
                        : Arrays.stream(coefficients).map(Math::abs).sum()
                                                * (penalty == Rules.HARD ? 1 : Math.max(1, penalty))
                                        < 1e290
                                ? ""
                                : "has numbers that are too large";
        if (!fault.isEmpty()) {
            throw new InputException("the constraint %s %s", InputException.quote(name), fault);
        }
    }
}
