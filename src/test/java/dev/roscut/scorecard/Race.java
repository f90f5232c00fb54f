package dev.roscut.scorecard;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How many times as long a rival needs for the same mean cut. Both solve the same graphs under the same seeds and time
 * limits. The interval holds nine tenths of the results when each graph's seeds are drawn again, with replacement.
 */
record Race(List<Heat> heats) {
    /** Each is twice the last. */
    static final double[] SECONDS = {0.2, 0.4, 0.8, 1.6};

    static final int SEEDS = 6;

    private static final int DRAWS = 2000;

    /** One graph's cuts, by seed and time limit. */
    record Heat(String family, String run, double[][] ours, double[][] theirs) {
        double lead(int[] seeds) {
            return Curve.of(ours, seeds).leadOver(Curve.of(theirs, seeds));
        }

        String means() {
            int[] all = IntStream.range(0, ours.length).toArray();
            return run + ": ours " + Curve.of(ours, all) + "; theirs " + Curve.of(theirs, all);
        }
    }

    /** The geometric mean over some graphs. */
    record Ratio(double estimate, double least, double most) {
        static Ratio of(List<Heat> heats) {
            SplittableRandom random = new SplittableRandom(1);
            int seeds = heats.get(0).ours.length;
            double[] draws = new double[DRAWS];
            Arrays.setAll(
                    draws,
                    draw -> heats.stream()
                            .mapToDouble(heat ->
                                    heat.lead(random.ints(seeds, 0, seeds).toArray()))
                            .average()
                            .orElseThrow());
            Arrays.sort(draws);
            double lead = heats.stream()
                    .mapToDouble(heat -> heat.lead(IntStream.range(0, seeds).toArray()))
                    .average()
                    .orElseThrow();
            return new Ratio(Math.pow(2, lead), Math.pow(2, draws[DRAWS / 20]), Math.pow(2, draws[DRAWS - DRAWS / 20]));
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", estimate, least, most);
        }
    }

    /** A row for each family, and one for all. */
    String table(String rival) {
        StringBuilder table = new StringBuilder(
                "| Family | Each graph's ratio | Time that `" + rival + "` needs, over ours |\n|---|---|--:|\n");
        for (String family : heats.stream().map(Heat::family).distinct().toList()) {
            List<Heat> members =
                    heats.stream().filter(heat -> heat.family.equals(family)).toList();
            List<String> each = members.stream()
                    .map(heat -> String.format(Locale.ROOT, "`%s` %.1f", heat.run, Ratio.of(List.of(heat)).estimate))
                    .toList();
            table.append("| " + family + " | " + String.join(", ", each) + " | " + Ratio.of(members) + " |\n");
        }
        return table + "| **All** | | **" + Ratio.of(heats) + "** |\n";
    }
}
