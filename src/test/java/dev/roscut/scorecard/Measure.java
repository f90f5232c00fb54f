package dev.roscut.scorecard;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What a row reads off a result. */
enum Measure {
    CUT("cut", true, result -> result.get("cut").asDouble()),
    /** Under {@code --negate}. */
    INSIDE(
            "weight inside parts",
            true,
            result -> result.get("cut").asDouble()
                    - result.at("/graph/totalWeight").asDouble()),
    /** Under {@code --negate}. */
    BETWEEN("edges between parts", false, result -> -result.get("cut").asDouble()),
    COST("cost", false, result -> result.get("cost").asDouble()),
    OBJECTIVE("objective", false, result -> result.get("objective").asDouble()),
    MODULARITY("modularity", true, result -> result.get("modularity").asDouble()),
    /** For a timetable, whose cost has many digits. */
    TOTAL("cost", false, result -> result.get("cost").asDouble()),
    GAP("gap, %", false, result -> 100 * result.get("gap").asDouble()),
    SECONDS("seconds", false, result -> result.get("seconds").asDouble());

    final String label;
    private final boolean maximised;
    private final ToDoubleFunction<JsonNode> reading;

    Measure(String label, boolean maximised, ToDoubleFunction<JsonNode> reading) {
        this.label = label;
        this.maximised = maximised;
        this.reading = reading;
    }

    /** The worst possible value for a refusal, and for an answer that is not feasible. */
    double of(Optional<JsonNode> result) {
        return result.filter(found -> found.path("feasible").asBoolean(true))
                .map(reading::applyAsDouble)
                .orElse(maximised ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    /** Whether every one of some runs is behind every one of the others. */
    boolean isBehind(List<Double> runs, List<Double> others) {
        return maximised
                ? Collections.max(runs) < Collections.min(others)
                : Collections.min(runs) > Collections.max(others);
    }

    /** The median, and the range where runs differ. */
    String show(List<Double> runs) {
        List<Double> sorted = runs.stream().sorted().toList();
        String least = show(sorted.get(0));
        String most = show(sorted.get(sorted.size() - 1));
        return show(sorted.get(sorted.size() / 2)) + (least.equals(most) ? "" : " (" + least + " to " + most + ")");
    }

    String show(double value) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        int digits = this == GAP || this == SECONDS ? 2 : this == COST ? 4 : 7;
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }
}
