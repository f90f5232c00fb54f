package dev.roscut.scorecard;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The mean cut after 1, 2, 4, ... units of time. It never falls, and between those times it is linear in their logarithm. */
record Curve(double[] means) {
    /** {@code cuts[seed][doublings]}; a seed may be chosen more than once. */
    static Curve of(double[][] cuts, int[] seeds) {
        double[] means = new double[cuts[0].length];
        for (int at = 0; at < means.length; at++) {
            int time = at;
            double mean = Arrays.stream(seeds)
                    .mapToDouble(seed -> cuts[seed][time])
                    .average()
                    .orElseThrow();
            means[at] = at == 0 ? mean : Math.max(mean, means[at - 1]);
        }
        return new Curve(means);
    }

    /**
     * How many more doublings of time the other needs: the mean over all measured cuts that both curves pass. If they pass
     * none, it is as many as were measured, which understates it.
     */
    double leadOver(Curve other) {
        double least = Math.max(means[0], other.means[0]);
        double most = Math.min(means[means.length - 1], other.means[means.length - 1]);
        return DoubleStream.concat(Arrays.stream(means), Arrays.stream(other.means))
                .filter(cut -> cut >= least && cut <= most)
                .distinct()
                .map(cut -> other.doublingsTo(cut) - doublingsTo(cut))
                .average()
                .orElse(Math.signum(means[0] - other.means[0]) * (means.length - 1));
    }

    @Override
    public String toString() {
        return Arrays.stream(means).mapToObj(Measure.CUT::show).collect(Collectors.joining(" "));
    }

    private double doublingsTo(double cut) {
        int at = 0;
        while (means[at] < cut) {
            at++;
        }
        return at == 0 ? 0 : at - (means[at] - cut) / (means[at] - means[at - 1]);
    }
}
